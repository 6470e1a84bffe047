// Makes the nodes for a Vim pattern's pieces. Two things there have no node of their own.
//
// A character includes the marks after it. So \w is a set and then any marks, and a match neither
// starts nor ends just before one. A loose regex sees whole characters anyway, and needs none of
// it.
//
// \< and \> are look-arounds, one pair for each kind of word. A neighbour whose letters are known
// rules out the other kinds, so \<if costs one test.
#pragma once

#include <optional>
#include <vector>

#include "regex/syntax/tree_builder.hpp"
#include "regex/vim/lexer.hpp"

namespace skf::regex::vim {

struct Piece {
  enum class Kind : uint8_t { kNode, kClass, kText, kWordStart, kWordEnd };

  Kind kind = Kind::kNode;
  NodeId node = 0;
  // It takes one or more characters, and these are their first code points. Empty if unknown.
  CharSet letters{};
  std::u32string text{};  // One character.
  bool starts_line = false;
};

class PieceBuilder {
 public:
  PieceBuilder(TreeBuilder& tree, const Classes& classes, bool caseless, bool ignores_marks)
      : tree_(tree), classes_(classes), caseless_(caseless), ignores_marks_(ignores_marks) {}

  Piece of_class(const CharSet& members, bool takes_line_end);
  Piece of_collection(Collection collection);
  Piece of_character(std::u32string character) const;
  Piece any_marks();
  Piece repeated(const Piece& piece, Counts counts, Greed greed);

  NodeId add(const Piece& piece);
  std::vector<NodeId> add_all(const std::vector<Piece>& pieces);
  // As add_all(), for a whole match.
  std::vector<NodeId> add_between_characters(const std::vector<Piece>& pieces);

 private:
  NodeId add_repeat(NodeId body, Counts counts, Greed greed = Greed::kGreedy);
  NodeId add_marks();
  NodeId add_none_of(const CharSet& set) { return tree_.add_look(tree_.add(set), false, true); }
  NodeId add_character(const Piece& piece);
  NodeId add_word_edge(bool is_end, const CharSet& letters_inside);

  TreeBuilder& tree_;
  const Classes& classes_;
  bool caseless_;
  bool ignores_marks_;
};

}  // namespace skf::regex::vim
