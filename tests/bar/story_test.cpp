// Seeded stories of keys, edits and half-finished work. Whenever the bar comes to rest, all that it
// shows is compared with what the reference finds in the text as it then is.
#include <gtest/gtest.h>

#include "checks.hpp"
#include "plain_editor.hpp"

namespace test {
namespace {

constexpr const char* kLiterals[] = {"a", "ab", "aa", "A", "b a", "ba"};
constexpr const char* kRegexes[] = {"a+", "^ ",   "\\s*$",    "a\\Kb", "b*", "(?<=a)a",
                                    "^",  "\\ba", "a|ab|\\n", "$",     "a$", "[^#]b"};
constexpr const char* kNewTexts[] = {"", "a", "aab", "\n", " ", "\""};
constexpr uint32_t kToggled[] = {SKF_BAR_MATCH_CASE, SKF_BAR_WHOLE_WORD,  SKF_BAR_REGEX,
                                 SKF_BAR_IN_CODE,    SKF_BAR_IN_COMMENTS, SKF_BAR_IN_STRINGS};

class Story {
 public:
  explicit Story(uint64_t seed) : choices_(seed), editor_(made_up(seed % 32 == 0 ? 1500 : 40)) {
    editor_.units_parsed_at_once = editor_.text.size() / 8 + 1;
  }

  void take_a_step() {
    switch (choices_.below(11)) {
      case 0:
        editor_.toggle(choices_.among(kToggled));
        [[fallthrough]];
      case 1:
        editor_.type(editor_.is_on(SKF_BAR_REGEX) ? choices_.among(kRegexes)
                                                  : choices_.among(kLiterals));
        break;
      case 2:
        edit_and_perhaps_undo();
        break;
      case 3:
        editor_.select(choices_.range_in(editor_.text.size()));
        if (choices_.one_in(2)) editor_.toggle(SKF_BAR_IN_SELECTION);
        break;
      case 4:
        view_ = choices_.range_in(editor_.text.size());
        editor_.view(view_);
        break;
      case 5:
        step_to_a_match(choices_.one_in(2));
        break;
      case 6:
        replace_all();
        break;
      case 7:
        replace_one_by_one();
        break;
      case 8:
        editor_.bar.send(SKF_BAR_CLOSE);
        require_equal("highlights", editor_.settle().layers[SKF_BAR_MATCHES], {});
        editor_.bar.send(SKF_BAR_OPEN, 1);
        break;
      default:
        editor_.work(1);
    }
    if (choices_.one_in(2)) check_what_is_shown();
  }

  std::string describe() const { return editor_.fields[0] + " in " + editor_.text.substr(0, 200); }
  int matches_checked = 0;

 private:
  std::string made_up(uint64_t most) {
    std::string text(static_cast<size_t>(choices_.up_to(most)), ' ');
    for (char& unit : text) unit = choices_.among(std::string_view("aaaabbA   \n\"#"));
    return text;
  }

  Ranges area() const {
    const Ranges scope = editor_.scope();
    const std::vector<uint32_t> tags = editor_.tag_of_each_unit();
    const bool is_narrowed = editor_.is_on(SKF_BAR_IN_CODE) || editor_.is_on(SKF_BAR_IN_COMMENTS) ||
                             editor_.is_on(SKF_BAR_IN_STRINGS);
    const uint32_t wanted = editor_.is_on(SKF_BAR_IN_COMMENTS)  ? SKF_BAR_COMMENT
                            : editor_.is_on(SKF_BAR_IN_STRINGS) ? SKF_BAR_STRING
                                                                : 0;
    if (scope.empty() && !is_narrowed) return {{0, tags.size()}};
    Ranges ranges;
    for (const skf_range part : scope.empty() ? Ranges{{0, tags.size()}} : scope) {
      for (auto at = static_cast<size_t>(part.start); at < part.end && at < tags.size(); ++at) {
        if (is_narrowed && tags[at] != wanted) continue;
        if (at == part.start || ranges.empty() || ranges.back().end != at)
          ranges.push_back({at, at});
        ++ranges.back().end;
      }
    }
    return ranges;
  }

  Ranges expected_matches() const {
    const Query query = {editor_.fields[0], editor_.bar.state().query_flags};
    const Ranges ranges = editor_.fields[0].empty() ? Ranges{} : area();
    const bool is_regex = (query.flags & SKF_REGEX) != 0;
    const Ranges occurrences =
        is_regex ? Ranges{} : reference_occurrences(query, editor_.text).value_or(Ranges{});
    Ranges all;
    for (size_t index = 0; index < ranges.size(); ++index) {
      const bool touches =
          index + 1 < ranges.size() && ranges[index + 1].start == ranges[index].end;
      const Ranges more =
          is_regex ? ranges_of(reference_regex(query, editor_.text, ranges[index], touches))
                   : match_set(occurrences, ranges[index], query.flags);
      all.insert(all.end(), more.begin(), more.end());
    }
    return all;
  }

