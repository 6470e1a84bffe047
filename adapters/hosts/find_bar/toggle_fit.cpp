#include "toggle_fit.hpp"

namespace find_bar {

ToggleFit fit_toggles(const Choices& choices, const std::array<int, kRowToggles>& widths, int room,
                      int to_spare) {
  ToggleFit fit;
  const auto show_if_it_fits = [&](uint32_t option, int reserved) {
    fit.is_shown[option] = widths[option] <= room - reserved;
    if (fit.is_shown[option]) room -= widths[option];
  };
  const auto is_in_force = [&](uint32_t option) {
    return choices.is_on(option) && choices.applies(option);
  };
  // By how much it would surprise the user that they are on.
  for (const uint32_t option : {SKF_BAR_IN_SELECTION, SKF_BAR_REGEX, SKF_BAR_WHOLE_WORD,
                                SKF_BAR_MATCH_CASE, SKF_BAR_MATCH_ACCENTS}) {
    if (is_in_force(option)) show_if_it_fits(option, 0);
  }
  for (uint32_t option = 0; option < kRowToggles; ++option) {
    if (!is_in_force(option)) show_if_it_fits(option, to_spare);
  }

  fit.menu_tip = tip_of(control(SKF_BAR_MENU));
  for (const skf_bar_option* option : options()) {
    const bool goes_without_saying =
        option->number < kRowToggles
            ? fit.is_shown[option->number]
            : option->number == SKF_BAR_KEEP_CASE || option->initially_on != 0;
    if (goes_without_saying || !is_in_force(option->number)) continue;
    ++fit.in_menu;
    fit.menu_tip += std::string("\n✓ ") + option->description;
  }
  return fit;
}

}  // namespace find_bar
