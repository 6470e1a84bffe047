// The occurrences of a needle under a fold. It hands the text out in stretches, each to the
// quickest of three searches that can take it:
//
// 1. A sweep for the needle's usual spelling, while the text holds nothing that could make another.
// 2. A sweep for any spelling.
// 3. Windows, once folding the candidates of a sweep has cost more than folding the text would.
//    They keep the whole linear.
#pragma once

#include "literal/anchored_stream.hpp"
#include "literal/sweep_choice.hpp"
#include "literal/window_stream.hpp"

namespace skf::literal {

template <class Unit>
class FoldedStream {
 public:
  FoldedStream(const Strategy& strategy, text::Reader<Unit>& reader, scan::Work& work)
      : strategy_(strategy),
        work_(work),
        work_at_start_(work),
        choice_(strategy),
        characters_(reader, strategy.needle().table()),
        anchored_(strategy, reader, characters_, watch_, work) {}

  template <Direction D>
  void begin(Range starts, uint64_t end) {
    end_ = end;
    later_ = starts;
    in_windows_ = choice_.any_spelling() == nullptr || window_units_ != 0;
    if (in_windows_) {
      if (!windows_) windows_.emplace(strategy_, characters_, work_);
      return windows_->template begin<D>(take_stretch<D>(window_units_), end);
    }
    const Anchor<Unit>* usual = unusual_units_ == 0 ? choice_.usual_spelling() : nullptr;
    // The last few starts leave no room for the usual spelling, but may for a shorter one.
    uint64_t last_few = 0;
    if (usual != nullptr) {
      const uint64_t room = saturating_sub(end, AnchoredStream<Unit>::reach_of(*choice_.layout()));
      last_few = starts.clipped_to({room, UINT64_MAX}).length();
      if (D == kForward ? last_few == starts.length() : last_few != 0) usual = nullptr;
    }
    uint64_t units = usual != nullptr ? starts.length() - last_few : last_few;
    const Range stretch = take_stretch<D>(unusual_units_ != 0 ? unusual_units_ : units);
    anchored_.template begin<D>(usual != nullptr ? *usual : *choice_.any_spelling(),
                                choice_.layout(), stretch, end);
  }

  bool done() const { return later_.empty() && stretch_is_done(); }

  template <Direction D>
  void next(scan::Batch& batch) {
    if (stretch_is_done()) return begin<D>(later_, end_);
    if (in_windows_) return windows_->template next<D>(batch);
    if (!anchored_.has_candidates() && choose_again<D>()) return;
    anchored_.template next<D>(batch);
    if (anchored_.has_met_unusual_text()) return pass_unusual_text<D>();
    if (anchored_.has_overspent() && !anchored_.done()) give_up_anchor<D>();
  }

  template <Direction D>
  Range remaining() {
    const Range left = stretch_is_done() ? Range{}
                       : in_windows_     ? windows_->template remaining<D>()
                                         : anchored_.template remaining<D>();
    return left.empty() ? later_ : later_.empty() ? left : left.joined_with(later_);
  }

 private:
  // Periodic text often yields to an anchor at the place where its candidates fail.
  static constexpr size_t kAnchorsTriedBeforeWindows = 3;
  // A layout takes an allocation, and about as long to make as this much work.
  static constexpr uint64_t kFoldingWorthALayout = 32;
  static constexpr uint64_t kSweepingWorthALayout = 256;
  static constexpr uint64_t kLeastUnusualUnits = 16384 / sizeof(Unit);

  bool stretch_is_done() const { return in_windows_ ? windows_->done() : anchored_.done(); }

  // Takes up to `units` from the starts that are left, or all of them for 0, and counts it down.
  template <Direction D>
  Range take_stretch(uint64_t& units) {
    const Range stretch = later_.leading<D>(units == 0 ? UINT64_MAX : units);
    later_.front<D>() = D == kForward ? stretch.end : stretch.start;
    units = saturating_sub(units, stretch.length());
    return stretch;
  }

  // Where such text keeps coming, each stretch given to it is twice as long.
  template <Direction D>
  SKF_NOINLINE void pass_unusual_text() {
    const Range left = remaining<D>();
    if (take_line_ends_of_text<D>()) return begin<D>(left, end_);
    const uint64_t at = D == kForward ? left.start : left.end;
    const uint64_t since = std::max(at, last_unusual_) - std::min(at, last_unusual_);
    unusual_stretch_ = since < 2 * unusual_stretch_ ? 2 * unusual_stretch_ : kLeastUnusualUnits;
    unusual_units_ = unusual_stretch_;
    last_unusual_ = at;
    begin<D>(left, end_);
  }

  // What looked unusual may be the text's way of ending every line. Returns whether it was.
  template <Direction D>
  bool take_line_ends_of_text() {
    const FoldedNeedle& needle = strategy_.needle();
    if (!needle.stands_for_a_run(U'\n') || std::ranges::count(needle.symbols(), U'\n') == 0)
      return false;
    const auto sample = anchored_.template sample<D>();
    constexpr scan::Frequency kSeveralLines = 0.002F;
    return sample && sample->frequency_of(scan::Probe<Unit>::exact(0, '\r')) > kSeveralLines &&
           choice_.take_layout(Form::kLong);
  }

  template <Direction D>
  SKF_NOINLINE void give_up_anchor() {
    const Range left = remaining<D>();
    const auto sample = anchored_.template sample<D>();
    if (sample && anchored_.last_mismatch() && ++times_overspent_ <= kAnchorsTriedBeforeWindows) {
      choice_.avoid({*sample, anchored_.last_mismatch()});
    } else {
      // Long enough that trying anchors again, in vain, adds little.
      window_units_ = 65536 + 64 * strategy_.needle().symbols().size();
    }
    begin<D>(left, end_);
  }

  // Each choice waits until going without it has cost as much. Returns whether one was made.
  template <Direction D>
  bool choose_again() {
    const bool wants_layout =
        choice_.lacks_layout() && (work_.folding - work_at_start_.folding > kFoldingWorthALayout ||
                                   work_.vector - work_at_start_.vector > kSweepingWorthALayout);
    const std::optional<Form> form = wants_layout ? Form::kShort : anchored_.take_form_seen();
    if (!form && !watch_.time_to_choose()) return false;
    const Range left = remaining<D>();
    if (form) {
      if (!choice_.take_layout(*form)) return false;
      unusual_units_ = unusual_stretch_ = 0;
    } else if (const auto sample = anchored_.template sample<D>()) {
      choice_.improve(
          {*sample, watch_.rarity_has_failed() ? anchored_.last_mismatch() : std::nullopt},
          anchored_.needs_ordinary_text());
    }
    begin<D>(left, end_);
    return true;
  }

  const Strategy& strategy_;
  scan::Work& work_;
  const scan::Work work_at_start_;
  uint64_t end_ = 0;
  Range later_{};  // The starts after this stretch.
  bool in_windows_ = false;
  uint64_t window_units_ = 0;   // Still to be given to windows.
  uint64_t unusual_units_ = 0;  // Still to be swept for any spelling.
  uint64_t unusual_stretch_ = 0;
  uint64_t last_unusual_ = 0;
  size_t times_overspent_ = 0;
  scan::FilterWatch watch_;
  SweepChoice<Unit> choice_;
  unicode::Characters<text::Reader<Unit>> characters_;
  std::optional<WindowStream<Unit>> windows_;
  AnchoredStream<Unit> anchored_;
};

}  // namespace skf::literal
