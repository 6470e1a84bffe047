// Entry points for the find bar.
#include <skipfind/bar.h>

#include "bar/bar.hpp"
#include "bar/words.hpp"
#include "base/status_message.hpp"
#include "boundary.hpp"

using skf::bar::Bar;

struct skf_bar : skf::api::Handle<Bar> {
  // Why the last call that failed did.
  skf::Problem problem{SKF_OK, {}, "No call has failed."};
};

namespace {

using namespace skf;
using namespace skf::api;
using bar::Command;
using bar::require_of_host;

// Far more than any text has, and little enough that no sum of a few overflows.
constexpr uint64_t kMostUnits = uint64_t{1} << 60;

// `body` returns nothing, a status, or false for SKF_NOT_FOUND.
template <class Body>
skf_status call(skf_bar* handle, Body body) {
  return with_handle(handle, [&](Bar& bar) -> skf_status {
    try {
      using Result = decltype(body(bar));
      if constexpr (std::is_void_v<Result>) {
        body(bar);
        return SKF_OK;
      } else if constexpr (std::is_same_v<Result, bool>) {
        return body(bar) ? SKF_OK : SKF_NOT_FOUND;
      } else {
        return body(bar);
      }
    } catch (const Problem& problem) {
      handle->problem = problem;
      throw;
    } catch (const Error& error) {
      handle->problem = {error.status, {}, status_message(error.status)};
      throw;
    } catch (const std::bad_alloc&) {
      handle->problem = {SKF_ERROR_MEMORY, {}, status_message(SKF_ERROR_MEMORY)};
      throw;
    }
  });
}

skf_status command(skf_bar* handle, Command kind) {
  return call(handle, [&](Bar& bar) { bar.command(kind, true); });
}

void check_flags(uint32_t flags, uint32_t allowed) {
  require_of_host((flags & ~allowed) == 0, "A flag is not one that this call takes.");
}

void check_field(uint32_t field) {
  require_of_host(field <= SKF_BAR_REPLACEMENT,
                  "A field is SKF_BAR_NEEDLE or SKF_BAR_REPLACEMENT.");
}

bool checked_bool(uint32_t value) {
  require_of_host(value <= 1, "On and off are 1 and 0.");
  return value != 0;
}

bar::Ranges checked_ranges(const skf_range* ranges, size_t count) {
  bar::Ranges checked;
  uint64_t end = 0;
  for (const skf_range& range : checked_array(ranges, count)) {
    require_of_host(end <= range.start && range.start <= range.end,
                    "Ranges must be sorted, and not overlap.");
    end = range.end;
    checked.push_back(bar::clipped(range, kMostUnits));
  }
  return checked;
}

skf_bar_document checked_document(const skf_bar_document* document) {
  const skf_bar_document checked = checked_input(document);
  require(checked.flags < 2 * SKF_BAR_RICH_TEXT, SKF_ERROR_UNSUPPORTED);
  require_of_host(checked.id != 0, "A document needs an id other than 0.");
  require_of_host(checked.most_selections != 0 && checked.most_new_units != 0,
                  "Each of a document's limits is at least 1. UINT64_MAX is no bound.");
  for (const skf_span span : {checked.name, checked.line_end, checked.word_characters})
    check_span(span);
  require(checked.line_end.length <= 16, SKF_ERROR_LIMIT);
  return checked;
}

skf_text checked_text_for(const Bar& bar, const skf_text* text) {
  const skf_text checked = checked_text(text);
  require_of_host(checked.encoding == bar.encoding(), "The text is not in the bar's encoding.");
  return checked;
}

template <class Entry>
const Entry* entry_at(std::span<const Entry> entries, size_t index) {
  return index < entries.size() ? &entries[index] : nullptr;
}

}  // namespace

skf_status skf_bar_create(uint32_t encoding, skf_bar** bar) {
  return guarded([&] {
    require_argument(bar != nullptr);
    *bar = nullptr;
    check_encoding(encoding);
    *bar = new skf_bar{{Bar(encoding)}};
    return SKF_OK;
  });
}

void skf_bar_destroy(skf_bar* bar) { destroy(bar); }

const char* skf_bar_explain(const skf_bar* bar) {
  return bar != nullptr ? bar->problem.message.data() : "The bar is null.";
}

skf_status skf_bar_save(skf_bar* bar, const char** saved) {
  return call(bar, [&](Bar& state) {
    require_argument(saved != nullptr);
    *saved = state.save();
  });
}

skf_status skf_bar_restore(skf_bar* bar, const char* saved, size_t length) {
  return call(bar, [&](Bar& state) {
    check_span({saved, length});
    state.restore({saved, length});
  });
}

const skf_bar_option* skf_bar_option_at(size_t index) { return entry_at(bar::options(), index); }

const skf_bar_control* skf_bar_control_at(size_t index) { return entry_at(bar::controls(), index); }

const skf_bar_reminder* skf_bar_reminder_at(uint32_t query_flags, size_t index) {
  return entry_at(bar::reminder(query_flags), index);
}

