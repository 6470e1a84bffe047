// Folded search on the vector path, with one anchor and one layout, in three steps. A sweep of the
// unfolded text finds the anchor's candidates. Each block's masks settle those that are spelled as
// in the layout. The few that are left are folded one by one.
#pragma once

#include "base/compiler.hpp"
#include "literal/folded_match.hpp"
#include "literal/settle.hpp"
#include "literal/strategy.hpp"
#include "scan/scanner.hpp"
#include "text/view_iterator.hpp"

namespace skf::literal {

template <class Unit>
class AnchoredStream {
 public:
  using Characters = unicode::Characters<text::Reader<Unit>>;

  // It tells `watch` how its filter fares.
  AnchoredStream(const Strategy& strategy, text::Reader<Unit>& reader, Characters& characters,
                 scan::FilterWatch& watch, scan::Work& work)
      : needle_(strategy.needle()),
        reader_(reader),
        characters_(characters),
        match_(needle_, characters, reader.length()),
        watch_(watch),
        work_(work),
        views_(reader) {}

  // How far past a start the text is read, by an anchor that needs it to be ordinary.
  static size_t reach_of(const scan::Layout<Unit>& layout) {
    return layout.width + text::kMaxUnitsPerCodePoint<Unit> + 1;
  }

  // Such an anchor must have its layout, and that much room before `end`. Any other may have none.
  template <Direction D>
  void begin(const Anchor<Unit>& anchor, const NeedleLayout<Unit>* layout, Range starts,
             uint64_t end) {
    anchor_ = &anchor;
    layout_ = layout;
    met_unusual_text_ = false;
    starts_ = starts;
    end_ = end;
    unswept_ = {starts.start,
                characters_.template skip<kForward>(starts.end, anchor.symbol_index, end)};
    // Only a sieve can pass where its width does not fit, since it reads past a short spelling.
    if (anchor.filter.has_probes()) unswept_ = unswept_.clipped_to({0, last_fitting()});
    must_skip_ = symbols_behind<D>() >= kMinSymbolsToSkip;
    candidates_.size = next_group_ = 0;
  }

  bool done() const { return starts_.empty() || (unswept_.empty() && !has_candidates()); }
  bool has_candidates() const { return next_group_ < candidates_.size; }

  template <Direction D>
  void next(scan::Batch& batch) {
    if (!has_candidates()) {
      const Range before = unswept_;
      sweep<D>(batch);
      if (batch.size == 0) return;
      if (must_skip_) [[unlikely]] {
        batch.size = 0;
        return skip_where_the_needle_cannot_fit<D>(before);
      }
      if (settle_by_masks(batch)) return note_given<D>(batch);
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
      anchors.resume_at<D>(group.base + shift_ + scan::take_bit<D>(group.bits));
    }
    if (D == kBackward) return starts_.clipped_to({0, anchors.end});
    return {
        characters_.template skip<kBackward>(anchors.start, anchor_->symbol_index, starts_.start),
        starts_.end};
  }

  // Text near where the sweep stands, of which some must be left.
  template <Direction D>
  std::optional<scan::Sample<Unit>> sample() {
    if (unswept_.empty()) return std::nullopt;
    return scan::Sample<Unit>(views_.template view_for<D>(unswept_, 1), unswept_.front<D>());
  }

  bool needs_ordinary_text() const { return anchor_->needs_ordinary_text; }
  // It can then go no further, until it is begun with another anchor.
  bool has_met_unusual_text() const { return met_unusual_text_; }

  // The form that the text seems to have, once several occurrences have differed from the layout.
  std::optional<Form> take_form_seen() {
    constexpr int kEnough = 4;
    if (excess_of_longer_ < kEnough && excess_of_longer_ > -kEnough) return std::nullopt;
    return std::exchange(excess_of_longer_, 0) > 0 ? Form::kLong : Form::kShort;
  }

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
  // Each bounds the time of one call.
  static constexpr uint64_t kStepPositions = 32768;
  static constexpr uint64_t kStepWork = 1024;
  // Work is counted in units folded. Folding a window costs about twice as much for each.
  static constexpr uint64_t kWorkPerPosition = 2;
  // Enough that one true match, or a short burst of them, is never overspending.
  static constexpr uint64_t kSpareWork = 4096;
  static constexpr uint64_t kSpareWorkPerSymbol = 2 * text::kMaxUnitsPerCodePoint<Unit>;
  static constexpr size_t kMinSymbolsToSkip = 64;
  // What is swept must still be in the L1 cache when it is tested for being ordinary.
  static constexpr uint64_t kOrdinaryStepPositions = 20480 / sizeof(Unit);

