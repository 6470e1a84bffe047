// The parts of the bars that need no toolkit.
#include <gtest/gtest.h>

#include <random>

#include "ranges.hpp"
#include "settings.hpp"
#include "typing.hpp"

namespace find_bar {
namespace {

// As version 1 wrote it. Every later version must read it whole.
constexpr std::string_view kVersion1 =
    "skipfind-bar 1\non case\noff word\noff accents\non regex\non keep-case\non smart-case\n"
    "on full-fold\non turkic\non canonical\non width\non compatibility\non kana\non variants\n"
    "on typography\non spacing\noff newline\non invisibles\non grapheme\non open-end\n"
    "on overlapping\non escapes\non across-lines\n"
    "needle a%0020b%000A%0025\nneedle %D83D%DE00\nreplacement $1\n";

TEST(Settings, Version1IsReadWhole) {
  const Settings settings = read_settings(kVersion1).value_or(Settings{});
  EXPECT_EQ(settings.needles.entries(), (std::vector<std::u16string>{u"a b\n%", u"😀"}));
  EXPECT_EQ(settings.replacements.entries(), std::vector<std::u16string>{u"$1"});
  EXPECT_EQ(stored_form(settings), kVersion1);
}

TEST(Settings, SurviveAnotherEditorsLineEndsAndMark) {
  std::string saved = "\xEF\xBB\xBF";
  for (const char byte : kVersion1) saved += byte == '\n' ? "\r\n" : std::string(1, byte);
  EXPECT_EQ(stored_form(read_settings(saved).value_or(Settings{})), kVersion1);
}

TEST(Settings, ALaterVersionIsRefusedAndADamagedLineSkipped) {
  EXPECT_FALSE(read_settings("skipfind-bar 10\n"));
  EXPECT_FALSE(read_settings(""));
  const auto damaged =
      read_settings("skipfind-bar 1\nneedle %00\nneedle %zzzz\non nothing\nneedle ok");
  EXPECT_EQ(damaged.value_or(Settings{}).needles.entries(), std::vector<std::u16string>{u"ok"});
}

TEST(Choices, OfferEveryFlagAndAlwaysCompile) {
  std::minstd_rand random(1);
  uint32_t offered = 0;
  for (int round = 0; round < 100; ++round) {
    Choices choices;
    for (size_t option = 0; option < kOptionCount; ++option) choices.set(option, random() % 2 == 0);
    offered |= choices.flags();
    EXPECT_FALSE(skipfind::problem_with(skipfind::make_query("a", choices.flags())));
  }
  EXPECT_EQ(offered, (2U * SKF_OPEN_END - 1) | SKF_LOOSE);
}

TEST(Typing, AnEscapedSelectionFindsItself) {
  std::u16string text = u"\r\né\n";
  for (char16_t unit = 1; unit < 128; ++unit) text += unit;
  for (const uint32_t flags : {0U, uint32_t{SKF_ESCAPES}, uint32_t{SKF_REGEX}}) {
    const auto match =
        skipfind::Pattern(needle_for(text, flags), flags).find(skipfind::FlatText(text));
    EXPECT_TRUE(same(match.value_or(skf_range{}), {0, text.size()})) << flags;
  }
}

TEST(Typing, UnderEscapesAReplacementHasOnlyThose) {
  const NewText typed = new_text_for(uR"($1\1\U\t\\n\u{41}\0\)", SKF_ESCAPES, false);
  skipfind::Finder finder;
  finder.set_pattern(skipfind::Pattern(u"x"));
  skf_range starts = {0, 1};
  const auto changes = finder.changes(skipfind::FlatText("x"),
                                      skipfind::make_replacement(typed.text, typed.flags), starts);
  ASSERT_EQ(changes.count, 1U);
  EXPECT_EQ(
      std::string(static_cast<const char*>(changes.first->text.data), changes.first->text.length),
      std::string("$1\\1\\U\t\\nA") + '\0' + '\\');
}

// What is shaded must be what is searched.
TEST(Ranges, FollowEditsAsTheFindersScopeDoes) {
  std::minstd_rand random(1);
  for (int round = 0; round < 3000; ++round) {
    std::vector<uint64_t> edges(6);
    for (uint64_t& edge : edges) edge = random() % 12;
    std::ranges::sort(edges);
    Ranges scope = {{edges[0], edges[1]}, {edges[2], edges[3]}, {edges[4], edges[5]}};
    const skf_edit edit = {random() % 12, random() % 4, random() % 3};
    const std::string text(16 - edit.removed + edit.inserted, 'a');
    skipfind::Finder edited;
    edited.set_scope(scope);
    edited.edited(edit);
    follow_edit(scope, edit);
    skipfind::Finder fresh;
    fresh.set_scope(scope);
    const auto ranges_of = [&](skipfind::Finder& finder) {
      finder.set_pattern(skipfind::Pattern("a+", SKF_REGEX));
      return finder.visible(skipfind::FlatText(text), {0, text.size()}).value_or(Ranges{});
    };
    ASSERT_TRUE(same_ranges(ranges_of(edited), ranges_of(fresh))) << round;
  }
}

}  // namespace
}  // namespace find_bar
