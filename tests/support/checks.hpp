// Comparisons with the reference, shared by the tests and the fuzzers. Each throws a Mismatch that
// describes the case.
#pragma once

#include <sstream>
#include <stdexcept>

#include "choices.hpp"
#include "replace_reference.hpp"

namespace test {

struct Mismatch : std::runtime_error {
  using std::runtime_error::runtime_error;
};

std::string describe(const Query& query, const Units& text);
std::ostream& operator<<(std::ostream& out, const Ranges& ranges);

template <class Value>
void require_equal(const char* what, const Value& got, const Value& expected) {
  if (got == expected) return;
  std::ostringstream message;
  message << what << ": got " << got << ", expected " << expected;
  throw Mismatch(message.str());
}

// The match set by skf_find_all, `capacity` at a time.
Ranges find_all(const skf_pattern* pattern, const skf_text& text, skf_range within,
                size_t capacity = 100);
Ranges find_all(const Query& query, const Units& text);

// skf_find in both directions, given all that it could find.
void check_find(const skf_pattern* pattern, const skf_text& text, skf_range within,
                const Ranges& candidates);

// All three stateless calls, given every occurrence in the text.
void check_calls(const skf_pattern* pattern, uint32_t flags, const skf_text& text, skf_range within,
                 const Ranges& occurrences, size_t capacity = 100);

// The stateless calls on one query, text, range and set of cuts. Returns how many occurrences the
// text has.
size_t check_query(const Query& query, const Units& text, Choices& choices);
void check_made_up_search(Choices& choices, size_t max_length);
void check_made_up_terms(Choices& choices, size_t max_length);
// These two return how many occurrences there were.
size_t check_made_up_typos(Choices& choices, size_t max_length);
size_t check_made_up_styles(Choices& choices, size_t max_length);

// The stateless calls for a regex, given its match set.
void check_regex_calls(const skf_pattern* pattern, const skf_text& text, skf_range within,
                       const Ranges& set, size_t capacity);
// A finder's matches and groups, with a deadline that has always passed.
void check_regex_groups(const skf_pattern& pattern, const skf_text& text, skf_range within,
                        const Matches& set);
// Both. Returns false if the regex is not valid, or the reference has no answer.
bool check_regex(const Query& query, const Units& text, Choices& choices);
bool check_made_up_regex(Choices& choices, size_t max_length);

bool check_made_up_loose_regex(Choices& choices, size_t max_length);

// The text after all the changes that a finder gives.
Units replace_all(const Query& query, const Replacement& replacement, const Units& text,
                  skf_range within = {0, UINT64_MAX});

// A finder taken through typing, edits, changes of scope and half-finished questions.
// Returns how many of its steps the reference could judge.
inline constexpr int kStepsInAStory = 40;
// With a regex that reaches far there are few changes, so that many questions share what the finder
// has learned.
enum class Needles : uint8_t { kLiteral, kRegex, kLooseRegex, kFarReachingRegex, kTypos, kStyles };
int check_made_up_story(Choices& choices, Needles needles);

}  // namespace test
