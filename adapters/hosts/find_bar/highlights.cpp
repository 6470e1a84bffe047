#include "highlights.hpp"

#include <chrono>

namespace find_bar {
namespace {

// A mark is two or three pixels tall, so this many fill the scroll bar of a tall screen.
constexpr double kMostMarks = 400;

// The first offset past `offset` that a mark there does not cover; past the text if there is none.
uint64_t next_mark_from(Editor& editor, uint64_t offset) {
  const double covered = editor.place_of(offset) + 1 / kMostMarks;
  uint64_t low = offset + 1;
  for (uint64_t high = editor.text().length + 1; low < high;) {
    const uint64_t middle = low + (high - low) / 2;
    if (editor.place_of(middle) < covered) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace

void Highlights::start_over() {
  due_ = true;
  views_.clear();
}

void Highlights::work(Editor& editor, skipfind::Finder& finder) {
  if (views_.empty()) {
    views_ = editor.views();
    views_done_ = 0;
    matches_.clear();
  }
  for (; views_done_ < views_.size(); ++views_done_) {
    const skf_range view = clipped(views_[views_done_], editor.text().length);
    if (!editor.confirm(view)) return;
    const auto matches = finder.visible(editor.text(), view, kBudgetUs);
    if (!matches) return;
    for (const skf_range& match : *matches) {
      // One that reaches into several views is given for each.
      if (matches_.empty() || match.start > matches_.back().start) matches_.push_back(match);
    }
  }
  due_ = false;
  editor.draw(Layer::kMatches, matches_);
}

void ScrollMarks::start_over() {
  due_ = true;
  from_ = 0;
  marks_.clear();
}

void ScrollMarks::work(Editor& editor, skipfind::Finder& finder) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::microseconds(kBudgetUs);
  while (from_ <= editor.text().length) {
    const auto next = finder.next(editor.text(), from_, SKF_FORWARD, kBudgetUs);
    if (next.status == SKF_PENDING) return;
    if (next.status == SKF_NOT_FOUND) break;
    marks_.push_back(next.match);
    from_ = next_mark_from(editor, next.match.start);
    if (Clock::now() >= deadline) return;
  }
  due_ = false;
  editor.draw(Layer::kScrollBar, marks_);
}

}  // namespace find_bar
