// What a find bar needs of one editor showing one document.
#pragma once

#include <skipfind/skipfind.h>

#include <skipfind/bar.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ranges.hpp"

namespace find_bar {

// A line longer than this is worth asking which part of it is on the screen.
inline constexpr uint64_t kLongLineUnits = 2000;

// Lines kept in view above and below a match, where the editor is tall enough.
inline constexpr int kContextLines = 3;

enum class Layer : uint8_t {
  kScope = SKF_BAR_SCOPE,
  kMatches = SKF_BAR_MATCHES,
  kCurrent = SKF_BAR_CURRENT,
  kScrollBar = SKF_BAR_SCROLL_BAR,
};

enum class Readiness : uint8_t {
  kBehind,       // text() must not be used yet.
  kSlow,         // text() serves for what is near, but no change to it is reported.
  kUnconfirmed,  // text() is probably right, and is being checked.
  kSure,
};

// As for SKF_BAR_LEFT or, with a reason but no ranges, SKF_BAR_REFUSED.
struct Refused {
  Ranges ranges{};
  skf_span reason{};
};

// As for SKF_BAR_SYNTAX.
struct Stretches {
  void add(skf_range range, uint32_t tag) {
    if (!ranges.empty()) range.start = std::max(range.start, ranges.back().end);
    if (range.start >= range.end) return;
    ranges.push_back(range);
    tags.push_back(tag);
  }

  uint64_t until;
  Ranges ranges{};
  std::vector<uint32_t> tags{};
};

class Editor {
 public:
  Editor() = default;
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  virtual ~Editor() = default;

  // Both are good until anything else is asked of the editor.
  virtual skf_bar_document describe() = 0;
  virtual skf_text text() = 0;
  // For an editor whose text() is a copy. This one does a slice of copying or checking.
  virtual Readiness catch_up() { return Readiness::kSure; }
  // Whether there are edits that it has yet to report.
  virtual bool is_behind() { return false; }
  // Whether text() is right in this range. If not, it is behind.
  virtual bool confirm(skf_range /*range*/) { return true; }
  // Lets an editor read its text differently for some needles. Returns whether text() has changed.
  virtual bool fit_text_to(const std::string& /*needle*/, uint32_t /*flags*/) { return false; }
  // As much of the range as there is, as bytes, even while text() is behind.
  virtual std::string excerpt(skf_range range) = 0;

  // It changes whenever the syntax does for another reason than an edit. 0 if there is none.
  virtual uint64_t syntax_id() = 0;
  // A slice's worth.
  virtual Stretches syntax_from(uint64_t offset) = 0;

  // What is on the screen: sorted, and apart where lines are folded or run off its side.
  virtual Ranges views() = 0;
  // How far down the scroll bar an offset is, from 0 to 1.
  virtual double place_of(uint64_t offset) = 0;
  // Scrolls until it is in view, with kContextLines around it.
  virtual void reveal(skf_range range) = 0;
  // Replaces all that the layer showed. There is a term for each range, or none.
  virtual void draw(Layer layer, std::span<const skf_range> ranges,
                    std::span<const uint32_t> terms) = 0;

  virtual skf_range selection() = 0;
  // Those that are not empty, sorted.
  virtual Ranges selections() = 0;
  // It opens the folds around the range, and closes those that it opened for the last one.
  virtual void select(skf_range range) = 0;
  // Leaves the folds that select() has opened so far open for good.
  virtual void keep_unfolded() {}
  // For an editor that has many selections.
  virtual void select_all(std::span<const skf_range> /*matches*/) {}
  // Marks stay when the bar closes.
  virtual void mark_all(std::span<const skf_range> matches) = 0;

  // As for SKF_BAR_LANDMARKS.
  virtual Ranges landmarks() { return {}; }
  // As one step of undo.
  virtual Refused apply(std::span<const skf_bar_change> changes) = 0;
};

}  // namespace find_bar
