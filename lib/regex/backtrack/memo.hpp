// What the backtracker has learned of each (join, offset) pair, so that it never explores one
// twice. This is what makes it linear. A join has a row; a row is kept in pages, which are made
// when they are first touched.
//
// Outside atomic groups and look-around, a pair is dead as soon as it is visited: if it led to a
// match, the search would be over. Inside them it can also be known to reach the group's end.
#pragma once

#include <unordered_map>

#include "regex/backtrack/arena.hpp"
#include "regex/meter.hpp"

namespace skf::regex {

class Memo {
 public:
  explicit Memo(std::shared_ptr<Scrap> scrap) : arena_(std::move(scrap)) {}

  void reset(size_t rows) {
    rows_ = rows;
    if (chunks_.empty()) return;
    chunks_ = {};
    last_chunk_ = UINT64_MAX;
    arena_.clear();
  }

  // Clearing new pages is work that no step counts.
  Ticks take_work() { return std::exchange(work_, 0); }

  bool is_dead(size_t row, uint64_t offset) { return test(pages_at(offset)[row].dead, offset); }
  void set_dead(size_t row, uint64_t offset) { set(pages_at(offset)[row].dead, offset); }

  bool ends_look(size_t row, uint64_t offset) {
    return test(pages_at(offset)[row].ends_look, offset);
  }
  void set_ends_look(size_t row, uint64_t offset) { set(pages_at(offset)[row].ends_look, offset); }

  // How far on the atomic group ends; 0 if that is not known.
  uint32_t distance_to_end(size_t row, uint64_t offset) {
    const uint32_t* page = pages_at(offset)[row].distances;
    return page != nullptr ? page[offset % kPageUnits] : 0;
  }
  void set_distance_to_end(size_t row, uint64_t offset, uint32_t distance) {
    uint32_t*& page = pages_at(offset)[row].distances;
    if (page == nullptr) page = cleared<uint32_t>(kPageUnits);
    page[offset % kPageUnits] = distance;
  }

  void forget_offset(uint64_t offset) {
    const uint64_t others = ~(uint64_t{1} << offset % 64);
    for (const Pages& pages : std::span(pages_at(offset), rows_)) {
      if (pages.dead != nullptr) pages.dead[offset % kPageUnits / 64] &= others;
      if (pages.ends_look != nullptr) pages.ends_look[offset % kPageUnits / 64] &= others;
      if (pages.distances != nullptr) pages.distances[offset % kPageUnits] = 0;
    }
    work_ += 4 * rows_;
  }

 private:
  static constexpr size_t kPageUnits = 4096;

  struct Pages {
    uint64_t* dead;
    uint64_t* ends_look;
    uint32_t* distances;
  };

  template <class Value>
  Value* cleared(size_t count) {
    work_ += count * sizeof(Value);
    Value* values = arena_.take<Value>(count);
    std::fill_n(values, count, Value{});
    return values;
  }

  Pages* pages_at(uint64_t offset) {
    if (offset / kPageUnits != last_chunk_) [[unlikely]] {
      Pages*& pages = chunks_[offset / kPageUnits];
      if (pages == nullptr) pages = cleared<Pages>(rows_);
      last_pages_ = pages;
      last_chunk_ = offset / kPageUnits;
    }
    return last_pages_;
  }

  static bool test(const uint64_t* page, uint64_t offset) {
    return page != nullptr && (page[offset % kPageUnits / 64] >> offset % 64 & 1) != 0;
  }
  void set(uint64_t*& page, uint64_t offset) {
    if (page == nullptr) page = cleared<uint64_t>(kPageUnits / 64);
    page[offset % kPageUnits / 64] |= uint64_t{1} << offset % 64;
  }

  Arena arena_;
  size_t rows_ = 0;
  std::unordered_map<uint64_t, Pages*> chunks_;  // For each page's worth of text, one for each row.
  uint64_t last_chunk_ = UINT64_MAX;
  Pages* last_pages_ = nullptr;
  Ticks work_ = 0;
};

}  // namespace skf::regex
