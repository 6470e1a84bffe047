#pragma once

#include <algorithm>
#include <cstdlib>
#include <new>

namespace skf {

// Room for plain values. Unlike a vector it clears nothing, and when large it grows by moving
// pages, not by copying them, so that growing fits a time budget.
template <class Value>
class Buffer {
 public:
  Buffer() = default;
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { std::free(values_); }

  void reserve(size_t count) {
    if (count <= capacity_) return;
    count = std::max({count, capacity_ + capacity_ / 2, size_t{256}});
    void* grown = std::realloc(values_, count * sizeof(Value));
    if (grown == nullptr) throw std::bad_alloc();
    values_ = static_cast<Value*>(grown);
    capacity_ = count;
  }

  size_t capacity() const { return capacity_; }
  Value* data() { return values_; }
  const Value* data() const { return values_; }
  Value& operator[](size_t index) { return values_[index]; }
  const Value& operator[](size_t index) const { return values_[index]; }

 private:
  Value* values_ = nullptr;
  size_t capacity_ = 0;
};

}  // namespace skf
