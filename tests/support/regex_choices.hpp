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

// Often with one engine alone, with a cache that holds next to nothing, with the memo always on, or
// with slices so short that a search can pause at every step.
skf::search::PatternRef compile_with_any_tuning(const Query& query, Choices& choices);

}  // namespace test
