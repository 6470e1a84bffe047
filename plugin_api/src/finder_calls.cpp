// Entry points for the finder.
#include "boundary.hpp"
#include "finder/finder.hpp"

struct skf_finder : skf::api::Handle<skf::finder::Finder> {};

namespace {

using namespace skf;
using namespace skf::api;

Range checked_starts(skf_range starts, const skf_text& text) {
  const uint64_t furthest = saturating_add(text.length, 1);
  require_argument(starts.start <= std::min(starts.end, furthest) &&
                   (starts.end <= furthest || starts.end == UINT64_MAX));
  return {starts.start, starts.end};
}

}  // namespace

skf_status skf_finder_create(skf_finder** finder) {
  if (finder == nullptr) return SKF_ERROR_ARGUMENT;
  *finder = nullptr;
  return guarded([&] {
    *finder = new skf_finder{{finder::Finder()}};
    return SKF_OK;
  });
}

void skf_finder_destroy(skf_finder* finder) { destroy(finder); }

skf_status skf_finder_set_pattern(skf_finder* finder, const skf_pattern* pattern) {
  return with_handle(finder, [&](finder::Finder& state) {
    state.set_pattern(pattern != nullptr ? pattern->compiled : nullptr);
    return SKF_OK;
  });
}

skf_status skf_finder_set_scope(skf_finder* finder, const skf_range* ranges, size_t count) {
  return with_handle(finder, [&](finder::Finder& state) {
    state.set_scope(checked_array(ranges, count));
    return SKF_OK;
  });
}

skf_status skf_finder_edited(skf_finder* finder, const skf_edit* edits, size_t count) {
  return with_handle(finder, [&](finder::Finder& state) {
    state.edited(checked_array(edits, count));
    return SKF_OK;
  });
}

skf_status skf_finder_reset(skf_finder* finder) {
  return with_handle(finder, [&](finder::Finder& state) {
    state.reset();
    return SKF_OK;
  });
}

skf_status skf_finder_count(skf_finder* finder, const skf_text* text, uint32_t budget_us,
                            skf_progress* progress) {
  return with_handle(finder, [&](finder::Finder& state) {
    check_output(progress);
    skf_progress result = {sizeof result, 0, 0, 0};
    const skf_status status = state.count(checked_text(text), budget_us, result);
    *progress = result;
    return status;
  });
}

skf_status skf_finder_next(skf_finder* finder, const skf_text* text, uint64_t from, uint32_t how,
                           uint32_t budget_us, skf_hit* hit) {
  return with_handle(finder, [&](finder::Finder& state) {
    check_output(hit);
    const skf_text checked = checked_text(text);
    require(how <= (SKF_BACKWARD | SKF_WRAP | SKF_ANY_OCCURRENCE | SKF_SKIP_EMPTY),
            SKF_ERROR_UNSUPPORTED);
    require_argument(from <= checked.length);
    skf_hit result = {sizeof result, 0, {}, 0};
    const skf_status status = state.next(checked, from, how, budget_us, result);
    if (status == SKF_OK) *hit = result;
    return status;
  });
}

skf_status skf_finder_visible(skf_finder* finder, const skf_text* text, const skf_range* view,
                              uint32_t budget_us, skf_range* matches, size_t capacity,
                              size_t* count) {
  return with_handle(finder, [&](finder::Finder& state) {
    require_argument(view != nullptr && count != nullptr);
    const skf_text checked = checked_text(text);
    return state.visible(checked, checked_range(view, checked), budget_us,
                         checked_array(matches, capacity), *count);
  });
}

skf_status skf_finder_list(skf_finder* finder, const skf_text* text, skf_range* starts,
                           uint32_t budget_us, skf_range* matches, size_t capacity, size_t* count) {
  return with_handle(finder, [&](finder::Finder& state) {
    require_argument(starts != nullptr && capacity != 0 && count != nullptr);
    const skf_text checked = checked_text(text);
    Range left = checked_starts(*starts, checked);
    const skf_status status =
        state.list(checked, left, budget_us, checked_array(matches, capacity), *count);
    starts->start = left.start;
    return status;
  });
}

skf_status skf_finder_changes(skf_finder* finder, const skf_text* text,
                              const skf_replacement* replacement, skf_range* starts,
                              uint32_t budget_us, const skf_change** changes, size_t* count) {
  return with_handle(finder, [&](finder::Finder& state) {
    require_argument(starts != nullptr && changes != nullptr && count != nullptr);
    const skf_text checked = checked_text(text);
    Range left = checked_starts(*starts, checked);
    std::optional<skf_replacement> copy;
    if (replacement != nullptr) copy = checked_replacement(replacement);
    std::span<const skf_change> batch;
    const skf_status status =
        state.changes(checked, copy ? &*copy : nullptr, left, budget_us, batch);
    starts->start = left.start;
    *changes = batch.data();
    *count = batch.size();
    return status;
  });
}

skf_status skf_finder_copies(skf_finder* finder, size_t index, const skf_copy** copies,
                             size_t* count) {
  return with_handle(finder, [&](finder::Finder& state) {
    require_argument(copies != nullptr && count != nullptr);
    const std::span<const skf_copy> found = state.copies(index);
    *copies = found.data();
    *count = found.size();
    return SKF_OK;
  });
}
