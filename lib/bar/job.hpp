// Collects all the matches, or all the changes, a slice at a time. That alters nothing, so a job
// can be dropped at any point, and a half-replaced text can never be saved.
#pragma once

#include "bar/change_list.hpp"
#include "bar/slice.hpp"
#include "bar/typing.hpp"

namespace skf::bar {

// What skf_bar_document says, in the bar's own keeping.
struct DocumentFacts {
  bool operator==(const DocumentFacts&) const = default;
  bool has(uint32_t flag) const { return (flags & flag) != 0; }

  uint64_t id = 0;
  uint32_t flags = 0;
  std::u16string line_end;
  std::u16string word_characters;
  uint64_t most_selections = 0;
  uint64_t most_separate_changes = 0;
  uint64_t most_new_units = 0;
};

class Job {
 public:
  // `command` is SKF_BAR_REPLACE_ALL, SKF_BAR_SELECT_ALL or SKF_BAR_MARK_ALL.
  Job(uint32_t command, const search::PatternRef& pattern, NewText new_text, const Area& area,
      DocumentFacts document);

  // Returns whether it has them all. Throws a Refusal.
  bool work(const Slice& slice);

  bool replaces() const { return command_ == SKF_BAR_REPLACE_ALL; }
  uint64_t percent() const { return percent_; }

  ChangeList changes;
  Ranges matches;

 private:
  void check_limits() const;

  uint32_t command_;
  NewText new_text_;
  DocumentFacts document_;
  finder::Finder finder_;
  Range starts_ = {0, UINT64_MAX};  // Of the matches that are still to be collected.
  uint64_t percent_ = 0;
};

}  // namespace skf::bar
