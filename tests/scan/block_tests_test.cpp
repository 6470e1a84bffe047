// Searches that masks settle, against the reference: texts that are ordinary but for a few places.
#include <skipfind/skipfind.hpp>

#include "checks.hpp"
#include "cut_text.hpp"
#include "literal/code_point_sets.hpp"
#include "on_every_target.hpp"
#include "text/utf.hpp"
#include "unicode/edge_properties.hpp"

namespace test {
namespace {

class MaskProperties : public OnEveryTarget {};
INSTANTIATE_TEST_SUITE_P(Target, MaskProperties, OnEveryTarget::targets(), OnEveryTarget::name);

// A letter's usual spellings, and then its others and its lookalikes.
struct Letter {
  std::vector<CodePoints> usual;
  std::vector<CodePoints> unusual;
};

const std::vector<Letter> kLetters = {
    {{{'s'}, {'S'}}, {{0x17F}, {0xDF}, {'s', 0x301}, {0x15B}, {'s', 0xAD}}},
    {{{'k'}, {'K'}}, {{0x212A}, {'k', 0x20D7}, {0xFF4B}, {'k', 0x1D165}, {'k', 0xFE0F}}},
    {{{'e'}}, {{0xE9}, {'e', 0x301}, {'_'}, {'7'}, {'='}, {'=', 0x338}}},
    {{{0xE9}, {0xC9}}, {{'e', 0x301}, {'E', 0x341}, {0xE9, 0x323}, {0xD7}}},
    {{{'e', 0x323, 0x302}}, {{0x1EC7}, {'e', 0x302, 0x323}, {0xEA, 0x323}}},
    {{{0x1EC7}}, {{0x1EB9, 0x302}, {'e', 0x302, 0x323}, {0x1EC7, 0x301}}},
    {{{0x442}, {0x422}}, {{0x1C84}, {0x462}, {0x442, 0x483}, {0x482}}},
    {{{0x3C3}, {0x3A3}, {0x3C2}}, {{0x3F9}, {0x3C3, 0x345}}},
    {{{0x3067}}, {{0x3066}, {0x3066, 0x3099}, {0x30C7}, {0xFF83, 0xFF9E}}},
    {{{0xAC00}}, {{0x1100, 0x1161}, {0xAC00, 0x11A8}, {0xAC01}}},
    {{{0x10428}, {0x10400}}, {{0x10428, 0x301}}},
    {{{'\n'}}, {{'\r'}, {'\r', '\n'}, {0x2028}, {'\t'}}},
    {{{'\r', '\n'}}, {{'\r'}, {'\n'}, {0x2029}}},
    {{{' '}}, {{0xA0}, {0x3000}, {' ', 0x301}, {0x200B}}}};

TEST_P(MaskProperties, OrdinaryTextWithAFewOtherSpellings) {
  constexpr uint32_t kDefaults = SKF_IGNORE_CASE | SKF_CANONICAL | SKF_ANY_NEWLINE;
  const uint32_t folds[] = {0,
                            SKF_IGNORE_CASE,
                            SKF_ANY_NEWLINE,
                            kDefaults,
                            kDefaults,
                            kDefaults,
                            kDefaults | SKF_OPEN_END,
                            kDefaults | SKF_IGNORE_ACCENTS,
                            kDefaults | SKF_FULL_FOLD | SKF_COMPATIBILITY | SKF_IGNORE_KANA,
                            SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES | SKF_IGNORE_TYPOGRAPHY};
  uint64_t skipped = 0;
  const uint64_t count = seeds(250);
  for (uint64_t seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    Choices choices(seed * 1000 + std::hash<std::string_view>()(GetParam()->name) % 1000);
    const std::vector<Letter> letters = {choices.among(kLetters), choices.among(kLetters),
                                         choices.among(kLetters), kLetters.back()};
    const auto spell = [&](size_t length, uint64_t rarity) {
      CodePoints text;
      for (size_t index = 0; index < length; ++index) {
        const Letter& letter = choices.among(letters);
        const CodePoints& spelled =
            choices.among(choices.one_in(rarity) ? letter.unusual : letter.usual);
        text.insert(text.end(), spelled.begin(), spelled.end());
      }
      return text;
    };
    const uint32_t encoding = choices.encoding();
    const uint32_t flags =
        choices.among(folds) | (choices.one_in(3) ? uint32_t{SKF_WHOLE_WORD} : 0);
    const Query query = {encode(spell(1 + choices.below(4), 20), encoding), flags};
    // One in a few is long enough to return to the usual spelling after meeting another.
    const Units text =
        encode(spell(seed % 40 == 0 ? 20000 : 900, uint64_t{8} << choices.below(9)), encoding);
    const auto all = reference_occurrences(query, text);
    if (!all) {
      ++skipped;
      continue;
    }
    const skipfind::Pattern pattern(query.as_struct());
    for (const uint64_t leaf_units : {uint64_t{text.length()}, 200 + choices.below(100)}) {
      CutText host(text, CutText::every(leaf_units, text.length()));
      const uint64_t start = choices.one_in(2) ? 0 : choices.below(100);
      try {
        check_calls(pattern.get(), flags, host.text(), {start, text.length() - start / 2}, *all);
      } catch (const Mismatch& mismatch) {
        throw Mismatch(mismatch.what() + ("\n  " + describe(query, text).substr(0, 400)));
      }
    }
  }
  EXPECT_LT(skipped, count / 10);
}

// Every string of three bytes, well-formed or not, and every UTF-16 unit.
template <class Unit>
void expect_only_plain_letters_to_pass() {
  const auto table = skf::literal::word_letters<Unit>({}).others;
  size_t passed = 0;
  for (uint32_t value = 0; value < (sizeof(Unit) == 1 ? 1U << 24 : 1U << 16); ++value) {
    const Unit units[] = {static_cast<Unit>(value), static_cast<Unit>(value >> 8),
                          static_cast<Unit>(value >> 16)};
    if (!table.passes(units)) continue;
    const char32_t letter = skf::text::decode(units, skf::scan::kTableUnits<Unit>).value;
    ASSERT_EQ(skf::unicode::word_class(letter), skf::unicode::WordClass::kLetter) << value;
    ASSERT_FALSE(skf::unicode::needs_dictionary(letter)) << value;
    ++passed;
  }
  EXPECT_GT(passed, 800U);
}

TEST(WordLetters, NeedNoDictionary) {
  expect_only_plain_letters_to_pass<char8_t>();
  expect_only_plain_letters_to_pass<char16_t>();
}

}  // namespace
}  // namespace test
