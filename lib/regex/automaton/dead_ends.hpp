// A DFA is linear for one match, but not for all of them. `a.*END|a` on "a a a …" runs to the end
// of the line for each `a`, only to learn again that no END follows. So after such an overrun,
// scans stop at checkpoints a few hundred units apart, and note which of their threads came to
// nothing from there. A later scan that has no other threads at a checkpoint ends at once.
#pragma once

#include <bitset>
#include <unordered_map>

#include "regex/program.hpp"

namespace skf::regex {

class DeadEnds {
 public:
  // The threads of one scan at one checkpoint after another, each as its bit's number.
  using Trail = std::vector<uint64_t>;

  // The program's size sets the spacing, so that the table has at most one bit for each unit.
  void watch(Range overrun, uint64_t end, size_t program_size, uint64_t least_spacing) {
    if (end != end_ || !watched_.touches(overrun)) *this = {};
    end_ = end;
    watched_ = watched_.joined_with(overrun);
    row_bits_ = program_size;
    spacing_shift_ =
        static_cast<unsigned>(std::bit_width(std::max<uint64_t>(least_spacing, row_bits_) - 1));
  }

  bool watches(uint64_t offset, uint64_t end) const {
    return watched_.contains(offset) && end == end_;
  }
  // A scan is at a checkpoint when it first gets to this or past it.
  uint64_t checkpoint_after(uint64_t offset) const {
    return ((offset >> spacing_shift_) + 1) << spacing_shift_;
  }

  bool are_all_dead(uint64_t offset, std::span<const Address> threads) const {
    return std::ranges::all_of(threads, [&](Address thread) {
      const uint64_t bit = bit_for(offset, thread);
      const auto page = pages_.find(bit / kPageBits);
      return page != pages_.end() && page->second[bit % kPageBits];
    });
  }

  void extend(Trail& trail, uint64_t offset, std::span<const Address> threads) const {
    for (const Address thread : threads) trail.push_back(bit_for(offset, thread));
  }

  // No match ended at or after any checkpoint of the trail.
  void add(const Trail& trail, uint64_t end, Range examined) {
    if (end != end_) return;
    for (const uint64_t bit : trail) pages_[bit / kPageBits][bit % kPageBits] = true;
    examined_ = examined_.joined_with(examined);
  }

  Range examined() const { return examined_; }

 private:
  static constexpr size_t kPageBits = 8192;

  uint64_t bit_for(uint64_t offset, Address thread) const {
    return (offset >> spacing_shift_) * row_bits_ + thread;
  }

  Range watched_ = kNoRange;
  uint64_t end_ = 0;  // Of the range that was searched.
  uint64_t row_bits_ = 0;
  unsigned spacing_shift_ = 0;
  std::unordered_map<uint64_t, std::bitset<kPageBits>> pages_;
  Range examined_ = kNoRange;
};

}  // namespace skf::regex
