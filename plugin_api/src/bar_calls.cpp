// Entry points for the find bar.
#include <skipfind/bar.h>

#include "bar/bar.hpp"
#include "boundary.hpp"

struct skf_bar : skf::api::Handle<skf::bar::Bar> {};

namespace {

using namespace skf;
using namespace skf::api;

// Far more than any text has, and little enough that no sum of a few overflows.
constexpr uint64_t kMostUnits = uint64_t{1} << 60;

void check_ranges(const skf_bar_event& event) {
  uint64_t end = 0;
  for (const skf_range& range : checked_array(event.ranges, event.count)) {
    require_argument(end <= range.start && range.start <= range.end);
    end = range.end;
  }
}

void check_event(const skf_bar_event& event) {
  require(
      event.kind >= SKF_BAR_OPEN && event.kind <= SKF_BAR_REFUSED && event.flags < 2 * SKF_BAR_MOVE,
      SKF_ERROR_UNSUPPORTED);
  require_argument(event.field <= SKF_BAR_REPLACEMENT);
  check_span(event.text);
  switch (event.kind) {
    case SKF_BAR_TAKE_SELECTION:
      return require_argument(event.value <= kMostUnits);
    case SKF_BAR_EDITED:
      for (const skf_edit& edit : checked_array(event.edits, event.count))
        require_argument(std::max({edit.offset, edit.removed, edit.inserted}) <= kMostUnits);
      return;
    case SKF_BAR_SYNTAX:
      for (const uint32_t tag : checked_array(event.tags, event.count))
        require(tag == SKF_BAR_COMMENT || tag == SKF_BAR_STRING, SKF_ERROR_UNSUPPORTED);
      return check_ranges(event);
    case SKF_BAR_SELECTED:
      require_argument(event.value < event.count);
      [[fallthrough]];
    case SKF_BAR_VIEWED:
    case SKF_BAR_SET_SCOPE:
    case SKF_BAR_LANDMARKS:
    case SKF_BAR_LEFT:
      return check_ranges(event);
    default:
      return;
  }
}

}  // namespace

skf_status skf_bar_create(uint32_t encoding, skf_bar** bar) {
  return guarded([&] {
    require_argument(bar != nullptr);
    *bar = nullptr;
    check_encoding(encoding);
    *bar = new skf_bar{{bar::Bar(encoding)}};
    return SKF_OK;
  });
}

void skf_bar_destroy(skf_bar* bar) { destroy(bar); }

const skf_bar_option* skf_bar_option_at(size_t index) {
  return index < bar::options().size() ? &bar::options()[index] : nullptr;
}

skf_status skf_bar_save(skf_bar* bar, const char** saved) {
  return with_handle(bar, [&](bar::Bar& state) {
    require_argument(saved != nullptr);
    *saved = state.save();
    return SKF_OK;
  });
}

skf_status skf_bar_restore(skf_bar* bar, const char* saved, size_t length) {
  return with_handle(bar, [&](bar::Bar& state) {
    check_span({saved, length});
    state.restore({saved, length});
    return SKF_OK;
  });
}

skf_status skf_bar_set_document(skf_bar* bar, const skf_bar_document* document) {
  return with_handle(bar, [&](bar::Bar& state) {
    if (document == nullptr) {
      state.set_document(nullptr);
      return SKF_OK;
    }
    const skf_bar_document checked = checked_input(document);
    require(checked.flags < 2 * SKF_BAR_SLOW, SKF_ERROR_UNSUPPORTED);
    check_span(checked.line_end);
    check_span(checked.word_characters);
    require(checked.line_end.length <= 16, SKF_ERROR_LIMIT);
    state.set_document(&checked);
    return SKF_OK;
  });
}

skf_status skf_bar_send(skf_bar* bar, const skf_bar_event* event) {
  return with_handle(bar, [&](bar::Bar& state) {
    const skf_bar_event checked = checked_input(event);
    check_event(checked);
    return state.send(checked);
  });
}

skf_status skf_bar_work(skf_bar* bar, const skf_text* text, uint32_t budget_us) {
  return with_handle(bar, [&](bar::Bar& state) {
    if (text == nullptr) return state.work(nullptr, budget_us);
    const skf_text checked = checked_text(text);
    require_argument(checked.encoding == state.encoding());
    return state.work(&checked, budget_us);
  });
}

skf_status skf_bar_take(skf_bar* bar, skf_bar_effect* effect) {
  return with_handle(bar, [&](bar::Bar& state) {
    check_output(effect);
    skf_bar_effect taken{};
    const skf_status status = state.take(taken);
    if (status == SKF_OK) *effect = taken;
    return status;
  });
}

const skf_bar_state* skf_bar_get_state(skf_bar* bar) {
  const skf_bar_state* shown = nullptr;
  with_handle(bar, [&](bar::Bar& state) {
    shown = &state.state();
    return SKF_OK;
  });
  return shown;
}
