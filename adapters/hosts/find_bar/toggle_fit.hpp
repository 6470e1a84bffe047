// Which of the find row's toggles a window has room for.
#pragma once

#include <array>

#include "form.hpp"

namespace find_bar {

// They are the options with the lowest numbers.
inline constexpr uint32_t kRowToggles = SKF_BAR_IN_SELECTION + 1;

struct ToggleFit {
  std::array<bool, kRowToggles> is_shown{};
  // The options that are on and that only the menu shows. Its button counts them.
  size_t in_menu = 0;
  std::string menu_tip;
};

// Toggles that are on may take all of `room`. Those that are off leave `to_spare` of it.
ToggleFit fit_toggles(const Choices& choices, const std::array<int, kRowToggles>& widths, int room,
                      int to_spare);

}  // namespace find_bar
