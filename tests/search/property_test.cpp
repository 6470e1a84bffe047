// Every algorithm, direction, encoding and vector target against the reference.

#include <skipfind/skipfind.hpp>

#include "checks.hpp"
#include "cut_text.hpp"
#include "fenced_pages.hpp"
#include "on_every_target.hpp"

namespace test {
namespace {

class Properties : public OnEveryTarget {
 protected:
  // Each target gets cases of its own, the same on every run.
  static Choices choices_for(uint64_t seed) {
    return Choices(seed * 1000 + std::hash<std::string_view>()(GetParam()->name) % 1000);
  }
};
INSTANTIATE_TEST_SUITE_P(Target, Properties, OnEveryTarget::targets(), OnEveryTarget::name);

std::vector<CodePoints> all_strings(const CodePoints& alphabet, size_t max_length) {
  std::vector<CodePoints> strings(1);
  for (size_t index = 0; strings[index].size() < max_length; ++index) {
    for (const int32_t letter : alphabet) {
      strings.push_back(strings[index]);
      strings.back().push_back(letter);
    }
  }
  return strings;
}

template <class Check>
void for_each_engine(const CodePoints& needle, uint32_t flags, const CodePoints& text,
                     Check check) {
  for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
    Query query = {encode(needle, encoding), flags};
    const Units units = encode(text, encoding);
    const Ranges occurrences = reference_occurrences(query, units).value();
    for (; query.algorithm < 4; ++query.algorithm) {
      try {
        check(skipfind::Pattern(query.as_struct()), units, occurrences);
      } catch (const Mismatch& mismatch) {
        throw Mismatch(mismatch.what() + ("\n  " + describe(query, units)));
      }
    }
  }
}

TEST(Exhaustive, EveryShortTextCutEverywhere) {
  for (const CodePoints& needle : all_strings({'a', 0x161}, 3)) {
    for (const CodePoints& text : all_strings({'a', 0x161}, 6)) {
      for_each_engine(needle, 0, text,
                      [](const auto& pattern, const Units& units, const Ranges& all) {
                        for (uint64_t cut = 0; cut <= units.length(); ++cut) {
                          CutText host(units, {cut});
                          check_calls(pattern.get(), 0, host.text(), {0, units.length()}, all, 2);
                        }
                      });
    }
  }
}

// The short texts are joined, so that they fill whole registers and meet every lane.
TEST_P(Properties, EveryShortNeedleInEveryShortText) {
  const std::pair<CodePoints, uint32_t> setups[] = {{{'a', 'b'}, 0},
                                                    {{'a', 'b'}, SKF_OVERLAPPING},
                                                    {{'k', 0x212A, 'B'}, SKF_IGNORE_CASE},
                                                    {{'e', 0xE9, 0x301}, SKF_IGNORE_ACCENTS}};
  for (const auto& setup : setups) {
    const bool binary = setup.first.size() == 2;
    CodePoints text;
    for (const CodePoints& part : all_strings(setup.first, binary ? 6 : 4)) {
      text.insert(text.end(), part.begin(), part.end());
    }
    for (const CodePoints& needle : all_strings(setup.first, binary ? 6 : 3)) {
      for_each_engine(
          needle, setup.second, text,
          [&](const auto& pattern, const Units& units, const Ranges& all) {
            CutText host(units);
            check_calls(pattern.get(), setup.second, host.text(), {0, units.length()}, all);
          });
    }
  }
}

TEST_P(Properties, MadeUpSearches) {
  for (uint64_t seed = 0; seed < seeds(1500); ++seed) {
    SCOPED_TRACE(seed);
    Choices choices = choices_for(seed);
    check_made_up_search(choices, seed % 50 == 0 ? 6000 : 200);
  }
}

// Long enough for AUTO to sample, to hand over to Horspool, to fall back and to return.
TEST_P(Properties, LongTextsThatChangeTheirNature) {
  for (uint64_t seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    Choices choices = choices_for(seed);
    const CodePoints letters = {'a', 'b', 'c', 'k', 0x436, 0x4E2D, 'A', ' '};
    CodePoints needle = choices.text({'a', 'b'}, 40 + choices.below(100));
    CodePoints text;
    while (text.size() < 300000) {
      const CodePoints noise = choices.text(letters, choices.below(40000));
      text.insert(text.end(), noise.begin(), noise.end());
      for (uint64_t copies = choices.below(300); copies > 0; --copies) {
        text.insert(text.end(), needle.begin(), needle.end() - (choices.one_in(2) ? 1 : 0));
      }
    }
    const uint32_t encoding = choices.encoding();
    check_query({encode(needle, encoding), seed % 2 == 0 ? 0 : uint32_t{SKF_IGNORE_CASE}},
                encode(text, encoding), choices);
  }
}

// A rope's leaves are swept where they lie, so each place in an occurrence must meet a joint.
TEST_P(Properties, OccurrencesAcrossTheJointsOfLeaves) {
  constexpr uint64_t kLeafUnits = 251;
  for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_CASE}, uint32_t{SKF_IGNORE_ACCENTS}}) {
    for (const size_t length : {1, 2, 5, 17, 33, 64, 65}) {
      Choices choices = choices_for(length);
      const CodePoints needle = choices.text({'m', 'p', 'e', 'x'}, length);
      CodePoints text;
      for (size_t before_joint = 0; before_joint <= length; ++before_joint) {
        text.resize((before_joint + 1) * 2 * kLeafUnits - before_joint, '.');
        text.insert(text.end(), needle.begin(), needle.end());
      }
      text.resize(text.size() + 2 * kLeafUnits, '.');
      for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
        const Query query = {encode(needle, encoding), flags};
        const Units units = encode(text, encoding);
        const Ranges all = reference_occurrences(query, units).value();
        ASSERT_EQ(all.size(), length + 1);
        CutText host(units, CutText::every(kLeafUnits, units.length()));
        check_calls(skipfind::Pattern(query.as_struct()).get(), flags, host.text(),
                    {0, units.length()}, all);
      }
    }
  }
}

