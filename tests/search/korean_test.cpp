// Every state of the field, while a Korean word is typed, finds that word.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"

namespace test {
namespace {

using Text = std::u32string;

constexpr uint32_t kTyping = SKF_CANONICAL | SKF_OPEN_END;
constexpr std::u32string_view kLeads = U"ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const std::vector<Text> kVowels = {U"ㅏ",   U"ㅐ",   U"ㅑ",   U"ㅒ",   U"ㅓ",   U"ㅔ",   U"ㅕ",
                                   U"ㅖ",   U"ㅗ",   U"ㅗㅏ", U"ㅗㅐ", U"ㅗㅣ", U"ㅛ",   U"ㅜ",
                                   U"ㅜㅓ", U"ㅜㅔ", U"ㅜㅣ", U"ㅠ",   U"ㅡ",   U"ㅡㅣ", U"ㅣ"};
const std::vector<Text> kFinals = {U"",     U"ㄱ",   U"ㄲ",   U"ㄱㅅ", U"ㄴ",   U"ㄴㅈ", U"ㄴㅎ",
                                   U"ㄷ",   U"ㄹ",   U"ㄹㄱ", U"ㄹㅁ", U"ㄹㅂ", U"ㄹㅅ", U"ㄹㅌ",
                                   U"ㄹㅍ", U"ㄹㅎ", U"ㅁ",   U"ㅂ",   U"ㅂㅅ", U"ㅅ",   U"ㅆ",
                                   U"ㅇ",   U"ㅈ",   U"ㅊ",   U"ㅋ",   U"ㅌ",   U"ㅍ",   U"ㅎ"};

// What an input method shows for these keys.
Text composed(std::u32string_view keys) {
  const auto take_longest = [&](const std::vector<Text>& parts) {
    size_t best = SIZE_MAX;
    for (size_t index = 0; index < parts.size(); ++index) {
      const size_t length = parts[index].size();
      const bool starts_next = &parts == &kFinals && length != 0 && length < keys.size() &&
                               kLeads.find(keys[length]) == SIZE_MAX;
      if (keys.starts_with(parts[index]) && !starts_next &&
          (best == SIZE_MAX || length > parts[best].size()))
        best = index;
    }
    keys.remove_prefix(parts[best].size());
    return best;
  };
  Text shown;
  while (keys.size() > 1) {
    const size_t lead = kLeads.find(keys[0]);
    keys.remove_prefix(1);
    const size_t vowel = take_longest(kVowels);
    shown += static_cast<char32_t>(0xAC00 + (lead * 21 + vowel) * 28 + take_longest(kFinals));
  }
  return shown += keys;
}

TEST(KoreanProperties, EachStateOfTheFieldFindsTheWord) {
  for (uint64_t seed = 0; seed < seeds(300); ++seed) {
    Choices choices(seed);
    Text keys;
    for (uint64_t count = 1 + choices.below(4); count > 0; --count)
      keys += choices.among(kLeads) + choices.among(kVowels) +
              (choices.one_in(2) ? U"" : choices.among(kFinals));
    const Text word = U"x " + composed(keys);
    const Units text =
        encode(in_normal_form({word.begin(), word.end()}, choices.one_in(2)), choices.encoding());
    const uint32_t flags =
        kTyping |
        (choices.one_in(2) ? 0 : SKF_COMPATIBILITY | SKF_WHOLE_GRAPHEME | SKF_IGNORE_CASE);
    skipfind::Finder finder;
    const skf_span span = text.span();
    skf_text flat{};
    flat.size = sizeof flat;
    skipfind::check(skf_flat_text(&span, text.encoding, &flat));
    for (size_t typed = 1; typed <= keys.size(); ++typed) {
      const Query query = {encode(composed(keys.substr(0, typed)), SKF_UTF16), flags};
      const Ranges found = find_all(query, text);
      ASSERT_TRUE(!found.empty() && found[0].start == 2) << describe(query, text);
      ASSERT_NO_THROW(check_query(query, text, choices));
      // It builds on what it found for the last key.
      finder.set_pattern(skipfind::Pattern(query.as_struct()));
      ASSERT_EQ(finder.count(flat).matches, found.size()) << describe(query, text);
    }
  }
}

TEST(Korean, TakesTheLastSyllableThatTheKeysTouch) {
  EXPECT_EQ(find_all({u"핛", kTyping}, u"학생들 학교 핛"), (Ranges{{0, 2}, {7, 8}}));
  EXPECT_EQ(find_all({u"학ㄱ", kTyping}, u"학교 학생 학ㄱ"), (Ranges{{0, 2}, {6, 8}}));
  EXPECT_EQ(find_all({u"ㄴ", kTyping}, u"나 안 ㄴ"), (Ranges{{0, 1}, {4, 5}}));
  EXPECT_EQ(find_all({u"난", kTyping}, u"나나나나나"), (Ranges{{0, 2}, {2, 4}}));
  EXPECT_EQ(find_all({u"남", SKF_CANONICAL}, u"나무"), Ranges{});
}

}  // namespace
}  // namespace test
