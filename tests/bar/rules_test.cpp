// The promises of bar.h that a story would rarely meet.
#include <gtest/gtest.h>

#include "plain_editor.hpp"

namespace test {
namespace {

void prepare(PlainEditor& editor, const char* needle, const char* replacement) {
  editor.type(needle);
  editor.type(replacement, SKF_BAR_REPLACEMENT);
  editor.settle();
}

void make_scope(PlainEditor& editor, skf_range range) {
  editor.select(range);
  editor.toggle(SKF_BAR_IN_SELECTION);
}

TEST(BarScope, TakesInNoLineThatIsRestoredMovedOrCopiedBesideIt) {
  const std::vector<PlainEditor::Splices> ways = {
      {{{8, 8}, "a4\n"}}, {{{3, 3}, "a1\n"}}, {{{9, 12}, ""}, {{6, 6}, "a4\n"}}};
  for (const PlainEditor::Splices& splices : ways) {
    PlainEditor editor("a1\na2\na3\na4\n");
    make_scope(editor, {3, 8});
    editor.edit({{{8, 11}, ""}});
    editor.undo();
    editor.edit(splices);
    prepare(editor, "a", "b");
    const std::string text = editor.press(SKF_BAR_REPLACE_ALL).text;
    EXPECT_EQ(std::ranges::count(text, 'b'), 2) << text;
    EXPECT_TRUE(text.find("b2") != text.npos && text.find("b3") != text.npos) << text;
  }
}

TEST(BarScope, KeepsALineOfItsOwnThatIsMoved) {
  PlainEditor editor("a1\na2\na3\na4");
  make_scope(editor, {3, 8});
  editor.edit({{{6, 9}, ""}, {{8, 8}, "\na3"}}, SKF_BAR_MOVE);
  editor.edit({{{0, 0}, "a2\n"}, {{5, 8}, ""}}, SKF_BAR_MOVE);
  prepare(editor, "a", "b");
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "b2\na1\na4\nb3");
}

TEST(BarScope, MatchesNothingWhileItIsGoneAndComesBackWithUndo) {
  PlainEditor editor("a a a");
  make_scope(editor, {2, 3});
  prepare(editor, "a", "b");
  editor.edit({{{1, 4}, ""}});
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "aa");
  EXPECT_EQ(editor.bar.state().status.code, SKF_BAR_SAYS_SCOPE_GONE);
  editor.undo();
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "a b a");
}

TEST(BarScope, IsKeptForEachDocument) {
  PlainEditor editor("a a a");
  make_scope(editor, {2, 3});
  skf_bar_document other = editor.document;
  other.id = 8;
  editor.bar.set_document(&other);
  EXPECT_EQ(editor.scope(), Ranges{});
  editor.edit({{{0, 0}, "xx"}});
  editor.bar.set_document(&editor.document);
  EXPECT_EQ(editor.scope(), (Ranges{{4, 5}}));
}

TEST(BarReplace, IgnoresADoubleClickButNotASecondCallFromCode) {
  PlainEditor editor("cat");
  prepare(editor, "cat", "cats");
  editor.bar.send(SKF_BAR_REPLACE_ALL);
  editor.bar.send(SKF_BAR_REPLACE_ALL);
  EXPECT_EQ(editor.settle().text, "cats");
  editor.bar.send(SKF_BAR_REPLACE_ALL, 0, SKF_BAR_FROM_CODE);
  editor.type("dog", SKF_BAR_REPLACEMENT, SKF_BAR_FROM_CODE);
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL, SKF_BAR_FROM_CODE).text, "dogss");
}

TEST(BarReplace, FinishesAfterTheBarCloses) {
  PlainEditor editor("a a");
  prepare(editor, "a", "b");
  editor.bar.send(SKF_BAR_REPLACE_ALL);
  EXPECT_EQ(editor.press(SKF_BAR_CLOSE).text, "b b");
}

