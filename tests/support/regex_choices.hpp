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
// With at least one flag that folds more than case.
uint32_t loose_flags(Choices& choices);
CodePoints made_up_loose_regex(Choices& choices, const CodePoints& alphabet);

// No alphabet has it.
inline constexpr int32_t kRareLetter = 'Z';
// One that looks any distance ahead or behind, for that letter.
CodePoints made_up_far_reaching_regex(Choices& choices, const CodePoints& alphabet);
Replacement made_up_replacement(Choices& choices);

// Often with one engine alone, with a cache that holds next to nothing, with the memo always on, or
// with slices so short that a search can pause at every step.
skf::search::PatternRef compile_with_any_tuning(const Query& query, Choices& choices);

}  // namespace test