uint32_t skf_bar_colour(uint32_t layer, uint32_t term) { return bar::colour_of(layer, term); }

skf_status skf_bar_set_document(skf_bar* bar, const skf_bar_document* document) {
  return call(bar, [&](Bar& state) {
    if (document == nullptr) return state.set_document(nullptr);
    const skf_bar_document checked = checked_document(document);
    state.set_document(&checked);
  });
}

skf_status skf_bar_offer_documents(skf_bar* bar, const skf_bar_document* documents, size_t count) {
  return call(bar, [&](Bar& state) {
    require_argument(documents != nullptr || count == 0);
    std::vector<skf_bar_document> checked;
    std::vector<uint64_t> ids;
    // A later version's structs may be larger.
    for (const auto* next = reinterpret_cast<const char*>(documents); checked.size() < count;
         next += checked.back().size) {
      checked.push_back(checked_document(reinterpret_cast<const skf_bar_document*>(next)));
      ids.push_back(checked.back().id);
    }
    std::ranges::sort(ids);
    require_of_host(std::ranges::adjacent_find(ids) == ids.end(),
                    "Two documents have the same id.");
    state.offer_documents(checked);
  });
}

skf_status skf_bar_forget(skf_bar* bar, uint64_t document) {
  return call(bar, [&](Bar& state) { return state.forget(document); });
}

skf_status skf_bar_reloaded(skf_bar* bar, uint64_t document) {
  return call(bar, [&](Bar& state) { return state.reloaded(document); });
}

skf_status skf_bar_edited(skf_bar* bar, uint64_t document, const skf_edit* edits, size_t count,
                          uint32_t flags) {
  return call(bar, [&](Bar& state) {
    require_of_host(document != 0, "Edits need their document's id.");
    check_flags(flags, flags == SKF_BAR_REDO ? SKF_BAR_REDO : SKF_BAR_UNDO);
    for (const skf_edit& edit : checked_array(edits, count))
      require_argument(std::max({edit.offset, edit.removed, edit.inserted}) <= kMostUnits);
    return state.edited(document, {edits, count}, flags);
  });
}

skf_status skf_bar_moved(skf_bar* bar, uint64_t document, skf_range from, uint64_t to) {
  return call(bar, [&](Bar& state) {
    require_argument(from.start <= from.end && std::max(from.end, to) <= kMostUnits);
    return state.moved(document, from, to);
  });
}

skf_status skf_bar_syntax_changed(skf_bar* bar, uint64_t document) {
  return call(bar, [&](Bar& state) { return state.syntax_changed(document); });
}

skf_status skf_bar_selected(skf_bar* bar, const skf_range* ranges, size_t count,
                            size_t main_index) {
  return call(bar, [&](Bar& state) {
    require_of_host(main_index < count, "The main selection must be one of those given.");
    state.selected(checked_ranges(ranges, count), main_index);
  });
}

skf_status skf_bar_viewed(skf_bar* bar, const skf_range* ranges, size_t count) {
  return call(bar, [&](Bar& state) { state.viewed(checked_ranges(ranges, count)); });
}

skf_status skf_bar_set_scope(skf_bar* bar, const skf_range* ranges, size_t count) {
  return call(bar, [&](Bar& state) { state.set_scope(checked_ranges(ranges, count)); });
}

skf_status skf_bar_key(skf_bar* bar, uint32_t focus, uint32_t key, uint32_t modifiers) {
  return call(bar, [&](Bar& state) {
    require_of_host(focus <= SKF_BAR_EDITOR, "That is no place for the focus.");
    check_flags(modifiers, SKF_BAR_SHIFT | SKF_BAR_CONTROL | SKF_BAR_ALT | SKF_BAR_ON_MAC);
    return state.key(focus, key, modifiers);
  });
}

skf_status skf_bar_press(skf_bar* bar, uint32_t control) {
  return call(bar, [&](Bar& state) { state.press(control); });
}

skf_status skf_bar_set_text(skf_bar* bar, uint32_t field, skf_span text, uint32_t flags) {
  return call(bar, [&](Bar& state) {
    check_field(field);
    check_span(text);
    check_flags(flags, SKF_BAR_FROM_CODE);
    state.set_text(field, text, flags == 0);
  });
}

skf_status skf_bar_set_option(skf_bar* bar, uint32_t option, uint32_t on, uint32_t flags) {
  return call(bar, [&](Bar& state) {
    require_of_host(option < bar::options().size(), "No option has that number.");
    check_flags(flags, SKF_BAR_FROM_CODE);
    state.set_option(option, checked_bool(on), flags == 0);
  });
}

skf_status skf_bar_open(skf_bar* bar, uint32_t panels) {
  return call(bar, [&](Bar& state) {
    check_flags(panels, SKF_BAR_REPLACE_ROW | SKF_BAR_LIST_PANEL);
    state.open(panels);
  });
}

skf_status skf_bar_close(skf_bar* bar) {
  return call(bar, [](Bar& state) { state.close(); });
}

