// A vector that holds its first few items in itself. Compiling a regex makes hundreds of lists of
// one or two items, and allocating them took a quarter of its time.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

namespace skf {

template <class T, size_t kInline>
class SmallVector {
 public:
  SmallVector() = default;
  explicit SmallVector(std::span<const T> items) {
    resize(items.size());
    std::ranges::copy(items, begin());
  }

  size_t size() const { return is_inline() ? inline_size_ : spilled_.size(); }
  bool empty() const { return size() == 0; }
  T* begin() { return is_inline() ? inline_.data() : spilled_.data(); }
  const T* begin() const { return is_inline() ? inline_.data() : spilled_.data(); }
  T* end() { return begin() + size(); }
  const T* end() const { return begin() + size(); }
  T& operator[](size_t index) { return begin()[index]; }
  const T& operator[](size_t index) const { return begin()[index]; }
  bool operator==(const SmallVector& other) const { return std::ranges::equal(*this, other); }

  // The values of new items are unknown.
  void resize(size_t size) {
    if (is_inline() && size <= kInline) {
      inline_size_ = size;
      return;
    }
    const size_t kept = std::exchange(inline_size_, 0);
    spilled_.resize(size);
    std::copy_n(inline_.begin(), kept, spilled_.begin());
  }
  void clear() { resize(0); }
  void push_back(const T& item) {
    resize(size() + 1);
    end()[-1] = item;
  }

 private:
  bool is_inline() const { return spilled_.empty(); }

  std::array<T, kInline> inline_{};
  size_t inline_size_ = 0;
  std::vector<T> spilled_;
};

}  // namespace skf
