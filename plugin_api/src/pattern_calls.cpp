// Entry points for patterns and the stateless searches.
#include "boundary.hpp"
#include "compile.hpp"

namespace {

using namespace skf;
using namespace skf::api;

search::Stop run_once(const skf_pattern& pattern, const skf_text& text, Direction direction,
                      search::Walk walk, search::Sink& sink) {
  search::Context context;
  search::Stop stop = search::Stop::kDone;
  pattern.compiled->with_search(
      text, context, [&](search::Search& search) { stop = search.run(direction, walk, sink); });
  return stop;
}

}  // namespace

skf_status skf_pattern_create(const skf_query* query, skf_pattern** pattern) {
  return guarded([&] {
    require_argument(pattern != nullptr);
    *pattern = nullptr;
    const skf_query checked = checked_input(query);
    for (const skf_span& span : {checked.needle, checked.word_characters}) {
      require_argument(span.data != nullptr || span.length == 0);
    }
    *pattern = new skf_pattern{compile(checked)};
    return SKF_OK;
  });
}

void skf_pattern_release(skf_pattern* pattern) { delete pattern; }

skf_status skf_find(const skf_pattern* pattern, const skf_text* text, const skf_range* within,
                    uint32_t direction, skf_range* match) {
  return guarded([&] {
    require_argument(pattern != nullptr && match != nullptr && direction <= SKF_BACKWARD);
    const skf_text checked = checked_text(text);
    const Range range = checked_range(within, checked);
    const bool found = pattern->compiled->find(direction == SKF_FORWARD ? kForward : kBackward,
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
    const Range range = checked_range(within, checked);
    search::Sink sink = {matches, capacity};
    const search::Stop stop = run_once(*pattern, checked, kForward, {range, range.end, true}, sink);
    *count = static_cast<size_t>(sink.count);
    if (stop == search::Stop::kDone) return SKF_OK;
    const skf_range& last = matches[capacity - 1];
    within->start = pattern->compiled->has(SKF_OVERLAPPING) ? last.start + 1 : last.end;
    return SKF_PENDING;
  });
}

skf_status skf_count(const skf_pattern* pattern, const skf_text* text, const skf_range* within,
                     uint64_t* count) {
  return guarded([&] {
    require_argument(pattern != nullptr && count != nullptr);
    const skf_text checked = checked_text(text);
    const Range range = checked_range(within, checked);
    search::Sink sink;
    run_once(*pattern, checked, kForward, {range, range.end, true}, sink);
    *count = sink.count;
    return SKF_OK;
  });
}
