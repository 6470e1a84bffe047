// What the layers look like. Those that are translucent suit light and dark schemes alike.
#pragma once

#include <cstdint>

namespace find_bar {

struct Colour {
  uint8_t red, green, blue, alpha;
};

inline constexpr Colour kScopeColour = {70, 130, 255, 45};
inline constexpr Colour kMatchColour = {255, 210, 0, 85};
inline constexpr Colour kCurrentColour = {255, 130, 20, 255};
inline constexpr Colour kScrollMarkColour = {225, 140, 0, 255};
inline constexpr Colour kMarkedColour = {0, 200, 90, 90};

}  // namespace find_bar
