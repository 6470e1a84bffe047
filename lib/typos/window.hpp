// A stretch of the text, folded, in which the rule for an occurrence is applied in full. A
// candidate is within the allowance of the needle's length, so one that lies around another starts
// only a few symbols earlier, and the answer at a start depends only on the text nearby.
#pragma once

#include "search/edge_tests.hpp"
#include "typos/alignment.hpp"
#include "unicode/characters.hpp"

namespace skf::typos {

template <class Unit>
class Window {
 public:
  Window(const Needle& needle, const search::Pattern& pattern, text::Reader<Unit>& reader,
         search::Context& context)
      : needle_(needle),
        reader_(reader),
        work_(context.work.folding),
        characters_(reader, needle.table()),
        edges_(pattern, reader, context) {}

  // An offset with at least so many symbols or a line end between it and `offset`, or else `floor`.
  uint64_t back_from(uint64_t offset, size_t symbols, uint64_t floor) {
    offset = reader_.code_point_start(offset);
    for (size_t passed = 0; passed < symbols && offset > floor; ++work_) {
      const text::CodePoint code_point = reader_.code_point_before(offset);
      const Letter letter = needle_.letter_of(code_point.value);
      if (!letter.is_simple())
        return characters_.template skip<kBackward>(offset, symbols - passed, floor);
      offset -= code_point.length_units;
      if (letter.ends_line) break;
      passed += letter.symbols;
    }
    return std::max(offset, floor);
  }

  // Gives `visit` each of `starts` that `is_wanted` and that a word can have, with the end of the
  // occurrence there if there is one. Stops when that returns false.
  template <class IsWanted, class Visit>
  void for_each_start(Range starts, IsWanted is_wanted, Visit visit) {
    fill(starts);
    if (symbols_.size() > 4 * needle_.longest()) rule_out_hopeless_starts();
    for (size_t first = 0; first + needle_.shortest() <= symbols_.size(); ++first) {
      const uint64_t start = symbols_[first].start;
      if (!starts.contains(start) || !is_wanted(start)) continue;
      if (!visit(start, occurrence_end(first))) return;
    }
  }

 private:
  static constexpr uint64_t kNoEdge = UINT64_MAX;
  static constexpr uint8_t kTooMany = Alignment::kTooMany;

  struct Symbol {
    Places places = 0;
    // Of its character, if it is the first or last of that and a candidate's edge may lie there.
    uint64_t start = kNoEdge;
    uint64_t end = kNoEdge;
    bool is_barrier = false;  // No candidate holds it.
    bool start_is_tested = false;
    bool end_is_tested = false;
    bool is_measured = false;
    // Of the runs that start with it, from the shortest that can be a candidate.
    std::array<uint8_t, 2 * kMaxTypos + 1> typos{};
  };

  void fill(Range starts) {
    symbols_.clear();
    auto cursor = characters_.cursor_at(back_from(starts.start, 2 * needle_.allowance(), 0));
    // Once `starts` is covered, it goes on as far as a candidate from the last of them can.
    size_t wanted = SIZE_MAX;
    while (cursor.offset < reader_.length() && symbols_.size() < wanted) {
      if (wanted == SIZE_MAX && cursor.offset >= starts.end)
        wanted = symbols_.size() + needle_.longest();
      if (!add_simple_letters(cursor, wanted == SIZE_MAX ? starts.end : UINT64_MAX, wanted))
        add_character(cursor);
    }
    work_ += symbols_.size();
  }

  using Cursor = typename unicode::Characters<text::Reader<Unit>>::Cursor;

  // The quick way, for code points that are a character and a symbol each. Returns whether it added
  // any. It stops at the offset `until`, or once there are `most` symbols.
  bool add_simple_letters(Cursor& cursor, uint64_t until, size_t most) {
    constexpr uint64_t kMaxUnits = text::kMaxUnitsPerCodePoint<Unit>;
    if (cursor.inside_character) return false;
    const View<Unit> view = reader_.template view_at<kForward>(cursor.offset);
    until = std::min(until, saturating_sub(view.end, 2 * kMaxUnits));
    uint64_t offset = cursor.offset;
    for (bool was_plain = false; offset < until && symbols_.size() < most;) {
      const Unit* const units = view.pointer_to(offset);
      const text::CodePoint code_point = text::decode(units, kMaxUnits);
      const Letter letter = needle_.letter_of(code_point.value);
      const Unit* const next = units + code_point.length_units;
      if (letter.symbols != 1 ||
          (*next >= 0x80 &&
           needle_.table().entry(text::decode(next, kMaxUnits).value).may_join())) {
        break;
      }
      const bool is_inside_word = was_plain && letter.is_plain;
      if (is_inside_word) symbols_.back().end = kNoEdge;
      Symbol& symbol = symbols_.emplace_back();
      symbol.places = letter.places;
      symbol.start = is_inside_word ? kNoEdge : offset;
      symbol.end = offset += code_point.length_units;
      symbol.is_barrier = letter.ends_line;
      was_plain = letter.is_plain;
    }
    if (offset == cursor.offset) return false;
    cursor = {offset};
    return true;
  }

