#include "bar/search.hpp"

namespace skf::bar {

void Search::start_over() {
  ++version_;
  matches_ = 0;
  units_left_ = UINT64_MAX;
  failure_ = {};
  finder_.set_pattern(is_nowhere_ ? nullptr : pattern_);
}

void Search::set_pattern(search::PatternRef pattern) {
  if (pattern == pattern_) return;
  pattern_ = std::move(pattern);
  start_over();
}

void Search::set_area(const Area& area) {
  bar::set_area(finder_, area);
  is_nowhere_ = is_nowhere(area);
  start_over();
}

void Search::edited(std::span<const skf_edit> edits) {
  finder_.edited(edits);
  start_over();
}

void Search::forget_text() {
  finder_.set_pattern(nullptr);
  finder_.reset();
  start_over();
}

void Search::fail(Message why) {
  forget_text();
  finder_.set_pattern(nullptr);
  failure_ = std::move(why);
  units_left_ = 0;
}

void Search::count_more(const Slice& slice) {
  skf_progress progress{};
  finder_.count(slice.text, slice.budget_us, progress);
  matches_ = progress.matches;
  units_left_ = progress.units_left;
}

}  // namespace skf::bar
