// Replacing one match after another. Each replacement changes what the next search would see: with
// `^ ` replaced by nothing, the same line would match again. So a run searches the text as it was
// when the run began, and so takes just the matches that replace-all would have taken, once each.
#pragma once

#include "bar/change_list.hpp"
#include "bar/original_text.hpp"
#include "bar/slice.hpp"
#include "bar/typing.hpp"

namespace skf::bar {

class ReplaceRun {
 public:
  ReplaceRun(Query query, search::PatternRef pattern, Area area, skf_range selected);

  const Query& query() const { return query_; }
  uint64_t replaced_count() const { return original_.replaced_count(); }
  bool is_over() const { return is_over_; }

  // The change for the current match, or no change if what was selected is none. Nothing while the
  // answer is pending.
  std::optional<ChangeList> change(const Slice& slice, const skf_replacement& replacement,
                                   bool wants_copies);

  // Call once that change has been made. Returns where its new text ends.
  uint64_t replaced();

  // Goes on to the next match, and gives it in the present text's offsets.
  Hit advance(const Slice& slice);

 private:
  bool cut_area_at_current(uint64_t length);

  Query query_;
  search::PatternRef pattern_;
  Area area_;
  finder::Finder finder_;
  OriginalText original_;
  // These are in the original's offsets.
  skf_range first_;
  skf_range current_;
  std::optional<Range> starts_;  // While change() is pending.
  std::string old_bytes_;
  uint64_t new_units_ = 0;
  bool is_cut_ = false;
  bool has_wrapped_ = false;
  bool is_over_ = false;
};

}  // namespace skf::bar
