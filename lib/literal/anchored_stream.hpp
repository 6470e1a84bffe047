// Folded search on the vector path: sweep the unfolded text for the anchor, and check each
// candidate by folding outward from it.
#pragma once

#include "base/compiler.hpp"
#include "literal/pivot.hpp"
#include "literal/strategy.hpp"
#include "scan/scanner.hpp"
#include "text/view_iterator.hpp"
#include "unicode/characters.hpp"

namespace skf::literal {

template <class Unit>
class AnchoredStream {
 public:
  using Characters = unicode::Characters<text::Reader<Unit>>;

  // It may be begun only if the pattern has an anchor.
  AnchoredStream(const Strategy& strategy, text::Reader<Unit>& reader, Characters& characters,
                 scan::Work& work)
      : needle_(strategy.needle()),
        symbols_(needle_.symbols()),
        chains_(strategy.plan<Unit>().chains),
        tries_pivots_(strategy.plan<Unit>().pivot.has_value()),
        anchor_(tries_pivots_ ? &*strategy.plan<Unit>().pivot : chains_.guessed()),
        characters_(characters),
        work_(work),
        views_(reader) {
    if (anchor_ == nullptr && strategy.plan<Unit>().anchor)
      anchor_ = &*strategy.plan<Unit>().anchor;
  }

  template <Direction D>
  void begin(Range starts, uint64_t end) {
    starts_ = starts;
    end_ = end;
    unswept_ = {starts.start,
                characters_.template skip<kForward>(starts.end, anchor_->symbol_index, end)};
    // Only a sieve can pass where its width does not fit, since it reads past a short spelling.
    if (anchor_->filter.has_probes()) unswept_ = unswept_.clipped_to({0, last_fitting()});
    must_skip_ = symbols_behind<D>() >= kMinSymbolsToSkip;
    candidates_.size = next_group_ = 0;
  }

  bool done() const { return starts_.empty() || (unswept_.empty() && !has_candidates()); }

  template <Direction D>
  void next(scan::Batch& batch) {
    if (!has_candidates()) {
      if (watch_.time_to_choose()) return choose_again<D>();
      if (anchor_->conclusive) return sweep<D>(batch);
      candidates_.reset(batch.capacity);
      next_group_ = 0;
      const Range before = unswept_;
      sweep<D>(candidates_);
      if (must_skip_ && has_candidates()) [[unlikely]] {
        return skip_where_the_needle_cannot_fit<D>(before);
      }
    }
    check_candidates<D>(batch);
  }

  template <Direction D>
  Range remaining() {
    if (done()) return {};
    Range anchors = unswept_;
    if (has_candidates()) {
      scan::Group group = candidates_.groups[next_group_];
      anchors.resume_at<D>(group.base + scan::take_bit<D>(group.bits));
    }
    if (D == kBackward) return starts_.clipped_to({0, anchors.end});
    return {
        characters_.template skip<kBackward>(anchors.start, anchor_->symbol_index, starts_.start),
        starts_.end};
  }

  // Whether checking has cost more than folding the text outright would have.
  bool overspent() const { return debt_ > kSpareWork + kSpareWorkPerSymbol * symbols_.size(); }

  // After overspending: whether another anchor is worth a try, which it then makes.
  template <Direction D>
  bool recover() {
    constexpr size_t kTries = 3;
    debt_ = 0;
    if (!missed_last_ || ++recoveries_ > kTries || unswept_.empty()) return false;
    choose_again<D>(true);
    return true;
  }

 private:
  // Each bounds the time of one call.
  static constexpr uint64_t kStepPositions = 32768;
  static constexpr uint64_t kStepWork = 1024;
  // Work is counted in units folded. Folding a window costs about twice as much for each.
  static constexpr uint64_t kWorkPerPosition = 2;
  // Enough that one true match, or a short burst of them, is never overspending.
  static constexpr uint64_t kSpareWork = 4096;
  static constexpr uint64_t kSpareWorkPerSymbol = 2 * text::kMaxUnitsPerCodePoint<Unit>;

