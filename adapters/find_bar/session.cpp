#include "session.hpp"

#include <algorithm>

namespace find_bar {
namespace {

// A slice makes up to four kinds of call, and still fits in a fraction of a frame.
constexpr uint32_t kBudgetUs = 1000;

constexpr Option kOptions[] = {
    {"Case", "Match case", SKF_IGNORE_CASE, true, false},
    {"Word", "Whole words only", SKF_WHOLE_WORD, false, false},
    {"Accents", "Match accents", SKF_IGNORE_ACCENTS, true, true},
    {nullptr, "Smart case: a capital makes case count", SKF_SMART_CASE, false, false},
    {nullptr, "Let ss match ß", SKF_FULL_FOLD, false, false},
    {nullptr, "Turkish dotted and dotless i", SKF_TURKIC, false, false},
    {nullptr, "Composed and decomposed alike", SKF_CANONICAL, false, false},
    {nullptr, "Fullwidth and halfwidth alike", SKF_IGNORE_WIDTH, false, false},
    {nullptr, "Hiragana and katakana alike", SKF_IGNORE_KANA, false, false},
    {nullptr, "Plain and fancy punctuation alike", SKF_IGNORE_TYPOGRAPHY, false, false},
    {nullptr, "All line ends alike", SKF_ANY_NEWLINE, false, true},
    {nullptr, "Whole visible characters only", SKF_WHOLE_GRAPHEME, false, false},
    {nullptr, "Overlapping matches", SKF_OVERLAPPING, false, false},
    {nullptr, R"(Escapes: \n, \t, \u{HEX})", SKF_ESCAPES, false, false},
};

bool same(const skf_range& a, const skf_range& b) { return a.start == b.start && a.end == b.end; }

std::string with_commas(uint64_t number) {
  std::string digits = std::to_string(number);
  for (size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

}  // namespace

std::span<const Option> options() { return kOptions; }

void add_view(std::vector<skf_range>& views, skf_range range) {
  if (!views.empty() && range.start <= views.back().end) {
    views.back().end = std::max(views.back().end, range.end);
  } else if (range.start < range.end) {
    views.push_back(range);
  }
}

void Session::set_query(const skf_query& query) {
  selection_changed();
  jumps_.clear();
  error_.clear();
  wrapped_ = false;
  searching_ = query.needle.length != 0;
  finder_.clear_pattern();
  try {
    if (searching_) finder_.set_pattern(skipfind::Pattern(query));
  } catch (const skipfind::Error& error) {
    error_ = error.what();
  }
  start_over();
}

void Session::search(const skf_query& query) {
  set_query(query);
  jumps_.push_back(Jump::kFromOrigin);
}

void Session::stop() {
  jumps_.clear();
  searching_ = highlights_due_ = locating_ = false;
  finder_.clear_pattern();
  finder_.set_scope({});
  finder_.reset();
  editor_.highlight({});
}

void Session::step(bool backward) {
  if (!searching_) return;
  jumps_.push_back(backward ? Jump::kPrevious : Jump::kNext);
  editor_.request_work();
}

void Session::set_scope(const std::vector<skf_range>& ranges) {
  editor_.text();  // Lets the editor report any edit that these ranges already reflect.
  finder_.set_scope(ranges);
  start_over();
}

void Session::edited(const skf_edit& edit) {
  // If an earlier edit went unreported, this one may seem out of bounds.
  if (skf_finder_edited(finder_.get(), &edit, 1) != SKF_OK) finder_.reset();
  if (origin_ > edit.offset) {
    origin_ = std::max(origin_, edit.offset + edit.removed) - edit.removed + edit.inserted;
  }
  wrapped_ = false;
  if (searching_) start_over();
}

void Session::text_replaced() {
  finder_.reset();
  jumps_.clear();
  wrapped_ = false;
  selection_ = editor_.selection();
  origin_ = selection_.start;
  editor_.selected_by_user();
  start_over();
}

void Session::selection_changed() {
  const skf_range now = editor_.selection();
  if (same(now, selection_)) return;
  selection_ = now;
  origin_ = now.start;
  editor_.selected_by_user();
  // The user has moved on, and must not be pulled back by a search that was slow to finish.
  std::erase(jumps_, Jump::kFromOrigin);
  wrapped_ = on_match_ = false;
  locating_ = searching_;
  if (searching_) editor_.request_work();
}

void Session::view_changed() {
  if (searching_ && !std::ranges::equal(editor_.views(), views_, same)) highlight_again();
}

void Session::highlight_again() {
  views_.clear();
  highlights_due_ = true;
  editor_.request_work();
}

void Session::start_over() {
  locating_ = true;
  on_match_ = false;
  count_ = {};
  highlight_again();
}

bool Session::has_work() const {
  return !jumps_.empty() || highlights_due_ || locating_ || (searching_ && !count_.done);
}

bool Session::work() {
  if (!has_work()) return false;
  try {
    work_a_slice();
  } catch (const skipfind::Error& error) {
    if (error.status() == SKF_ERROR_STALE) {
      text_replaced();
    } else {
      error_ = error.what();
      stop();
    }
  }
  editor_.show(status());
  return has_work();
}

// The text is taken anew for each call, since anything asked of the editor may move its memory.
void Session::work_a_slice() {
  editor_.text();  // Lets the editor report edits that it has only now noticed.
  selection_changed();
  if (!jumps_.empty()) jump(editor_.text());
  if (highlights_due_) collect_highlights();
  if (!count_.done) {
    count_ = finder_.count(editor_.text(), kBudgetUs);
    locating_ = locating_ || (on_match_ && !index_);
  }
  if (locating_ && jumps_.empty()) locate_selection(editor_.text());
}

void Session::jump(const skf_text& text) {
  const Jump kind = jumps_.front();
  origin_ = std::min(origin_, text.length);
  // From a match, one unit on is enough, and does not pass a match that overlaps it.
  const uint64_t inward = selection_.start < selection_.end ? 1 : 0;
  const skipfind::Finder::Next next =
      kind == Jump::kPrevious
          ? finder_.next(text, selection_.end - inward, SKF_BACKWARD | SKF_WRAP, kBudgetUs)
          : finder_.next(text, kind == Jump::kNext ? selection_.start + inward : origin_, SKF_WRAP,
                         kBudgetUs);
  if (next.status == SKF_PENDING) return;
  jumps_.pop_front();
  on_match_ = next.status == SKF_OK;
  wrapped_ = next.wrapped;
  index_ = next.index;
  if (!on_match_ && kind != Jump::kFromOrigin) return;
  const skf_range target = on_match_ ? next.match : skf_range{origin_, origin_};
  const uint64_t origin = kind == Jump::kFromOrigin ? origin_ : target.start;
  selection_ = target;
  editor_.select(target);
  // An editor may adjust it, so as not to split a line end.
  selection_ = editor_.selection();
  origin_ = origin;
  view_changed();
}

void Session::collect_highlights() {
  if (views_.empty()) {
    views_ = editor_.views();
    views_done_ = 0;
    highlights_.clear();
  }
  const skf_text text = editor_.text();
  for (; views_done_ < views_.size(); ++views_done_) {
    const skf_range view = views_[views_done_];
    const auto matches = finder_.visible(
        text, {std::min(view.start, text.length), std::min(view.end, text.length)}, kBudgetUs);
    if (!matches) return;
    highlights_.insert(highlights_.end(), matches->begin(), matches->end());
  }
  highlights_due_ = false;
  editor_.highlight(highlights_);
}

void Session::locate_selection(const skf_text& text) {
  if (selection_.start < selection_.end) {
    const auto next = finder_.next(text, selection_.start, SKF_FORWARD, kBudgetUs);
    if (next.status == SKF_PENDING) return;
    on_match_ = next.status == SKF_OK && same(next.match, selection_);
    index_ = next.index;
  }
  locating_ = false;
}

Status Session::status() const {
  if (!error_.empty()) return {error_, true};
  if (!searching_) return {};
  if (count_.done && count_.matches == 0) return {"No matches", true};
  const std::string total = with_commas(count_.matches) + (count_.done ? "" : "…");
  if (on_match_)
    return {(index_ ? with_commas(*index_ + 1) : "?") + " of " + total +
            (wrapped_ ? ", wrapped" : "")};
  return {total + (count_.done && count_.matches == 1 ? " match" : " matches")};
}

}  // namespace find_bar
