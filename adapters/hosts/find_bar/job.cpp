#include "job.hpp"

#include <algorithm>

namespace find_bar {
namespace {

// Small enough to be checked against the document in a slice.
constexpr uint64_t kWindowUnits = 1 << 17;
// Scintilla compares each selection that is added with all the others.
constexpr uint64_t kMostSelections = 5000;
constexpr uint64_t kMostMarks = 100'000;
// With the old text, this keeps within the 2 GiB that both editors can address.
constexpr size_t kMostNewBytes = size_t{1} << 30;

Status refusal(std::string why) { return {std::move(why), true, Field::kReplacement}; }

}  // namespace

Job::Job(Editor& editor, Kind kind, const Query& query, NewText new_text, const Ranges& scope,
         skf_range selected)
    : editor_(editor),
      kind_(kind),
      new_text_(std::move(new_text)),
      line_end_(editor.line_end()),
      selected_(selected),
      starts_(kind == Kind::kReplaceOne ? skf_range{selected.start, selected.start + 1}
                                        : skf_range{0, editor.text().length + 1}),
      confirmed_until_(starts_.start),
      changes_(kind == Kind::kReplaceAll ? editor.landmarks() : std::nullopt),
      scope_(scope),
      scope_growth_(scope.size()) {
  finder_.set_pattern(skipfind::Pattern(query.needle, query.flags & ~uint32_t{SKF_OVERLAPPING}));
  if (kind != Kind::kReplaceOne) {
    finder_.set_scope(scope);
    return;
  }
  // An occurrence need not be in the match set, but is the first of a range that starts with it.
  const auto around = std::ranges::lower_bound(scope, selected.end, {}, &skf_range::end);
  if (scope.empty() || (around != scope.end() && around->start <= selected.start)) {
    finder_.set_scope({{selected.start, scope.empty() ? editor.text().length : around->end}});
  } else {
    starts_.end = starts_.start;
  }
}

void Job::work() {
  if (state_ != State::kCollecting) return;
  if (replaces() && editor_.is_read_only()) return finish(refusal("The document is read-only"));
  const auto deadline = Clock::now() + std::chrono::microseconds(4 * kBudgetUs);
  while (!is_done() && starts_.start < starts_.end) {
    if (Clock::now() >= deadline || editor_.catch_up() < Readiness::kUnconfirmed) return;
    collect();
  }
  if (!is_done()) replaces() ? apply() : act_on_matches();
}

void Job::collect() {
  const uint64_t length = editor_.text().length;
  if (starts_.start >= confirmed_until_) {
    // The text on both sides decides a match too.
    const uint64_t until = std::min(starts_.start + kWindowUnits, starts_.end);
    const uint64_t from = starts_.start - std::min(starts_.start, kLongLineUnits);
    if (!editor_.confirm(clipped({from, until + kLongLineUnits}, length))) return;
    confirmed_until_ = until;
  }
  std::optional<skf_replacement> replacement;
  if (replaces()) {
    replacement = skipfind::make_replacement(new_text_.text, new_text_.flags, line_end_);
    replacement->numbered = new_text_.numbered + found_ + refused_;
  }
  const skf_text text = editor_.text();
  skf_range window = {starts_.start, confirmed_until_};
  const auto batch = finder_.changes(text, replacement, window, kBudgetUs);
  for (size_t index = 0; index < batch.count; ++index) {
    const skf_change& change = batch.first[index];
    if (const char* objection = replaces() ? editor_.objection_to(change.text) : nullptr)
      return finish(refusal(objection));
    take(text, change, index);
  }
  starts_.start = batch.done ? confirmed_until_ : window.start;

  const uint64_t most = kind_ == Kind::kSelectAll ? kMostSelections : kMostMarks;
  if (matches_.size() > most)
    return finish({"Too many matches: the limit is " + with_commas(most), true});
  if (changes_.text_bytes() > kMostNewBytes)
    return finish(refusal("The new text would be over 1 GiB"));
  show_progress(static_cast<double>(starts_.start) / static_cast<double>(starts_.end));
}

void Job::take(const skf_text& text, const skf_change& change, size_t index) {
  if (kind_ == Kind::kReplaceOne && !same(change.match, selected_)) return;
  if (replaces() && !editor_.can_replace(change.match)) {
    ++refused_;
    return;
  }
  ++found_;
  if (!replaces()) return matches_.push_back(change.match);
  changes_.add(text, change,
               editor_.wants_copies() ? finder_.copies(index) : std::vector<skf_copy>());
  if (scope_.empty()) return;
  while (scope_[scope_reached_].end < change.match.end) ++scope_reached_;
  scope_growth_[scope_reached_] += change.text.length - (change.match.end - change.match.start);
}

void Job::act_on_matches() {
  const bool selects = kind_ == Kind::kSelectAll;
  finish(found_ == 0 ? Status{}
                     : Status{(selects ? "Selected " : "Marked ") + so_many_matches(found_)});
  if (found_ != 0) selects ? editor_.select_all(matches_) : editor_.mark_all(matches_);
}

void Job::apply() {
  const std::vector<Change> changes = changes_.last_first();
  if (changes.empty()) return finish_replacing();
  if (!editor_.confirm({changes.back().range.start, changes.front().range.end})) return edited();
  const uint64_t units_after = editor_.text().length - changes.front().range.end;
  state_ = State::kApplying;
  editor_.apply(changes);
  if (kind_ == Kind::kReplaceOne) {
    const uint64_t length = editor_.text().length;
    replaced_until_ = length - std::min(units_after, length);
  }
  finish_replacing();
}

void Job::finish_replacing() {
  if (!scope_.empty()) {
    uint64_t shift = 0;
    for (size_t index = 0; index < scope_.size(); ++index) {
      scope_[index].start += shift;
      shift += scope_growth_[index];
      scope_[index] =
          clipped({scope_[index].start, scope_[index].end + shift}, editor_.text().length);
    }
    new_scope_ = scope_;
  }
  const bool all = kind_ == Kind::kReplaceAll;
  const std::string replaced =
      all && found_ + refused_ != 0 ? "Replaced " + so_many_matches(found_) : "";
  if (refused_ == 0) return finish({replaced});
  finish(refusal(all ? replaced + ", and left " + with_commas(refused_) +
                           " that would break a table or frame"
                     : "Replacing this match would break a table or frame"));
}

void Job::edited() {
  if (state_ != State::kCollecting) return;
  state_ = State::kOutdated;
  status_ = {};
}

void Job::show_progress(double collected) {
  if (kind_ == Kind::kReplaceOne) return;
  const auto percent = static_cast<int>(100 * collected);
  status_ = {(replaces() ? "Replacing… " : "Finding… ") + std::to_string(percent) + "%"};
}

void Job::finish(Status outcome) {
  state_ = State::kDone;
  status_ = std::move(outcome);
}

}  // namespace find_bar
