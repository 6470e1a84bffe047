// What a bar shows of the search in the user's document: which match is selected, and the layers.
// work() sees what has become out of date, and brings it up to date a slice at a time.
#pragma once

#include "bar/document.hpp"
#include "bar/highlights.hpp"
#include "bar/layers.hpp"
#include "bar/position.hpp"

namespace skf::bar {

class Survey {
 public:
  Survey(Document& document, Position& position)
      : document_(document), search_(document.search), position_(position) {}

  Layers& layers() { return layers_; }
  bool has_views() const { return views_.has_value(); }
  uint64_t views_end() const { return !views_ || views_->empty() ? 0 : views_->back().end; }
  void set_views(std::span<const skf_range> views);
  void clear();

  // While a command looks for a match, nothing else may: the finder keeps one such search.
  void work(const Slice& slice, bool is_jumping);
  bool is_done() const;
  // Whether its next work would have the finder look for a match.
  bool is_locating() const {
    return position_.needs_locating() || (scroll_marks_ && search_.is_counted());
  }

 private:
  void start_over();
  void draw(uint32_t layer, Ranges matches, const skf_text& text);
  void work_on_parts(const Slice& slice, bool is_jumping);
  void locate_selection(const Slice& slice);

  Document& document_;
  Search& search_;
  Position& position_;
  Layers layers_;
  std::optional<Ranges> views_;
  uint64_t version_ = 0;  // Of the search, as last worked on.
  search::PatternRef drawn_pattern_;
  // Each is there while it is due.
  std::optional<Highlights> highlights_;
  std::optional<ScrollMarks> scroll_marks_;
};

// For a match's colour.
uint32_t term_of(const search::PatternRef& pattern, const skf_text& text, skf_range match);

}  // namespace skf::bar
