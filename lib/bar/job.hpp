// Collects all of one document's matches, changes or lines, a slice at a time. That alters nothing,
// so a job can be dropped at any point.
#pragma once

#include "bar/change_list.hpp"
#include "bar/document.hpp"
#include "bar/replace_run.hpp"
#include "bar/request.hpp"

namespace skf::bar {

class Job {
 public:
  // With a run, it takes only the matches that the run has yet to.
  Job(Command command, search::PatternRef pattern, const Form& form, const Document& document,
      const skf_text& text, ReplaceRun* run);

  // Returns whether it has them all. Throws a Refusal.
  bool work(const Slice& slice, const Document& document);
  uint64_t percent() const { return percent_; }

  ChangeList changes;
  Ranges matches;
  Totals totals;

 private:
  void add(const skf_text& text, const skf_change& change, size_t index, const Document& document);
  void copy(const skf_text& text, skf_range range);
  void copy_lines(const skf_text& text, skf_range match);
  void check_limits(const DocumentFacts& document, uint32_t encoding) const;
  bool count_in_tokens(const Slice& slice);

  Command command_;
  search::PatternRef pattern_;
  NewText new_text_;
  uint32_t where_;
  OriginalText original_;  // The finder searches this.
  std::unique_ptr<finder::Finder> finder_ = std::make_unique<finder::Finder>();
  // Of the matches that are still to be collected; nothing once all are.
  std::optional<Range> starts_ = Range{0, UINT64_MAX};
  uint64_t seen_ = 0;
  std::optional<uint64_t> copied_until_;  // The end of the last line.
  uint64_t percent_ = 0;
};

}  // namespace skf::bar
