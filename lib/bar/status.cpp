#include "bar/status.hpp"

#include "base/status_message.hpp"
#include "text/utf.hpp"

namespace skf::bar {
namespace {

constexpr uint32_t kNeedle = SKF_BAR_NEEDLE_AT_FAULT;
constexpr uint32_t kReplacement = SKF_BAR_REPLACEMENT_AT_FAULT;

std::string with_commas(uint64_t number) {
  std::string digits = std::to_string(number);
  for (size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

Message with_number(uint32_t code, const char* phrase, uint64_t number, uint32_t flags = 0) {
  return {code, flags, phrase, {number}, {with_commas(number)}};
}

}  // namespace

std::string Message::in_english() const {
  std::string text;
  for (const char* at = phrase; *at != '\0'; ++at) {
    if (*at != '$') {
      text += *at;
    } else {
      const bool has_number = at[1] >= '1' && at[1] <= '3';
      text += arguments[has_number ? static_cast<size_t>(*++at - '1') : 0];
    }
  }
  return text;
}

skf_bar_message Message::for_host() const {
  return {code,
          0,
          {numbers[0], numbers[1]},
          phrase,
          {arguments[0].c_str(), arguments[1].c_str(), arguments[2].c_str()}};
}

namespace says {

Message loading() { return {SKF_BAR_SAYS_LOADING, SKF_BAR_COUNTING, "Loading…"}; }

Message count(uint64_t matches, bool is_done) {
  if (is_done && matches == 0) return {SKF_BAR_SAYS_NO_MATCHES, kNeedle, "No matches"};
  Message message =
      with_number(SKF_BAR_SAYS_COUNT, is_done && matches == 1 ? "1 match" : "$ matches", matches);
  if (!is_done) {
    message.flags = SKF_BAR_COUNTING;
    message.arguments[0] += "…";
  }
  return message;
}

Message position(std::optional<uint64_t> index, uint64_t matches, bool is_done, bool wrapped) {
  return {SKF_BAR_SAYS_POSITION,
          (is_done ? 0 : uint32_t{SKF_BAR_COUNTING}) | (wrapped ? uint32_t{SKF_BAR_WRAPPED} : 0),
          wrapped ? "$1 of $2, wrapped" : "$1 of $2",
          {matches, index ? *index + 1 : 0},
          {index ? with_commas(*index + 1) : "?", with_commas(matches) + (is_done ? "" : "…")}};
}

Message searching(uint64_t percent) {
  return with_number(SKF_BAR_SAYS_SEARCHING, "Searching… $%. Escape stops", percent,
                     SKF_BAR_COUNTING);
}

Message collecting(uint64_t percent, bool replaces) {
  return with_number(SKF_BAR_SAYS_COLLECTING, replaces ? "Replacing… $%" : "Finding… $%", percent);
}

Message replaced(uint64_t matches, uint64_t left, const std::string& reason) {
  if (left == 0) {
    return with_number(SKF_BAR_SAYS_REPLACED,
                       matches == 1 ? "Replaced 1 match" : "Replaced $ matches", matches);
  }
  if (matches == 0 && reason.empty()) return refused(left, reason);
  const char* phrase = matches == 0 && left == 1 ? "Replacing this match $3"
                       : reason.empty()          ? "Replaced $1, and left $2"
                       : matches == 1            ? "Replaced 1 match, and left $2 that $3"
                                                 : "Replaced $1 matches, and left $2 that $3";
  return {SKF_BAR_SAYS_REPLACED,
          kReplacement,
          phrase,
          {matches, left},
          {with_commas(matches), with_commas(left), reason}};
}

Message refused(uint64_t matches, const std::string& reason) {
  return {SKF_BAR_SAYS_REPLACED,
          kReplacement,
          reason.empty() ? "Nothing was replaced" : "Nothing was replaced: $",
          {0, matches},
          {reason}};
}

Message selected(uint64_t matches) {
  return with_number(SKF_BAR_SAYS_SELECTED,
                     matches == 1 ? "Selected 1 match" : "Selected $ matches", matches);
}

Message marked(uint64_t matches) {
  return with_number(SKF_BAR_SAYS_MARKED, matches == 1 ? "Marked 1 match" : "Marked $ matches",
                     matches);
}

Message cancelled(uint32_t flags) { return {SKF_BAR_SAYS_CANCELLED, flags, "Cancelled"}; }

Message replace_all_cancelled() { return {SKF_BAR_SAYS_CANCELLED, 0, "Replace all was cancelled"}; }

Message left_document() {
  return {SKF_BAR_SAYS_CANCELLED, 0,
          "Replace all was cancelled on leaving the document, which is unchanged"};
}

Message select_first() { return {SKF_BAR_SAYS_SELECT_FIRST, 0, "Select some text first"}; }

Message scope_gone() {
  return {SKF_BAR_SAYS_SCOPE_GONE, kNeedle,
          "The text that was selected is gone. Select some, or turn Selection off"};
}

Message read_only() { return {SKF_BAR_SAYS_READ_ONLY, kReplacement, "The document is read-only"}; }

Message failure(skf_status status, bool can_lift_limit) {
  if (status != SKF_ERROR_TOO_COSTLY) return error(status);
  return {SKF_BAR_SAYS_TOO_COSTLY,
          kNeedle | (can_lift_limit ? uint32_t{SKF_BAR_OFFERS_SEARCH_ANYWAY} : 0),
          "This regex is too costly on this text"};
}

Message too_many(uint64_t limit) {
  if (limit == 1)
    return with_number(SKF_BAR_SAYS_TOO_MANY, "This editor has only one selection", 1);
  return with_number(SKF_BAR_SAYS_TOO_MANY, "Too many matches: the limit is $", limit, kNeedle);
}

Message too_long(uint64_t limit) {
  return with_number(SKF_BAR_SAYS_TOO_LONG, "The new text would be too long", limit, kReplacement);
}

Message problem(const Problem& problem, std::u16string_view typed, uint32_t field) {
  const bool in_needle = field == SKF_BAR_NEEDLE;
  const uint32_t flags = in_needle ? kNeedle : kReplacement;
  if (problem.status != SKF_ERROR_SYNTAX)
    return {SKF_BAR_SAYS_ERROR, flags, "$", {}, {problem.message.data()}};
  const std::u16string_view before = typed.substr(0, static_cast<size_t>(problem.where.start));
  const size_t place = 1 + before.size() -
                       static_cast<size_t>(std::ranges::count_if(before, text::is_trail_surrogate));
  return {SKF_BAR_SAYS_MISTAKE,
          flags,
          in_needle ? "Character $1: $2" : "Replacement, character $1: $2",
          {place},
          {with_commas(place), problem.message.data()}};
}

Message error(skf_status status) {
  std::string sentence = std::string(status_message(status)) + '.';
  sentence[0] = static_cast<char>(sentence[0] - 'a' + 'A');
  return {SKF_BAR_SAYS_ERROR, kNeedle, "$", {}, {sentence}};
}

Message hint(const char* sentence) { return {SKF_BAR_SAYS_HINT, 0, "$", {}, {sentence}}; }

Message near_miss(const char* phrase, uint64_t matches) {
  return with_number(SKF_BAR_SAYS_NEAR_MISS, phrase, matches, SKF_BAR_OFFERS_NEAR_MISS);
}

Message copied(uint64_t count, bool are_lines) {
  const char* one = are_lines ? "Copied 1 line" : "Copied 1 match";
  const char* many = are_lines ? "Copied $ lines" : "Copied $ matches";
  return with_number(SKF_BAR_SAYS_COPIED, count == 1 ? one : many, count);
}

Message total(uint64_t matches, uint64_t documents, uint64_t unsearched, bool is_done) {
  const char* phrase = unsearched != 0           ? "$1 in $2 documents; $3 could not be searched"
                       : matches == 1 && is_done ? "1 match in 1 document"
                       : documents == 1          ? "$1 matches in 1 document"
                                                 : "$1 matches in $2 documents";
  return {SKF_BAR_SAYS_TOTAL,
          is_done ? 0 : uint32_t{SKF_BAR_COUNTING},
          phrase,
          {matches, documents},
          {with_commas(matches) + (is_done ? "" : "…"), with_commas(documents),
           with_commas(unsearched)}};
}

Message replace_in_documents(uint64_t matches, uint64_t documents) {
  return {SKF_BAR_SAYS_TOTAL,
          0,
          "Replace up to $1 matches in $2 documents?",
          {matches, documents},
          {with_commas(matches), with_commas(documents)}};
}

Message left_in_tokens(uint64_t matches) {
  return with_number(SKF_BAR_SAYS_PASSED_OVER, "Left $ in comments and strings", matches);
}

Message left_unticked(uint64_t matches) {
  return with_number(SKF_BAR_SAYS_PASSED_OVER, "Left $ unticked", matches);
}

Message replaced_before(uint64_t matches) {
  return with_number(SKF_BAR_SAYS_PASSED_OVER, "$ had been replaced before", matches);
}

Message rest_cancelled() { return {SKF_BAR_SAYS_CANCELLED, 0, "The rest was cancelled"}; }

Message not_done(const std::string& reason) {
  return {SKF_BAR_SAYS_ERROR,
          0,
          reason.empty() ? "The editor could not do that" : "Not done: $",
          {},
          {reason}};
}

}  // namespace says
}  // namespace skf::bar