  uint64_t last_fitting() const { return saturating_sub(end_, anchor_->filter.width - 1); }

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
    const bool must_test = anchor_->needs_ordinary_text;
    const size_t reach = must_test ? reach_of(*layout_) : width;
    const std::span<const View<Unit>> views =
        views_.template views_for<D>(fitting, reach, scan::least_leaf_units(anchor_->filter));
    const Range offered =
        fitting.clipped_to(window_starts(views, reach))
            .template leading<D>(must_test ? kOrdinaryStepPositions : kStepPositions);
    Range step = offered;
    const size_t alarms = scan::sweep<D>(anchor_->filter, watch_.glance(), views, step, batch);
    const Range swept = offered.leading<D>(offered.length() - step.length());
    work_.vector += swept.length() / scan::Group::kPositions + 1;
    if (must_test && !scan::block_tests<Unit>().is_ordinary(*layout_, views,
                                                            {swept.start, swept.end + reach - 1})) {
      met_unusual_text_ = true;
      batch.size = 0;
      return;
    }
    unswept_.front<D>() = step.front<D>();
    watch_.swept(swept.length() * sizeof(Unit), alarms, batch.size);
    debt_ = saturating_sub(debt_, swept.length() * kWorkPerPosition);
  }

  bool has_neighbours_to_test() const {
    return layout_ == nullptr ? needle_.can_be_joined() : layout_->marks.has_value();
  }

  // Turns the groups into those of the occurrences that the layout would make of them, less what
  // the masks reject. Returns whether nothing is left in doubt.
  bool settle_by_masks(scan::Batch& batch) {
    shift_ = 0;
    if (anchor_->is_exact && !has_neighbours_to_test()) return true;
    if (layout_ == nullptr) {
      for (size_t index = 0; index < batch.size; ++index) doubts_[index] = batch.groups[index].bits;
      return false;
    }
    const scan::Layout<Unit>& layout = *layout_;
    if (!anchor_->is_exact) {
      shift_ = layout_->offsets[anchor_->symbol_index] - uint64_t{anchor_->units_before};
      for (scan::Group& group : batch) group = {group.base - shift_, group.bits, layout.width};
    }
    const auto letters =
        std::span(layout.letters).first(anchor_->is_exact ? 0 : layout.letters.size());
    const bool is_ordinary = anchor_->needs_ordinary_text || !layout.unusual;
    const Range allowed = starts_.clipped_to({0, saturating_sub(end_, layout.width - 1)});
    const scan::Judging judging =
        settle(reader_, batch, doubts_, allowed, [&](const View<Unit>& view, scan::Judging& left) {
          scan::block_tests<Unit>().needle(layout, letters, is_ordinary, view, left);
        });
    work_.vector += batch.size;
    watch_.missed_groups(judging.groups_with_rejections);
    return !judging.has_doubts;
  }

  // Gives the candidates in order: those that are settled as they are, and the others if they fold
  // to the needle.
  template <Direction D>
  void fold_doubtful(scan::Batch& batch) {
    uint64_t work = 0;
    while (has_candidates() && !batch.full() && work < kStepWork) {
      scan::Group& group = candidates_.groups[next_group_];
      uint64_t& doubts = doubts_[next_group_];
      const uint64_t settled = group.bits & scan::bits_before_first<D>(doubts);
      if (settled != 0) {
        batch.groups[batch.size++] = {group.base, settled, group.length};
        group.bits ^= settled;
      } else if (doubts != 0) {
        const unsigned bit = scan::take_bit<D>(doubts);
        group.bits ^= uint64_t{1} << bit;
        work += fold_candidate(group.base + shift_ + bit, batch);
      }
      skip_empty_groups();
    }
    debt_ += work;
    work_.folding += work;
  }

  void skip_empty_groups() {
    while (has_candidates() && candidates_.groups[next_group_].bits == 0) ++next_group_;
  }

  // Returns the work done.
  uint64_t fold_candidate(uint64_t position, scan::Batch& batch) {
    const auto [range, mismatch] = match_.around(position + anchor_->units_before,
                                                 anchor_->symbol_index, {starts_.start, end_});
    last_mismatch_ = mismatch;
    if (mismatch) {
      watch_.missed(*mismatch, range.length() / 8);
    } else if (range.start < starts_.end) {
      batch.add(range.start, range.length());
    }
    if (!mismatch && layout_ != nullptr && range.length() != layout_->width)
      excess_of_longer_ += range.length() > layout_->width ? 1 : -1;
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

  const Anchor<Unit>* anchor_ = nullptr;
  const NeedleLayout<Unit>* layout_ = nullptr;
  Range starts_{};
  uint64_t end_ = 0;
  Range unswept_{};  // Where anchors have yet to be looked for.
  bool must_skip_ = false;
  uint64_t debt_ = 0;
  std::optional<size_t> last_mismatch_;
  bool met_unusual_text_ = false;
  int excess_of_longer_ = 0;

  // What is left of a sweep that had doubts. The filter passed `shift_` units after each of these.
  size_t next_group_ = 0;
  uint64_t shift_ = 0;
  scan::Batch candidates_;
  scan::Doubts doubts_;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::literal