TEST(BarReplace, JoinsChangesButNotAcrossALandmark) {
  PlainEditor editor("a a a a a a");
  editor.document.most_separate_changes = 2;
  editor.bar.set_document(&editor.document);
  editor.landmarks = {{7, 7}};
  prepare(editor, "a", "bb");
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "bb bb bb bb bb bb");
  EXPECT_EQ(editor.undo_list.back().size(), 4U);  // At 0, 2 to 5, 6, and 8 to 11.
  EXPECT_EQ(editor.status(), "Replaced 6 matches");
}

TEST(BarReplace, SaysWhatTheHostLeftAndWhatItRefuses) {
  PlainEditor editor("a a a");
  editor.locked = {{2, 3}};
  prepare(editor, "a", "b");
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).status(),
            "Replaced 2 matches, and left 1 that would break a lock");
  editor.document.most_new_units = 3;
  editor.document.most_selections = 1;
  editor.bar.set_document(&editor.document);
  prepare(editor, "b", "cc");
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).status(), "The new text would be too long");
  EXPECT_EQ(editor.press(SKF_BAR_SELECT_ALL).status(), "This editor has only one selection");
  editor.document.flags = SKF_BAR_READ_ONLY;
  editor.bar.set_document(&editor.document);
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE).status(), "The document is read-only");
  EXPECT_EQ(editor.text, "b a b");
}

TEST(BarReplace, UsesTheDocumentsWordsAndLineEnds) {
  PlainEditor editor("el $el");
  editor.document.word_characters = {"$", 1};
  editor.document.line_end = {"\r\n", 2};
  editor.bar.set_document(&editor.document);
  editor.toggle(SKF_BAR_WHOLE_WORD);
  editor.toggle(SKF_BAR_REGEX);
  prepare(editor, "el", R"(\r\n\n)");
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE).text, "\r\n\r\n $el");
  EXPECT_NE(editor.bar.state().flags & SKF_BAR_UNDO_IN_DOCUMENT, 0U);
  editor.type("e");
  EXPECT_EQ(editor.bar.state().flags & SKF_BAR_UNDO_IN_DOCUMENT, 0U);
}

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

TEST(BarStatus, SaysThatItReplacesUntilTheHostHasMadeTheChanges) {
  PlainEditor editor("a a");
  editor.type("a");
  editor.type("b", SKF_BAR_REPLACEMENT);
  editor.settle().bar.send(SKF_BAR_REPLACE_ALL);
  while (editor.text == "a a") editor.work();
  EXPECT_EQ(editor.status(), "Replacing… 100%");
  EXPECT_EQ(editor.settle().status(), "Replaced 2 matches");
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

TEST(BarStatus, GivesAHintOnlyWhenNothingIsFound) {
  PlainEditor editor("a");
  editor.toggle(SKF_BAR_REGEX);
  editor.type("\\<a\\>");
  EXPECT_EQ(editor.settle().bar.state().aside.code, SKF_BAR_SAYS_HINT);
  editor.toggle(SKF_BAR_VIM);
  EXPECT_EQ(editor.settle().status(), "1 of 1");
}

TEST(BarTerms, KeepAQuotedPhraseTogetherAndTellEachMatchsTerm) {
  PlainEditor editor("red fox, red hen");
  editor.toggle(SKF_BAR_ANY_WORD);
  editor.type("hen  \"red fox\"");
  EXPECT_EQ(editor.settle().layers[SKF_BAR_MATCHES], (Ranges{{0, 7}, {13, 16}}));
  EXPECT_EQ(editor.terms, (std::vector<uint32_t>{1, 0}));
}

TEST(BarFields, ASelectionFindsItselfInEveryDialect) {
  std::string text = "\r\né\n";
  for (char unit = 1; unit < 127; ++unit) text += unit;
  constexpr uint32_t kEscapes = 21;
  for (const std::vector<uint32_t>& options : std::vector<std::vector<uint32_t>>{
           {}, {kEscapes}, {SKF_BAR_REGEX}, {SKF_BAR_REGEX, SKF_BAR_VIM}}) {
    PlainEditor editor(text);
    for (const uint32_t option : options) editor.toggle(option);
    editor.select({0, text.size()});
    skf_bar_event event = skipfind::make_event(SKF_BAR_TAKE_SELECTION, 0, SKF_BAR_LINES_AS_NEEDLE);
    event.text = {text.data(), text.size()};
    editor.bar.send(event);
    EXPECT_EQ(editor.settle().status(), "1 of 1") << editor.fields[0];
  }
}

TEST(BarFields, UnderEscapesAReplacementHasOnlyThose) {
  PlainEditor editor("x");
  editor.toggle(21);
  prepare(editor, "x", R"($1\1\U\t\\n\u{41}\0\)");
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE).text, std::string("$1\\1\\U\t\\nA") + '\0' + '\\');
}

