// Capitals and small letters, and the kinds of code point that regexes and replacing ask about. An
// ill-formed code point is none of them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace skf::unicode {

// Uppercase or titlecase.
bool is_capital(char32_t code_point);
bool is_small(char32_t code_point);
bool is_letter_or_digit(char32_t code_point);
bool is_mark(char32_t code_point);

enum class Case : uint8_t { kAsItIs, kUpper, kLower, kTitle };

// Appends `text` under ICU's full mappings. kTitle changes only its first code point.
void append_in_case(std::span<const char32_t> text, Case wanted, bool turkic,
                    std::vector<char32_t>& out);

}  // namespace skf::unicode
