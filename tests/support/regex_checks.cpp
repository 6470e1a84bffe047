#include <skipfind/skipfind.hpp>

#include "../../plugin_api/src/boundary.hpp"
#include "checks.hpp"
#include "cut_text.hpp"
#include "regex_choices.hpp"

namespace test {

void check_regex_calls(const skf_pattern* pattern, const skf_text& text, skf_range within,
                       const Ranges& set, size_t capacity) {
  require_equal("find_all", find_all(pattern, text, within, capacity), set);
  uint64_t count = 0;
  skipfind::check(skf_count(pattern, &text, &within, &count));
  require_equal<uint64_t>("count", count, set.size());
  check_find(pattern, text, within, set);
}

void check_made_up_regex(Choices& choices, size_t max_length) {
  const CodePoints alphabet = regex_alphabet(choices);
  const Query query = {encode(made_up_regex(choices, alphabet), choices.encoding()),
                       regex_flags(choices)};
  const Units text = encode(choices.text(alphabet, choices.up_to(max_length)), choices.encoding());
  skf_range within = {0, text.length()};
  try {
    const bool valid = is_valid_regex(query);
    require_equal("valid", !skipfind::problem_with(query.as_struct()), valid);
    if (!valid) return;
    const skf_pattern pattern = {compile_with_any_windows(query, choices)};
    for (int round = 0; round < 2; ++round) {
      const Ranges set = ranges_of(reference_regex(query, text, within));
      CutText host(text, choices.cuts(text.length()));
      check_regex_calls(&pattern, host.text(), within, set,
                        choices.one_in(2) ? 1 + choices.below(3) : 500);
      within = choices.range_in(text.length());
    }
  } catch (const NoAnswer&) {
    return;
  } catch (const std::runtime_error& error) {
    const auto* refusal = dynamic_cast<const skipfind::Error*>(&error);
    if (refusal != nullptr && refusal->status() == SKF_ERROR_TOO_COSTLY &&
        may_be_too_costly(query, text, within))
      return;
    throw Mismatch(std::string(error.what()) + "\n  within " + std::to_string(within.start) +
                   " to " + std::to_string(within.end) + ", " + describe(query, text));
  }
}

Units replace_all(const Query& query, const Replacement& replacement, const Units& text,
                  skf_range within) {
  skipfind::Finder finder;
  finder.set_pattern(skipfind::Pattern(query.as_struct()));
  finder.set_scope({{within.start, std::min<uint64_t>(within.end, text.length())}});
  CutText host(text, CutText::every(1 + text.length() / 7, text.length()));
  const size_t width = text.unit_bytes();
  Units result = text;
  result.bytes.clear();
  uint64_t copied = 0;
  skf_range starts = {0, UINT64_MAX};
  for (bool done = false; !done;) {
    const auto batch = finder.changes(host.text(), replacement.as_struct(), starts, 1);
    for (const skf_change& change : batch) {
      result.bytes.append(text.bytes, copied * width, (change.match.start - copied) * width);
      result.bytes.append(static_cast<const char*>(change.text.data), change.text.length * width);
      copied = change.match.end;
    }
    done = batch.done;
  }
  result.bytes.append(text.bytes, copied * width);
  return result;
}

}  // namespace test
