#include "bar/session.hpp"

#include <utility>

#include "bar/reading.hpp"
#include "regex/syntax/hints.hpp"

namespace skf::bar {

bool Session::selected(std::span<const skf_range> ranges, size_t main_index, bool is_ours) {
  const bool are_the_same =
      same(ranges[main_index], position.selection) &&
      (ranges.size() == 1 ? selections_.size() <= 1 : same_ranges(ranges, selections_));
  selections_.assign(ranges.begin(), ranges.end());
  document.selected(ranges);
  if (is_ours) position.selection = ranges[main_index];
  if (is_ours || are_the_same) return false;
  position = Position::at(ranges[main_index]);
  if (document.run) document.run->user_moved();
  std::vector<BareRange> made;
  for (const skf_range& range : ranges) {
    if (!is_empty(range)) made.push_back({range});
  }
  if (!made.empty()) user_selections_ = MovingRanges(std::move(made));
  return true;
}

bool Session::follow(const Edits& edits) {
  bool touches_selection = false;
  for (const skf_edit& edit : edits.list) {
    touches_selection = touches_selection || position.is_touched_by(edit);
    position.follow(edit);
    user_selections_.apply(user_selections_.following(edit));
  }
  survey.layers().edited();
  if (edits.are_ours) return false;
  if (touches_selection) position = Position::at(position.selection);
  if (position.is_ours()) position.chosen = Position::Chosen::kAsMatch;
  return touches_selection;
}

void Session::reloaded() {
  end_run();
  position = Position::at(position.selection);
  user_selections_ = {};
  survey.layers().edited();
}

ReplaceRun& Session::run_for(const Form& form, const CompiledRef& compiled) {
  if (!document.run || !document.run->serves(compiled->query, form.where))
    document.run = std::make_shared<ReplaceRun>(compiled, form.where);
  return *document.run;
}

void Session::end_run() {
  document.run.reset();
  previewed_.reset();
  if (position.is_ours()) position.chosen = Position::Chosen::kAsMatch;
}

std::optional<Session::Subject> Session::subject() const {
  if (!position.is_on_match() || !document.has_present_query() || !document.search.pattern())
    return std::nullopt;
  return Subject{document.search.version(), position.current.start, position.current.end,
                 documents_.form().new_text_for(document.facts())};
}

bool Session::work_on_preview(const Slice& slice) {
  std::optional<Subject> wanted = subject();
  if (!wanted || wanted == previewed_) return true;
  const Form& form = documents_.form();
  preview_.reset();
  if (!mistake_in_replacement()) {
    ReplaceRun& present_run =
        run_for(form, documents_.compiled(document.compiled()->query.without_overlaps(), document));
    if (!present_run.has_area() && !document.knows_syntax_for(form.where)) return false;
    const skf_range match = clipped(position.current, slice.text.length);
    const std::optional<ChangeList> changes =
        present_run.change(slice, document, match, wanted->new_text);
    if (!changes) return false;
    if (changes->size() != 0) {
      preview_ = for_display(changes->slice(0).shown.changes->text, slice.text.encoding);
    } else if (changes->matches() != 0) {
      preview_ = context_of(slice.text, match).match;
    }
  }
  previewed_ = std::move(wanted);
  return true;
}

const std::string* Session::preview() const {
  return preview_ && previewed_ && previewed_ == subject() ? &*preview_ : nullptr;
}

bool Session::look_for_near_miss(const Slice& slice, const Choices& choices) {
  if (std::exchange(near_miss_version_, document.search.version()) != document.search.version())
    near_miss_ = {};
  return has_tried_all_misses_ = near_miss_.work(slice, documents_, choices);
}

const Suggestion* Session::suggestion() const {
  const bool is_present =
      document.has_present_query() && near_miss_version_ == document.search.version();
  return is_present && near_miss_.found() ? &*near_miss_.found() : nullptr;
}

Message Session::mistake_in_replacement() const {
  return document.compiled()->mistake_in(documents_.form().new_text_for(document.facts()));
}

bool Session::is_searching_without_limit() const {
  return documents_.form().has_no_work_limit && !document.is_counted();
}

Outcome Session::messages(bool has_text) const {
  if (!document.search.pattern()) return {};
  if (!has_text) return {says::loading()};
  if (is_searching_without_limit()) {
    const uint64_t length = document.length();
    return {
        says::searching(100 * saturating_sub(length, document.search.units_left()) / (length + 1))};
  }
  const Message count = count_message();
  if (count.code != SKF_BAR_SAYS_NO_MATCHES || near_miss_version_ != document.search.version() ||
      !has_tried_all_misses_)
    return {count};
  if (const Suggestion* found = suggestion()) return {count, found->message};
  const char* hint = regex::hint_for(document.compiled()->query.for_library());
  return {count, hint != nullptr ? says::hint(hint) : Message{}};
}

Message Session::count_message() const {
  const bool is_done = document.is_counted();
  const uint64_t matches = document.search.matches();
  if (!position.is_on_match() || (is_done && !position.index)) return says::count(matches, is_done);
  return says::position(position.index, matches, is_done, position.wrapped);
}

}  // namespace skf::bar