// Accents shift the later letters by any number of units. The longer texts are enough for a search
// to learn that, and to change to a filter that allows for it.
TEST_P(Properties, AsciiNeedlesAmongLettersOfEveryLength) {
  const std::vector<std::vector<CodePoints>> spellings = {
      {{'m'}, {'M'}, {0x1E3F}, {'m', 0x301}, {'m', 0xAD}},
      {{'e'}, {0xE9}, {0x1EC7}, {'E', 0x323, 0x302}},
      {{'f'}, {0x1E1F}, {0xFF46}, {0xFB00}},
      {{' '}, {'\t', ' '}, {0xA0}}};
  const uint32_t more_flags[] = {0, SKF_IGNORE_CASE, SKF_IGNORE_CASE | SKF_COMPATIBILITY,
                                 SKF_IGNORE_TYPOGRAPHY | SKF_ANY_SPACING | SKF_FULL_FOLD};
  for (uint64_t seed = 0; seed < seeds(120); ++seed) {
    SCOPED_TRACE(seed);
    Choices choices = choices_for(seed);
    CodePoints text;
    for (const uint64_t rarity = 1 + choices.below(6);
         text.size() < (seed % 4 == 0 ? 9000 : 1500);) {
      const std::vector<CodePoints>& letter = choices.among(spellings);
      const CodePoints& spelled = choices.one_in(rarity) ? choices.among(letter) : letter[0];
      text.insert(text.end(), spelled.begin(), spelled.end());
      // Among other letters the needle's are rare, as they are in prose.
      if (seed % 8 == 0 && choices.one_in(6)) text.resize(text.size() + choices.below(200), 'z');
    }
    const CodePoints needle = choices.text({'m', 'e', 'f', ' '}, 1 + choices.below(6));
    const uint32_t encoding = choices.encoding();
    check_query({encode(needle, encoding), SKF_IGNORE_ACCENTS | choices.among(more_flags)},
                encode(text, encoding), choices);
  }
}

TEST_P(Properties, SpansBesideUnmappedPages) {
  FencedPages pages;
  for (uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Choices choices = choices_for(seed);
    const CodePoints alphabet = choices.alphabet();
    const CodePoints code_points = choices.text(alphabet, choices.below(900));
    const Units text = encode(code_points, choices.encoding());
    const Query query = {encode(choices.needle(alphabet, code_points), text.encoding),
                         choices.one_in(2) ? 0 : choices.flags(), static_cast<uint32_t>(seed % 4)};
    const auto occurrences = reference_occurrences(query, text);
    if (!occurrences) continue;
    const size_t cut = choices.one_in(2) ? text.length() : choices.up_to(text.length());
    const std::string_view bytes = text.bytes;
    for (const bool at_end : {false, true}) {
      const skf_gap_buffer buffer = {
          {pages.place(bytes.substr(0, cut * text.unit_bytes()), 0, at_end), cut},
          {pages.place(bytes.substr(cut * text.unit_bytes()), 1, at_end), text.length() - cut}};
      skf_text host = {sizeof host, 0, 0, nullptr, nullptr};
      ASSERT_EQ(skf_gap_text(&buffer, text.encoding, &host), SKF_OK);
      check_calls(skipfind::Pattern(query.as_struct()).get(), query.flags, host, {0, text.length()},
                  *occurrences);
    }
  }
}

}  // namespace
}  // namespace test
