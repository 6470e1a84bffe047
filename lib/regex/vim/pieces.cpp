#include "regex/vim/pieces.hpp"

#include "regex/loose/typed_text.hpp"

namespace skf::regex::vim {
namespace {

using NodeKind = Node::Kind;

bool share_any(const CharSet& one, const CharSet& other) { return one - other != one; }
CharSet line_feed() { return {{'\n', '\n'}}; }

}  // namespace

Piece PieceBuilder::of_class(const CharSet& members, bool takes_line_end) {
  return {.kind = Piece::Kind::kClass,
          .letters = within_line(members) | (takes_line_end ? line_feed() : CharSet())};
}

Piece PieceBuilder::of_collection(Collection collection) {
  Bracketed& typed = collection.members;
  const Modes modes = caseless_ ? Modes{kCaseless} : 0;
  if (!tree_.is_loose()) {
    const CharSet members = in_case(CharSet(typed.runs), modes) | typed.named;
    return of_class(typed.negated ? ~members : members, collection.takes_line_end);
  }
  const NodeId set = loose::add_class(tree_, typed, modes);
  return {.node = collection.takes_line_end
                      ? tree_.add({NodeKind::kAlternation, {set, tree_.add(line_feed())}})
                      : tree_.add({NodeKind::kSequence, {add_none_of(line_feed()), set}})};
}

Piece PieceBuilder::of_character(std::u32string character) const {
  if (character[0] == U'\n') character[0] = 0;
  const CharSet first = {{character[0], character[0]}};
  return {.kind = Piece::Kind::kText,
          .letters = tree_.is_loose() ? CharSet()
                     : caseless_      ? in_case(first, kCaseless)
                                      : first,
          .text = std::move(character)};
}

Piece PieceBuilder::any_marks() {
  return {.node = tree_.is_loose() ? tree_.add({NodeKind::kSequence}) : add_marks()};
}

NodeId PieceBuilder::add_repeat(NodeId body, Counts counts, Greed greed) {
  return tree_.add({.kind = NodeKind::kRepeat,
                    .children = {body},
                    .min = counts.min,
                    .max = counts.max,
                    .greed = greed});
}

NodeId PieceBuilder::add_marks() {
  return tree_.add({NodeKind::kSequence,
                    {add_repeat(tree_.add(joiners()), {0, kUnbounded}), add_none_of(joiners())}});
}

Piece PieceBuilder::repeated(const Piece& piece, Counts counts, Greed greed) {
  Piece result = {.letters = counts.min != 0 ? piece.letters : CharSet()};
  if (piece.kind != Piece::Kind::kClass || tree_.is_loose() || counts.min > 1 ||
      counts.max != kUnbounded) {
    result.node = add_repeat(add(piece), counts, greed);
    return result;
  }
  // The engines have fast paths for a run of one set, so the marks go into that set.
  std::vector<NodeId> items;
  if (!share_any(piece.letters, composing_marks())) items.push_back(add_none_of(joiners()));
  items.push_back(add_repeat(tree_.add(piece.letters | joiners()), counts, greed));
  items.push_back(add_none_of(joiners()));
  result.node = tree_.add({NodeKind::kSequence, std::move(items)});
  return result;
}

// The text must have each mark that was typed, in any order, and may have more.
NodeId PieceBuilder::add_character(const Piece& piece) {
  if (tree_.is_loose()) return loose::add_repeatable(tree_, piece.text, caseless_);
  const bool has_base = !composing_marks().contains(piece.text[0]);
  std::vector<NodeId> items = {tree_.add(has_base ? piece.letters : ~(joiners() | line_feed()))};
  const bool needs_marks = !has_base || !ignores_marks_;
  for (size_t at = has_base ? 1 : 0; needs_marks && at < piece.text.size(); ++at) {
    const NodeId others = add_repeat(tree_.add(joiners()), {0, unicode::kMaxCharacterCodePoints});
    const NodeId mark = tree_.add(CharSet{{piece.text[at], piece.text[at]}});
    items.push_back(tree_.add_look(tree_.add({NodeKind::kSequence, {others, mark}}), false));
  }
  if (items.size() > 1 || ignores_marks_) items.push_back(add_marks());
  return tree_.add_list(NodeKind::kSequence, std::move(items));
}

NodeId PieceBuilder::add_word_edge(bool is_end, const CharSet& letters_inside) {
  const bool is_known = letters_inside != CharSet() && !tree_.is_loose();
  std::vector<NodeId> choices;
  for (const CharSet& kind : classes_.kinds_of_word()) {
    if (is_known && !share_any(letters_inside, kind)) continue;
    const NodeId outside = tree_.add_look(tree_.add(kind), !is_end, true);
    if (is_known && letters_inside - kind == CharSet()) return outside;
    choices.push_back(
        tree_.add({NodeKind::kSequence, {outside, tree_.add_look(tree_.add(kind), is_end)}}));
  }
  return choices.empty() ? tree_.add({NodeKind::kFail})
                         : tree_.add_list(NodeKind::kAlternation, std::move(choices));
}

NodeId PieceBuilder::add(const Piece& piece) {
  switch (piece.kind) {
    case Piece::Kind::kNode:
      return piece.node;
    case Piece::Kind::kText:
      return add_character(piece);
    case Piece::Kind::kClass: {
      const NodeId set = tree_.add(piece.letters);
      return tree_.is_loose() ? set : tree_.add({NodeKind::kSequence, {set, add_marks()}});
    }
    default:
      return add_word_edge(piece.kind == Piece::Kind::kWordEnd, {});
  }
}

std::vector<NodeId> PieceBuilder::add_all(const std::vector<Piece>& pieces) {
  std::vector<NodeId> items;
  for (size_t at = 0; at < pieces.size(); ++at) {
    const Piece::Kind kind = pieces[at].kind;
    if (kind == Piece::Kind::kWordStart && at + 1 < pieces.size()) {
      items.push_back(add_word_edge(false, pieces[at + 1].letters));
    } else if (kind == Piece::Kind::kWordEnd && at > 0) {
      items.push_back(add_word_edge(true, pieces[at - 1].letters));
    } else if (kind == Piece::Kind::kText && tree_.is_loose()) {
      // Text is folded a whole run at a time.
      std::u32string run = pieces[at].text;
      while (at + 1 < pieces.size() && pieces[at + 1].kind == kind) run += pieces[++at].text;
      for (const NodeId item : loose::add_text(tree_, run, caseless_)) items.push_back(item);
    } else if (const NodeId item = add(pieces[at]);
               kind != Piece::Kind::kNode || pieces[at].letters != CharSet()) {
      // The prefilter looks for literals and runs only in the outermost sequence.
      const Node node = tree_[item];
      const std::vector<NodeId> parts =
          node.kind == NodeKind::kSequence ? node.children : std::vector{item};
      items.insert(items.end(), parts.begin(), parts.end());
    } else {
      items.push_back(item);
    }
  }
  return items;
}

std::vector<NodeId> PieceBuilder::add_between_characters(const std::vector<Piece>& pieces) {
  std::vector<NodeId> items = add_all(pieces);
  if (tree_.is_loose()) return items;
  const size_t first = pieces.size() > 1 && pieces[0].kind == Piece::Kind::kWordStart ? 1 : 0;
  const bool starts_firmly =
      !pieces.empty() &&
      (pieces[first].starts_line ||
       (pieces[first].letters != CharSet() && !share_any(pieces[first].letters, joiners())));
  if (!starts_firmly) {
    const NodeId edge = tree_.add(
        {NodeKind::kAlternation, {add_none_of(joiners()), tree_.add(Assertion::kLineStart)}});
    items.insert(items.begin(), edge);
  }
  items.push_back(add_none_of(composing_marks()));
  return items;
}

}  // namespace skf::regex::vim
