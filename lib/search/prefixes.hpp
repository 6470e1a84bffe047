// Makes a prefix filter for strings in which each place can hold one of a few code points, such as
// the cases of a letter.
#pragma once

#include <deque>
#include <map>

#include "scan/prefix_filter.hpp"
#include "text/utf.hpp"

namespace skf::search {

template <class Unit>
class Prefixes {
 public:
  // What one place can hold, unit by unit.
  using Letter = std::vector<std::vector<Unit>>;

  // The first spelling is the usual one. Those that take another number of units move all the
  // places after them, and so are irregular. The result lasts as long as this does.
  const Letter& letter(std::span<const char32_t> spellings) {
    Letter& made = letters_.emplace_back(text::Encoded<Unit>(spellings[0]).size());
    for (const char32_t spelling : spellings) {
      const text::Encoded<Unit> units(spelling);
      if (units.size() != 0 && units.size() != made.size()) irregular.add(units[0], units[0]);
      for (size_t index = 0; index < made.size() && units.size() == made.size(); ++index) {
        if (std::ranges::count(made[index], units[index]) == 0) made[index].push_back(units[index]);
      }
    }
    return made;
  }

  // Returns false once the prefix has no room for more.
  static bool append(const Letter& letter, scan::Prefix<Unit>& prefix) {
    for (const std::vector<Unit>& place : letter) prefix.add(place);
    return prefix.length < prefix.places.size();
  }

  void add(const scan::Prefix<Unit>& prefix) {
    prefixes_.push_back(prefix);
    for (const Unit unit : prefix.places[0]) first_units.add(unit, unit);
  }

  scan::PrefixFilter<Unit> filter() {
    first_units |= irregular;
    return {prefixes_, irregular, first_units};
  }

  scan::UnitSet irregular;
  scan::UnitSet first_units;

 private:
  std::deque<Letter> letters_;
  std::vector<scan::Prefix<Unit>> prefixes_;
};

}  // namespace skf::search