  static constexpr size_t kMinSymbolsToSkip = 64;

  bool has_candidates() const { return next_group_ < candidates_.size; }
  uint64_t last_fitting() const { return saturating_sub(end_, anchor_->filter.width - 1); }

  template <Direction D>
  size_t symbols_behind() const {
    return D == kForward ? anchor_->symbol_index : symbols_.size() - anchor_->symbol_index;
  }

  // Each candidate there could cost the needle's length, and would teach nothing about the text.
  // Finding where that ends costs as much, so it waits until a sweep of `unswept` has found any.
  template <Direction D>
  SKF_NOINLINE void skip_where_the_needle_cannot_fit(Range unswept) {
    const size_t behind = symbols_behind<D>();
    must_skip_ = false;
    candidates_.size = 0;
    unswept_ = unswept.clipped_to(
        D == kForward ? Range{characters_.template skip_fewer<D>(starts_.start, behind, end_), end_}
                      : Range{0, characters_.template skip_fewer<D>(end_, behind, starts_.start)});
  }

  template <Direction D>
  void sweep(scan::Batch& batch) {
    const size_t width = anchor_->filter.width;
    const Range fitting = unswept_.clipped_to({0, last_fitting()});
    if (fitting.empty() || (D == kBackward && fitting != unswept_)) {
      // The last few positions are simply all candidates.
      const Range tail = unswept_.clipped_to({last_fitting(), end_});
      batch.groups[batch.size++] = {tail.start, (uint64_t{1} << tail.length()) - 1, 0};
      unswept_.front<D>() = D == kForward ? tail.end : tail.start;
      return;
    }
    const std::span<const View<Unit>> views =
        views_.template views_for<D>(fitting, width, scan::least_leaf_units(anchor_->filter));
    Range step =
        fitting.clipped_to(window_starts(views, width)).template leading<D>(kStepPositions);
    const uint64_t offered = step.length();
    const size_t alarms = scan::sweep<D>(anchor_->filter, watch_.glance(), views, step, batch);
    unswept_.front<D>() = step.front<D>();
    const uint64_t positions = offered - step.length();
    positions_swept_ += positions;
    work_.vector += positions / scan::Group::kPositions + 1;
    watch_.swept(positions * sizeof(Unit), alarms, batch.size);
    debt_ = saturating_sub(debt_, positions * kWorkPerPosition);
  }

  template <Direction D>
  void check_candidates(scan::Batch& batch) {
    uint64_t work = 0;
    while (has_candidates() && !batch.full() && work < kStepWork) {
      scan::Group& group = candidates_.groups[next_group_];
      const uint64_t position = group.base + scan::take_bit<D>(group.bits);
      if (group.bits == 0) ++next_group_;
      Range folded = {position + anchor_->units_before, position + anchor_->units_before};
      const size_t mismatch = compare_around(folded);
      work += folded.length() + 1;
      missed_last_ = mismatch != kNoMismatch;
      if (missed_last_) {
        watch_.missed(mismatch, folded.length() / 8);
        ++misses_;
      } else if (folded.start < starts_.end) {
        batch.add(folded.start, folded.length());
        starts_.drop_through<D>(folded.start);
      }
    }
    debt_ += work;
    work_.folding += work;
  }

  static constexpr size_t kNoMismatch = SIZE_MAX;

  // Grows the empty `range` from the anchor for as long as the text agrees with the needle. Returns
  // the symbol at which it stopped agreeing, if any.
  size_t compare_around(Range& range) {
    if (!characters_.starts_character(range.start)) return anchor_->symbol_index;
    const size_t mismatch = compare_from_anchor_on(range);
    return mismatch != kNoMismatch ? mismatch : compare_before_anchor(range);
  }

