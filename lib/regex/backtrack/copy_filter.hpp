// A regex such as \b(\w+)\s+\1 has no literal to look for, and no DFA can run it. Left alone, the
// backtracker makes an attempt at every word, and nearly all fail at the copy's first letter. This
// filter makes 64 of those attempts at once, with a bit for each start, as far as that letter.
//
// For each distance from the start, one mask holds the attempts that can have got that far. A set
// moves on those attempts whose symbol at that distance is in it. At the reference, an attempt
// passes if the symbols there look like the group's first. It may pass too many, never too few.
#pragma once

#include "regex/engine.hpp"

namespace skf::regex {

// Nothing unless the program goes straight to a reference, through sets and short runs.
std::optional<Program::CopyPrefix> find_copy_prefix(const Program& program,
                                                    const Alphabet& alphabet);

class CopyFilter {
 public:
  // The first attempts among `starts` that are worth making. Its time is bounded, so they may be
  // none: the range's start then says how far it got. `starts` begins between two symbols.
  template <class Unit>
  Range first_of(Range starts, const Program::CopyPrefix& prefix, Resources<Unit>& resources);

 private:
  template <class Unit>
  void test(Range starts, const Program::CopyPrefix& prefix, Haystack<Unit>& haystack);

  Range tested_{};
  std::array<uint64_t, UnitClasses::kCapacity / 64> passed_{};  // A bit for each of its units.
  size_t next_units_ = 256;  // It starts small, in case the match is near.
};

}  // namespace skf::regex
