// What is known of one pattern in one text: not a list of matches, but a count for each block of
// the text. The blocks are few, so memory stays small, and an edit spoils only those near it.
//
// Which occurrences of a block are matches depends on how far the last match before it reaches in.
// A block's count is therefore kept with the reach that it assumed, and the count as a whole is
// settled from the first block on, scanning only where that assumption fails or nothing is known.
#pragma once

#include <memory>
#include <optional>

#include "finder/length_tree.hpp"
#include "search/pattern.hpp"

namespace skf::finder {

using search::PatternRef;

// A place from which the match set can be walked without looking back.
struct Checkpoint {
  // Whether a walk from here gives every match that starts at `target` or ends there.
  bool is_clear_of(uint64_t target) const {
    return offset <= target && (carry.last == search::Last::kEarlier || carry.free_from < target);
  }

  uint64_t offset = 0;
  search::Carry carry{};
  uint64_t matches_before = 0;
};

class Tally {
 public:
  // A scan of the first unsettled block, perhaps part-way.
  struct Scan {
    search::Walk walk;
    uint64_t matches;
    search::Cells cells;
    Range examined = kNoRange;
  };

  Tally(PatternRef pattern, uint64_t text_length, uint64_t min_block_units);

  const search::Pattern& pattern() const { return *pattern_; }
  size_t size_bytes() const;

  // Rules out the places where a pattern that this one narrows has no occurrence.
  void inherit_from(const Tally& shorter);

  // Drops the work that is under way on a block, and so its memory.
  void abandon_scan();

  // Allocates nothing. Call repair() before any other use.
  void apply(const skf_edit& edit);
  void repair();

  // The first stretch of `area` where an occurrence could start; empty if none.
  Range first_occupied(Range area) const;

  // The last checkpoint at or before `offset`.
  Checkpoint checkpoint_for(uint64_t offset) const;
  // The last that is clear of `offset`.
  Checkpoint checkpoint_clear_of(uint64_t offset) const;
  // The last with at most `index` matches before it, if a settled block has that match.
  std::optional<Checkpoint> checkpoint_before_match(uint64_t index) const;
  bool is_settled_at(uint64_t offset) const { return block_at(offset) < settled_; }
  // The starts of the first block in direction D, from that of `offset` on, that may have a match;
  // empty if none. The last block also has the empty match at the text's end.
  template <Direction D>
  Range first_block_with_matches(uint64_t offset) const;

  // Settles blocks until one needs scanning, and returns that scan; nothing once all are settled.
  std::optional<Scan> next_scan();
  // Takes back the scan, finished or not.
  void record(const Scan& scan);

  uint64_t matches_so_far() const { return matches_ + (partial_ ? partial_->matches : 0); }
  uint64_t counted_up_to() const {
    return partial_ ? partial_->walk.starts.start : lengths_.start(settled_);
  }

 private:
  // How far the last match goes past the edge of a block.
  struct Reach {
    bool operator==(const Reach&) const = default;

    // At the far edge of a block that has no match of its own.
    Reach after(uint64_t length) const {
      return {saturating_sub(units, length), units < length ? search::Last::kEarlier : last,
              last_end ? std::optional(*last_end - static_cast<int64_t>(length)) : std::nullopt};
    }

    uint64_t units = 0;
    search::Last last = search::Last::kEarlier;
    std::optional<int64_t> last_end{};  // From the edge.
  };

  struct Block {
    uint64_t cells = UINT64_MAX;  // Never leaves out a cell that has an occurrence.
    uint64_t matches = 0;
    uint64_t matches_before = 0;  // Once settled.
    Reach reach_in{};             // Of the match before, as assumed when it was counted.
    Reach reach_out{};            // Of its own last match, into the next block.
    // An edit this far before its start, or after its end, can change its count or its cells.
    uint64_t looked_before = 0;
    uint64_t looked_past = 0;
    bool counted = false;
    bool edited = false;
  };

  uint64_t block_units_for(uint64_t text_length) const;
  size_t block_at(uint64_t offset) const {
    return std::min(lengths_.index_at(offset), blocks_.size() - 1);
  }
  Range starts_of(size_t index) const;
  Checkpoint checkpoint_at(size_t index) const;
  Reach reach_into(size_t index) const {
    return index == 0 ? Reach{} : blocks_[index - 1].reach_out;
  }
  void settle();
  void unsettle_from(size_t index);
  void forget(size_t index);
  void forget_near_edits();
  void recut();

  PatternRef pattern_;
  uint64_t min_block_units_;
  LengthTree lengths_;
  std::vector<Block> blocks_;
  size_t settled_ = 0;
  uint64_t matches_ = 0;  // In the settled blocks.
  std::unique_ptr<Scan> partial_;
  uint64_t debt_ = 0;  // Passed from each block's walk to the next.
  bool edited_ = false;
};

}  // namespace skf::finder
