// Folded search with one anchor, in three steps. A sweep of the unfolded text finds the anchor's
// candidates. Masks settle those that have the needle's usual spelling. The few that are left are
// folded one by one.
#pragma once

#include <utility>

#include "base/compiler.hpp"
#include "literal/anchor_sweep.hpp"
#include "literal/folded_match.hpp"
#include "literal/settle.hpp"
#include "scan/scanner.hpp"

namespace skf::literal {

template <class Unit>
class AnchoredStream {
 public:
  using Characters = unicode::Characters<text::Reader<Unit>>;

  // It tells `watch` how the anchor fares.
  AnchoredStream(const FoldedNeedle& needle, text::Reader<Unit>& reader, Characters& characters,
                 scan::FilterWatch& watch, scan::Work& work)
      : needle_(needle),
        reader_(reader),
        characters_(characters),
        match_(needle, characters, reader.length()),
        watch_(watch),
        work_(work),
        sweep_(reader, watch) {}

  template <Direction D>
  void begin(const Layout<Unit>& layout, const Anchor<Unit>& anchor, Range starts, uint64_t end) {
    layout_ = &layout;
    anchor_ = &anchor;
    starts_ = starts;
    end_ = end;
    unswept_ = {starts.start,
                characters_.template skip<kForward>(starts.end, anchor.symbol_index, end)};
    must_skip_ = symbols_behind<D>() >= kMinSymbolsToSkip;
    candidates_.size = next_group_ = 0;
    sweep_.forget_stretch();
  }

  bool done() const { return starts_.empty() || (unswept_.empty() && !has_candidates()); }
  bool has_candidates() const { return next_group_ < candidates_.size; }

  template <Direction D>
  void next(scan::Batch& batch) {
    if (!has_candidates()) {
      const Range before = unswept_;
      const Swept swept = sweep_.template next<D>(*anchor_, unswept_, end_, batch, doubts_);
      const uint64_t positions = before.length() - unswept_.length();
      work_.vector += positions / scan::Group::kPositions + 1;
      debt_ = saturating_sub(debt_, positions * kWorkPerPosition);
      if (batch.size == 0) return;
      if (must_skip_) [[unlikely]] {
        batch.size = 0;
        return skip_where_the_needle_cannot_fit<D>(before);
      }
      if (settle_by_masks(swept, batch)) return note_given<D>(batch);
      candidates_.size = std::exchange(batch.size, 0);
      std::copy_n(batch.begin(), candidates_.size, candidates_.begin());
      next_group_ = 0;
    }
    fold_doubtful<D>(batch);
    note_given<D>(batch);
  }

  template <Direction D>
  Range remaining() {
    if (done()) return {};
    Range anchors = unswept_;
    if (has_candidates()) {
      scan::Group group = candidates_.groups[next_group_];
      anchors.resume_at<D>(group.base + shift() + scan::take_bit<D>(group.bits));
    }
    if (D == kBackward) return starts_.clipped_to({0, anchors.end});
    return {
        characters_.template skip<kBackward>(anchors.start, anchor_->symbol_index, starts_.start),
        starts_.end};
  }

  // The text that the sweep comes to next, if any.
  template <Direction D>
  std::optional<scan::Sample<Unit>> sample() {
    if (unswept_.empty()) return std::nullopt;
    return sweep_.template sample<D>(unswept_);
  }

  bool has_met_other_spellings() const { return has_folded_a_match_ || sweep_.has_ever_stopped(); }
  bool has_just_stopped() const { return sweep_.has_just_stopped(); }

  // Where the last candidate that was folded differed from the needle, if it did.
  std::optional<size_t> last_mismatch() const { return last_mismatch_; }

  // Whether candidates have cost more than folding the text outright would have, since this last
  // said so.
  bool has_overspent() {
    if (debt_ <= kSpareWork + kSpareWorkPerSymbol * needle_.symbols().size()) return false;
    debt_ = 0;
    return true;
  }

 private:
  // It bounds the time of one call.
  static constexpr uint64_t kStepWork = 1024;
  // Work is counted in units folded. Folding a window costs about twice as much for each.
  static constexpr uint64_t kWorkPerPosition = 2;
  // Enough that one true match, or a short burst of them, is never overspending.
  static constexpr uint64_t kSpareWork = 4096;
  static constexpr uint64_t kSpareWorkPerSymbol = 2 * text::kMaxUnitsPerCodePoint<Unit>;
  static constexpr size_t kMinSymbolsToSkip = 64;

  template <Direction D>
  size_t symbols_behind() const {
    return D == kForward ? anchor_->symbol_index : needle_.symbols().size() - anchor_->symbol_index;
  }

