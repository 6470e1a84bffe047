// Consecutive segments of a text, kept as lengths in a Fenwick tree. An edit changes a few lengths
// and thereby moves everything after them, so it costs a logarithm and allocates nothing.
#pragma once

#include <bit>
#include <vector>

#include "base/range.hpp"

namespace skf::finder {

class LengthTree {
 public:
  LengthTree() = default;
  explicit LengthTree(std::vector<uint64_t> lengths)
      : lengths_(std::move(lengths)), sums_(lengths_) {
    for (size_t index = 0; index < size(); ++index) {
      const size_t parent = index | (index + 1);
      if (parent < size()) sums_[parent] += sums_[index];
    }
  }

  size_t size() const { return lengths_.size(); }
  uint64_t length(size_t index) const { return lengths_[index]; }
  uint64_t total() const { return start(size()); }

  uint64_t start(size_t index) const {
    uint64_t sum = 0;
    for (; index > 0; index &= index - 1) sum += sums_[index - 1];
    return sum;
  }

  Range range(size_t index) const {
    const uint64_t first = start(index);
    return {first, first + lengths_[index]};
  }

  // The segment that holds the unit at `offset`, or size() if none does.
  size_t index_at(uint64_t offset) const {
    size_t index = 0;
    for (size_t step = std::bit_floor(size()); step != 0; step /= 2) {
      if (index + step <= size() && sums_[index + step - 1] <= offset) {
        offset -= sums_[index + step - 1];
        index += step;
      }
    }
    return index;
  }

  void grow(size_t index, uint64_t units) {
    lengths_[index] += units;
    for (; index < size(); index |= index + 1) sums_[index] += units;
  }
  void shrink(size_t index, uint64_t units) { grow(index, 0 - units); }

  // Takes `count` units at `offset` out of their segments, and tells `shrunk` of each. A segment
  // that this empties is never visited again, which keeps a batch of edits near-linear.
  template <class Shrunk>
  void remove(uint64_t offset, uint64_t count, Shrunk shrunk) {
    for (size_t index = 0; count != 0 && (index = index_at(offset)) != size();) {
      const uint64_t units = std::min(count, range(index).end - offset);
      shrink(index, units);
      shrunk(index, units);
      count -= units;
    }
  }

 private:
  std::vector<uint64_t> lengths_;
  std::vector<uint64_t> sums_;
};

}  // namespace skf::finder
