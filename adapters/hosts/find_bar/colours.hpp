// What the layers look like. Those that are translucent suit light and dark schemes alike.
#pragma once

#include <cstdint>
#include <iterator>
#include <span>

namespace find_bar {

struct Colour {
  uint8_t red, green, blue, alpha;
};

inline constexpr Colour kScopeColour = {70, 130, 255, 45};
inline constexpr Colour kMatchColour = {255, 210, 0, 85};
inline constexpr Colour kCurrentColour = {255, 130, 20, 255};
inline constexpr Colour kScrollMarkColour = {225, 140, 0, 255};
inline constexpr Colour kMarkedColour = {0, 200, 90, 90};

// For "Any of these words". The first is that of any match.
inline constexpr Colour kTermColours[] = {
    kMatchColour,        {0, 190, 255, 85}, {255, 70, 170, 85}, {40, 200, 70, 85},
    {160, 100, 255, 85}, {255, 80, 40, 85}, {0, 200, 180, 85},  {150, 150, 150, 85},
};

// That of the match at `index` of a layer, which has a term for each or none.
inline Colour match_colour(std::span<const uint32_t> terms, size_t index) {
  return kTermColours[terms.empty() ? 0 : terms[index] % std::size(kTermColours)];
}

inline Colour scroll_mark_colour(std::span<const uint32_t> terms, size_t index) {
  Colour colour = match_colour(terms, index);
  colour.alpha = 255;
  return terms.empty() || terms[index] % std::size(kTermColours) == 0 ? kScrollMarkColour : colour;
}

}  // namespace find_bar
