// Cuts a name into its words, whatever its naming style: maxHTTPCount, max_http_count and
// "Max HTTP count" each have three.
#pragma once

#include <span>
#include <vector>

namespace skf::styles {

using Word = std::span<const char32_t>;

// What joins words, when something does.
inline constexpr char32_t kJoiners[] = {U'_', U'-', U' '};

// The joiners between words are left out. Those at either end stay, as in _private and __init__.
// There is always at least one word.
std::vector<Word> words_of(std::span<const char32_t> name);

}  // namespace skf::styles
