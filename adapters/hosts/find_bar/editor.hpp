// What a find bar needs of one editor showing one document.
#pragma once

#include <skipfind/skipfind.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ranges.hpp"
#include "typing.hpp"

namespace find_bar {

// A line longer than this is worth asking which part of it is on the screen.
inline constexpr uint64_t kLongLineUnits = 2000;

// Lines kept in view above and below a match, where the editor is tall enough.
inline constexpr int kContextLines = 3;

// A slice of work makes a few calls with this budget, and still fits in a fraction of a frame.
inline constexpr uint32_t kBudgetUs = 1000;

enum class Layer : uint8_t {
  kScope,
  kMatches,    // Those in view.
  kCurrent,    // One match or none.
  kScrollBar,  // A sample of all the matches.
};

enum class Readiness : uint8_t {
  kBehind,       // text() must not be used yet.
  kSlow,         // text() serves for what is near, but no change to it is reported.
  kUnconfirmed,  // text() is probably right, and is being checked.
  kSure,
};

struct Change {
  skf_range range;
  skf_span text;                       // In the document's encoding.
  std::span<const skf_copy> copies{};  // For an editor that wants_copies().
};

class Editor {
 public:
  Editor() = default;
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  virtual ~Editor() = default;

  // Good until anything else is asked of the editor.
  virtual skf_text text() = 0;
  // For an editor whose text() is a copy. This one does a slice of copying or checking.
  virtual Readiness catch_up() { return Readiness::kSure; }
  // Whether text() is right in this range. If not, it is behind.
  virtual bool confirm(skf_range /*range*/) { return true; }
  // Lets an editor read its text differently for some needles. Returns whether text() has changed.
  virtual bool fit_text_to(const Query& /*query*/) { return false; }
  virtual bool holds_line_end(skf_range range) = 0;
  // Nothing if it cannot be typed into a field.
  virtual std::optional<std::u16string> text_of(skf_range range) = 0;
  virtual skf_range word_at_caret() = 0;

  // What is on the screen: sorted, and apart where lines are folded or run off its side.
  virtual Ranges views() = 0;
  // How far down the scroll bar an offset is, from 0 to 1.
  virtual double place_of(uint64_t offset) = 0;
  // Scrolls until it is in view, with kContextLines around it.
  virtual void reveal(skf_range range) = 0;
  // Replaces all that the layer showed.
  virtual void draw(Layer layer, std::span<const skf_range> ranges) = 0;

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

  virtual bool is_read_only() = 0;
  virtual std::u16string_view line_end() = 0;
  virtual bool can_replace(skf_range /*range*/) { return true; }
  // Why the document could not hold or save this text; null if it could.
  virtual const char* objection_to(skf_span /*new_text*/) { return nullptr; }
  // Whether text has more to it than its units, which must go where a group carries it.
  virtual bool wants_copies() { return false; }
  // If the text between two changes may be rewritten with them, the sorted offsets that such an
  // edit must not cross.
  virtual std::optional<std::vector<uint64_t>> landmarks() { return std::nullopt; }
  // The changes come last first, and are one step of undo.
  virtual void apply(std::span<const Change> changes) = 0;
};

}  // namespace find_bar
