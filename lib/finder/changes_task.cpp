#include "finder/changes_task.hpp"

namespace skf::finder {
namespace {

// A batch this size hides the cost of a call, and stays in the L2 cache.
constexpr size_t kMaxChanges = 1024;
constexpr size_t kMaxGroups = 8192;
constexpr size_t kMaxTextBytes = 131072;

}  // namespace

void ChangesTask::find(Walker& walker) {
  if (!walk_) walk_ = run_start_.find(walker, std::min(starts_.end, walker.starts_end()));
  if (!walk_) return;
  group_count_ = walker.pattern().group_count();
  const size_t most = std::clamp<size_t>(kMaxGroups / (group_count_ + 1), 1, kMaxChanges);
  for (search::Stop stop = search::Stop::kFull;
       stop == search::Stop::kFull && next_ == matches_.size() && !walked_all_;) {
    matches_.resize(static_cast<size_t>(std::min<uint64_t>(most - 1, walk_->starts.length()) + 1));
    groups_.clear();
    search::Sink sink = {.matches = matches_.data(),
                         .capacity = matches_.size(),
                         .groups = group_count_ != 0 ? &groups_ : nullptr};
    stop = walker.run<kForward>(*walk_, sink);
    walked_all_ = walk_->starts.empty();
    matches_.resize(static_cast<size_t>(sink.count));
    while (!matches_.empty() && matches_.back().start >= starts_.end) matches_.pop_back();
    next_ = static_cast<size_t>(
        std::ranges::lower_bound(matches_, starts_.start, {}, &skf_range::start) -
        matches_.begin());
  }
}

template <class Unit>
void ChangesTask::write_texts(const skf_text& text, const replace::Template& pieces,
                              search::Deadline& deadline, Batch& batch) {
  if (pieces.is_constant()) {
    static constexpr Unit kNothing = 0;
    const std::span<const Unit> units =
        pieces.pieces().empty() ? std::span(&kNothing, 0) : pieces.pieces()[0].units<Unit>();
    // They share one text, but the host has to copy it for each.
    batch.changes.resize(
        std::min(batch.changes.size(), kMaxTextBytes / (units.size_bytes() + 1) + 1));
    for (skf_change& change : batch.changes) change.text = {units.data(), units.size()};
    return;
  }
  constexpr size_t kChangesBetweenClockReads = 64;
  replace::Writer& writer = batch.writer;
  if (!writer.is_midway()) writer.clear();
  text::Reader<Unit> reader(text);
  size_t done = 0;
  for (size_t start_bytes = 0; done < batch.changes.size(); start_bytes = writer.size_bytes()) {
    skf_change& change = batch.changes[done];
    if (!writer.write(pieces, change.match, {change.groups, group_count_}, reader, deadline)) break;
    change.text.length = (writer.size_bytes() - start_bytes) / sizeof(Unit);
    const bool was_long = change.match.end - change.match.start > kChangesBetweenClockReads;
    if (((++done % kChangesBetweenClockReads == 0 || was_long) && deadline.passed()) ||
        writer.size_bytes() > kMaxTextBytes)
      break;
  }
  batch.changes.resize(done);
  // Only now has the buffer stopped moving.
  const char* bytes = writer.bytes();
  for (skf_change& change : batch.changes) {
    change.text.data = bytes;
    bytes += change.text.length * sizeof(Unit);
  }
  // A text that was begun after others is begun again, as the first of the next batch.
  if (done != 0) writer.clear();
}

void ChangesTask::give(const skf_text& text, const replace::Template* pieces,
                       search::Deadline& deadline, Batch& batch) {
  batch.groups.assign(groups_.data() + next_ * group_count_,
                      groups_.data() + matches_.size() * group_count_);
  batch.changes.resize(matches_.size() - next_);
  for (size_t index = 0; index < batch.changes.size(); ++index) {
    batch.changes[index] = {
        matches_[next_ + index], {}, batch.groups.data() + index * group_count_, group_count_};
  }
  if (pieces != nullptr) {
    text.encoding == SKF_UTF8 ? write_texts<char8_t>(text, *pieces, deadline, batch)
                              : write_texts<char16_t>(text, *pieces, deadline, batch);
  }
  next_ += batch.changes.size();

  uint64_t given_to =
      next_ == matches_.size() && walk_ ? std::min(walk_->starts.start, text.length) : 0;
  if (!batch.changes.empty()) {
    const skf_range last = batch.changes.back().match;
    given_to = std::max({given_to, last.start + 1, last.end});
  }
  starts_.start = std::clamp(given_to, starts_.start, starts_.end);
}

}  // namespace skf::finder
