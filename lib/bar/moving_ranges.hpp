// Sorted items, each with a `range`, that follow a text's edits. They are kept like a gap buffer:
// those after the last edit share one shift. So a key at each of ten thousand carets costs as much
// as those edits, and not that times the number of items.
#pragma once

#include "bar/ranges.hpp"

namespace skf::bar {

template <class Item>
class MovingRanges {
 public:
  // `items` take the place of `count` at `index`, and those after move by `shift`, modulo 2^64.
  struct Splice {
    size_t index = 0;
    size_t count = 0;
    std::vector<Item> items{};
    uint64_t shift = 0;
  };

  MovingRanges() = default;
  explicit MovingRanges(std::vector<Item> items) : before_(std::move(items)) {}

  size_t size() const { return before_.size() + after_.size(); }

  Item operator[](size_t index) const {
    return index < before_.size() ? before_[index] : moved(after_[size() - 1 - index], shift_);
  }

  // For a change that leaves its range alone.
  Item& in_place(size_t index) {
    return index < before_.size() ? before_[index] : after_[size() - 1 - index];
  }

  // Those that are not empty.
  Ranges ranges() const {
    Ranges all;
    for (size_t index = 0; index < size(); ++index) {
      if (const skf_range range = (*this)[index].range; !is_empty(range)) all.push_back(range);
    }
    return all;
  }

  // A splice that changes nothing yet, of the items that overlap or touch the range.
  Splice around(skf_range range) const {
    size_t first = 0;
    for (size_t end = size(); first < end;) {
      const size_t middle = first + (end - first) / 2;
      (*this)[middle].range.end < range.start ? first = middle + 1 : end = middle;
    }
    Splice splice = {first};
    for (size_t index = first; index < size() && (*this)[index].range.start <= range.end; ++index)
      splice.items.push_back((*this)[index]);
    splice.count = splice.items.size();
    return splice;
  }

  // The same for an edit. The caller has yet to move those items.
  Splice around(const skf_edit& edit) const {
    Splice splice = around(removed_by(edit));
    splice.shift = edit.inserted - edit.removed;
    return splice;
  }

  // For items that only follow the text, and go with it.
  Splice following(const skf_edit& edit) const {
    Splice splice = around(edit);
    for (Item& item : splice.items) item.range = after_edit(item.range, edit);
    std::erase_if(splice.items, [](const Item& item) { return is_empty(item.range); });
    return splice;
  }

  // Returns the splice that takes it back.
  Splice apply(const Splice& splice) {
    move_gap_to(splice.index + splice.count);
    const auto first = before_.begin() + static_cast<ptrdiff_t>(splice.index);
    Splice inverse = {splice.index, splice.items.size(), {first, before_.end()}, 0 - splice.shift};
    before_.erase(first, before_.end());
    before_.insert(before_.end(), splice.items.begin(), splice.items.end());
    shift_ += splice.shift;
    return inverse;
  }

 private:
  static Item moved(Item item, uint64_t shift) {
    item.range = {item.range.start + shift, item.range.end + shift};
    return item;
  }

  void move_gap_to(size_t index) {
    for (; before_.size() > index; before_.pop_back())
      after_.push_back(moved(before_.back(), 0 - shift_));
    for (; before_.size() < index; after_.pop_back())
      before_.push_back(moved(after_.back(), shift_));
  }

  std::vector<Item> before_;
  std::vector<Item> after_;  // The last first, and without `shift_`.
  uint64_t shift_ = 0;
};

// An item that is nothing more.
struct BareRange {
  skf_range range;
};

}  // namespace skf::bar
