// Makes the nodes of a loose regex for what was typed as text, and for classes in brackets.
#pragma once

#include "regex/syntax/lexer.hpp"
#include "regex/syntax/tree_builder.hpp"

namespace skf::regex::loose {

size_t start_of_last_character(std::u32string_view typed, const FoldIndex& index);

// Nodes that in turn match what `typed` would as a needle; none if it folds to nothing. Throws a
// Problem for an overlong character.
std::vector<NodeId> add_text(TreeBuilder& tree, std::u32string_view typed, bool caseless);

// For one character that a quantifier follows. White space then takes no whole run.
NodeId add_repeatable(TreeBuilder& tree, std::u32string_view character, bool caseless);

NodeId add_class(TreeBuilder& tree, const Bracketed& typed, Modes modes);

}  // namespace skf::regex::loose
