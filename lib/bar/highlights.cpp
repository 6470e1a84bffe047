#include "bar/highlights.hpp"

namespace skf::bar {

std::optional<Ranges> Highlights::work(finder::Finder& finder, const Slice& slice,
                                       const Ranges& views) {
  constexpr uint64_t kMostInView = 16384;
  // No two matches start together, but an empty one and the next; and a few start before the view.
  constexpr uint64_t kRoomForEarlierStarts = 64;
  search::Deadline deadline = slice.deadline();
  for (const size_t first = views_done_; views_done_ < views.size(); ++views_done_) {
    if (views_done_ != first && deadline.passed()) return std::nullopt;
    const skf_range view = clipped(views[views_done_], slice.text.length);
    Ranges found(
        static_cast<size_t>(std::min(2 * length_of(view) + kRoomForEarlierStarts, kMostInView)));
    size_t count = 0;
    if (finder.visible(slice.text, {view.start, view.end}, slice.budget_us, found, count) ==
        SKF_PENDING)
      return std::nullopt;
    for (const skf_range& match : std::span(found).first(std::min(count, found.size()))) {
      // One that reaches into several views is given for each.
      if (matches_.empty() || precedes(matches_.back(), match)) matches_.push_back(match);
    }
  }
  return std::move(matches_);
}

std::optional<Ranges> ScrollMarks::work(finder::Finder& finder, const Slice& slice,
                                        uint64_t total) {
  // A mark is two or three pixels tall, so this many fill the scroll bar of a tall screen.
  constexpr uint64_t kShares = 256;
  const uint64_t length = slice.text.length;
  if (!gaps_) gaps_ = {Gap{{0, length + 1}, {0, total}}};
  search::Deadline deadline = slice.deadline();
  while (!gaps_->empty()) {
    const auto [offsets, indexes] = gaps_->back();
    const bool has_few = indexes.length() <= std::max<uint64_t>(total / kShares, 1);
    // Each gap but the first follows a mark, which stands for the matches near it too.
    const uint64_t stride = total > kShares && offsets.start != 0 ? length / kShares : 0;
    const uint64_t from = offsets.start + (has_few ? stride : offsets.length() / 2);
    if (from >= offsets.end || indexes.empty()) {
      gaps_->pop_back();
      continue;
    }
    const Hit hit = next_match(finder, slice, from, SKF_FORWARD);
    if (hit.is_pending()) return std::nullopt;
    gaps_->pop_back();
    uint64_t index = indexes.end;
    if (hit.is_found() && hit.match.start < offsets.end) {
      index = hit.index.value_or(indexes.start);
      marks_.push_back(hit.match);
      gaps_->push_back({{hit.match.start + 1, offsets.end}, {index + 1, indexes.end}});
    }
    gaps_->push_back({{offsets.start, from}, {indexes.start, index}});
    if (deadline.passed()) return std::nullopt;
  }
  std::ranges::sort(marks_, precedes);
  return std::move(marks_);
}

}  // namespace skf::bar
