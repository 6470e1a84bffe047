#include "finder/finder.hpp"

#include <utility>

#include "base/error.hpp"

namespace skf::finder {

void Finder::set_pattern(PatternRef pattern) {
  if (!pattern || !pattern_ || !pattern->has_same_matches_as(*pattern_)) {
    tally_is_for_pattern_ = false;
    forget_tasks();
  }
  if (pattern != pattern_) template_.reset();
  pattern_ = std::move(pattern);
}

void Finder::set_scope(std::span<const skf_range> ranges) {
  Scope scope(ranges);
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
}

void Finder::forget_tasks() {
  next_.reset();
  visible_.reset();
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
  if (!tallies_.empty()) tallies_.back().repair(encoding_);
  if (tally_is_for_pattern_) return tallies_.back();

  const auto same = std::ranges::find_if(
      tallies_, [&](const Tally& tally) { return pattern_->has_same_matches_as(tally.pattern()); });
  if (same != tallies_.end()) {
    std::rotate(same, same + 1, tallies_.end());
  } else {
    const auto shared_symbols = [&](const Tally& other) {
      return pattern_->narrows(other.pattern());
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
  while (tallies_.size() > kMaxTallies || (tallies_.size() > 1 && used > allowed)) {
    used -= tallies_.front().size_bytes();
    tallies_.erase(tallies_.begin());
  }
}

void Finder::free_some_scrap() {
  // Half a millisecond's worth.
  constexpr int kBlocksPerCall = 8;
  const bool is_bounded = context_.deadline.is_bounded();
  for (int count = 0; context_.scrap && !context_.scrap->empty(); ++count) {
    if (is_bounded && count == kBlocksPerCall) return;
    context_.scrap->free_one();
  }
}

template <class Use>
void Finder::with_walker(const skf_text& text, uint32_t budget_us, Use use) {
  context_.deadline = search::Deadline(tuning_.clock, budget_us);
  accept(text);
  free_some_scrap();
  if (!pattern_) return;
  Tally& tally = tally_for_pattern();
  pattern_->with_search(text, context_, [&](search::Search& search) {
    Walker walker(search, scope_, tally, text, context_.deadline);
    use(walker, tally);
  });
}

skf_status Finder::count(const skf_text& text, uint32_t budget_us, skf_progress& progress) {
  uint64_t matches = 0;
  uint64_t units_left = 0;
  with_walker(text, budget_us, [&](Walker& walker, Tally& tally) {
    while (std::optional<Tally::Scan> scan = tally.next_scan()) {
      search::Sink sink = {.count = scan->matches, .cells = &scan->cells};
      context_.flag_run.was_long = scan->saw_long_flag_run;
      walker.run<kForward>(scan->walk, sink);
      scan->matches = sink.count;
      scan->saw_long_flag_run = context_.flag_run.was_long;
      tally.record(*scan);
      if (scan->walk.starts.empty()) continue;
      // Going round again ends the count if nothing is left in scope.
      units_left = scope_.units_in({tally.counted_up_to(), length_});
      // An attempt at a range's very end has no unit to its name, but can be slow too.
      if (pattern_->matches_by_attempts()) units_left = std::max<uint64_t>(units_left, 1);
      if (units_left != 0) break;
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
    auto task = std::exchange(next_, std::nullopt);
    if (!task || !std::visit([&](const auto& known) { return known.asks(from, how); }, *task)) {
      if (pattern_->matches_by_attempts()) {
        task = NextAttemptTask(from, how);
      } else {
        task = NextTask(from, how, length_);
      }
    }
    status = std::visit([&](auto& known) { return known.run(walker, hit); }, *task);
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

skf_status Finder::changes(const skf_text& text, const skf_replacement* replacement, Range& starts,
                           uint32_t budget_us, std::span<const skf_change>& batch) {
  require(!pattern_ || !pattern_->has(SKF_OVERLAPPING), SKF_ERROR_UNSUPPORTED);
  // A new batch, unless a task goes on, gives back the memory of a large change.
  std::optional<ChangesTask> task = std::exchange(changes_, std::nullopt);
  if (!task || task->starts() != starts) {
    batch_ = std::make_unique<Batch>();
    task.emplace(starts);
  }
  if (replacement != nullptr && pattern_ &&
      !(template_ && template_->was_read_from(*replacement))) {
    batch_->writer.clear();
    template_.emplace(*replacement, pattern_.get());
  }
  with_walker(text, budget_us, [&](Walker& walker, Tally& /*tally*/) { task->find(walker); });
  if (replacement == nullptr) batch_->writer.clear();
  task->give(text, replacement != nullptr && pattern_ ? &*template_ : nullptr, context_.deadline,
             *batch_);
  batch = batch_->changes;
  starts = task->starts();
  if (!pattern_ || task->is_done()) return SKF_OK;
  changes_ = std::move(task);
  return SKF_PENDING;
}

}  // namespace skf::finder
