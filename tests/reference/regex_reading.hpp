// Reads a regex for the reference: what the rules say of it by its look, and how to spell it so
// that PCRE2 gives it the meaning that it has here. It shares no code with lib/.
#pragma once

#include <string>
#include <vector>

#include "reference.hpp"

namespace test {

// What PCRE2 cannot do, it asks by a callout with one of these numbers.
enum Callout : uint32_t {
  kAtEnd = 1,
  kAtLastMatchEnd,
  kBackingOverSkip,
  kFirstLookBehind,
};

struct Reading {
  // A group put round the whole regex would make a stray parenthesis or \g{-1} valid.
  enum class Purpose : uint8_t { kMatching, kValidating };

  explicit Reading(const Query& query, Purpose purpose = Purpose::kMatching);

  std::u32string respelled;
  // The bodies of those whose length varies, in the order of their callouts.
  std::vector<std::u32string> look_behinds;
  bool has_cr = false;
  bool whole_text = false;
  bool caseless = false;
  bool keeps_out = false;
  bool has_calls = false;
  // If the regex calls itself, all of it is put in group 1, since before 10.43 PCRE2 never
  // backtracks into (?R).
  bool is_wrapped = false;
  bool is_linear = true;
  bool is_refused = false;
  // A callout cannot stand in for (*SKIP) inside look-around or a call.
  bool is_beyond_reference = false;
};

}  // namespace test
