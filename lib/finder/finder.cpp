#include "finder/finder.hpp"

#include <utility>

#include "base/error.hpp"

namespace skf::finder {

// Half a millisecond's worth.
constexpr size_t kScrapBlocksPerCall = 8;

void Finder::set_pattern(PatternRef pattern) {
  if (!pattern || !pattern_ || !pattern->has_same_matches_as(*pattern_)) {
    tally_is_for_pattern_ = false;
    forget_tasks();
  }
  if (pattern != pattern_) template_.reset();
  pattern_ = std::move(pattern);
  if (!pattern_) {
    batch_.reset();
    forget_old_tallies();
  }
  free_scrap(pattern_ ? kScrapBlocksPerCall : SIZE_MAX);
}

void Finder::set_scope(std::span<const skf_range> ranges, std::vector<bool> no_empty_start) {
  Scope scope(ranges, std::move(no_empty_start));
  require(!text_seen_ || scope.end() <= length_, SKF_ERROR_ARGUMENT);
  scope_ = std::move(scope);
  clip_scope_ = false;
  tallies_.clear();
  tally_is_for_pattern_ = false;
  forget_tasks();
}

void Finder::check_edits(std::span<const skf_edit> edits, uint64_t& length) const {
  uint64_t scope_end = scope_.end();
  for (const skf_edit& edit : edits) {
    require(edit.removed <= UINT64_MAX - edit.offset, SKF_ERROR_ARGUMENT);
    const uint64_t end = edit.offset + edit.removed;
    require(!text_seen_ || end <= length, SKF_ERROR_ARGUMENT);
    length = std::max(length, end) - edit.removed;
    scope_end = std::max(scope_end, end) - edit.removed;
    require(edit.inserted <= UINT64_MAX - std::max(length, scope_end), SKF_ERROR_ARGUMENT);
    length += edit.inserted;
    scope_end += edit.inserted;
  }
}

void Finder::edited(std::span<const skf_edit> edits) {
  if (edits.empty()) return;
  uint64_t length = length_;
  check_edits(edits, length);
  length_ = length;
  forget_tasks();
  context_.flag_run = {};
  if (tallies_.size() > 1) tallies_.erase(tallies_.begin(), tallies_.end() - 1);
  for (const skf_edit& edit : edits) {
    scope_.apply(edit);
    if (!tallies_.empty()) tallies_.back().apply(edit);
  }
}

void Finder::reset() {
  forget_text();
  stale_ = false;
  clip_scope_ = true;
  batch_.reset();
  free_scrap(SIZE_MAX);
}

void Finder::forget_tasks() {
  next_.reset();
  bookmarks_.search.clear();
  bookmarks_.index.clear();
  visible_.reset();
  list_.reset();
  changes_.reset();
  context_.cache.reset();
  if (!tallies_.empty()) tallies_.back().abandon_scan();
}

void Finder::forget_text() {
  text_seen_ = false;
  length_ = 0;
  tallies_.clear();
  tally_is_for_pattern_ = false;
  context_.flag_run = {};
  forget_tasks();
}

void Finder::accept(const skf_text& text) {
  // Once a change has gone unreported, a length that agrees again would prove nothing.
  if (text_seen_ ? text.length != length_ || text.encoding != encoding_ : text.length < length_) {
    forget_text();
    stale_ = true;
  }
  require(!stale_, SKF_ERROR_STALE);
  if (std::exchange(clip_scope_, false)) scope_.clip_to(text.length);
  require(scope_.end() <= text.length, SKF_ERROR_ARGUMENT);
  text_seen_ = true;
  length_ = text.length;
  encoding_ = text.encoding;
}

Tally& Finder::tally_for_pattern() {
  // Only the last can have been edited: an edit drops the others.
  if (!tallies_.empty()) tallies_.back().repair();
  if (tally_is_for_pattern_) return tallies_.back();

  const auto same = std::ranges::find_if(
      tallies_, [&](const Tally& tally) { return pattern_->has_same_matches_as(tally.pattern()); });
  if (same != tallies_.end()) {
    std::rotate(same, same + 1, tallies_.end());
  } else {
    const auto shared_symbols = [&](const Tally& other) {
      return pattern_->strategy->narrows(*other.pattern().strategy);
    };
    const auto longest_prefix = std::ranges::max_element(tallies_, {}, shared_symbols);
    Tally tally(pattern_, length_, tuning_.min_block_units);
    if (longest_prefix != tallies_.end() && shared_symbols(*longest_prefix) != 0) {
      tally.inherit_from(*longest_prefix);
    }
    tallies_.push_back(std::move(tally));
    forget_old_tallies();
  }
  tally_is_for_pattern_ = true;
  return tallies_.back();
}

void Finder::forget_old_tallies() {
  // With the one being built, this keeps the finder under 1% of a large text.
  constexpr uint64_t kTextBytesPerByte = 140;
  constexpr uint64_t kMinBytes = 65536;
  constexpr size_t kMaxTallies = 32;
  const uint64_t unit_bytes = encoding_ == SKF_UTF16 ? 2 : 1;
  const uint64_t allowed = std::max(kMinBytes, length_ / kTextBytesPerByte * unit_bytes);
  uint64_t used = 0;
  for (const Tally& tally : tallies_) used += tally.size_bytes();
  const size_t in_use = pattern_ ? 1 : 0;
  while (tallies_.size() > kMaxTallies || (tallies_.size() > in_use && used > allowed)) {
    used -= tallies_.front().size_bytes();
    tallies_.erase(tallies_.begin());
  }
}

void Finder::free_scrap(size_t most_blocks) {
  for (; most_blocks > 0 && !context_.scrap.empty(); --most_blocks) context_.scrap.free_one();
}

template <class Use>
void Finder::with_walker(const skf_text& text, uint32_t budget_us, Use use) {
  context_.deadline = search::Deadline(tuning_.clock, budget_us);
  accept(text);
  free_scrap(budget_us != 0 ? kScrapBlocksPerCall : SIZE_MAX);
  if (!pattern_) return;
  Tally& tally = tally_for_pattern();
  pattern_->with_cursor(text, context_, [&](search::Cursor& cursor) {
    Walker walker(cursor, scope_, tally, text, context_.deadline);
    use(walker, tally);
  });
}

skf_status Finder::count(const skf_text& text, uint32_t budget_us, skf_progress& progress) {
  uint64_t matches = 0;
  uint64_t units_left = 0;
  with_walker(text, budget_us, [&](Walker& walker, Tally& tally) {
    while (std::optional<Tally::Scan> scan = tally.next_scan()) {
      search::Sink sink = {.count = scan->matches, .cells = &scan->cells};
      scan->examined = scan->examined.joined_with(walker.run(scan->walk, sink).examined);
      scan->matches = sink.count;
      tally.record(*scan);
      if (scan->walk.starts.empty()) continue;
      // Only an empty match at a range's very end may be left, and 0 would mean that all is done.
      units_left = std::max<uint64_t>(scope_.units_in({tally.counted_up_to(), length_}), 1);
      break;
    }
    matches = tally.matches_so_far();
  });
  progress.matches = matches;
  progress.units_left = units_left;
  return units_left == 0 ? SKF_OK : SKF_PENDING;
}

skf_status Finder::next(const skf_text& text, uint64_t from, uint32_t how, uint32_t budget_us,
                        skf_hit& hit) {
  skf_status status = SKF_NOT_FOUND;
  with_walker(text, budget_us, [&](Walker& walker, Tally& /*tally*/) {
    std::optional<NextTask> task = std::exchange(next_, std::nullopt);
    if (!task || !task->asks(from, how)) task.emplace(from, how);
    status = task->run(walker, bookmarks_, hit);
    if (status == SKF_PENDING) next_ = std::move(task);
  });
  return status;
}

skf_status Finder::visible(const skf_text& text, Range view, uint32_t budget_us,
                           std::span<skf_range> matches, size_t& count) {
  size_t found = 0;
  with_walker(text, budget_us, [&](Walker& walker, Tally& /*tally*/) {
    std::optional<VisibleTask> task = std::exchange(visible_, std::nullopt);
    if (!task || !task->serves(view, matches.size())) task.emplace(view, walker);
    if (!task->run(walker, matches.size())) {
      visible_ = std::move(task);
      return;
    }
    found = static_cast<size_t>(std::min<uint64_t>(task->count(), SIZE_MAX));
    std::copy_n(task->listed().begin(), std::min(found, matches.size()), matches.begin());
  });
  if (visible_) return SKF_PENDING;
  count = found;
  return SKF_OK;
}

skf_status Finder::list(const skf_text& text, Range& starts, uint32_t budget_us,
                        std::span<skf_range> matches, size_t& count) {
  std::optional<ListTask> task = std::exchange(list_, std::nullopt);
  if (!task || task->starts() != starts) task.emplace(starts, ListTask::Groups::kNotWanted);
  with_walker(text, budget_us, [&](Walker& walker, Tally& /*tally*/) { task->find(walker); });
  count = std::min(task->matches().size(), matches.size());
  std::copy_n(task->matches().begin(), count, matches.begin());
  task->take(count, text.length);
  starts = task->starts();
  if (!pattern_ || task->is_done()) return SKF_OK;
  list_ = std::move(task);
  return SKF_PENDING;
}

skf_status Finder::changes(const skf_text& text, const skf_replacement* replacement, Range& starts,
                           uint32_t budget_us, std::span<const skf_change>& batch) {
  require(!pattern_ || !pattern_->has(SKF_OVERLAPPING), SKF_ERROR_UNSUPPORTED);
  // A new batch, unless a task goes on, gives back the memory of a large change.
  std::optional<ListTask> task = std::exchange(changes_, std::nullopt);
  if (!task || task->starts() != starts) {
    batch_ = std::make_unique<Changes>();
    task.emplace(starts, ListTask::Groups::kWanted);
  }
  if (replacement != nullptr && pattern_ &&
      !(template_ && template_->was_read_from(*replacement))) {
    batch_->writer.clear();
    batch_->changes.clear();
    template_.emplace(*replacement, pattern_.get());
  }
  const replace::Template* pieces = replacement != nullptr && pattern_ ? &*template_ : nullptr;
  batch_->numbered = replacement != nullptr ? replacement->numbered : 0;
  with_walker(text, budget_us, [&](Walker& walker, Tally& /*tally*/) {
    if (pieces == nullptr || batch_->check_numbers(*pieces, starts, walker)) task->find(walker);
  });
  if (replacement == nullptr) batch_->writer.clear();
  batch_->fill(*task, text, pieces, context_.deadline);
  task->take(batch_->changes.size(), text.length);
  batch = batch_->changes;
  starts = task->starts();
  if (!pattern_ || task->is_done()) return SKF_OK;
  changes_ = std::move(task);
  return SKF_PENDING;
}

std::optional<Checkpoint> Finder::checkpoint_before_match(const skf_text& text, uint64_t index) {
  accept(text);
  return pattern_ ? tally_for_pattern().checkpoint_before_match(index) : std::nullopt;
}

std::span<const skf_copy> Finder::copies(size_t index) {
  require(batch_ && index < batch_->changes.size(), SKF_ERROR_ARGUMENT);
  if (!batch_->has_texts || !template_) return {};
  const replace::Match match = batch_->match_at(index);
  return batch_->copies = encoding_ == SKF_UTF8 ? template_->copies_for<char8_t>(match)
                                                : template_->copies_for<char16_t>(match);
}

}  // namespace skf::finder
