// What a bar shows of one search: the count, which match is selected, and the layers. Events only
// note what has become out of date, and work() brings it up to date a slice at a time.
#pragma once

#include "bar/highlights.hpp"
#include "bar/layers.hpp"
#include "bar/position.hpp"

namespace skf::bar {

class Survey {
 public:
  struct Count {
    uint64_t matches = 0;
    uint64_t units_left = UINT64_MAX;
  };

  // What the work may rely on.
  struct Conditions {
    bool is_jumping;       // The finder keeps its work on only one search for a next match.
    bool can_count;        // Not in a text that is slow to read.
    uint64_t known_until;  // The area may yet grow beyond this.
  };

  Survey(Layers& layers, Position& position) : layers_(layers), position_(position) {}

  // Null finds nothing.
  void set_pattern(search::PatternRef pattern);
  void set_area(const Area& area);
  void set_views(std::span<const skf_range> views);
  // Throws if they cannot have been made to the text that it knows.
  void edited(std::span<const skf_edit> edits);
  // Also gives back the finder's memory.
  void forget_text();
  // For when the layers have been cleared.
  void start_over();

  void work(const Slice& slice, Conditions conditions);
  Hit next(const Slice& slice, uint64_t from, uint32_t how) {
    return next_match(finder_, slice, from, how);
  }

  const Count& count() const { return count_; }
  bool is_counted() const { return count_.units_left == 0; }
  bool is_done() const { return !highlights_ && !scroll_marks_ && !position_.needs_locating(); }
  uint64_t views_end() const { return views_.empty() ? 0 : views_.back().end; }

 private:
  void draw(uint32_t layer, Ranges matches, const skf_text& text);
  void work_on_parts(const Slice& slice, Conditions conditions);
  void count_more(const Slice& slice);
  void locate_selection(const Slice& slice);

  Layers& layers_;
  Position& position_;
  finder::Finder finder_;
  search::PatternRef pattern_;
  bool has_no_area_ = false;
  Ranges views_;
  Count count_;
  // Each is there while it is due.
  std::optional<Highlights> highlights_;
  std::optional<ScrollMarks> scroll_marks_;
  bool shows_other_matches_ = false;  // Those of an earlier pattern.
};

}  // namespace skf::bar
