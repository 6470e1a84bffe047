// What composed and decomposed spellings mean for a needle, and for the edge of a word. An
// ill-formed code point has one spelling, and composes with nothing.
#pragma once

#include <algorithm>

#include "unicode/break_oracle.hpp"
#include "unicode/edge_properties.hpp"
#include "unicode/fold_rules.hpp"

namespace skf::unicode {

// Whether it starts with a mark, or holds a code point that neither NFC nor NFD keeps. Whoever
// types that is looking for those very code points.
bool is_about_code_points(std::span<const char32_t> needle);

// Tells whether some character of a text has a composed and a decomposed spelling, or marks that
// can come in another order.
class TwoSpellings {
 public:
  // `is_adjacent` if it directly follows the code point that was added last.
  void add(char32_t code_point, bool is_adjacent);
  bool were_seen() const { return were_seen_; }

 private:
  char32_t last_ = 0;
  bool has_base_ = false;
  bool were_seen_ = false;
};

// Whether NFC keeps it, and nothing before it can compose or change places with it or what follows.
bool starts_nfc_afresh(char32_t code_point);

// The NFC form of each side of an edge, as far as the test for whole words reads.
class ComposedSides {
 public:
  // A composed code point has four parts at most.
  static constexpr size_t kMaxCodePoints = 4 * BreakContext::kDictionaryReach;

  template <class Text>
  ComposedSides(Text& text, uint64_t edge) {
    CodePoints side;
    Reach before;
    for (uint64_t at = edge; at > 0 && !before.is_enough && side.span().size() < kMaxCodePoints;) {
      const auto code_point = text.code_point_before(at);
      at -= code_point.length_units;
      side.push_back(code_point.value);
      before.add(code_point.value);
    }
    std::ranges::reverse(side.span());
    edge_ = append_composed(side.span());

    side.clear();
    Reach after;
    for (uint64_t at = edge; at < text.length() && side.span().size() < kMaxCodePoints;) {
      const auto code_point = text.code_point_at(at);
      if (after.is_enough && starts_nfc_afresh(code_point.value)) break;
      at += code_point.length_units;
      side.push_back(code_point.value);
      after.add(code_point.value);
    }
    append_composed(side.span());
  }

  std::span<const char32_t> code_points() const { return {composed_.data(), size_}; }
  size_t edge() const { return edge_; }

 private:
  // Reading can stop once it has passed all that a dictionary would be shown.
  struct Reach {
    void add(char32_t code_point);

    size_t bases = 0;
    bool is_enough = false;
  };

  // Returns the size then.
  size_t append_composed(std::span<const char32_t> side);

  // NFC at most triples a text.
  std::array<char32_t, kMaxCodePoints * 2 * 3> composed_;
  size_t size_ = 0;
  size_t edge_ = 0;
};

}  // namespace skf::unicode
