// The changes of one replace, held until all are known, since each is worked out on the old text.
#pragma once

#include <skipfind/bar.h>

#include <deque>
#include <optional>
#include <string>

#include "bar/ranges.hpp"

namespace skf::bar {

// Appends the units of a range of the text, as bytes.
void append_text(const skf_text& text, skf_range range, std::string& bytes);

class ChangeList {
 public:
  // An editor spends tens of microseconds on each edit, so a million would freeze it. So past
  // `most_separate`, unless that is 0, near neighbours become one.
  explicit ChangeList(uint64_t most_separate = 0) : most_separate_(most_separate) {}

  // No two changes are joined if one of these touches them or lies between them.
  void add_landmarks(std::span<const skf_range> landmarks);

  // In the text's order. If there is a list of copies, the text between joined changes is one too.
  void add(const skf_text& text, skf_range match, skf_span new_text,
           std::optional<std::span<const skf_copy>> copies);

  bool empty() const { return entries_.empty(); }
  uint64_t matches() const { return matches_; }
  uint64_t new_units() const { return new_units_; }

  // They last until add(), or until the list is moved.
  std::vector<skf_bar_change> for_host() const;

  // Forgets the changes at these ranges. Returns how many matches they stood for.
  uint64_t leave(std::span<const skf_range> ranges);

  // By how much they lengthen the text, modulo 2^64.
  uint64_t growth() const;
  // Where ranges that hold all the changes stand, once those are made.
  Ranges moved(Ranges ranges) const;

 private:
  struct Entry {
    uint64_t growth() const { return is_left ? 0 : new_units - length_of(range); }

    skf_range range;
    size_t new_units = 0;
    size_t copy_count = 0;
    uint64_t matches = 0;
    bool is_left = false;
  };

  bool should_join(skf_range next);

  uint64_t most_separate_;
  std::vector<uint64_t> landmarks_;  // Sorted. Those before `next_landmark_` have been passed.
  size_t next_landmark_ = 0;
  std::vector<Entry> entries_;
  // A string each, since one that held them all would need thrice their room to grow.
  std::deque<std::string> texts_;
  std::vector<skf_copy> copies_;
  uint64_t matches_ = 0;
  uint64_t new_units_ = 0;
};

}  // namespace skf::bar