TEST(BarOptions, OfferEveryFlagAndAlwaysCompile) {
  PlainEditor editor("");
  uint32_t offered = 0;
  for (uint64_t round = 1; round < 200; ++round) {
    editor.bar.send(SKF_BAR_SET_OPTIONS, round * 0x9E3779B97F4A7C15 >> 30);
    const uint32_t flags = editor.bar.state().query_flags;
    offered |= flags;
    EXPECT_FALSE(skipfind::problem_with(skipfind::make_query("a", flags)));
  }
  EXPECT_EQ(offered, SKF_SMART_CANONICAL - 1U - SKF_NO_WORK_LIMIT);
}

// As version 1 wrote it. Every later version must read it whole.
constexpr std::string_view kVersion1 =
    "skipfind-bar 1\non case\noff word\noff accents\non regex\non keep-case\non smart-case\n"
    "on full-fold\non turkic\non canonical\non width\non compatibility\non kana\non variants\n"
    "on typography\non spacing\noff newline\non invisibles\non grapheme\non open-end\n"
    "on overlapping\non escapes\non across-lines\n"
    "needle a%0020b%000A%0025\nneedle %D83D%DE00\nreplacement $1\n";

TEST(BarSettings, Version1IsReadWholeAlsoWithAnotherEditorsLineEndsAndMark) {
  std::string resaved = "\xEF\xBB\xBF";
  for (const char byte : kVersion1) resaved += byte == '\n' ? "\r\n" : std::string(1, byte);
  for (const std::string_view saved : {kVersion1, std::string_view(resaved)}) {
    PlainEditor editor("");
    ASSERT_TRUE(editor.bar.restore(saved));
    EXPECT_EQ(editor.bar.save(), kVersion1);
    EXPECT_EQ(editor.press(SKF_BAR_OLDER).fields[0], "😀");
    EXPECT_EQ(editor.press(SKF_BAR_OLDER).fields[0], "a b\n%");
  }
}

TEST(BarSettings, ALaterVersionIsRefusedAndADamagedLineSkipped) {
  skipfind::Bar bar(SKF_UTF16);
  EXPECT_FALSE(bar.restore("skipfind-bar 10\n"));
  EXPECT_FALSE(bar.restore(""));
  EXPECT_TRUE(bar.restore("skipfind-bar 1\nneedle %00\nneedle %zzzz\non nothing\nneedle ok"));
  EXPECT_TRUE(bar.save().ends_with("across-lines\nneedle ok\n"));
}

TEST(BarCalls, RefuseWhatTheyCannotTake) {
  PlainEditor editor("a");
  const auto status_of = [&](skf_bar_event event, const Ranges& ranges = {}) {
    event.ranges = ranges.data();
    event.count = ranges.size();
    return skf_bar_send(editor.bar.get(), &event);
  };
  EXPECT_EQ(status_of(skipfind::make_event(99)), SKF_ERROR_UNSUPPORTED);
  EXPECT_EQ(status_of(skipfind::make_event(SKF_BAR_SELECTED)), SKF_ERROR_ARGUMENT);
  EXPECT_EQ(status_of(skipfind::make_event(SKF_BAR_VIEWED), {{2, 1}}), SKF_ERROR_ARGUMENT);
  EXPECT_EQ(status_of(skipfind::make_event(SKF_BAR_SYNTAX), {{0, 1}}), SKF_ERROR_ARGUMENT);
  EXPECT_EQ(skf_bar_send(nullptr, nullptr), SKF_ERROR_ARGUMENT);
  EXPECT_EQ(skf_bar_get_state(nullptr), nullptr);
  EXPECT_THROW(editor.type("\xFF"), skipfind::Error);
}

}  // namespace
}  // namespace test
