// Bytes to UTF-16, through ICU's converters.
#pragma once

#include <string>
#include <string_view>

namespace cli {

bool is_known_encoding(const std::string& name);

// A bad byte becomes the lone surrogate U+DC00 plus its value, which equals no real character but
// still equals the same bad byte in a pattern. Throws std::runtime_error for an unknown encoding.
std::u16string decode(std::string_view bytes, const std::string& encoding);

inline bool is_bad_byte(char32_t code_point) { return code_point >> 8 == 0xDC; }
size_t count_bad_bytes(std::u16string_view text);

// Whether it can be written both composed and decomposed.
bool has_other_normal_form(std::u16string_view text);

}  // namespace cli
