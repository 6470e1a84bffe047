// Known answers written into the text itself: "a ‹cat› sat" is a text and its one match.
#pragma once

#include <gtest/gtest.h>

#include "../../plugin_api/src/boundary.hpp"
#include "checks.hpp"
#include "compile.hpp"
#include "cut_text.hpp"

namespace test {

struct Marked {
  const char* needle;
  uint32_t flags;  // They may be the library's own.
  const char* text;
};

// In both encodings, with the text cut at each unit.
inline void expect_marked_matches(const Marked& one) {
  for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
    CodePoints plain;
    Ranges expected;
    for (const int32_t c : decode(one.text)) {
      if (c == U'‹') {
        expected.push_back({encode(plain, encoding).length(), 0});
      } else if (c == U'›') {
        expected.back().end = encode(plain, encoding).length();
      } else {
        plain.push_back(c);
      }
    }
    const Query query = {encode(decode(one.needle), encoding), one.flags};
    const Units text = encode(plain, encoding);
    const skf_pattern pattern = {skf::compile(query.as_struct())};
    for (uint64_t cut = 0; cut <= text.length(); ++cut) {
      CutText host(text, {cut});
      ASSERT_EQ(find_all(&pattern, host.text(), {0, text.length()}, 1), expected)
          << one.needle << " in " << one.text << ", cut at " << cut;
    }
    if ((one.flags & (SKF_REGEX | skf::search::kSpaceFindsNoBreakSpace)) == 0) {
      EXPECT_EQ(
          match_set(reference_occurrences(query, text).value(), {0, text.length()}, one.flags),
          expected)
          << "the reference, for " << one.needle << " in " << one.text;
    }
  }
}

}  // namespace test
