// One search in one editor: the current match, the count, the scope and what is drawn. Events only
// note what has become out of date; work() brings it up to date, a few milliseconds at a time.
#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "highlights.hpp"
#include "job.hpp"
#include "position.hpp"
#include "scope.hpp"

namespace find_bar {

class Session {
 public:
  // `request_work` asks for work() to be called whenever the host is idle, until it returns false.
  Session(std::shared_ptr<Editor> editor, std::shared_ptr<Scope> scope,
          std::function<void()> request_work);

  Editor& editor() const { return *editor_; }

  // Highlights and counts, and leaves the selection alone.
  void set_query(Query query);
  // Also selects the first match from where the caret was before typing began.
  void search(Query query);
  void set_new_text(NewText new_text);
  // Goes on, with no limit on its work, with a regex that was refused as too costly.
  void search_anyway();
  // Turned on, it makes what the user last selected the scope, unless that is nothing.
  void set_in_selection(bool on);
  const Scope& scope() const { return *scope_; }

  // These wait their turn, so that keys pressed ahead all count.
  void step(bool backward);
  void start(Job::Kind kind);
  bool has_requests() const { return !requests_.empty() || job_; }
  bool is_replacing_all() const { return has_job(Job::Kind::kReplaceAll); }
  // Returns whether there was a job on all matches, or a search with no limit, to cancel.
  bool cancel();
  // Takes all that was drawn off the editor, for good.
  void stop();

  void edited(const skf_edit& edit);
  void selection_changed();
  void view_changed();
  void highlight_again();

  bool is_selection_ours() const { return position_.is_ours(); }
  // Whoever selected it. False too if it takes more than a few slices to tell.
  bool is_selection_a_match();
  Status status() const;

  // Returns whether there is more to do.
  bool work();

 private:
  enum class State : uint8_t {
    kNoNeedle,
    kSearching,
    kFailed,  // query_problem_ says why.
    kStopped,
  };
  // What has yet to hear of the scope. The finder follows edits itself, and the shading does not.
  enum class ScopeDue : uint8_t { kNowhere, kInShading, kInFinderAndShading };
  enum class Jump : uint8_t { kFromOrigin, kNext, kPrevious, kAfterNewText };
  struct JobRequest {
    Job::Kind kind;
    NewText new_text;
  };
  using Request = std::variant<Jump, JobRequest>;

  bool has_job(Job::Kind kind) const;
  bool cancel_job_on_all();
  bool is_searching_without_limit() const;
  bool may_be_refused() const;
  bool has_work() const;
  void pass_on_scope();
  void catch_up();
  void work_a_slice();
  void fail(Status why);
  void start_over();
  void check_new_text();
  void set_scope(Scope scope);
  void accept_selection();
  void jump(Jump kind);
  skipfind::Finder::Next find_for(Jump kind);
  void run_job();
  void locate_selection();
  void draw_current();
  Status count_status() const;

  std::shared_ptr<Editor> editor_;
  std::function<void()> request_work_;
  State state_ = State::kNoNeedle;
  Readiness readiness_ = Readiness::kBehind;

  Query query_;
  std::optional<skipfind::Pattern> pattern_;  // In kSearching.
  skipfind::Finder finder_;
  skipfind::Finder::Count count_{};
  NewText new_text_;
  uint64_t replaced_singly_ = 0;  // With this needle and this new text.
  Status query_problem_;
  Status new_text_problem_;
  Status outcome_;  // Of the last job, until the user moves on.

  std::deque<Request> requests_;
  std::shared_ptr<Job> job_;

  Position position_;
  Ranges user_selections_;  // The last that were not empty, nor a match that we selected.
  std::shared_ptr<Scope> scope_;
  ScopeDue scope_due_ = ScopeDue::kInFinderAndShading;

  Highlights highlights_;
  ScrollMarks scroll_marks_;
  Ranges drawn_current_;
};

}  // namespace find_bar