  size_t compare_from_anchor_on(Range& range) {
    typename Characters::Cursor cursor{range.end};
    for (size_t index = anchor_->symbol_index; index < symbols_.size();) {
      if (cursor.offset >= end_) return index;
      const auto folded = characters_.template step<kForward>(cursor).folded;
      const bool anchor_vanished = range.empty() && folded.empty();
      range.end = cursor.offset;
      if (range.end > end_ || anchor_vanished) return index;
      for (const char32_t symbol : folded) {
        if (index == symbols_.size()) return needle_.has_open_end() ? kNoMismatch : index - 1;
        if (symbol != symbols_[index]) return index;
        ++index;
      }
    }
    return kNoMismatch;
  }

  size_t compare_before_anchor(Range& range) {
    typename Characters::Cursor cursor{range.start};
    for (size_t unmatched = anchor_->symbol_index; unmatched > 0;) {
      if (cursor.offset <= starts_.start) return unmatched - 1;
      const auto folded = characters_.template step<kBackward>(cursor).folded;
      range.start = cursor.offset;
      if (range.start < starts_.start || folded.size() > unmatched) return unmatched - 1;
      for (size_t left = folded.size(); left > 0; --left) {
        if (folded[left - 1] != symbols_[--unmatched]) return unmatched;
      }
    }
    return kNoMismatch;
  }

  template <Direction D>
  SKF_NOINLINE void choose_again(bool stubborn = false) {
    const Range starts = remaining<D>();
    if (starts.empty()) {
      starts_ = starts;
      return;
    }
    Evidence<Unit> evidence = {{views_.template view_for<D>(unswept_, 1), unswept_.front<D>()},
                               std::nullopt};
    tries_pivots_ = tries_pivots_ && !stubborn && choose_pivot_again(evidence.sample);
    if (tries_pivots_) return begin<D>(starts, end_);
    if (stubborn || watch_.rarity_has_failed()) evidence.stubborn_miss = watch_.last_miss();
    const auto passing = [&](const Anchor<Unit>& anchor) {
      return evidence.sample.frequency_of(anchor.filter);
    };
    // The rarest letters may keep company, as in periodic text, and pass far more than these do.
    const auto better = choose_anchor(needle_, &evidence);
    const bool had_chain = anchor_->filter.kind == scan::Filter<Unit>::Kind::kChain;
    if (better && (stubborn || passing(*better) < (had_chain ? 1 : 2) * passing(*anchor_))) {
      chosen_ = *better;
      anchor_ = &chosen_;
    }
    const Anchor<Unit>* chain = stubborn ? nullptr : chains_.best_for(evidence.sample);
    if (chain != nullptr && passing(*chain) <= passing(*anchor_)) anchor_ = chain;
    begin<D>(starts, end_);
  }

  // Returns false if pivots do not suit this text.
  bool choose_pivot_again(const scan::Sample<Unit>& sample) {
    if constexpr (sizeof(Unit) == 1) {
      const bool misses_often =
          static_cast<float>(std::exchange(misses_, 0)) >
          kMostPivotMisses * static_cast<float>(std::exchange(positions_swept_, 0));
      if (watch_.rarity_has_failed()) return !misses_often;
      const std::optional<Anchor<Unit>> better = choose_pivot(needle_, &sample);
      if (better) anchor_ = &(chosen_ = *better);
      return better || !misses_often;
    }
    return false;
  }

  const FoldedNeedle& needle_;
  std::span<const char32_t> symbols_;
  const Chains<Unit>& chains_;
  bool tries_pivots_;  // The anchor is one for as long as this holds.
  const Anchor<Unit>* anchor_;
  Characters& characters_;
  scan::Work& work_;
  Range starts_{};
  uint64_t end_ = 0;
  Range unswept_{};  // Where anchors have yet to be looked for.
  size_t next_group_ = 0;
  uint64_t debt_ = 0;
  // Since the anchor was chosen.
  uint64_t positions_swept_ = 0;
  uint64_t misses_ = 0;
  size_t recoveries_ = 0;
  bool missed_last_ = false;
  bool must_skip_ = false;
  scan::FilterWatch watch_;
  Anchor<Unit> chosen_;
  scan::Batch candidates_;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::literal
