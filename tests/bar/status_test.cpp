// What the bar says: to the user, and to a host that makes a mistake.
#include <gtest/gtest.h>

#include "plain_editor.hpp"

namespace test {
namespace {

TEST(BarStatus, ShowsThatItWaitsForTheTextOrItsSyntax) {
  PlainEditor editor("a \"a\" a # a\na");
  editor.type("a");
  EXPECT_TRUE(editor.bar.work(nullptr));
  EXPECT_EQ(editor.status(), "Loading…");
  editor.units_parsed_at_once = 2;
  editor.toggle(SKF_BAR_IN_CODE);
  for (int turn = 0; turn < 3; ++turn) editor.work();
  EXPECT_NE(editor.bar.state().flags & SKF_BAR_COUNTING, 0U);
  EXPECT_EQ(editor.settle().status(), "1 of 3");
}

TEST(BarStatus, ForgetsThatARegexWasTooCostlyOnceThatTextIsGone) {
  std::string text(2001, 'a');
  text.back() = '!';
  PlainEditor editor(text);
  editor.toggle(SKF_BAR_REGEX);
  editor.type(R"(^(a*)*(a*)*(a*)*\1\2\3$)");
  EXPECT_EQ(editor.settle().bar.state().status.code, SKF_BAR_SAYS_TOO_COSTLY);
  editor.edit({{{1, 2001}, ""}});
  EXPECT_EQ(editor.settle().status(), "1 match");
}

TEST(BarStatus, GivesAHintWhereNoOptionHelps) {
  PlainEditor editor("b");
  editor.toggle(SKF_BAR_REGEX);
  EXPECT_EQ(editor.prepare("[a-z&&[^a]]", "").bar.state().aside.code, SKF_BAR_SAYS_HINT);
}

struct Miss {
  const char* text;
  const char* needle;
  std::vector<uint32_t> options;
  const char* aside;
};

void check_near_miss(const Miss& miss) {
  PlainEditor editor(miss.text);
  editor.select({0, 1});
  for (const uint32_t option : miss.options) editor.toggle(option);
  EXPECT_EQ(editor.prepare(miss.needle, "x").status(), std::string("No matches. ") + miss.aside);
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE).press(SKF_BAR_REPLACE_ALL).text, miss.text);
  EXPECT_TRUE(editor.bar.key(SKF_BAR_NEEDLE, 'y', SKF_BAR_ALT));
  EXPECT_EQ(editor.settle().bar.state().status.code, SKF_BAR_SAYS_POSITION) << miss.needle;
  EXPECT_FALSE(editor.bar.accept_near_miss());
}

TEST(BarNearMiss, NamesTheOneChangeAndMakesItOnlyWhenTold) {
  for (const Miss& miss : std::vector<Miss>{
           {"Wiśniewska, WIŚNIEWSKA", "wisniewska", {}, "2 if accents are ignored"},
           {"Cat", "cat", {SKF_BAR_MATCH_CASE}, "1 if case is ignored"},
           {"cats", "cat", {SKF_BAR_WHOLE_WORD}, "1 inside longer words"},
           {"a # b", "b", {SKF_BAR_IN_CODE}, "1 if code, comments and strings are all searched"},
           {"a b", "b", {SKF_BAR_IN_SELECTION}, "1 outside the selection"},
           {"a\n  b", "a b", {}, "1 if spacing is ignored"},
           {"it’s", "it's", {}, "1 with other quotes, dashes or spaces"},
           {"a+b", "a+b", {SKF_BAR_REGEX}, "1 as plain text"},
           {"page_size", "pageSize", {}, "1 in any naming style"},
           {"Jon Smyth", "John Smith", {}, "1 if typos are allowed"},
           {"12", "\\d+", {}, "1 as a regex"},
           {"12", "\\d\\+", {SKF_BAR_REGEX}, "1 in Vim's dialect"},
           {"12", "\\d\\+", {}, "1 in Vim's dialect"}})
    check_near_miss(miss);
}

TEST(BarMistakes, EachIsAnErrorThatIsExplained) {
  PlainEditor editor("a a");
  skf_bar* const bar = editor.bar.get();
  const auto expect_refusal = [&](skf_status status, std::string_view word) {
    EXPECT_EQ(status, SKF_ERROR_ARGUMENT) << word;
    EXPECT_NE(std::string_view(skf_bar_explain(bar)).find(word), std::string_view::npos)
        << skf_bar_explain(bar);
  };
  const skf_range reversed = {2, 1};
  const skf_edit edit = {9, 1, 0};
  expect_refusal(skf_bar_set_option(bar, SKF_BAR_REGEX, 1U << SKF_BAR_REGEX, 0), "1 and 0");
  expect_refusal(skf_bar_set_option(bar, 99, 1, 0), "No option");
  expect_refusal(skf_bar_press(bar, SKF_BAR_SELECT), "control");
  expect_refusal(skf_bar_open(bar, 1), "flag");
  expect_refusal(skf_bar_selected(bar, nullptr, 0, 0), "main");
  expect_refusal(skf_bar_viewed(bar, &reversed, 1), "sorted");
  expect_refusal(skf_bar_done(bar), "No effect");
  expect_refusal(skf_bar_set_text(bar, SKF_BAR_NEEDLE, {"\xFF", 1}, 0), "UTF-8");
  expect_refusal(skf_bar_edited(bar, 0, &edit, 1, 0), "id");
  editor.settle();
  expect_refusal(skf_bar_edited(bar, 1, &edit, 1, 0), "past");
  skf_bar_document facts = editor.present().facts;
  facts.most_new_units = 0;
  expect_refusal(skf_bar_set_document(bar, &facts), "limits");

  CutText host(editor.text, {});
  const skf_text text = host.text();
  editor.type("a");
  editor.bar.work(&text);
  while (editor.bar.take()->needs_answer == 0) continue;
  expect_refusal(skf_bar_work(bar, &text, 0), "needs an answer");
  expect_refusal(skf_bar_applied(bar, nullptr, 0, {}), "another answer");
  editor.bar.done();
  editor.bar.set_document(&editor.add("a a").facts);
  expect_refusal(skf_bar_work(bar, &text, 0), "skf_bar_viewed");
  EXPECT_EQ(skf_bar_next(nullptr), SKF_ERROR_ARGUMENT);
  EXPECT_EQ(skf_bar_get_state(nullptr), nullptr);
}

TEST(BarMistakes, AnEditThatIsReportedLateStopsTheWorkUntilItIs) {
  PlainEditor editor("a a");
  editor.prepare("a", "b").text += " a";
  EXPECT_THROW(editor.work(), skipfind::Error);
  editor.bar.edited(1, {{3, 0, 2}});
  EXPECT_EQ(editor.settle().status(), "1 of 3");
}

TEST(BarMistakes, ChangesThatTheHostIgnoredAreNotClaimed) {
  PlainEditor editor("a a");
  editor.prepare("a", "b").bar.replace_all();
  CutText host(editor.text, {});
  const skf_text text = host.text();
  editor.bar.work(&text);
  while (editor.bar.take()->kind != SKF_BAR_COMMIT) continue;
  const skf_range no_change = {1, 2};
  EXPECT_EQ(skf_bar_applied(editor.bar.get(), &no_change, 1, {}), SKF_ERROR_ARGUMENT);
  EXPECT_EQ(skf_bar_applied(editor.bar.get(), nullptr, 0, {}), SKF_ERROR_STALE);
  EXPECT_EQ(editor.settle().status(), "Nothing was replaced");
}

}  // namespace
}  // namespace test
