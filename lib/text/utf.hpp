// Decoding and encoding of UTF-8 and UTF-16, well-formed or not. What is ill-formed becomes a code
// point that equals only itself: a lone surrogate keeps its value, and a stray byte is given one
// past Unicode's last.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace skf::text {

inline constexpr char32_t kStrayByteBase = 0x110000;

inline bool is_surrogate(char32_t value) { return (value & ~0x7FFU) == 0xD800; }
inline bool is_lead_surrogate(char32_t value) { return (value & ~0x3FFU) == 0xD800; }
inline bool is_trail_surrogate(char32_t value) { return (value & ~0x3FFU) == 0xDC00; }
inline bool is_continuation_byte(char32_t byte) { return (byte & 0xC0) == 0x80; }
inline bool is_scalar_value(char32_t value) {
  return value < kStrayByteBase && !is_surrogate(value);
}

inline char32_t from_surrogates(char32_t lead, char32_t trail) {
  return 0x10000 + ((lead & 0x3FF) << 10) + (trail & 0x3FF);
}

template <class Unit>
bool continues_sequence(Unit unit) {
  return sizeof(Unit) == 1 ? is_continuation_byte(unit) : is_trail_surrogate(unit);
}

template <class Unit>
inline constexpr uint32_t kMaxUnitsPerCodePoint = 4 / sizeof(Unit);

struct CodePoint {
  char32_t value;
  uint32_t length_units;
};

// The code point at the start of `available` units, at least one.
inline CodePoint decode(const char16_t* units, size_t available) {
  const char32_t first = units[0];
  if (!is_lead_surrogate(first) || available < 2 || !is_trail_surrogate(units[1])) [[likely]] {
    return {first, 1};
  }
  return {from_surrogates(first, units[1]), 2};
}

inline CodePoint decode(const char8_t* units, size_t available) {
  const char32_t first = units[0];
  if (first < 0x80) return {first, 1};
  const CodePoint stray = {kStrayByteBase + first, 1};
  const auto continues = [&](size_t at) {
    return at < available && is_continuation_byte(units[at]);
  };
  if (first < 0xC2 || !continues(1)) return stray;
  char32_t value = first << 6 | (units[1] & 0x3FU);
  if (first < 0xE0) return {value & 0x7FF, 2};
  if (!continues(2)) return stray;
  value = value << 6 | (units[2] & 0x3FU);
  if (first < 0xF0) {
    value &= 0xFFFF;
    return value < 0x800 || is_surrogate(value) ? stray : CodePoint{value, 3};
  }
  if (first > 0xF4 || !continues(3)) return stray;
  value = (value << 6 | (units[3] & 0x3FU)) & 0x1FFFFF;
  return value < 0x10000 || value > 0x10FFFF ? stray : CodePoint{value, 4};
}

// The code point that ends at `end`, which `available` units precede, at least one.
inline CodePoint decode_before(const char16_t* end, size_t available) {
  const bool pair = is_trail_surrogate(end[-1]) && available >= 2 && is_lead_surrogate(end[-2]);
  return pair ? decode(end - 2, 2) : CodePoint{end[-1], 1};
}

inline CodePoint decode_before(const char8_t* end, size_t available) {
  if (end[-1] < 0x80) return {end[-1], 1};
  uint32_t length = 1;
  while (length < 4 && length < available && is_continuation_byte(*(end - length))) ++length;
  const CodePoint whole = decode(end - length, length);
  return whole.length_units == length ? whole : CodePoint{kStrayByteBase + end[-1], 1};
}

// One code point as units. It has none if it is ill-formed in the other encoding's way.
template <class Unit>
class Encoded {
 public:
  explicit Encoded(char32_t value) {
    if constexpr (sizeof(Unit) == 2) {
      if (value < 0x10000) {
        add(value);
      } else if (value < kStrayByteBase) {
        add(0xD800 + ((value - 0x10000) >> 10));
        add(0xDC00 + (value & 0x3FF));
      }
    } else if (value < 0x80) {
      add(value);
    } else if (value >= kStrayByteBase) {
      add(value - kStrayByteBase);
    } else if (!is_surrogate(value)) {
      const int tail = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
      add((0xFF80U >> tail) | (value >> (6 * tail)));
      for (int left = tail - 1; left >= 0; --left) add(0x80 | ((value >> (6 * left)) & 0x3F));
    }
  }

  size_t size() const { return size_; }
  Unit operator[](size_t index) const { return units_[index]; }
  const Unit* begin() const { return units_.data(); }
  const Unit* end() const { return units_.data() + size_; }

 private:
  void add(char32_t unit) { units_[size_++] = static_cast<Unit>(unit); }

  std::array<Unit, kMaxUnitsPerCodePoint<Unit>> units_{};
  uint32_t size_ = 0;
};

}  // namespace skf::text
