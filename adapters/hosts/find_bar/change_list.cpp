#include "change_list.hpp"

#include <algorithm>
#include <array>
#include <skipfind/skipfind.hpp>

namespace find_bar {
namespace {

// An editor spends tens of microseconds on each edit, so a million would freeze it. Beyond the
// first few, near neighbours become one edit: copying this much between them costs less.
constexpr size_t kSeparateEdits = 1000;
constexpr uint64_t kLongestJoinUnits = 4096;

}  // namespace

bool ChangeList::should_join(skf_range next) const {
  if (!landmarks_ || entries_.size() < kSeparateEdits) return false;
  const skf_range last = entries_.back().range;
  const auto landmark = std::ranges::lower_bound(*landmarks_, last.start);
  return next.start - last.end <= kLongestJoinUnits &&
         (landmark == landmarks_->end() || *landmark > next.end);
}

void ChangeList::append(skf_span units) {
  if (units.length != 0)
    bytes_.append(static_cast<const char*>(units.data), units.length * unit_bytes_);
}

void ChangeList::add(const skf_text& text, const skf_change& change,
                     std::span<const skf_copy> copies) {
  unit_bytes_ = text.encoding == SKF_UTF16 ? 2 : 1;
  if (!should_join(change.match))
    entries_.push_back({{change.match.start, change.match.start}, 0, 0});
  Entry& entry = entries_.back();
  while (entry.range.end < change.match.start) {
    std::array<skf_span, 16> spans{};
    const int32_t count =
        text.read(text.host, entry.range.end, SKF_FORWARD, spans.data(), spans.size());
    if (count < 1) skipfind::check(SKF_ERROR_READ);
    for (skf_span span : std::span(spans).first(static_cast<size_t>(count))) {
      span.length = static_cast<size_t>(
          std::min<uint64_t>(span.length, change.match.start - entry.range.end));
      append(span);
      entry.range.end += span.length;
    }
  }
  append(change.text);
  copies_.insert(copies_.end(), copies.begin(), copies.end());
  entry.copies_end = copies_.size();
  entry.range.end = change.match.end;
  entry.text_end = bytes_.size();
}

std::vector<Change> ChangeList::last_first() const {
  std::vector<Change> changes;
  changes.reserve(size());
  for (size_t index = size(); index-- > 0;) {
    const Entry& entry = entries_[index];
    const size_t start = index == 0 ? 0 : entries_[index - 1].text_end;
    const size_t first_copy = index == 0 ? 0 : entries_[index - 1].copies_end;
    changes.push_back({entry.range,
                       {bytes_.data() + start, (entry.text_end - start) / unit_bytes_},
                       std::span(copies_).subspan(first_copy, entry.copies_end - first_copy)});
  }
  return changes;
}

}  // namespace find_bar
