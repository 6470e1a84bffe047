#include "bar/survey.hpp"

#include <skipfind/bar.h>

#include <utility>

#include "stateless.hpp"

namespace skf::bar {

using Standing = Position::Standing;

void Survey::set_pattern(search::PatternRef pattern) {
  if (pattern == pattern_) return;
  pattern_ = std::move(pattern);
  finder_.set_pattern(has_no_area_ ? nullptr : pattern_);
  shows_other_matches_ = true;
  start_over();
}

void Survey::set_area(const Area& area) {
  has_no_area_ = area && area->empty();
  aim(finder_, pattern_, area);
  start_over();
}

void Survey::set_views(std::span<const skf_range> views) {
  if (same_ranges(views, views_)) return;
  views_.assign(views.begin(), views.end());
  highlights_.emplace();
}

void Survey::edited(std::span<const skf_edit> edits) {
  start_over();
  finder_.edited(edits);
}

void Survey::forget_text() {
  finder_.reset();
  start_over();
}

void Survey::start_over() {
  position_.standing = Standing::kUnknown;
  count_ = {};
  highlights_.emplace();
  scroll_marks_.emplace();
}

void Survey::work(const Slice& slice, Conditions conditions) {
  work_on_parts(slice, conditions);
  // A quick search replaces the last one's marks with no flicker. A slow one must not leave them.
  if (std::exchange(shows_other_matches_, false)) {
    if (highlights_) layers_.draw(SKF_BAR_MATCHES, {});
    if (scroll_marks_) layers_.draw(SKF_BAR_SCROLL_BAR, {});
  }
  draw(SKF_BAR_CURRENT, position_.is_on_match() ? Ranges{position_.current} : Ranges{}, slice.text);
}

void Survey::work_on_parts(const Slice& slice, Conditions conditions) {
  // Each question has its own limit on work, so a refusal comes soonest if they take turns.
  const bool takes_turns = pattern_ &&
                           (pattern_->traits[SKF_UTF16].flags & SKF_TRAIT_LINEAR) == 0 &&
                           !pattern_->has(SKF_NO_WORK_LIMIT) && conditions.can_count;
  if (takes_turns && conditions.is_jumping) return;
  if (highlights_ && conditions.known_until >= std::min(views_end(), slice.text.length)) {
    if (std::optional<Ranges> matches = highlights_->work(finder_, slice, views_)) {
      highlights_.reset();
      draw(SKF_BAR_MATCHES, std::move(*matches), slice.text);
    } else if (takes_turns) {
      return;
    }
  }
  if (!is_counted() && conditions.can_count) count_more(slice);
  if (conditions.is_jumping) return;
  if (position_.needs_locating() && (!takes_turns || is_counted() || count_.matches != 0))
    locate_selection(slice);
  if (!scroll_marks_ || !is_counted() || position_.needs_locating()) return;
  if (std::optional<Ranges> marks = scroll_marks_->work(finder_, slice, count_.matches)) {
    scroll_marks_.reset();
    draw(SKF_BAR_SCROLL_BAR, std::move(*marks), slice.text);
  }
}

void Survey::count_more(const Slice& slice) {
  skf_progress progress{};
  finder_.count(slice.text, slice.budget_us, progress);
  count_ = {progress.matches, progress.units_left};
  if (position_.is_on_match() && !position_.index)
    position_.standing = Standing::kOnMatchOfUnknownIndex;
}

void Survey::locate_selection(const Slice& slice) {
  const skf_range current = position_.current;
  const bool is_to_replace = position_.chosen == Position::Chosen::kToReplace;
  bool is_on_match = is_to_replace;
  position_.index.reset();
  if (pattern_ && (!is_empty(current) || pattern_->can_be_empty)) {
    const Hit hit = next(slice, current.start, is_empty(current) ? SKF_FORWARD : SKF_SKIP_EMPTY);
    if (hit.is_pending()) return;
    if (hit.is_found() && same(hit.match, current)) {
      is_on_match = true;
      position_.index = hit.index;
    }
  }
  position_.standing = is_on_match ? Standing::kOnMatch : Standing::kOffMatch;
}

void Survey::draw(uint32_t layer, Ranges matches, const skf_text& text) {
  Marks marks = {std::move(matches)};
  if (pattern_ && pattern_->has(SKF_ANY_TERM)) {
    for (skf_range match : marks.ranges) {
      match = clipped(match, text.length);
      marks.terms.push_back(term_at(pattern_, text, {match.start, match.end}).value_or(0));
    }
  }
  layers_.draw(layer, std::move(marks));
}

}  // namespace skf::bar
