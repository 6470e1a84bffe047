// The queue of requests. Only the first is ever worked on, and its phase says how far that has got.
// commands.cpp keeps the queue, jumps.cpp and jobs.cpp do the work, and answers.cpp ends it.
#pragma once

#include <deque>
#include <functional>
#include <variant>

#include "bar/hand_over.hpp"
#include "bar/job.hpp"
#include "bar/matches_at.hpp"
#include "bar/session.hpp"

namespace skf::bar {

class Commands {
 public:
  using Test = std::function<bool(const Request&)>;

  Commands(Documents& documents, std::optional<Session>& session, uint32_t encoding)
      : documents_(documents), session_(session), encoding_(encoding) {}

  void add(Request request) { requests_.push_back(std::move(request)); }
  bool is_busy() const { return !requests_.empty(); }
  bool has(const Test& test) const;
  std::deque<Request>& waiting() { return requests_; }
  // The first, if it is to take the selection, which is the bar's own work.
  std::optional<Request> pop_take_selection();
  // A job that is dropped says so: as `why`, or else that it was cancelled.
  void drop(const Test& test, const Outcome& why = {});
  // What was worked out on this document no longer holds, so that is begun again.
  void restart_in(uint64_t document);
  // Its text can no longer be told from the old one, or is gone.
  void abandon_changes_to(uint64_t document);

  Need work(const Turn& turn);
  // Whether it has the finder look for a match, or leaves time for nothing else.
  bool is_jumping() const { return is_busy() && requests_.front().is_jump(); }
  bool takes_all_time() const;
  std::optional<Effect> take(bool may_ask);

  // From BEGIN_CHANGES to the last answer; null otherwise.
  HandOver* hand_over();
  // Notes that the host has reported a selection. Returns whether that is the request's doing.
  bool claim_selection_in(uint64_t document);
  // Of the text, by edits that are not a replace's own.
  void follow(uint64_t document, const Edits& edits);

  // The answers.
  void done();
  void check_left(std::span<const skf_range> left);
  void applied(uint64_t left, std::string reason);
  void refused(const std::string& reason);
  void again();

  // Of the job that is under way, if one is.
  Message progress() const;
  // How the last request ended, until the user moves on.
  Outcome outcome;
  // What has been done so far, for the bar to notice. The first counts only in the user's document.
  uint64_t replace_count() const { return replace_count_; }
  uint64_t replace_all_count() const { return replace_all_count_; }

 private:
  struct NotBegun {};
  // An effect that only needs to be carried out, or agreed to.
  struct Asking {
    Effect effect;
    Position position{};   // For SKF_BAR_SELECT.
    uint64_t version = 0;  // Of the search that it was found by.
    bool is_asked = false;
    bool has_heard_selection = false;
  };
  using Phase = std::variant<NotBegun, MatchesAt, Job, Asking, HandOver>;

  const Form& form() const;
  bool is_with_host() const;
  void end(Outcome how);
  void end_dropped(Request& request, const Outcome& why);
  void fail(const Message& why, bool is_of_search);
  Need run(Request& request, const Turn& turn);

  Need jump(Request& request, const Slice& slice);
  Hit find_for(Command command, const Slice& slice);
  Need take_row(const Request& request, const Turn& turn);
  void select(Document& document, const Hit& hit, Command command);

  CompiledRef checked_pattern(const Request& request, Document& document);
  Need replace_one(Request& request, const Slice& slice);
  Need plan_job(Request& request, const Turn& turn);
  Need confirm(const Request& request);
  Need run_job(Request& request, const Turn& turn);
  void finish_collecting(Request& request, Job job, const Document& document);
  void finish_job(Request& request);
  void finish_replacing(uint64_t replaced, uint64_t left, std::string reason);

  Documents& documents_;
  std::optional<Session>& session_;
  uint32_t encoding_;
  std::deque<Request> requests_;
  Phase phase_;
  std::optional<Effect> copy_;  // Due for the clipboard.
  uint64_t replace_count_ = 0;
  uint64_t replace_all_count_ = 0;
};

}  // namespace skf::bar
