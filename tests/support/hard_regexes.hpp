// Regexes and texts that freeze editors, for the tests of their verdicts and the benchmark of their
// calls.
#pragma once

#include <random>

#include "hard_inputs.hpp"

namespace test {

struct HardRegex {
  const char* name;
  std::u16string_view regex;
  std::u16string (*text)();
  uint64_t matches;
  bool may_be_refused;  // Only if it is not linear.
};

inline std::u16string long_line() { return cycled(u"call(x, \"a b\");     ", 20000000); }

inline std::u16string coin_flips(size_t count) {
  std::minstd_rand random(1);
  std::u16string flips;
  while (flips.size() < count) flips += random() >> 16 & 1 ? u'a' : u'b';
  return flips;
}

inline constexpr HardRegex kHardRegexes[] = {
    {"nested_repeat", u"(a+)+$", [] { return cycled(u"a", 50) + u"!"; }, 0, false},
    {"three_dots", u".*.*=.*;", [] { return u";x=" + cycled(u"x", 100000); }, 0, false},
    {"look_ahead_in_a_loop", u"(?:(?=\\w*+)\\w)*\\d", [] { return cycled(u"a", 50000) + u" 1"; }, 1,
     false},
    {"quadratic_over_its_matches", u"a(?=.*z)", [] { return cycled(u"a", 1000000) + u"z"; },
     1000000, false},
    {"mildly_exponential", u"(a+)+$", [] { return cycled(u"aaaaaaaaaaaaaaaa!\n", 360000); }, 0,
     false},
    {"back_references", u"(?i)(a+)\\1\\1\\1b", [] { return cycled(u"a", 500000) + u"!b"; }, 0,
     true},
    {"graphemes_of_flags", u"\\X+!", [] { return cycled(u"🇦", 1000000) + u"!"; }, 1, false},
    {"calls_in_a_long_line", u"\\w+\\(", long_line, 1000000, false},
    {"strings_in_a_long_line", u"\"[^\"]*\"", long_line, 1000000, false},
    {"spaces_in_a_long_line", u"\\s+$", long_line, 1, false},
    {"long_words", u"\\w+\\s*\\(", [] { return cycled(cycled(u"a", 999998) + u";(", 3000000); }, 0,
     false},
    {"long_runs_of_spaces", u"\\s+$", [] { return cycled(cycled(u" ", 99999) + u"x", 3000000); }, 0,
     false},
    {"whole_long_line", u"^.*$", [] { return cycled(u"a", 5000000); }, 1, false},
    {"long_string", uR"("(?:[^"\\]|\\.)*")",
     [] { return u'"' + cycled(u"some text\\n", 1000000) + u'"'; }, 1, false},
    {"many_crlf_lines", u"(?s)BEGIN.*?END",
     [] { return u"BEGIN" + cycled(u"a line of text\r\n", 4800000) + u"END"; }, 1, false},
    {"lines_one_by_one", u"(?:.+\\n)+", [] { return cycled(u"a line\r\n", 2400000); }, 1, false},
    {"look_behind_to_the_line_start", u"(?<=^a*)a", [] { return cycled(u"a", 1000000); }, 1000000,
     false},
    {"thrashing_automaton", u"[ab]*a[ab]{20}c",
     [] { return coin_flips(1000000) + cycled(u"b", 21) + u"c"; }, 0, false},
    {"longest_attempt", u"<\\w*>", [] { return u'<' + cycled(u"a", (1 << 24) - 2) + u'>'; }, 1,
     false},
};

}  // namespace test
