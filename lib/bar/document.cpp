#include "bar/document.hpp"

#include <array>
#include <utility>

#include "bar/replace_run.hpp"

namespace skf::bar {

void Document::set_facts(DocumentFacts facts) {
  if (facts == facts_) return;
  if (facts.has_syntax() != facts_.has_syntax() || facts.language != facts_.language)
    forget_syntax();
  facts_ = std::move(facts);
  has_present_query_ = false;
}

void Document::accept(const skf_text& text) {
  if (length_.value_or(text.length) != text.length) {
    throw Problem(SKF_ERROR_STALE, {},
                  "The text's length does not agree with the edits that were reported. Report each "
                  "edit, with its document's id, before the bar next works.");
  }
  length_ = text.length;
  scope_.clip_to(text.length);
}

void Document::check(std::span<const skf_edit> edits) const {
  if (!length_) return;
  uint64_t length = *length_;
  for (const skf_edit& edit : edits) {
    if (edit.offset + edit.removed > length)
      throw Problem(SKF_ERROR_ARGUMENT, {}, "An edit reaches past the text's end.");
    length += edit.inserted - edit.removed;
  }
}

void Document::edited(const Edits& edits) {
  scope_.follow(edits);
  ticks.follow(edits);
  if (run) run->follow(edits);
  follow(edits);
}

void Document::moved(const skf_edit& removal, const skf_edit& insertion) {
  scope_.follow_move(removal, insertion);
  ticks.follow_move(removal, insertion);
  if (run) run->follow_move(removal, insertion);
  follow({std::array{removal, insertion}});
}

void Document::follow(const Edits& edits) {
  for (const skf_edit& edit : edits.list) {
    if (length_) *length_ += edit.inserted - edit.removed;
    syntax_.follow(edit);
    lines.forget_from(edit.offset);
  }
  // A finder's own rule for its ranges is not the scope's.
  if (has_area_) area_known_until_.reset();
  search.edited(edits.list);
}

void Document::reloaded() {
  length_.reset();
  scope_.lose_text();
  run.reset();
  ticks = Ticks(ticks.has_all());
  rest();
}

bool Document::has_choices() const {
  return scope_.is_set() || !ticks.has_all() || (run && run->replaced_count() != 0);
}

void Document::rest() {
  forget_syntax();
  lines = {};
  search.forget_text();
}

void Document::set_scope(std::span<const skf_range> ranges) {
  scope_ = Scope(ranges);
  run.reset();
  if (length_) scope_.clip_to(*length_);
  area_known_until_.reset();
  last_count_ = 0;
}

void Document::add_syntax(const SyntaxAnswer& answer) {
  if (answer.covered.start < area_known_until()) area_known_until_.reset();
  syntax_.add(answer);
}

void Document::read_syntax(const Slice& slice) {
  search::Deadline deadline = slice.deadline();
  while (syntax_.known_until() < length()) {
    syntax_.read_more(slice.text, facts_.language);
    if (deadline.passed()) return;
  }
}

void Document::forget_syntax() {
  syntax_ = {};
  if (run) run->forget_area();
  area_known_until_.reset();
}

bool Document::knows_syntax_for(uint32_t where) const {
  // One with no syntax is all code.
  return where == 0 || !facts_.has_syntax() || syntax_.known_until() >= length();
}

Area Document::area(uint32_t where, bool within_scope) const {
  const bool has_scope = within_scope && scope_.is_set();
  if (where == 0) return has_scope ? Area(Places{scope_.ranges()}) : std::nullopt;
  return syntax_.places(where, has_scope ? scope_.ranges() : Ranges{{0, length()}},
                        knows_syntax_for(where));
}

void Document::set_query(CompiledRef compiled, uint32_t where) {
  has_present_query_ = true;
  compiled_ = std::move(compiled);
  search.set_pattern(compiled_->pattern);
  if (std::exchange(where_, where) != where) area_known_until_.reset();
}

void Document::update_area(uint64_t wanted_until) {
  const uint64_t known = knows_syntax_for(where_) ? UINT64_MAX : syntax_.known_until();
  // A new area makes the count begin again, so while the syntax comes in, it is renewed only each
  // time that twice as much is known, and once the view is.
  if (const std::optional<uint64_t> before = area_known_until_) {
    const bool reaches_view = *before < wanted_until && known >= wanted_until;
    if (known == *before || (known != UINT64_MAX && known / 2 < *before && !reaches_view)) return;
  }
  const Area places = area(where_);
  search.set_area(places);
  has_area_ = places.has_value();
  area_known_until_ = known;
}

void Document::outdate_query() {
  has_present_query_ = false;
  last_count_ = 0;
  if (search.failure()) search.forget_text();
}

bool Document::is_counted() const {
  return search.failure() ||
         (has_present_query_ && area_known_until_ == UINT64_MAX && search.is_counted());
}

void Document::count_more(const Slice& slice) {
  search.count_more(slice);
  if (is_counted()) last_count_ = search.matches();
}

void Document::fail(Message why) {
  search.fail(std::move(why));
  last_count_ = 0;
}

uint64_t Document::listed_matches() const {
  return is_counted() ? search.matches()
                      : std::max(last_count_, has_present_query_ ? search.matches() : 0);
}

}  // namespace skf::bar
