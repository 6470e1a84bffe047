#include "bar/change_list.hpp"

#include "bar/typing.hpp"
#include "text/reader.hpp"

namespace skf::bar {
namespace {

// Copying this much between two changes costs an editor less than a second edit.
constexpr uint64_t kLongestJoinUnits = 4096;
constexpr uint64_t kLongestJoinedUnits = 1 << 20;

template <class Unit>
void append_units(const skf_text& text, skf_range range, std::string& bytes) {
  while (range.start < range.end) {
    text::read_spans<kForward, Unit>(
        text, range.start, text::kSeekCapacity, [&](size_t, View<Unit> span) {
          const uint64_t end = std::min(span.end, range.end);
          if (end <= range.start) return;
          bytes.append(reinterpret_cast<const char*>(span.data),
                       static_cast<size_t>(end - range.start) * sizeof(Unit));
          range.start = end;
        });
  }
}

}  // namespace

void append_text(const skf_text& text, skf_range range, std::string& bytes) {
  text.encoding == SKF_UTF16 ? append_units<char16_t>(text, range, bytes)
                             : append_units<char8_t>(text, range, bytes);
}

void ChangeList::add_landmarks(std::span<const skf_range> landmarks) {
  for (const skf_range& landmark : landmarks)
    landmarks_.insert(landmarks_.end(), {landmark.start, landmark.end});
  std::ranges::sort(landmarks_);
}

bool ChangeList::should_join(skf_range next) {
  if (most_separate_ == 0 || entries_.size() < most_separate_) return false;
  const Entry& last = entries_.back();
  while (next_landmark_ < landmarks_.size() && landmarks_[next_landmark_] < last.range.start)
    ++next_landmark_;
  return next.start - last.range.end <= kLongestJoinUnits && last.new_units < kLongestJoinedUnits &&
         (next_landmark_ == landmarks_.size() || landmarks_[next_landmark_] > next.end);
}

void ChangeList::add(const skf_text& text, skf_range match, skf_span new_text,
                     std::optional<std::span<const skf_copy>> copies) {
  ++matches_;
  if (is_empty(match) && new_text.length == 0) return;
  if (!should_join(match)) {
    if (!texts_.empty()) texts_.back().shrink_to_fit();
    texts_.emplace_back();
    entries_.push_back({{match.start, match.start}});
  }
  Entry& entry = entries_.back();
  const auto between = static_cast<size_t>(match.start - entry.range.end);
  append_text(text, {entry.range.end, match.start}, texts_.back());
  const size_t copies_before = copies_.size();
  if (copies && between != 0) copies_.push_back({{entry.range.end, match.start}, entry.new_units});
  for (const skf_copy& copy : copies.value_or(std::span<const skf_copy>()))
    copies_.push_back({copy.from, entry.new_units + between + copy.at});
  if (new_text.length != 0)
    texts_.back().append(static_cast<const char*>(new_text.data),
                         new_text.length * unit_bytes(text.encoding));
  entry.range.end = match.end;
  entry.new_units += between + new_text.length;
  entry.copy_count += copies_.size() - copies_before;
  ++entry.matches;
  new_units_ += between + new_text.length;
}

std::vector<skf_bar_change> ChangeList::for_host() const {
  std::vector<skf_bar_change> changes;
  changes.reserve(entries_.size());
  const skf_copy* copies = copies_.data();
  for (const Entry& entry : entries_) {
    changes.push_back(
        {entry.range, {texts_[changes.size()].data(), entry.new_units}, copies, entry.copy_count});
    copies += entry.copy_count;
  }
  return changes;
}

uint64_t ChangeList::leave(std::span<const skf_range> ranges) {
  uint64_t left = 0;
  for (const skf_range& range : ranges) {
    const auto entry = std::ranges::lower_bound(entries_, range, precedes, &Entry::range);
    if (entry == entries_.end() || !same(entry->range, range) || entry->is_left) continue;
    entry->is_left = true;
    left += entry->matches;
  }
  matches_ -= left;
  return left;
}

uint64_t ChangeList::growth() const {
  uint64_t sum = 0;
  for (const Entry& entry : entries_) sum += entry.growth();
  return sum;
}

Ranges ChangeList::moved(Ranges ranges) const {
  uint64_t shift = 0;
  auto entry = entries_.begin();
  for (skf_range& range : ranges) {
    range.start += shift;
    for (; entry != entries_.end() && entry->range.end <= range.end; ++entry)
      shift += entry->growth();
    range.end += shift;
  }
  return ranges;
}

}  // namespace skf::bar
