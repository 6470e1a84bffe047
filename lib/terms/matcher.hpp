// Finds which term occurs at one start, by following the trie through the folded text.
#pragma once

#include "base/compiler.hpp"
#include "search/edge_tests.hpp"
#include "terms/term_set.hpp"
#include "unicode/characters.hpp"

namespace skf::terms {

// A term that the text spells, edges untested.
struct Hit {
  uint32_t term = Trie::kNone;
  uint64_t end = 0;
};

// The text as characters, under any fold or none.
template <class Unit>
class FoldedText {
 public:
  using Cursor = typename unicode::Characters<text::Reader<Unit>>::Cursor;

  FoldedText(const TermSet& set, text::Reader<Unit>& reader) : set_(set), reader_(reader) {
    if (!set.is_one_to_one()) characters_.emplace(reader, *set.table());
  }

  bool starts_character(uint64_t offset) {
    return characters_ ? characters_->starts_character(offset)
                       : reader_.code_point_start(offset) == offset;
  }

  Cursor cursor_at(uint64_t offset) {
    return characters_ ? characters_->cursor_at(offset) : Cursor{reader_.code_point_start(offset)};
  }

  // The folded form of the next character, which is good until the one after it is read.
  SKF_ALWAYS_INLINE std::span<const char32_t> step(Cursor& cursor) {
    if (characters_) return characters_->template step<kForward>(cursor).folded;
    const text::CodePoint code_point = reader_.code_point_at(cursor.offset);
    cursor.offset += code_point.length_units;
    symbol_ = set_.fold(code_point.value);
    return {&symbol_, 1};
  }

 private:
  const TermSet& set_;
  text::Reader<Unit>& reader_;
  std::optional<unicode::Characters<text::Reader<Unit>>> characters_;
  char32_t symbol_ = 0;
};

template <class Unit>
class Matcher {
 public:
  Matcher(const TermSet& set, const search::Pattern& pattern, text::Reader<Unit>& reader,
          search::Context& context)
      : set_(set), trie_(set.trie()), text_(set, reader) {
    if (pattern.has(SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME)) edges_.emplace(pattern, reader, context);
  }

  const TermSet& set() const { return set_; }
  FoldedText<Unit>& text() { return text_; }
  bool passes(uint64_t edge) { return !edges_ || edges_->passes(edge); }
  // The units that it has gone over since the last call.
  uint64_t take_work() { return std::exchange(work_, 0); }

  // The preferred term that starts at `start`, ends by `end` and passes the edge tests. `view` is
  // where to read if that is enough. It may read elsewhere, which ends the view's life.
  SKF_ALWAYS_INLINE Hit at(uint64_t start, uint64_t end, const View<Unit>& view) {
    Hit best;
    const auto keep_the_best = [&](Hit hit) {
      if (set_.preference() == Preference::kLongest || hit.term < best.term) best = hit;
    };
    if (!follow_in_view(start, end, view, keep_the_best)) follow(start, end, keep_the_best);
    if (best.term == Trie::kNone || !edges_) return best;
    return !passes(start) ? Hit{} : passes(best.end) ? best : next_best(start, end);
  }

 private:
  // Gives `visit` each term on the way, the shortest first.
  template <class Visit>
  SKF_NOINLINE void follow(uint64_t start, uint64_t end, Visit visit) {
    if (start >= end || !text_.starts_character(start)) return;
    Trie::NodeId node = Trie::kRoot;
    const auto step = [&](uint8_t byte) { return trie_.step(node, byte); };
    const auto spell = [&](char32_t symbol) { return take_bytes_of(symbol, step); };
    typename FoldedText<Unit>::Cursor cursor{start};
    for (bool goes_on = true; goes_on && cursor.offset < end;) {
      const std::span<const char32_t> folded = text_.step(cursor);
      goes_on = cursor.offset <= end && std::ranges::all_of(folded, spell) && node != Trie::kRoot;
      if (goes_on && !folded.empty() && trie_[node].string != Trie::kNone)
        visit({trie_[node].string, cursor.offset});
    }
    work_ += cursor.offset - start;
  }

  // The same, but quicker. Returns false if it cannot tell, perhaps having given some terms.
  template <class Visit>
  SKF_ALWAYS_INLINE bool follow_in_view(uint64_t start, uint64_t end, const View<Unit>& view,
                                        Visit visit) {
    constexpr uint64_t kMaxUnits = text::kMaxUnitsPerCodePoint<Unit>;
    const uint64_t limit = std::min(end, view.end);
    if (!set_.is_one_to_one() || !view.contains(start) ||
        text::continues_sequence(*view.pointer_to(start))) {
      return false;
    }
    Trie::NodeId node = Trie::kRoot;
    const auto step = [&](uint8_t byte) { return trie_.step(node, byte); };
    for (uint64_t offset = start; offset + kMaxUnits <= limit;) {
      const Unit* const units = view.pointer_to(offset);
      const text::CodePoint next =
          *units < 0x80 ? text::CodePoint{*units, 1} : text::decode(units, kMaxUnits);
      if (!(*units < 0x80 ? step(set_.fold_ascii(*units))
                          : take_bytes_of(set_.fold(next.value), step))) {
        work_ += offset - start;
        return true;
      }
      offset += next.length_units;
      if (trie_[node].string != Trie::kNone) visit({trie_[node].string, offset});
    }
    return false;
  }

  // For when the best term's end fails.
  SKF_NOINLINE Hit next_best(uint64_t start, uint64_t end) {
    Hit best;
    follow(start, end, [&](Hit hit) {
      const bool is_better = set_.preference() == Preference::kLongest || hit.term < best.term;
      if (is_better && passes(hit.end)) best = hit;
    });
    return best;
  }

  const TermSet& set_;
  const Trie& trie_;
  FoldedText<Unit> text_;
  std::optional<search::EdgeTests<Unit>> edges_;
  uint64_t work_ = 0;
};

}  // namespace skf::terms
