// The occurrences of a needle under a fold. They come from an anchor, which is guessed at first and
// chosen from a sample of the text if the guess proves costly. Where folding an anchor's candidates
// costs more than folding the text would, windows take over for a stretch, and keep it all linear.
#pragma once

#include "literal/anchored_stream.hpp"
#include "literal/window_stream.hpp"

namespace skf::literal {

template <class Unit>
class FoldedStream {
 public:
  FoldedStream(const Strategy& strategy, text::Reader<Unit>& reader, scan::Work& work)
      : strategy_(strategy),
        work_(work),
        characters_(reader, strategy.needle().table()),
        anchored_(strategy.needle(), reader, characters_, watch_, work) {
    const Plan<Unit>& plan = strategy.plan<Unit>();
    if (!plan.anchor) return;
    layout_ = &*plan.layout;
    anchor_ = &*plan.anchor;
  }

  template <Direction D>
  void begin(Range starts, uint64_t end) {
    end_ = end;
    later_ = {};
    in_windows_ = anchor_ == nullptr || window_units_ != 0;
    if (!in_windows_) return anchored_.template begin<D>(*layout_, *anchor_, starts, end);
    const Range stretch = starts.leading<D>(anchor_ == nullptr ? UINT64_MAX : window_units_);
    later_ = starts;
    later_.front<D>() = D == kForward ? stretch.end : stretch.start;
    window_units_ = saturating_sub(window_units_, stretch.length());
    if (!windows_) windows_.emplace(strategy_, characters_, work_);
    windows_->template begin<D>(stretch, end);
  }

  bool done() const { return in_windows_ ? later_.empty() && windows_->done() : anchored_.done(); }

  template <Direction D>
  void next(scan::Batch& batch) {
    if (in_windows_)
      return windows_->done() ? begin<D>(later_, end_) : windows_->template next<D>(batch);
    if (!anchored_.has_candidates() && watch_.time_to_choose())
      return choose_again<D>(watch_.rarity_has_failed());
    anchored_.template next<D>(batch);
    if (anchored_.has_overspent() && !anchored_.done()) give_up_anchor<D>();
  }

  template <Direction D>
  Range remaining() {
    if (!in_windows_) return anchored_.template remaining<D>();
    const Range left = windows_->template remaining<D>();
    return left.empty() ? later_ : later_.empty() ? left : left.joined_with(later_);
  }

 private:
  // Periodic text often yields to an anchor at the place where its candidates fail.
  static constexpr size_t kAnchorsTriedBeforeWindows = 3;

  template <Direction D>
  SKF_NOINLINE void give_up_anchor() {
    if (anchored_.last_mismatch() && ++times_overspent_ <= kAnchorsTriedBeforeWindows)
      return choose_again<D>(true);
    // Long enough that trying anchors again, in vain, adds little.
    window_units_ = 65536 + 64 * strategy_.needle().symbols().size();
    begin<D>(remaining<D>(), end_);
  }

  template <Direction D>
  SKF_NOINLINE void choose_again(bool heeds_last_mismatch) {
    const FoldedNeedle& needle = strategy_.needle();
    const Range left = remaining<D>();
    const auto sample = anchored_.template sample<D>();
    if (!sample) return;
    evidence_.frequent_miss = heeds_last_mismatch ? anchored_.last_mismatch() : std::nullopt;
    const auto near = static_cast<size_t>(evidence_.frequent_miss.value_or(anchor_->symbol_index));
    if (!layout_->symbols_of(layout_->all()).contains(near)) lay_out(layout_->habits, near);
    if (anchored_.has_met_other_spellings()) learn_spellings(*sample, near);
    anchor_ = &chosen_anchor_.emplace(choose_anchor(needle, *layout_, evidence_, &*sample));
    begin<D>(left, end_);
  }

  void learn_spellings(const scan::Sample<Unit>& sample, size_t near) {
    const Sightings<Unit> sightings(sample, strategy_.needle().table());
    const Habits habits = sightings.habits(strategy_.needle(), *layout_);
    const bool has_new_habits = habits != layout_->habits;
    if (has_new_habits) lay_out(habits, near);
    const bool has_new_spellings = sightings.add_to(evidence_, *layout_);
    // With neither to blame, the filter has been stopped by something that only looks like a gap.
    if (anchored_.has_just_stopped() && !has_new_habits && !has_new_spellings)
      evidence_.gaps = true;
  }

  void lay_out(Habits habits, size_t near) {
    Layout<Unit> other(strategy_.needle(), habits, near);
    if (other.characters.empty()) return;
    layout_ = &chosen_layout_.emplace(std::move(other));
    evidence_.unusual_characters.reset();
  }

  const Strategy& strategy_;
  scan::Work& work_;
  uint64_t end_ = 0;
  bool in_windows_ = false;
  Range later_{};              // The starts after the windows' stretch.
  uint64_t window_units_ = 0;  // Still to be given to windows.
  size_t times_overspent_ = 0;

  // The plan's, or else the chosen ones. Null if the needle can have no anchor.
  const Layout<Unit>* layout_ = nullptr;
  const Anchor<Unit>* anchor_ = nullptr;
  std::optional<Layout<Unit>> chosen_layout_;
  std::optional<Anchor<Unit>> chosen_anchor_;
  Evidence evidence_;
  scan::FilterWatch watch_;

  unicode::Characters<text::Reader<Unit>> characters_;
  std::optional<WindowStream<Unit>> windows_;
  AnchoredStream<Unit> anchored_;
};

}  // namespace skf::literal
