// The bar in the document that the user is in: where the user stands, and what is shown there.
#pragma once

#include "bar/near_miss.hpp"
#include "bar/replace_run.hpp"
#include "bar/survey.hpp"

namespace skf::bar {

class Session {
 public:
  explicit Session(Documents& documents) : document(*documents.present()), documents_(documents) {}

  // Both return whether it is the user who has moved the selection, or typed at it.
  bool selected(std::span<const skf_range> ranges, size_t main_index, bool is_ours);
  bool follow(const Edits& edits);
  // The last that the user made, and that were not empty.
  const MovingRanges<BareRange>& user_selections() const { return user_selections_; }
  void reloaded();

  // The run for this form. It goes on unless the search has changed.
  ReplaceRun& run_for(const Form& form, const CompiledRef& compiled);
  void end_run();
  bool has_finished_run() const { return document.run && document.run->is_over(); }

  // Each does a slice, and returns whether it is done.
  bool work_on_preview(const Slice& slice);
  bool look_for_near_miss(const Slice& slice, const Choices& choices);
  // Each is null unless it is of the search as it now is.
  const std::string* preview() const;
  const Suggestion* suggestion() const;

  // What the status is when no command has anything to say, and the aside that goes with it.
  Outcome messages(bool has_text) const;
  Message mistake_in_replacement() const;
  bool is_searching_without_limit() const;

  Document& document;
  Position position;
  Survey survey{document, position};

 private:
  // What a preview was made for.
  struct Subject {
    bool operator==(const Subject&) const = default;

    uint64_t version, start, end;
    NewText new_text;
  };

  std::optional<Subject> subject() const;
  Message count_message() const;

  Documents& documents_;
  Ranges selections_;
  MovingRanges<BareRange> user_selections_;
  std::optional<Subject> previewed_;
  std::optional<std::string> preview_;
  NearMiss near_miss_;
  uint64_t near_miss_version_ = 0;  // Of the search.
  bool has_tried_all_misses_ = false;
};

}  // namespace skf::bar
