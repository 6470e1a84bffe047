// Entry points that describe the library itself.
#include <skipfind/bar.h>

#include <exception>

#include "base/compiler.hpp"
#include "base/status_message.hpp"
#include "scan/vector_scan.hpp"
#include "unicode/icu.hpp"

namespace {

// Readies the C++ runtime when the library is loaded, and tidies up after a private one.
const struct Runtime {
  Runtime() noexcept {
    // In a host written in C, the runtime allocates a thread's exception state at its first throw,
    // and aborts if it cannot. That throw may well be for lack of memory, so the state is made now.
    [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
#if defined(SKIPFIND_SELF_CONTAINED)
    // A private unwinder sets up its tables at its first throw. The system's, which unwinds a
    // cancelled thread, would call it before then, and it would abort.
    try {
      throw std::exception();
    } catch (const std::exception&) {
    }
#endif
  }
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  ~Runtime() { SKF_FREE_PRIVATE_RUNTIME(); }
} kRuntime;

}  // namespace

const char* skf_status_message(skf_status status) { return skf::status_message(status); }

const skf_info* skf_get_info() {
  static const skf_info info = {sizeof(skf_info), 0, SKIPFIND_VERSION,
                                skf::unicode::unicode_version(), skf::scan::active_target().name};
  return &info;
}

const skf_api* skf_get_api(uint32_t version) {
  // The library is linked with -Bsymbolic, so these are its own even beside another copy of it.
  static constexpr skf_api kApi = {
      .size = sizeof(skf_api),
      .version = SKF_API_VERSION,
      .pattern_create = skf_pattern_create,
      .pattern_release = skf_pattern_release,
      .find = skf_find,
      .find_all = skf_find_all,
      .count = skf_count,
      .finder_create = skf_finder_create,
      .finder_destroy = skf_finder_destroy,
      .finder_set_pattern = skf_finder_set_pattern,
      .finder_set_scope = skf_finder_set_scope,
      .finder_edited = skf_finder_edited,
      .finder_reset = skf_finder_reset,
      .finder_count = skf_finder_count,
      .finder_next = skf_finder_next,
      .finder_visible = skf_finder_visible,
      .status_message = skf_status_message,
      .get_info = skf_get_info,
      .flat_text = skf_flat_text,
      .gap_text = skf_gap_text,
      .rope_create = skf_rope_create,
      .rope_destroy = skf_rope_destroy,
      .rope_text = skf_rope_text,
      .query_check = skf_query_check,
      .replacement_check = skf_replacement_check,
      .finder_changes = skf_finder_changes,
      .pattern_traits = skf_pattern_traits,
      .finder_list = skf_finder_list,
      .match_term = skf_match_term,
      .finder_copies = skf_finder_copies,
      .query_hint = skf_query_hint,
      .pattern_group = skf_pattern_group,
      .buffer_create = skf_buffer_create,
      .buffer_destroy = skf_buffer_destroy,
      .buffer_edit = skf_buffer_edit,
      .buffer_text = skf_buffer_text,
      .buffer_read = skf_buffer_read,
      .buffer_convert = skf_buffer_convert,
      .bar_create = skf_bar_create,
      .bar_destroy = skf_bar_destroy,
      .bar_explain = skf_bar_explain,
      .bar_save = skf_bar_save,
      .bar_restore = skf_bar_restore,
      .bar_option_at = skf_bar_option_at,
      .bar_control_at = skf_bar_control_at,
      .bar_reminder_at = skf_bar_reminder_at,
      .bar_colour = skf_bar_colour,
      .bar_set_document = skf_bar_set_document,
      .bar_offer_documents = skf_bar_offer_documents,
      .bar_forget = skf_bar_forget,
      .bar_reloaded = skf_bar_reloaded,
      .bar_edited = skf_bar_edited,
      .bar_moved = skf_bar_moved,
      .bar_syntax_changed = skf_bar_syntax_changed,
      .bar_selected = skf_bar_selected,
      .bar_viewed = skf_bar_viewed,
      .bar_set_scope = skf_bar_set_scope,
      .bar_key = skf_bar_key,
      .bar_press = skf_bar_press,
      .bar_set_text = skf_bar_set_text,
      .bar_set_option = skf_bar_set_option,
      .bar_open = skf_bar_open,
      .bar_close = skf_bar_close,
      .bar_take_selection = skf_bar_take_selection,
      .bar_older = skf_bar_older,
      .bar_newer = skf_bar_newer,
      .bar_next = skf_bar_next,
      .bar_previous = skf_bar_previous,
      .bar_replace = skf_bar_replace,
      .bar_replace_all = skf_bar_replace_all,
      .bar_select_all = skf_bar_select_all,
      .bar_mark_all = skf_bar_mark_all,
      .bar_copy_matches = skf_bar_copy_matches,
      .bar_copy_lines = skf_bar_copy_lines,
      .bar_search_anyway = skf_bar_search_anyway,
      .bar_accept_near_miss = skf_bar_accept_near_miss,
      .bar_cancel = skf_bar_cancel,
      .bar_viewed_rows = skf_bar_viewed_rows,
      .bar_go_to_row = skf_bar_go_to_row,
      .bar_tick_row = skf_bar_tick_row,
      .bar_work = skf_bar_work,
      .bar_take = skf_bar_take,
      .bar_later = skf_bar_later,
      .bar_done = skf_bar_done,
      .bar_applied = skf_bar_applied,
      .bar_refused = skf_bar_refused,
      .bar_again = skf_bar_again,
      .bar_syntax = skf_bar_syntax,
      .bar_lend = skf_bar_lend,
      .bar_get_state = skf_bar_get_state,
  };
  return version == SKF_API_VERSION ? &kApi : nullptr;
}
