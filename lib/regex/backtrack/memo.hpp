// What the backtracker has learned of each (join, offset) pair, so that it never explores one
// twice. This is what makes it linear. A join has a row; a row is kept in pages, which are made
// when they are first touched.
//
// A pair is dead if all ways on from it fail. Inside an atomic group or a look-around, it can also
// be known to reach that group's end. Both are facts about the text, whichever attempt found them,
// so walks in any order can share a memo.
#pragma once

#include <unordered_map>

#include "regex/backtrack/arena.hpp"
#include "regex/regex.hpp"

namespace skf::regex {

class Memo {
 public:
  // What its facts rest on, apart from the text.
  struct Key {
    bool operator==(const Key&) const = default;

    uint64_t end;
    uint64_t last_match_end;
  };

  // It is for the attempts at `starts`.
  Memo(Scrap& scrap, const Regex& regex, Range starts, Key rests_on)
      : key(rests_on),
        arena_(scrap),
        starts_(starts),
        rows_(size_t{regex.memoizing().memo_rows} * (regex.properties.has(kLastMatchEnd) ? 4
                                                     : regex.properties.has(kKeepingOut) ? 2
                                                                                         : 1)) {}

  Range starts() const { return starts_; }
  Range examined() const { return examined_; }
  void depend_on(Range range) { examined_ = examined_.joined_with(range); }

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
    has_distances_ = true;
  }

  // A search for groups may skip to the end of an atomic group only if it is bound to fail after
  // that. So it forgets the distances along each match, and makes a new memo if it finds that an
  // attempt was left open.
  void forget_distances(Range offsets) {
    for (uint64_t start = offsets.start; has_distances_ && start < offsets.end;) {
      const uint64_t end = std::min(offsets.end, (start / kPageUnits + 1) * kPageUnits);
      for (const Pages& pages : std::span(pages_at(start), rows_)) {
        if (pages.distances != nullptr)
          std::fill_n(pages.distances + start % kPageUnits, end - start, 0);
      }
      work_ += rows_ * (4 + end - start);
      start = end;
    }
  }
  bool has_open_attempt = false;

  const Key key;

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
  Range starts_;
  Range examined_ = kNoRange;
  size_t rows_;
  bool has_distances_ = false;
  std::unordered_map<uint64_t, Pages*> chunks_;  // For each page's worth of text, one for each row.
  uint64_t last_chunk_ = UINT64_MAX;
  Pages* last_pages_ = nullptr;
  Ticks work_ = 0;
};

}  // namespace skf::regex
