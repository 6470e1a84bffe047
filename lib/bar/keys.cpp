// What each key and button does, the same in every host.
#include "bar/bar.hpp"

namespace skf::bar {
namespace {

constexpr uint32_t kShift = SKF_BAR_SHIFT;
constexpr uint32_t kControl = SKF_BAR_CONTROL;
constexpr uint32_t kAlt = SKF_BAR_ALT;

}  // namespace

void Bar::press(uint32_t control) {
  const auto start_job = [&](Command job) {
    // A key pressed again out of impatience must not replace in the new text.
    if (!commands_.has(&Request::is_job)) command(job, false);
  };
  switch (control) {
    case SKF_BAR_PREVIOUS:
      return command(Command::kPrevious, false);
    case SKF_BAR_NEXT:
      return command(Command::kNext, false);
    case SKF_BAR_REPLACE:
    case SKF_BAR_REPLACE_ALL:
      // With the row hidden, the user cannot see what the new text would be.
      if (!shows(SKF_BAR_REPLACE_ROW)) return;
      if (control == SKF_BAR_REPLACE) return start_job(Command::kReplace);
      if (!is_double_click()) start_job(Command::kReplaceAll);
      return;
    case SKF_BAR_SELECT_ALL:
      return start_job(Command::kSelectAll);
    case SKF_BAR_MARK_ALL:
      return start_job(Command::kMarkAll);
    case SKF_BAR_COPY_MATCHES:
      return start_job(Command::kCopyMatches);
    case SKF_BAR_COPY_LINES:
      return start_job(Command::kCopyLines);
    case SKF_BAR_SEARCH_ANYWAY:
      search_anyway();
      return;
    case SKF_BAR_ACCEPT_NEAR_MISS:
      accept_near_miss();
      return;
    case SKF_BAR_FIND:
    case SKF_BAR_FIND_AND_REPLACE:
      open((shows(SKF_BAR_LIST_PANEL) ? uint32_t{SKF_BAR_LIST_PANEL} : 0) |
           (control == SKF_BAR_FIND ? 0 : uint32_t{SKF_BAR_REPLACE_ROW}));
      take_selection(false, true);
      return focus(SKF_BAR_NEEDLE);
    case SKF_BAR_TOGGLE_REPLACE_ROW:
      return toggle_panel(SKF_BAR_REPLACE_ROW, SKF_BAR_REPLACEMENT);
    case SKF_BAR_TOGGLE_LIST:
      return toggle_panel(SKF_BAR_LIST_PANEL, SKF_BAR_LIST);
    case SKF_BAR_CLOSE:
      close();
      return focus(SKF_BAR_EDITOR);
    default:
      require_of_host(false, "That is no control that can be pressed.");
  }
}

void Bar::toggle_panel(uint32_t panel, uint32_t place) {
  open((is_open_ ? panels_ : 0) ^ panel);
  focus(shows(panel) && !fields_[SKF_BAR_NEEDLE].empty() ? place : uint32_t{SKF_BAR_NEEDLE});
}

bool Bar::is_double_click() {
  const bool has_just_ended = replace_all_count_ != commands_.replace_all_count();
  if (!has_just_ended && clock_() >= ignores_replace_all_until_) return false;
  // So that a key that is held down stays one press.
  ignores_replace_all_until_ = clock_() + kDoubleClickUs;
  return true;
}

bool Bar::key(uint32_t focus, uint32_t key, uint32_t modifiers) {
  const bool is_on_mac = (modifiers & SKF_BAR_ON_MAC) != 0;
  modifiers &= ~uint32_t{SKF_BAR_ON_MAC};
  if (key >= 'A' && key <= 'Z') key += 'a' - 'A';
  if (key_anywhere(key, modifiers, is_on_mac)) return true;
  if (!is_open_) return false;
  // On a Mac, Alt and a letter types a character.
  if (modifiers == (is_on_mac ? kControl | kAlt : kAlt) && key_for_option(key)) return true;
  if (focus == SKF_BAR_EDITOR) return false;
  if (key_for_undo(focus, key, modifiers)) return true;
  if (focus == SKF_BAR_LIST) return modifiers == 0 && key_in_list(key);
  return focus != SKF_BAR_BUTTONS && key_in_field(focus, key, modifiers);
}

bool Bar::key_anywhere(uint32_t key, uint32_t modifiers, bool is_on_mac) {
  const auto is = [&](uint32_t wanted, uint32_t held) {
    return key == wanted && modifiers == held;
  };
  const auto is_step = [&](uint32_t shift) {
    return is(SKF_BAR_KEY_F3, shift) || is('g', kControl | shift);
  };
  const bool has_needle = is_open_ || !fields_[SKF_BAR_NEEDLE].empty();
  // A Mac keeps Command+H for hiding the window.
  if (is_on_mac ? is('f', kControl | kAlt) : is('h', kControl)) {
    press(SKF_BAR_FIND_AND_REPLACE);
  } else if (is('f', kControl) || (!has_needle && (is_step(0) || is_step(kShift)))) {
    press(SKF_BAR_FIND);
  } else if (is_step(0) || is_step(kShift)) {
    press(is_step(0) ? SKF_BAR_NEXT : SKF_BAR_PREVIOUS);
  } else if (is(SKF_BAR_KEY_ENTER, kControl | kAlt) && shows(SKF_BAR_REPLACE_ROW)) {
    press(SKF_BAR_REPLACE_ALL);
  } else if (is(SKF_BAR_KEY_ESCAPE, 0)) {
    if (cancel()) return true;
    if (!is_open_) return false;
    press(SKF_BAR_CLOSE);
  } else {
    return false;
  }
  return true;
}

bool Bar::key_for_option(uint32_t key) {
  if (key == 'y') return accept_near_miss();
  if (key == 'a') {
    press(SKF_BAR_TOGGLE_LIST);
    return true;
  }
  const auto option = std::ranges::find_if(options(), [&](const skf_bar_option& one) {
    return one.letter != 0 && one.letter + ('a' - 'A') == key;
  });
  if (option == options().end()) return false;
  if ((options_on_and_in_use().second & bit_of(option->number)) != 0)
    set_option(option->number, !is_on(option->number), true);
  return true;
}

bool Bar::key_in_field(uint32_t field, uint32_t key, uint32_t modifiers) {
  if (modifiers == 0 && (key == SKF_BAR_KEY_UP || key == SKF_BAR_KEY_DOWN)) {
    recall(field, key == SKF_BAR_KEY_UP);
    return true;
  }
  if (key != SKF_BAR_KEY_ENTER || (modifiers != 0 && modifiers != kShift && modifiers != kAlt))
    return false;
  const bool has_one_selection = session_ && session_->document.facts().most_selections == 1;
  press(modifiers == kAlt         ? (has_one_selection ? SKF_BAR_MARK_ALL : SKF_BAR_SELECT_ALL)
        : modifiers == kShift     ? SKF_BAR_PREVIOUS
        : field == SKF_BAR_NEEDLE ? SKF_BAR_NEXT
                                  : SKF_BAR_REPLACE);
  return true;
}

bool Bar::key_in_list(uint32_t key) {
  const uint64_t last = saturating_sub(list_.row_count(), 1);
  const uint64_t current = list_.current_row();
  const uint64_t page = std::max<uint64_t>(saturating_sub(list_.view().length(), 1), 1);
  const auto go_up = [&](uint64_t rows) {
    go_to_row(current == UINT64_MAX ? list_.view().start : saturating_sub(current, rows));
  };
  const auto go_down = [&](uint64_t rows) {
    go_to_row(current == UINT64_MAX ? list_.view().start : std::min(current + rows, last));
  };
  switch (key) {
    case SKF_BAR_KEY_UP:
    case SKF_BAR_KEY_PAGE_UP:
      go_up(key == SKF_BAR_KEY_UP ? 1 : page);
      return true;
    case SKF_BAR_KEY_DOWN:
    case SKF_BAR_KEY_PAGE_DOWN:
      go_down(key == SKF_BAR_KEY_DOWN ? 1 : page);
      return true;
    case SKF_BAR_KEY_HOME:
    case SKF_BAR_KEY_END:
      go_to_row(key == SKF_BAR_KEY_HOME ? 0 : last);
      return true;
    case SKF_BAR_KEY_ENTER:
      go_down(0);
      focus(SKF_BAR_EDITOR);
      return true;
    case ' ':
      tick_current_row();
      return true;
    default:
      return false;
  }
}

bool Bar::key_for_undo(uint32_t focus, uint32_t key, uint32_t modifiers) {
  const bool undoes = key == 'z' && modifiers == kControl;
  const bool redoes =
      (key == 'z' && modifiers == (kControl | kShift)) || (key == 'y' && modifiers == kControl);
  // A field has its own undo, which is meant unless something was replaced since it last changed.
  const bool is_for_field =
      focus <= SKF_BAR_REPLACEMENT && commands_.replace_count() == replace_count_at_typing_;
  if ((!undoes && !redoes) || is_for_field || !session_) return false;
  // Half a replace must not be undone, so the key then stands for Escape.
  if (!cancel() && commands_.hand_over() == nullptr)
    undo_keys_due_.push_back(undoes ? SKF_BAR_UNDO_DOCUMENT : SKF_BAR_REDO_DOCUMENT);
  return true;
}

}  // namespace skf::bar
