// The ranges that a finder searches, and how they follow edits.
#pragma once

#include <skipfind/skipfind.h>

#include <optional>
#include <span>

#include "finder/length_tree.hpp"

namespace skf::finder {

class Scope {
 public:
  Scope() = default;
  // Throws SKF_ERROR_ARGUMENT unless they are sorted and apart. None means the whole text.
  // `no_empty_start` says of each range, or of none, whether an empty match at its start is left
  // out.
  explicit Scope(std::span<const skf_range> ranges, std::vector<bool> no_empty_start = {});

  // The least length that a text must have.
  uint64_t end() const { return segments_.total(); }

  void apply(const skf_edit& edit);
  void clip_to(uint64_t length);

  struct Part {
    Range range;
    bool touches_next;
    bool no_empty_start = false;
  };
  // The range in which an attempt at `offset` is made, else the next; nothing after the last.
  std::optional<Part> part_from(uint64_t offset, uint64_t text_length) const;
  // The end of the last range that starts before `offset`, if one does.
  std::optional<uint64_t> end_of_range_before(uint64_t offset) const;

  uint64_t units_in(Range area) const {
    return is_whole_text() ? area.length() : units_before(area.end) - units_before(area.start);
  }

 private:
  static bool is_range(size_t segment) { return segment % 2 == 1; }

  bool is_whole_text() const { return inside_.size() == 0; }
  uint64_t units_before(uint64_t offset) const;
  size_t segment_for_new_text(const skf_edit& edit) const;

  LengthTree segments_;  // The gap before each range, then the range.
  LengthTree inside_;    // The ranges alone.
  std::vector<bool> no_empty_start_;
};

}  // namespace skf::finder
