#include "bar/survey.hpp"

#include <utility>

#include "stateless.hpp"

namespace skf::bar {

uint32_t term_of(const search::PatternRef& pattern, const skf_text& text, skf_range match) {
  match = clipped(match, text.length);
  return pattern->has(SKF_ANY_TERM) ? term_at(pattern, text, {match.start, match.end}).value_or(0)
                                    : 0;
}

void Survey::set_views(std::span<const skf_range> views) {
  if (views_ && same_ranges(views, *views_)) return;
  views_.emplace(views.begin(), views.end());
  highlights_.emplace();
}

void Survey::clear() {
  layers_.clear();
  version_ = 0;
}

void Survey::start_over() {
  version_ = search_.version();
  position_.standing = Position::Standing::kUnknown;
  highlights_.emplace();
  scroll_marks_.emplace();
}

bool Survey::is_done() const {
  return version_ == search_.version() && !highlights_ && !scroll_marks_ &&
         !position_.needs_locating();
}

void Survey::work(const Slice& slice, bool is_jumping) {
  if (version_ != search_.version()) start_over();
  layers_.draw(SKF_BAR_SCOPE, {document_.scope().ranges()});
  work_on_parts(slice, is_jumping);
  // A quick search replaces the last one's marks with no flicker. A slow one must not leave them.
  if (std::exchange(drawn_pattern_, search_.pattern()) != search_.pattern()) {
    if (highlights_) layers_.draw(SKF_BAR_MATCHES, {});
    if (scroll_marks_) layers_.draw(SKF_BAR_SCROLL_BAR, {});
  }
  draw(SKF_BAR_CURRENT, position_.is_on_match() ? Ranges{position_.current} : Ranges{}, slice.text);
}

void Survey::work_on_parts(const Slice& slice, bool is_jumping) {
  const search::PatternRef pattern = search_.pattern();
  const bool can_count = !document_.facts().has(SKF_BAR_SLOW);
  // Each question has its own limit on work, so a refusal comes soonest if they take turns.
  const bool takes_turns = pattern && (pattern->traits[SKF_UTF16].flags & SKF_TRAIT_LINEAR) == 0 &&
                           !pattern->has(SKF_NO_WORK_LIMIT) && can_count;
  if (takes_turns && is_jumping) return;
  const bool knows_view =
      !pattern || document_.area_known_until() >= std::min(views_end(), slice.text.length);
  if (highlights_ && knows_view) {
    if (std::optional<Ranges> matches = highlights_->work(search_.finder(), slice, *views_)) {
      highlights_.reset();
      draw(SKF_BAR_MATCHES, std::move(*matches), slice.text);
    } else if (takes_turns) {
      return;
    }
  }
  if (!search_.is_counted() && can_count) {
    document_.count_more(slice);
    if (position_.is_on_match() && !position_.index)
      position_.standing = Position::Standing::kOnMatchOfUnknownIndex;
  }
  if (is_jumping) return;
  if (position_.needs_locating() &&
      (!takes_turns || search_.is_counted() || search_.matches() != 0))
    locate_selection(slice);
  if (!scroll_marks_ || !search_.is_counted() || position_.needs_locating()) return;
  if (std::optional<Ranges> marks =
          scroll_marks_->work(search_.finder(), slice, search_.matches())) {
    scroll_marks_.reset();
    draw(SKF_BAR_SCROLL_BAR, std::move(*marks), slice.text);
  }
}

void Survey::locate_selection(const Slice& slice) {
  const skf_range current = position_.current;
  const search::PatternRef pattern = search_.pattern();
  bool is_on_match = position_.chosen == Position::Chosen::kToReplace;
  position_.index.reset();
  if (pattern && (!is_empty(current) || pattern->can_be_empty)) {
    const Hit hit = next_match(search_.finder(), slice, current.start,
                               is_empty(current) ? SKF_FORWARD : SKF_SKIP_EMPTY);
    if (hit.is_pending()) return;
    if (hit.is_found() && same(hit.match, current)) {
      is_on_match = true;
      position_.index = hit.index;
    }
  }
  position_.standing = is_on_match ? Position::Standing::kOnMatch : Position::Standing::kOffMatch;
}

void Survey::draw(uint32_t layer, Ranges matches, const skf_text& text) {
  Marks marks = {std::move(matches)};
  if (const search::PatternRef pattern = search_.pattern(); pattern && pattern->has(SKF_ANY_TERM)) {
    for (const skf_range& match : marks.ranges)
      marks.terms.push_back(term_of(pattern, text, match));
  }
  layers_.draw(layer, std::move(marks));
}

}  // namespace skf::bar
