// Reads a Vim pattern into the same tree as any other regex. docs/vim.md gives the dialect.
#pragma once

#include <span>
#include <string_view>

#include "regex/syntax/tree.hpp"

namespace skf::regex::vim {

// `flags` and `word_characters` are the query's. Throws a Problem, placed in code points.
Tree parse(std::u32string_view pattern, uint32_t flags, std::span<const char32_t> word_characters);

}  // namespace skf::regex::vim
