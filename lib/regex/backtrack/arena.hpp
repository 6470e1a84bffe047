// Memory for the backtracker, in blocks that never move. Growing copies nothing, and giving it all
// back takes no time, so neither can overrun a budget.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/compiler.hpp"
#include "base/error.hpp"
#include "base/scrap.hpp"

namespace skf::regex {

// Of the stacks, and again of the memo. A 32-bit process has no room for more.
inline constexpr size_t kMaxArenaBytes = sizeof(size_t) == 4 ? size_t{1} << 29 : size_t{1} << 31;

class Arena {
 public:
  explicit Arena(Scrap& scrap) : scrap_(scrap) {}
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena() { scrap_.add(blocks_); }

  // Not cleared. Throws SKF_ERROR_TOO_COSTLY past the limit.
  template <class Value>
  Value* take(size_t count) {
    const size_t bytes = (count * sizeof(Value) + 7) / 8 * 8;
    if (bytes > free_bytes_ || blocks_ == nullptr) add_block(bytes);
    free_bytes_ -= bytes;
    return reinterpret_cast<Value*>(static_cast<char*>(blocks_->data()) + free_bytes_);
  }

 private:
  void add_block(size_t least_bytes) {
    constexpr size_t kFirstBytes = 4096;
    constexpr size_t kUsualBytes = size_t{1} << 20;
    const size_t bytes = std::max(least_bytes, std::clamp(size_bytes_, kFirstBytes, kUsualBytes));
    require(bytes <= kMaxArenaBytes - size_bytes_, SKF_ERROR_TOO_COSTLY);
    blocks_ = Block::make(bytes, blocks_);
    size_bytes_ += free_bytes_ = bytes;
  }

  Scrap& scrap_;
  Block* blocks_ = nullptr;
  size_t size_bytes_ = 0;
  size_t free_bytes_ = 0;
};

// A stack in segments taken from an arena.
template <class Value>
class Stack {
 public:
  explicit Stack(Arena& arena) : arena_(arena) {}

  size_t size() const { return below_ + static_cast<size_t>(top_ - base_); }

  void push(const Value& value) {
    if (top_ == limit_) [[unlikely]] {
      advance(1);
    }
    *top_++ = value;
  }
  // Pushes `filler` until the next `count` values will lie together, and returns where.
  Value* align_for(size_t count, const Value& filler) {
    while (static_cast<size_t>(limit_ - top_) < count) {
      top_ = std::fill_n(top_, limit_ - top_, filler);
      advance(count);
    }
    return top_;
  }

  Value& back() {
    if (top_ == base_) [[unlikely]] {
      enter(used_ - 1);
      below_ -= static_cast<size_t>(limit_ - base_);
      top_ = limit_;
    }
    return top_[-1];
  }
  // Only straight after back().
  void pop() { --top_; }

  template <class Use>
  void pop_each(size_t count, Use use) {
    while (count > 0) {
      const Value* top = &back() + 1;
      const size_t here = std::min(count, static_cast<size_t>(top - base_));
      top_ -= here;
      count -= here;
      for (const Value* const last = top_; top != last;) use(*--top);
    }
  }

  void clear() {
    below_ = 0;
    if (used_ > 1) enter(1);
    top_ = base_;
  }

 private:
  void enter(size_t used) {
    used_ = used;
    base_ = segments_[used - 1].data();
    limit_ = base_ + segments_[used - 1].size();
  }

  SKF_NOINLINE void advance(size_t least) {
    constexpr size_t kFirstSize = 64;
    constexpr size_t kUsualSize = (size_t{1} << 20) / sizeof(Value);
    if (used_ == segments_.size()) {
      const size_t count = std::max(least, std::clamp(2 * size(), kFirstSize, kUsualSize));
      segments_.emplace_back(arena_.take<Value>(count), count);
    }
    below_ = size();
    enter(used_ + 1);
    top_ = base_;
  }

  Value* top_ = nullptr;
  Value* base_ = nullptr;
  Value* limit_ = nullptr;
  size_t below_ = 0;  // Values in the segments under the one in use.
  size_t used_ = 0;
  std::vector<std::span<Value>> segments_;
  Arena& arena_;
};

}  // namespace skf::regex
