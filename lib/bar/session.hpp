// A bar at work on one document. session.cpp takes the events and says the status; commands.cpp
// runs the commands, each of which ends in an action for the host to carry out.
#pragma once

#include <deque>
#include <memory>

#include "bar/job.hpp"
#include "bar/replace_run.hpp"
#include "bar/scope.hpp"
#include "bar/status.hpp"
#include "bar/survey.hpp"
#include "bar/syntax.hpp"

namespace skf::bar {

// Beside the commands among the events' kinds.
inline constexpr uint32_t kJumpFromOrigin = 100;
inline constexpr uint32_t kJumpAfterReplacing = 101;

struct Request {
  bool is_on_all() const { return kind >= SKF_BAR_REPLACE_ALL && kind <= SKF_BAR_MARK_ALL; }
  bool is_step() const { return kind == SKF_BAR_NEXT || kind == SKF_BAR_PREVIOUS; }
  bool is_jump() const { return !is_on_all() && kind != SKF_BAR_REPLACE; }

  uint32_t kind;
  bool is_from_code = false;
  // A job from code keeps these, though more code may change the fields before its turn comes.
  Query query{};
  NewText new_text{};
};

// An effect that has to be carried out before the work can go on.
struct Action {
  uint32_t kind;
  uint64_t value = 0;
  Ranges ranges{};
  ChangeList changes{0};
  Position position{};  // For SKF_BAR_SELECT.
  // These are filled once it is under way.
  std::optional<Request> request{};
  std::optional<skf_edit> edit{};
  uint64_t left = 0;
  std::string reason{};
};

class Session {
 public:
  Session(DocumentFacts document, Scope& scope, search::Clock clock)
      : document_(std::move(document)), scope_(scope), clock_(clock) {}

  const DocumentFacts& document() const { return document_; }
  void set_document(DocumentFacts document);
  void set_open(bool is_open);

  // One that is typed also selects its first match, and cancels what was asked of the last.
  void set_query(Query query, bool is_typed);
  void set_new_text(NewText new_text, bool is_typed);
  // As Choices::where().
  void set_where(uint32_t where);
  const Scope& scope() const { return scope_; }
  void set_scope(Ranges ranges);
  // Turned on, it makes what the user last selected the scope, unless that is nothing.
  void set_in_selection(bool on);

  void command(uint32_t kind, bool is_from_code);
  // Returns whether there was a job on all matches, or a search with no limit, to cancel.
  bool cancel();
  bool is_busy() const { return !requests_.empty() || under_way_; }
  bool is_replacing_all() const;
  uint64_t replace_count() const { return replace_count_; }

  void edited(std::span<const skf_edit> edits, uint32_t flags);
  void reloaded();
  void selected(std::span<const skf_range> ranges, size_t main);
  void viewed(std::span<const skf_range> views) { survey_.set_views(views); }
  void add_syntax(std::span<const skf_range> ranges, const uint32_t* tags, uint64_t until);
  void add_landmarks(std::span<const skf_range> ranges);
  void leave_changes(std::span<const skf_range> ranges, std::string reason);
  void refuse_changes(const std::string& reason);
  void repeat_action();

  // Returns whether there is more to do. The text may be null.
  bool work(const skf_text* text, uint32_t budget_us);
  // The action lasts for as long as the caller holds it, whatever becomes of the session.
  std::shared_ptr<const Action> begin_action();
  void finish_action();
  Layers& layers() { return layers_; }

  const Position& position() const { return position_; }
  const search::PatternRef& pattern() const { return pattern_; }
  // The status and its aside.
  std::pair<Message, Message> messages() const;

 private:
  bool can_search() const { return pattern_ && !failure_ && !scope_.is_gone(); }
  bool is_searching_without_limit() const;
  bool has_work() const;
  void compile();
  void check_new_text();
  void user_moved(skf_range selection);
  void user_acted();
  void text_changed();
  void area_changed();
  void interrupt();
  template <class Test>
  void drop_requests(Test is_dropped);
  void fail(Message why);
  void work_on(const skf_text& text, uint32_t budget_us);
  void update_area(uint64_t length);
  Message count_message() const;

  void run(const Request& request, const Slice& slice);
  Hit find_for(uint32_t kind, const Slice& slice);
  void jump(uint32_t kind, const Slice& slice);
  void replace_one(const Request& request, const Slice& slice);
  void run_job(const Request& request, const Slice& slice);
  void apply(ChangeList changes, bool is_on_all);
  void finish_replacing(Action& action);
  search::PatternRef pattern_for(const Query& query) const;

  DocumentFacts document_;
  Scope& scope_;
  search::Clock clock_;
  bool is_open_ = false;
  bool has_text_ = false;
  std::optional<uint64_t> length_;  // That the next text should have.

  Query query_;
  NewText new_text_;
  search::PatternRef pattern_;
  Message mistake_;  // In the needle.
  Message new_text_mistake_;
  Message failure_;  // Of the search, on this text.
  Message outcome_;  // Of the last job, until the user moves on.
  Message notice_;   // Of a job that was dropped, likewise.

  Syntax syntax_;
  Area area_;
  std::optional<uint64_t> area_known_until_;  // Nothing while the area is out of date.

  Position position_;
  Ranges selections_;
  Ranges user_selections_;  // The last that were not empty, nor a match that we selected.
  Layers layers_;
  Survey survey_{layers_, position_};

  std::deque<Request> requests_;
  // These belong to the first request.
  std::optional<Job> job_;
  std::shared_ptr<Action> due_;
  std::shared_ptr<Action> under_way_;

  std::optional<ReplaceRun> run_;
  uint64_t replaced_singly_ = 0;  // With this needle and this new text.
  uint64_t replace_count_ = 0;
  uint64_t ignores_replace_all_until_ = 0;  // By the clock.
};

}  // namespace skf::bar
