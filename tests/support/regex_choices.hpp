// Makes up regexes, templates, and texts for them to match in.
#pragma once

#include "choices.hpp"
#include "replace_reference.hpp"
#include "search/pattern.hpp"

namespace test {

CodePoints regex_alphabet(Choices& choices);
uint32_t regex_flags(Choices& choices);
// Nearly always valid. It leans on what could make a filter lose a match.
CodePoints made_up_regex(Choices& choices, const CodePoints& alphabet);
Replacement made_up_replacement(Choices& choices);

// At times with windows of a few units, so that seams are everywhere.
skf::search::PatternRef compile_with_any_windows(const Query& query, Choices& choices);

}  // namespace test