  // Each candidate there could cost the needle's length, and would teach nothing about the text.
  // Finding where that ends costs as much, so it waits until a sweep of `unswept` has found any.
  template <Direction D>
  SKF_NOINLINE void skip_where_the_needle_cannot_fit(Range unswept) {
    const size_t behind = symbols_behind<D>();
    must_skip_ = false;
    unswept_ = unswept.clipped_to(
        D == kForward ? Range{characters_.template skip_fewer<D>(starts_.start, behind, end_), end_}
                      : Range{0, characters_.template skip_fewer<D>(end_, behind, starts_.start)});
  }

  // Candidates are kept as the occurrences that the usual spelling would make of them, which start
  // this far before the anchor.
  uint64_t shift() const { return anchor_->offset; }

  // Takes out of doubt what masks can accept or reject. Returns whether that is all.
  bool settle_by_masks(Swept swept, scan::Batch& batch) {
    const scan::UsualSpelling<Unit>& usual = layout_->usual;
    const bool is_exact = swept == Swept::kUsualSpelling && anchor_->is_exact;
    if (is_exact && !usual.marks_can_follow) return true;
    if (swept == Swept::kUsualSpelling) {
      std::fill_n(doubts_.begin(), batch.size, UINT64_MAX);
    } else if (std::all_of(doubts_.begin(), doubts_.begin() + batch.size, std::logical_not())) {
      return true;
    }
    if (!is_exact) {
      for (scan::Group& group : batch) group = {group.base - shift(), group.bits, usual.width};
    }
    if (!layout_->is_whole_needle) return false;
    const auto letters = std::span(usual.letters).first(is_exact ? 0 : usual.letters.size());
    const bool is_only_spelling =
        layout_->is_only_spelling || (swept == Swept::kUsualSpelling && anchor_->is_whole_needle);
    const Range allowed = starts_.clipped_to({0, saturating_sub(end_, usual.width - 1)});
    const scan::Judging judging =
        settle(reader_, batch, doubts_, allowed, [&](const View<Unit>& view, scan::Judging& left) {
          scan::block_tests<Unit>().needle(usual, letters, is_only_spelling, view, left);
        });
    work_.vector += batch.size;
    watch_.wasted(judging.groups_with_rejections);
    return !judging.has_doubts;
  }

  // Gives the candidates in order: those that are settled as they are, and the others if they fold
  // to the needle.
  template <Direction D>
  void fold_doubtful(scan::Batch& batch) {
    uint64_t work = 0;
    while (has_candidates() && !batch.full() && work < kStepWork) {
      scan::Group& group = candidates_.groups[next_group_];
      uint64_t doubts = doubts_[next_group_] & group.bits;
      const uint64_t settled = group.bits & scan::bits_before_first<D>(doubts);
      if (settled != 0) {
        batch.groups[batch.size++] = {group.base, settled, group.length};
        group.bits ^= settled;
      } else if (doubts != 0) {
        const unsigned bit = scan::take_bit<D>(doubts);
        group.bits ^= uint64_t{1} << bit;
        work += fold_candidate(group.base + shift() + bit, batch);
      }
      while (has_candidates() && candidates_.groups[next_group_].bits == 0) ++next_group_;
    }
    debt_ += work;
    work_.folding += work;
  }

  // Returns the work done.
  uint64_t fold_candidate(uint64_t position, scan::Batch& batch) {
    const auto [range, mismatch] =
        match_.around(position, anchor_->symbol_index, {starts_.start, end_});
    last_mismatch_ = mismatch;
    has_folded_a_match_ = has_folded_a_match_ || !mismatch;
    // Even a true match is a reason to choose again: the text may have another usual spelling.
    if (mismatch || !anchor_->expects_unusual) watch_.wasted(1 + range.length() / 8);
    if (!mismatch && range.start < starts_.end) batch.add(range.start, range.length());
    return range.length() + 1;
  }

  template <Direction D>
  void note_given(scan::Batch& batch) {
    while (batch.size != 0 && batch.groups[batch.size - 1].bits == 0) --batch.size;
    if (batch.size == 0) return;
    constexpr Direction kFromTheEnd = D == kForward ? kBackward : kForward;
    scan::Group last = batch.groups[batch.size - 1];
    starts_.drop_through<D>(last.base + scan::take_bit<kFromTheEnd>(last.bits));
  }

  const FoldedNeedle& needle_;
  text::Reader<Unit>& reader_;
  Characters& characters_;
  FoldedMatch<text::Reader<Unit>> match_;
  scan::FilterWatch& watch_;
  scan::Work& work_;

  const Layout<Unit>* layout_ = nullptr;
  const Anchor<Unit>* anchor_ = nullptr;
  Range starts_{};
  uint64_t end_ = 0;
  Range unswept_{};  // Where the anchor has yet to be looked for.
  bool must_skip_ = false;
  uint64_t debt_ = 0;
  std::optional<size_t> last_mismatch_;
  bool has_folded_a_match_ = false;

  // What is left of a sweep that had doubts.
  size_t next_group_ = 0;
  scan::Batch candidates_;
  scan::Doubts doubts_;
  AnchorSweep<Unit> sweep_;
};

}  // namespace skf::literal
