// What the host has yet to draw. Only the latest of each layer is kept, and only if it is news.
#pragma once

#include <array>
#include <optional>

#include "bar/ranges.hpp"

namespace skf::bar {

struct Marks {
  Ranges ranges;
  std::vector<uint32_t> terms{};  // One for each range, or none.
};

class Layers {
 public:
  static constexpr uint32_t kCount = 4;

  void draw(uint32_t layer, Marks marks) {
    Layer& one = layers_[layer];
    if (one.is_known && same_ranges(marks.ranges, one.marks.ranges) &&
        marks.terms == one.marks.terms)
      return;
    one = {.marks = std::move(marks), .is_due = true};
  }

  void clear() {
    for (uint32_t layer = 0; layer < kCount; ++layer) draw(layer, {});
  }

  // The host may have moved its marks with the text, and what was still to be drawn is out of date.
  void edited() {
    for (Layer& layer : layers_) {
      if (!layer.marks.ranges.empty()) layer.is_due = layer.is_known = false;
    }
  }

  std::optional<uint32_t> take(Marks& marks) {
    for (uint32_t layer = 0; layer < kCount; ++layer) {
      if (!layers_[layer].is_due) continue;
      marks = layers_[layer].marks;
      layers_[layer].is_due = false;
      return layer;
    }
    return std::nullopt;
  }

 private:
  struct Layer {
    Marks marks;
    bool is_due = false;
    bool is_known = true;  // Whether the host shows just `marks`, or soon will.
  };

  std::array<Layer, kCount> layers_;
};

}  // namespace skf::bar