skf_status skf_bar_take_selection(skf_bar* bar, uint32_t flags) {
  return call(bar, [&](Bar& state) {
    check_flags(flags, SKF_BAR_LINES_AS_NEEDLE);
    state.take_selection(flags != 0);
  });
}

skf_status skf_bar_older(skf_bar* bar, uint32_t field) {
  return call(bar, [&](Bar& state) {
    check_field(field);
    state.recall(field, true);
  });
}

skf_status skf_bar_newer(skf_bar* bar, uint32_t field) {
  return call(bar, [&](Bar& state) {
    check_field(field);
    state.recall(field, false);
  });
}

skf_status skf_bar_next(skf_bar* bar) { return command(bar, Command::kNext); }
skf_status skf_bar_previous(skf_bar* bar) { return command(bar, Command::kPrevious); }
skf_status skf_bar_replace(skf_bar* bar) { return command(bar, Command::kReplace); }
skf_status skf_bar_replace_all(skf_bar* bar) { return command(bar, Command::kReplaceAll); }
skf_status skf_bar_select_all(skf_bar* bar) { return command(bar, Command::kSelectAll); }
skf_status skf_bar_mark_all(skf_bar* bar) { return command(bar, Command::kMarkAll); }
skf_status skf_bar_copy_matches(skf_bar* bar) { return command(bar, Command::kCopyMatches); }
skf_status skf_bar_copy_lines(skf_bar* bar) { return command(bar, Command::kCopyLines); }

skf_status skf_bar_search_anyway(skf_bar* bar) {
  return call(bar, [](Bar& state) { return state.search_anyway(); });
}

skf_status skf_bar_accept_near_miss(skf_bar* bar) {
  return call(bar, [](Bar& state) { return state.accept_near_miss(); });
}

skf_status skf_bar_cancel(skf_bar* bar) {
  return call(bar, [](Bar& state) { return state.cancel(); });
}

skf_status skf_bar_viewed_rows(skf_bar* bar, uint64_t first, size_t count) {
  return call(bar, [&](Bar& state) {
    constexpr size_t kMostRows = 1000;
    if (count > kMostRows) throw Problem(SKF_ERROR_LIMIT, {}, "At most 1,000 rows can be in view.");
    state.viewed_rows(first, count);
  });
}

skf_status skf_bar_go_to_row(skf_bar* bar, uint64_t index) {
  return call(bar, [&](Bar& state) { return state.go_to_row(index); });
}

skf_status skf_bar_tick_row(skf_bar* bar, uint64_t index, uint32_t ticked) {
  return call(bar, [&](Bar& state) { return state.tick_row(index, checked_bool(ticked)); });
}

skf_status skf_bar_work(skf_bar* bar, const skf_text* text, uint32_t budget_us) {
  return call(bar, [&](Bar& state) -> skf_status {
    const std::optional<skf_text> checked =
        text != nullptr ? std::optional(checked_text_for(state, text)) : std::nullopt;
    return state.work(checked ? &*checked : nullptr, budget_us) ? SKF_PENDING : SKF_OK;
  });
}

skf_status skf_bar_take(skf_bar* bar, skf_bar_effect* effect) {
  return call(bar, [&](Bar& state) {
    check_output(effect);
    return state.take(*effect);
  });
}

skf_status skf_bar_later(skf_bar* bar) {
  return call(bar, [](Bar& state) { state.later(); });
}

skf_status skf_bar_done(skf_bar* bar) {
  return call(bar, [](Bar& state) { state.done(); });
}

skf_status skf_bar_applied(skf_bar* bar, const skf_range* left, size_t count, skf_span reason) {
  return call(bar, [&](Bar& state) {
    check_span(reason);
    state.applied(checked_array(left, count), reason);
  });
}

skf_status skf_bar_refused(skf_bar* bar, skf_span reason) {
  return call(bar, [&](Bar& state) {
    check_span(reason);
    state.refused(reason);
  });
}

skf_status skf_bar_again(skf_bar* bar) {
  return call(bar, [](Bar& state) { state.again(); });
}

skf_status skf_bar_syntax(skf_bar* bar, skf_range covered, const skf_range* ranges,
                          const uint32_t* tags, size_t count, uint32_t flags) {
  return call(bar, [&](Bar& state) {
    check_flags(flags, SKF_BAR_REST_UNCHANGED);
    for (const uint32_t tag : checked_array(tags, count))
      require_of_host(tag >= SKF_BAR_COMMENT && tag <= SKF_BAR_PROSE,
                      "A tag is SKF_BAR_COMMENT, SKF_BAR_STRING or SKF_BAR_PROSE.");
    state.syntax({checked_ranges(&covered, 1)[0], checked_ranges(ranges, count), tags, flags != 0});
  });
}

skf_status skf_bar_lend(skf_bar* bar, const skf_text* text, uint32_t budget_us) {
  return call(bar, [&](Bar& state) { state.lend(checked_text_for(state, text), budget_us); });
}

const skf_bar_state* skf_bar_get_state(skf_bar* bar) {
  const skf_bar_state* shown = nullptr;
  call(bar, [&](Bar& state) { shown = &state.state(); });
  return shown;
}
