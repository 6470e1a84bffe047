// What a find bar needs of one editor showing one document, and of the program around it.
#pragma once

#include <skipfind/bar.h>

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "ranges.hpp"

namespace find_bar {

// A line longer than this is worth asking which part of it is on the screen.
inline constexpr uint64_t kLongLineUnits = 500;

// Lines kept in view above and below a match, where the editor is tall enough.
inline constexpr int kContextLines = 3;

// As for skf_bar_applied.
struct Unchanged {
  Ranges ranges{};
  skf_span reason{};
};

// As for skf_bar_syntax.
struct Syntax {
  void add(skf_range range, uint32_t tag) {
    if (!ranges.empty()) range.start = std::max(range.start, ranges.back().end);
    if (range.start >= range.end) return;
    ranges.push_back(range);
    tags.push_back(tag);
  }
  // The same, for what may be the rest of the last.
  void join(skf_range range, uint32_t tag) {
    if (ranges.empty() || ranges.back().end != range.start || tags.back() != tag)
      return add(range, tag);
    ranges.back().end = range.end;
  }

  skf_range covered;
  Ranges ranges{};
  std::vector<uint32_t> tags{};
};

class Editor {
 public:
  Editor() = default;
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  virtual ~Editor() = default;

  virtual uint64_t id() const = 0;
  // Both are good until anything else is asked of the editor.
  virtual skf_bar_document describe() = 0;
  virtual skf_text text() = 0;
  // For an editor whose text() is a copy: a slice of copying. Returns whether there is more to do.
  virtual bool catch_up() { return false; }
  // A slice's worth.
  virtual Syntax syntax_from(uint64_t offset) = 0;

  // What is on the screen: sorted, and apart where lines are folded or run off its side.
  virtual Ranges views() = 0;
  // Scrolls until it is in view, with kContextLines around it.
  virtual void reveal(skf_range range) = 0;
  // Replaces all that the layer showed. There is a term for each range, or none.
  virtual void draw(uint32_t layer, std::span<const skf_range> ranges,
                    std::span<const uint32_t> terms) = 0;

  virtual skf_range selection() = 0;
  // Those that are not empty, sorted.
  virtual Ranges selections() = 0;
  // It opens the folds around the range. `supersedes` is as SKF_BAR_SUPERSEDES.
  virtual void select(skf_range range, bool supersedes) = 0;
  // For an editor that has many selections.
  virtual void select_all(std::span<const skf_range> /*matches*/) {}
  // Marks stay when the bar closes.
  virtual void mark_all(std::span<const skf_range> matches) = 0;
  virtual void undo() = 0;
  virtual void redo() = 0;

  // A replace. Returns false, having begun nothing, if text() proves to be out of date.
  virtual bool begin_changes() = 0;
  // Gives a reason if the whole replace must be refused.
  virtual std::optional<skf_span> apply(std::span<const skf_bar_change> changes) = 0;
  virtual Unchanged commit() = 0;
  virtual void roll_back() = 0;
  // Ends it as it stands, since another edit has come. Returns whether it had changed nothing yet.
  virtual bool abandon() = 0;
};

class Workspace {
 public:
  // Attaches the editor that the user is in to the bar.
  virtual void follow_user() = 0;
  // Tells the bar of the edits that it has not heard of yet.
  virtual void report_edits() = 0;

  // The rest is for a program that offers many documents. Null if this one cannot be read.
  virtual std::shared_ptr<Editor> editor_of(uint64_t /*document*/, bool /*opens_it*/) {
    return nullptr;
  }
  // Makes it the document that the user is in.
  virtual void go_to(uint64_t /*document*/) {}
  // Whether more documents are about to be offered.
  virtual bool is_listing() { return false; }

 protected:
  ~Workspace() = default;
};

}  // namespace find_bar
