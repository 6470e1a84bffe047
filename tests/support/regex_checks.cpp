#include <skipfind/skipfind.hpp>

#include "../../plugin_api/src/boundary.hpp"
#include "checks.hpp"
#include "cut_text.hpp"
#include "finder/finder.hpp"
#include "regex_choices.hpp"

namespace test {

void check_regex_calls(const skf_pattern* pattern, const skf_text& text, skf_range within,
                       const Ranges& set, size_t capacity) {
  const bool is_refused = pattern->compiled->is_chained() && set.size() > capacity;
  try {
    require_equal("find_all", find_all(pattern, text, within, capacity), set);
    require_equal("find_all is refused", false, is_refused);
  } catch (const skipfind::Error& error) {
    if (!is_refused || error.status() != SKF_ERROR_UNSUPPORTED) throw;
    require_equal("find_all in one batch", find_all(pattern, text, within, set.size()), set);
  }
  uint64_t count = 0;
  skipfind::check(skf_count(pattern, &text, &within, &count));
  require_equal<uint64_t>("count", count, set.size());
  check_find(pattern, text, within, set);
}

void check_regex_groups(const skf_pattern& pattern, const skf_text& text, skf_range within,
                        const Matches& set) {
  skf::finder::Finder finder({.clock = [] {
    static thread_local uint64_t now = 0;
    return now += 10;
  }});
  finder.set_pattern(pattern.compiled);
  finder.set_scope({&within, 1});
  Matches given;
  skf::Range starts = {0, UINT64_MAX};
  for (skf_status status = SKF_PENDING; status == SKF_PENDING;) {
    std::span<const skf_change> batch;
    status = finder.changes(text, nullptr, starts, 1, batch);
    for (const skf_change& change : batch)
      given.push_back({change.match, {change.groups, change.groups + change.group_count}});
  }
  require_equal("changes", ranges_of(given), ranges_of(set));
  for (size_t index = 0; index < set.size(); ++index)
    require_equal("groups", given[index].groups, set[index].groups);
}

bool check_regex(const Query& query, const Units& text, Choices& choices) {
  skf_range within = {0, text.length()};
  const auto described = [&](const std::string& what) {
    return Mismatch(what + "\n  within " + std::to_string(within.start) + " to " +
                    std::to_string(within.end) + ", " + describe(query, text));
  };
  try {
    const std::optional<bool> valid = is_valid_regex(query);
    const bool accepted = !skipfind::problem_with(query.as_struct());
    require_equal("valid", accepted, valid.value_or(accepted));
    if (valid != true) return false;
    const skf_pattern pattern = {compile_with_any_tuning(query, choices)};
    const uint32_t traits = pattern.compiled->traits[text.encoding].flags;
    require_equal("linear", (traits & SKF_TRAIT_LINEAR) != 0, is_linear_regex(query));
    for (int round = 0; round < 2; ++round) {
      const Matches set = reference_regex(query, text, within);
      CutText host(text, choices.cuts(text.length()));
      const bool in_batches = choices.one_in(2);
      check_regex_calls(&pattern, host.text(), within, ranges_of(set),
                        in_batches ? 1 + choices.below(3) : set.size() + 1);
      check_regex_groups(pattern, host.text(), within, set);
      within = choices.range_in(text.length());
    }
    return true;
  } catch (const NoAnswer&) {
    return false;
  } catch (const skf::Error& error) {
    throw described(skf_status_message(error.status));
  } catch (const std::runtime_error& error) {
    throw described(error.what());
  }
}

bool check_made_up_regex(Choices& choices, size_t max_length) {
  const CodePoints alphabet = regex_alphabet(choices);
  const Query query = {encode(made_up_regex(choices, alphabet), choices.encoding()),
                       regex_flags(choices)};
  const Units text = encode(choices.text(alphabet, choices.up_to(max_length)), choices.encoding());
  return check_regex(query, text, choices);
}

bool check_made_up_loose_regex(Choices& choices, size_t max_length) {
  CodePoints alphabet = choices.alphabet();
  if (choices.one_in(3)) alphabet.insert(alphabet.end(), {' ', '\n', '\r', 0xAD});
  const Query query = {encode(made_up_loose_regex(choices, alphabet), choices.encoding()),
                       loose_flags(choices)};
  const Units text = encode(choices.text(alphabet, choices.up_to(max_length)), choices.encoding());
  return check_regex(query, text, choices);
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
  skf_replacement raw = replacement.as_struct();
  for (bool done = false; !done;) {
    const auto batch = finder.changes(host.text(), raw, starts, 1);
    raw.numbered += batch.count;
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
