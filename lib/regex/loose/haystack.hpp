// The haystack of a loose regex, in which a symbol is a whole character. symbols.hpp says where
// each begins and ends; this gives the engines those answers wherever a plain haystack would
// decode.
#pragma once

#include "regex/loose/symbols.hpp"

namespace skf::regex::loose {

template <class Unit>
class Haystack final : public regex::Haystack<Unit> {
 public:
  Haystack(text::Reader<Unit>& reader, const Alphabet& alphabet, const Tuning& tuning, Fuel& fuel);

  Symbols<Unit>& symbols() { return symbols_; }

  uint64_t skip_forward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) override;
  uint64_t skip_backward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) override;

  // A symbol's tail is the characters after it that fold to nothing.
  uint64_t trimmed(uint64_t end) override { return symbols_.trimmed(end); }
  uint64_t untrimmed(uint64_t end) override { return symbols_.rounded_up(end); }
  void trim(std::span<skf_range> matches, std::span<skf_range> groups, uint64_t range_end) override;

 protected:
  Symbol decoded_at(uint64_t offset) override;
  Symbol decoded_before(uint64_t offset) override;
  uint64_t rounded_up_slowly(uint64_t offset) override { return symbols_.rounded_up(offset); }
  void look_up_classes(const Unit* units, UnitClasses& classes) override;
  void decode_classes(std::span<const Unit> units, UnitClasses& classes) override;
  bool extends_symbol_at(uint64_t offset) override;

 private:
  using Plain = regex::Haystack<Unit>;

  scan::UnitSet with_special_units(scan::UnitSet stops) const {
    stops |= symbols_.special_units();
    return stops;
  }

  Symbols<Unit> symbols_;
};

}  // namespace skf::regex::loose