  void check_what_is_shown() {
    editor_.settle();
    const Ranges matches = expected_matches();
    const skf_range view = {std::min<uint64_t>(view_.start, editor_.text.size()), view_.end};
    Ranges in_view;
    std::ranges::copy_if(matches, std::back_inserter(in_view), [&](skf_range match) {
      return match.start == match.end ? view.start <= match.start && match.start <= view.end
                                      : match.end > view.start && match.start < view.end;
    });
    require_equal("highlights", editor_.layers[SKF_BAR_MATCHES], in_view);
    if (matches.size() <= 256)
      require_equal("marks", editor_.layers[SKF_BAR_SCROLL_BAR].empty(), matches.empty());
    const skf_bar_message& status = editor_.bar.state().status;
    if (status.code < SKF_BAR_SAYS_COUNT || status.code > SKF_BAR_SAYS_NO_MATCHES) return;
    require_equal<uint64_t>("count", status.numbers[0], matches.size());
    const auto selected = std::ranges::find(matches, editor_.selection);
    require_equal<uint64_t>("place", status.numbers[1],
                            selected == matches.end() ? 0 : selected - matches.begin() + 1);
    matches_checked += static_cast<int>(matches.size());
  }

  void edit_and_perhaps_undo() {
    const Ranges before = editor_.settle().scope();
    const uint64_t start = choices_.up_to(editor_.text.size());
    const uint64_t end = std::min<uint64_t>(start + choices_.below(6), editor_.text.size());
    const std::string insert = made_up(4);
    editor_.edit({{{start, end}, insert}});
    const auto was_inside = [&](uint64_t from, uint64_t to) {
      return std::ranges::any_of(before,
                                 [&](skf_range one) { return one.start <= from && to <= one.end; });
    };
    for (const skf_range range : editor_.scope()) {
      for (uint64_t at = range.start; at < range.end; ++at) {
        const uint64_t old = at < start ? at : at - insert.size() + (end - start);
        const bool is_new = start <= at && at < start + insert.size();
        require_equal("the scope has only its own text",
                      is_new ? was_inside(start, end) : was_inside(old, old + 1), true);
      }
    }
    if (!choices_.one_in(3)) return;
    editor_.undo();
    require_equal("the scope after undo", editor_.scope(), before);
  }

  void step_to_a_match(bool backward) {
    const uint64_t caret = choices_.up_to(editor_.settle().text.size());
    editor_.select({caret, caret});
    const Ranges matches = expected_matches();
    skf_range expected = matches.empty() ? editor_.selection
                         : backward      ? matches.back()
                                         : matches[0];
    for (const skf_range match : matches) {
      if (match == editor_.selection || (backward ? match.end > caret : match.start < caret))
        continue;
      expected = match;
      if (!backward) break;
    }
    require_equal("selection", editor_.press(backward ? SKF_BAR_PREVIOUS : SKF_BAR_NEXT).selection,
                  expected);
  }

  // It types the new text too.
  std::string with_all_replaced(const Ranges& matches) {
    const std::string insert = editor_.text.size() > 3000 ? "" : choices_.among(kNewTexts);
    editor_.type(insert, SKF_BAR_REPLACEMENT);
    std::string text = editor_.text;
    for (auto match = matches.rbegin(); match != matches.rend(); ++match)
      text.replace(static_cast<size_t>(match->start),
                   static_cast<size_t>(match->end - match->start), insert);
    return text;
  }

  void replace_all() {
    editor_.settle().document.most_separate_changes = choices_.below(3);
    editor_.bar.set_document(&editor_.document);
    const std::string expected = with_all_replaced(expected_matches());
    require_equal("text", editor_.press(SKF_BAR_REPLACE_ALL, SKF_BAR_FROM_CODE).text, expected);
  }

  // From any match on, and so round the text's end.
  void replace_one_by_one() {
    editor_.settle();
    const Ranges matches = expected_matches();
    if (matches.empty() || matches.size() > 40) return;
    const std::string expected = with_all_replaced(matches);
    editor_.select({0, editor_.text.size() + 1});
    editor_.select(choices_.among(matches));
    for (size_t press = 0; press < matches.size() + 2; ++press) editor_.bar.send(SKF_BAR_REPLACE);
    require_equal("text, one by one", editor_.settle().text, expected);
    editor_.select({0, editor_.text.size() + 1});
    editor_.select({0, 0});
  }

  Choices choices_;
  PlainEditor editor_;
  skf_range view_ = {0, UINT32_MAX};
};

TEST(BarStories, AgreeWithTheReference) {
  int matches_checked = 0;
  for (uint64_t seed = 0; seed < seeds(600); ++seed) {
    Story story(seed);
    for (int step = 0; step < 40; ++step) {
      const std::string before = story.describe();
      ASSERT_NO_THROW(story.take_a_step())
          << "seed " << seed << ", step " << step << ": " << before;
    }
    matches_checked += story.matches_checked;
  }
  EXPECT_GT(static_cast<uint64_t>(matches_checked), seeds(10'000));
}

}  // namespace
}  // namespace test
