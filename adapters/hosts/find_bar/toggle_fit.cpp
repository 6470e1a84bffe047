#include "toggle_fit.hpp"

#include "actions.hpp"

namespace find_bar {

ToggleFit fit_toggles(const Choices& choices, const std::array<int, kRowToggles>& widths, int room,
                      int to_spare) {
  ToggleFit fit;
  const auto show_if_it_fits = [&](size_t option, int reserved) {
    fit.is_shown[option] = widths[option] <= room - reserved;
    if (fit.is_shown[option]) room -= widths[option];
  };
  const auto is_in_force = [&](size_t option) {
    return choices.is_on(option) && choices.applies(option);
  };
  // By how much it would surprise the user that they are on.
  for (const size_t option : {kInSelection, kRegex, kWord, kCase, kAccents}) {
    if (is_in_force(option)) show_if_it_fits(option, 0);
  }
  for (size_t option = 0; option < kRowToggles; ++option) {
    if (!is_in_force(option)) show_if_it_fits(option, to_spare);
  }

  fit.menu_tip = kMenuWords.tip;
  for (size_t option = 0; option < options().size(); ++option) {
    const Option& about = options()[option];
    const bool goes_without_saying = option < kRowToggles
                                         ? fit.is_shown[option]
                                         : option == kKeepCase || about.initially_on != 0;
    if (goes_without_saying || !is_in_force(option)) continue;
    ++fit.in_menu;
    fit.menu_tip += std::string("\n✓ ") + about.description;
  }
  return fit;
}

}  // namespace find_bar
