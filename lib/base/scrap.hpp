// Large blocks of memory that are no longer wanted. Giving a gigabyte back to the system takes
// longer than a key press may, so they wait here and are freed a few at a time.
#pragma once

#include <cstddef>
#include <new>
#include <utility>

namespace skf {

// The head of a block of memory, which can stand in a list without any allocation.
struct alignas(std::max_align_t) Block {
  static Block* make(size_t bytes, Block* next) {
    return new (::operator new(sizeof(Block) + bytes)) Block{next, bytes};
  }

  void* data() { return this + 1; }

  Block* next;
  size_t bytes;
};

class Scrap {
 public:
  Scrap() = default;
  Scrap(const Scrap&) = delete;
  Scrap& operator=(const Scrap&) = delete;
  ~Scrap() {
    while (!empty()) free_one();
  }

  bool empty() const { return first_ == nullptr; }

  // Takes a whole list. Small blocks are freed at once.
  void add(Block* list) {
    constexpr size_t kSmallBytes = 262144;
    while (list != nullptr) {
      Block* block = std::exchange(list, list->next);
      block->next = std::exchange(first_, block);
      if (block->bytes <= kSmallBytes) free_one();
    }
  }

  void free_one() { ::operator delete(std::exchange(first_, first_->next)); }

 private:
  Block* first_ = nullptr;
};

}  // namespace skf
