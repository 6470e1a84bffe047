#include "bar/replace_run.hpp"

#include <utility>

namespace skf::bar {

ReplaceRun::ReplaceRun(Query query, search::PatternRef pattern, Area area, skf_range selected)
    : query_(std::move(query)),
      pattern_(std::move(pattern)),
      area_(std::move(area)),
      first_(selected),
      current_(selected) {
  aim(finder_, pattern_, area_);
}

std::optional<ChangeList> ReplaceRun::change(const Slice& slice, const skf_replacement& replacement,
                                             bool wants_copies) {
  const skf_text text = original_.over(slice.text);
  if (!starts_) starts_ = {current_.start, current_.start + 1};
  std::span<const skf_change> batch;
  const skf_status status = finder_.changes(text, &replacement, *starts_, slice.budget_us, batch);
  const auto found =
      std::ranges::find_if(batch, [&](const skf_change& one) { return same(one.match, current_); });
  if (found == batch.end() && status == SKF_PENDING) return std::nullopt;
  starts_.reset();
  if (found == batch.end())
    return cut_area_at_current(text.length) ? std::nullopt : std::optional(ChangeList());

  std::vector<skf_copy> copies;
  if (wants_copies) {
    for (const skf_copy& copy : finder_.copies(static_cast<size_t>(found - batch.begin()))) {
      if (const std::optional<skf_range> from = original_.now(copy.from))
        copies.push_back({*from, copy.at});
    }
  }
  ChangeList changes;
  changes.add(slice.text, original_.now(current_).value_or(current_), found->text,
              std::span(copies));
  new_units_ = found->text.length;
  old_bytes_.clear();
  append_text(text, current_, old_bytes_);
  return changes;
}

// The user may select an occurrence that is not in the match set, as the middle aa of aaaa. It is
// the first match of a range that starts with it.
bool ReplaceRun::cut_area_at_current(uint64_t length) {
  if (std::exchange(is_cut_, true) || replaced_count() != 0 || is_empty(current_)) return false;
  if (!area_) area_ = Ranges{{0, length}};
  const auto around = std::ranges::lower_bound(*area_, current_.end, {}, &skf_range::end);
  if (around == area_->end() || around->start >= current_.start) return false;
  area_->insert(around, {std::exchange(around->start, current_.start), current_.start});
  aim(finder_, pattern_, area_);
  return true;
}

uint64_t ReplaceRun::replaced() {
  const uint64_t start = original_.now(current_).value_or(current_).start;
  original_.replaced(current_, std::move(old_bytes_), new_units_);
  return start + new_units_;
}

Hit ReplaceRun::advance(const Slice& slice) {
  const skf_text text = original_.over(slice.text);
  const Hit hit = next_match(finder_, {text, slice.budget_us, slice.clock}, current_.end,
                             SKF_WRAP | (is_empty(current_) ? uint32_t{SKF_SKIP_EMPTY} : 0));
  if (hit.is_pending()) return hit;
  const bool came_round = hit.wrapped ? has_wrapped_ || !precedes(hit.match, first_)
                                      : has_wrapped_ && !precedes(hit.match, first_);
  const std::optional<skf_range> now = original_.now(hit.match);
  if (!hit.is_found() || came_round || !now) {
    is_over_ = true;
    return {SKF_NOT_FOUND};
  }
  has_wrapped_ = has_wrapped_ || hit.wrapped;
  current_ = hit.match;
  return {SKF_OK, *now, hit.wrapped};
}

}  // namespace skf::bar