  SKF_NOINLINE void add_character(Cursor& cursor) {
    const auto [range, folded] = characters_.template step<kForward>(cursor);
    if (folded.empty()) return;
    const size_t first = symbols_.size();
    for (const char32_t symbol : folded) symbols_.push_back({needle_.places_of(symbol)});
    symbols_[first].start = range.start;
    symbols_.back().end = range.end;
    symbols_[first].is_barrier = folded[0] == unicode::kBarrier || is_line_end(folded[0]) ||
                                 (folded[0] == U' ' && holds_line_end(range));
  }

  // A run of white space can fold to a space and yet hold one.
  bool holds_line_end(Range range) {
    while (!range.empty()) {
      const text::CodePoint code_point = reader_.code_point_at(range.start);
      if (is_line_end(code_point.value)) return true;
      range.start += code_point.length_units;
    }
    return false;
  }

  // Measuring from each start costs up to the needle's length, as in text that repeats the needle's
  // first half. One pass finds where any candidate can end, and so which starts are worth it.
  void rule_out_hopeless_starts() {
    Alignment alignment(needle_, Alignment::From::kAnySymbol);
    size_t first_undecided = 0;
    const auto rule_out_before = [&](size_t first) {
      for (; first_undecided < first; ++first_undecided) symbols_[first_undecided].start = kNoEdge;
    };
    for (size_t end = 1; end <= symbols_.size(); ++end) {
      const Symbol& last = symbols_[end - 1];
      alignment.read(last.places);
      if (alignment.typos() == kTooMany || last.end == kNoEdge) continue;
      rule_out_before(end - std::min(end, needle_.longest()));
      first_undecided = std::max(first_undecided, end + 1 - needle_.shortest());
    }
    rule_out_before(symbols_.size());
    work_ += symbols_.size();
  }

  void measure(size_t first) {
    Symbol& from = symbols_[first];
    from.is_measured = true;
    from.typos.fill(kTooMany);
    if (from.start == kNoEdge) return;
    Alignment alignment(needle_, Alignment::From::kFirstSymbol);
    const size_t most = std::min(needle_.longest(), symbols_.size() - first);
    size_t length = 0;
    while (length < most && !symbols_[first + length].is_barrier) {
      alignment.read(symbols_[first + length++].places);
      if (alignment.is_hopeless()) break;
      if (length >= needle_.shortest()) from.typos[length - needle_.shortest()] = alignment.typos();
    }
    work_ += length;
  }

  // An edge can take microseconds to test, so that comes last, and is done once.
  bool passes(uint64_t& edge, bool& is_tested) {
    if (edge != kNoEdge && !std::exchange(is_tested, true) && !edges_.passes(edge)) edge = kNoEdge;
    return edge != kNoEdge;
  }

  // Whether these symbols are a candidate, with fewer typos than `bound`.
  bool is_candidate(size_t first, size_t length, size_t bound) {
    Symbol& from = symbols_[first];
    if (!from.is_measured) measure(first);
    if (from.typos[length - needle_.shortest()] >= bound) return false;
    Symbol& last = symbols_[first + length - 1];
    return last.end != kNoEdge && passes(from.start, from.start_is_tested) &&
           passes(last.end, last.end_is_tested);
  }

  // Whether a candidate inside this one is as close to the needle, or one around it closer.
  bool is_beaten(size_t first, size_t length, size_t typos) {
    for (size_t other = needle_.shortest(); other <= needle_.longest(); ++other) {
      const size_t difference = std::max(length, other) - std::min(length, other);
      for (size_t shift = 0; difference != 0 && shift <= difference; ++shift) {
        if (other < length ? is_candidate(first + shift, other, typos + 1)
                           : shift <= first && is_candidate(first - shift, other, typos)) {
          return true;
        }
      }
    }
    return false;
  }

  // No occurrence lies inside another, so there is at most one from a start.
  std::optional<uint64_t> occurrence_end(size_t first) {
    if (is_candidate(first, needle_.size(), 1)) return symbols_[first + needle_.size() - 1].end;
    for (size_t length = needle_.shortest(); length <= needle_.longest(); ++length) {
      if (is_candidate(first, length, kTooMany) &&
          !is_beaten(first, length, symbols_[first].typos[length - needle_.shortest()])) {
        return symbols_[first + length - 1].end;
      }
    }
    return std::nullopt;
  }

  const Needle& needle_;
  text::Reader<Unit>& reader_;
  uint64_t& work_;
  unicode::Characters<text::Reader<Unit>> characters_;
  search::EdgeTests<Unit> edges_;
  std::vector<Symbol> symbols_;
};

}  // namespace skf::typos
