// One search in one editor: the current match, the count, the scope and what is drawn. Events only
// note what has become out of date; work() brings it up to date, a few milliseconds at a time.
#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "highlights.hpp"
#include "job.hpp"

namespace find_bar {

class Session {
 public:
  // `request_work` asks for work() to be called whenever the host is idle, until it returns false.
  Session(std::shared_ptr<Editor> editor, std::function<void()> request_work);

  Editor& editor() const { return *editor_; }

  // Highlights and counts, and leaves the selection alone.
  void set_query(Query query);
  // Also selects the first match from where the caret was before typing began.
  void search(Query query);
  void set_new_text(NewText new_text);
  // While it is on, the scope is what the user last selected. Fails if that is nothing.
  bool set_in_selection(bool on);

  // These wait their turn, so that keys pressed ahead all count.
  void step(bool backward);
  void start(Job::Kind kind);
  bool has_requests() const { return !requests_.empty() || job_; }
  // Returns whether there was a job on all matches to cancel.
  bool cancel();
  // Takes all that was drawn off the editor, for good.
  void stop();

  void edited(const skf_edit& edit);
  void selection_changed();
  void view_changed();
  void highlight_again();

  bool is_selection_ours() const { return selected_match_; }
  Status status() const;

  // Returns whether there is more to do.
  bool work();

 private:
  enum class Jump : uint8_t { kFromOrigin, kNext, kPrevious, kAfterNewText };
  struct JobRequest {
    Job::Kind kind;
    NewText new_text;
  };
  using Request = std::variant<Jump, JobRequest>;

  bool has_work() const;
  void catch_up();
  void work_a_slice();
  void fail(Status why);
  void start_over();
  void check_new_text();
  void set_scope(Ranges scope);
  void accept_selection();
  void jump(Jump kind);
  skipfind::Finder::Next find_for(Jump kind);
  void run_job();
  void locate_selection();
  void draw_current();
  Status count_status() const;

  std::shared_ptr<Editor> editor_;
  std::function<void()> request_work_;
  Readiness readiness_ = Readiness::kBehind;
  bool stopped_ = false;

  Query query_;
  std::optional<skipfind::Pattern> pattern_;  // While there is something to search for.
  skipfind::Finder finder_;
  NewText new_text_;
  Status query_problem_;
  Status new_text_problem_;
  Status outcome_;  // Of the last job, until the user moves on.

  std::deque<Request> requests_;
  std::shared_ptr<Job> job_;

  uint64_t origin_ = 0;
  skf_range selection_{};  // As last seen or set, to tell the user's moves from ours.
  // The same, unless the editor could not select a match exactly, as across table cells.
  skf_range current_{};
  bool selected_match_ = false;
  bool after_new_text_ = false;
  bool wrapped_ = false;

  Ranges user_selections_;  // The last that were not empty, nor a match that we selected.
  Ranges scope_;
  bool scope_due_ = false;
  bool shading_due_ = false;
  Highlights highlights_;
  ScrollMarks scroll_marks_;
  Ranges drawn_current_;

  skipfind::Finder::Count count_{};
  bool locating_ = false;
  bool on_match_ = false;
  std::optional<uint64_t> index_;
};

}  // namespace find_bar
