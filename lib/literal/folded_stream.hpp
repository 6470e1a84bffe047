// The occurrences of a needle under a fold. Anchors are fast on ordinary text, but checking their
// candidates can cost the needle's length at every position. When it starts to, windows take over
// for a stretch, which keeps the whole linear.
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
        anchored_(strategy, reader, characters_, work) {}

  template <Direction D>
  void begin(Range starts, uint64_t end) {
    end_ = end;
    if (strategy_.plan<Unit>().anchor && window_units_left_ == 0) {
      in_windows_ = false;
      anchored_.template begin<D>(starts, end);
      return;
    }
    if (!windows_) windows_.emplace(strategy_, characters_, work_);
    in_windows_ = true;
    windows_->template begin<D>(starts, end);
  }

  bool done() const { return in_windows_ ? windows_->done() : anchored_.done(); }

  template <Direction D>
  void next(scan::Batch& batch) {
    if (!in_windows_) {
      anchored_.template next<D>(batch);
      if (!anchored_.overspent() || anchored_.done() || anchored_.template recover<D>()) return;
      // Long enough that trying anchors again, in vain, adds little.
      window_units_left_ = 65536 + 64 * strategy_.needle().symbols().size();
      return begin<D>(remaining<D>(), end_);
    }
    const uint64_t before = remaining<D>().length();
    windows_->template next<D>(batch);
    if (window_units_left_ == 0 || windows_->done()) return;
    window_units_left_ = saturating_sub(window_units_left_, before - remaining<D>().length());
    if (window_units_left_ == 0) begin<D>(remaining<D>(), end_);
  }

  template <Direction D>
  Range remaining() {
    return in_windows_ ? windows_->template remaining<D>() : anchored_.template remaining<D>();
  }

 private:
  const Strategy& strategy_;
  scan::Work& work_;
  uint64_t end_ = 0;
  bool in_windows_ = false;
  uint64_t window_units_left_ = 0;
  unicode::Characters<text::Reader<Unit>> characters_;
  std::optional<WindowStream<Unit>> windows_;
  AnchoredStream<Unit> anchored_;
};

}  // namespace skf::literal
