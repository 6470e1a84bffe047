// Entry points for patterns and the stateless searches.
#include "boundary.hpp"
#include "compile.hpp"
#include "regex/syntax/hints.hpp"
#include "replace/template.hpp"
#include "stateless.hpp"

namespace {

using namespace skf;
using namespace skf::api;

skf_query checked_query(const skf_query* query) {
  const skf_query checked = checked_input(query);
  check_span(checked.needle);
  check_span(checked.word_characters);
  require((checked.flags & search::kSpaceFindsNoBreakSpace) == 0, SKF_ERROR_UNSUPPORTED);
  return checked;
}

template <class Use>
skf_status explained(skf_problem* problem, Use use) {
  return guarded([&]() -> skf_status {
    check_output(problem);
    const auto explain = [&](const Problem& known) {
      *problem = {sizeof *problem, 0, {known.where.start, known.where.end}, {}};
      std::ranges::copy(known.message, problem->message);
      return known.status;
    };
    try {
      use();
    } catch (const Problem& known) {
      return explain(known);
    } catch (const Error& error) {
      if (error.status != SKF_ERROR_UNSUPPORTED) throw;
      return explain(
          {error.status, {}, "A flag, the encoding or a field is unknown to this version."});
    }
    return SKF_OK;
  });
}

}  // namespace

skf_status skf_pattern_create(const skf_query* query, skf_pattern** pattern) {
  return guarded([&] {
    require_argument(pattern != nullptr);
    *pattern = nullptr;
    *pattern = new skf_pattern{compile(checked_query(query))};
    return SKF_OK;
  });
}

void skf_pattern_release(skf_pattern* pattern) { delete pattern; }

skf_status skf_query_check(const skf_query* query, skf_problem* problem) {
  return explained(problem, [&] { compile(checked_query(query)); });
}

skf_status skf_query_hint(const skf_query* query, const char** hint) {
  return guarded([&] {
    require_argument(hint != nullptr);
    const char* found = regex::hint_for(checked_query(query));
    if (found == nullptr) return SKF_NOT_FOUND;
    *hint = found;
    return SKF_OK;
  });
}

skf_status skf_pattern_traits(const skf_pattern* pattern, uint32_t encoding, skf_traits* traits) {
  return guarded([&] {
    require_argument(pattern != nullptr);
    check_output(traits);
    check_encoding(encoding);
    *traits = pattern->compiled->traits[encoding];
    traits->size = sizeof *traits;
    return SKF_OK;
  });
}

skf_status skf_pattern_group(const skf_pattern* pattern, uint32_t number, const char** name) {
  return guarded([&] {
    require_argument(pattern != nullptr && name != nullptr);
    if (number == 0 || number > pattern->compiled->group_count) return SKF_NOT_FOUND;
    const auto& names = pattern->compiled->names_by_group;
    *name = names.contains(number) ? names.at(number).c_str() : "";
    return SKF_OK;
  });
}

skf_status skf_replacement_check(const skf_pattern* pattern, const skf_replacement* replacement,
                                 skf_problem* problem) {
  return explained(problem, [&] {
    require_argument(pattern != nullptr);
    const skf_replacement checked = checked_replacement(replacement);
    if (pattern->compiled->has(SKF_OVERLAPPING)) {
      throw Problem(SKF_ERROR_UNSUPPORTED, {}, "Matches that overlap cannot be replaced.");
    }
    [[maybe_unused]] const replace::Template read(checked, pattern->compiled.get());
  });
}

skf_status skf_find(const skf_pattern* pattern, const skf_text* text, const skf_range* within,
                    uint32_t direction, skf_range* match) {
  return guarded([&] {
    require_argument(pattern != nullptr && match != nullptr && direction <= SKF_BACKWARD);
    const skf_text checked = checked_text(text);
    const Range range = checked_range(within, checked);
    const bool found = find(pattern->compiled, direction == SKF_FORWARD ? kForward : kBackward,
                            checked, range, *match);
    return found ? SKF_OK : SKF_NOT_FOUND;
  });
}

skf_status skf_find_all(const skf_pattern* pattern, const skf_text* text, skf_range* within,
                        skf_range* matches, size_t capacity, size_t* count) {
  return guarded([&] {
    require_argument(pattern != nullptr && within != nullptr && matches != nullptr &&
                     capacity != 0 && count != nullptr);
    const skf_text checked = checked_text(text);
    search::Sink sink = {matches, capacity};
    const std::optional<uint64_t> next_start =
        find_all(*pattern->compiled, checked, checked_range(within, checked), sink);
    *count = static_cast<size_t>(sink.count);
    if (!next_start) return SKF_OK;
    within->start = *next_start;
    return SKF_PENDING;
  });
}

skf_status skf_count(const skf_pattern* pattern, const skf_text* text, const skf_range* within,
                     uint64_t* count) {
  return guarded([&] {
    require_argument(pattern != nullptr && count != nullptr);
    const skf_text checked = checked_text(text);
    *count = skf::count(*pattern->compiled, checked, checked_range(within, checked));
    return SKF_OK;
  });
}

skf_status skf_match_term(const skf_pattern* pattern, const skf_text* text, const skf_range* match,
                          uint32_t* term) {
  return guarded([&] {
    require_argument(pattern != nullptr && match != nullptr && term != nullptr);
    const skf_text checked = checked_text(text);
    const Range range = checked_range(match, checked);
    require(!pattern->compiled->has(SKF_REGEX), SKF_ERROR_UNSUPPORTED);
    const std::optional<uint32_t> found = term_at(pattern->compiled, checked, range);
    if (!found) return SKF_NOT_FOUND;
    *term = *found;
    return SKF_OK;
  });
}
