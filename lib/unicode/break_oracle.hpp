// Asks one of ICU's root break iterators about one place in a short piece of text.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace skf::unicode {

class BreakIterator;

// The code points around an edge. Ill-formed ones are stored as U+FFFD.
class BreakContext {
 public:
  static constexpr size_t kMaxBefore = 64;
  static constexpr size_t kMaxAfter = 32;
  static constexpr size_t kDictionaryReach = 32;  // On each side.

  template <class Text>
  BreakContext(Text& text, uint64_t edge, size_t before, size_t after) {
    for (uint64_t at = edge; before > 0 && at > 0; --before) {
      const auto code_point = text.code_point_before(at);
      prepend(code_point.value);
      at -= code_point.length_units;
      if (is_separator(code_point.value)) break;
    }
    for (uint64_t at = edge; after > 0 && at < text.length(); --after) {
      const auto code_point = text.code_point_at(at);
      append(code_point.value);
      at += code_point.length_units;
      if (is_separator(code_point.value)) break;
    }
  }
  BreakContext() = default;

  bool operator==(const BreakContext&) const = default;

  // No word or grapheme goes on past one of these, so what lies beyond could only cost time.
  static bool is_separator(char32_t code_point) {
    constexpr std::u32string_view kSeparators = U" \t\n()<>[]/-、。（）「」“”";
    return kSeparators.find(code_point) != std::u32string_view::npos;
  }

 private:
  friend class BreakIterator;
  static constexpr int32_t kEdge = 2 * kMaxBefore;

  void prepend(char32_t code_point);
  void append(char32_t code_point);

  int32_t start_ = kEdge;
  int32_t end_ = kEdge;
  std::array<char16_t, kEdge + 2 * kMaxAfter> units_{};
};

// While one of these lives, iterators are kept for later searches. With the last they are closed,
// since the host may then call u_cleanup(), which frees what they point into.
class BreakLease {
 public:
  BreakLease();
  BreakLease(const BreakLease&) = delete;
  BreakLease& operator=(const BreakLease&) = delete;
  ~BreakLease();

  static bool any_lives();
};

// Use it only while a lease lives.
class BreakOracle {
 public:
  enum class Kind : uint8_t { kGrapheme, kWord };

  // What one answer costs, in code points read.
  static constexpr uint64_t kWork = 256;

  // Takes no iterator until it is first asked.
  explicit BreakOracle(Kind kind) : kind_(kind) {}
  BreakOracle(const BreakOracle&) = delete;
  BreakOracle& operator=(const BreakOracle&) = delete;
  ~BreakOracle();

  // SKF_ERROR_UNSUPPORTED if ICU lacks the dictionary for the text at the edge.
  bool is_boundary(const BreakContext& context);

 private:
  Kind kind_;
  BreakIterator* iterator_ = nullptr;  // Owned.
};

}  // namespace skf::unicode
