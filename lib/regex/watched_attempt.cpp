#include "regex/watched_attempt.hpp"

#include <utility>

namespace skf::regex {
namespace {

using Result = Matcher::Result;

constexpr uint64_t kStepsPerCallout = 4;
// It may change stacks twice, and ask a dictionary.
constexpr uint64_t kStepsPerEdgeTest = 400;
// Each larger window repeats the work so far. Growing this fast keeps that to a third.
constexpr uint64_t kWindowGrowth = 4;

}  // namespace

WatchedAttempt::WatchedAttempt(std::shared_ptr<const Regex> regex, bool tests_edges)
    : regex_(std::move(regex)), tests_edges_(tests_edges) {}

WatchedAttempt::~WatchedAttempt() { abandon_fiber(); }

void WatchedAttempt::abandon_fiber() {
  abandoning_ = true;
  while (fiber_ && !fiber_->is_done()) fiber_->resume();
  abandoning_ = false;
  fiber_.reset();
}

void WatchedAttempt::begin(uint64_t start, uint64_t end) {
  abandon_fiber();
  if (!tools_) {
    tools_.emplace(regex_->group_count);
    tools_->matcher.set_limit(UINT32_MAX);
    tools_->matcher.set_watcher(this);
  }
  start_ = start;
  end_ = end;
  window_units_ = steps_ = looked_to_ = ways_refused_ = 0;
  loaded_ = done_ = false;
  edges_asked_.reset();
  result_.clear();
}

uint64_t WatchedAttempt::allowed_steps() const {
  const uint64_t ahead = saturating_sub(std::max(effort_.looked_to, looked_to_), start_);
  return saturating_sub(
      kSpareSteps + kStepsPerUnitAhead * std::min(ahead, regex_->max_attempt_units), effort_.debt);
}

bool WatchedAttempt::run(Source& source, search::Deadline& deadline, const search::Effort& effort) {
  source_ = &source;
  deadline_ = &deadline;
  effort_ = effort;
  if (window_units_ == 0) {
    source.start_before(tools_->subject, start_);
    window_units_ = regex_->windows.reach_units / 2 + 1;
    line_searched_to_ = 0;
  }
  while (!done_) {
    if ((!loaded_ && !load_window()) || !run_pcre2()) return false;
    if (outcome_ == Result::kMatch && starts_at_a_bad_edge()) {
      ++ways_refused_;
      require(steps_ <= allowed_steps(), SKF_ERROR_TOO_COSTLY);
    } else if (outcome_ == Result::kMatch || outcome_ == Result::kNoMatch) {
      conclude();
    } else if (outcome_ == Result::kNeedsMoreText && window_units_ < regex_->max_attempt_units) {
      window_units_ = std::min(kWindowGrowth * window_units_, regex_->max_attempt_units);
      loaded_ = false;
    } else {
      require(outcome_ != Result::kOutOfMemory, SKF_ERROR_MEMORY);
      require(outcome_ == Result::kNeedsMoreStack && tools_->matcher.grow_stack(),
              SKF_ERROR_TOO_COSTLY);
    }
    if (!done_ && deadline.passed()) return false;
  }
  require(steps_ <= allowed_steps(), SKF_ERROR_TOO_COSTLY);
  return true;
}

bool WatchedAttempt::load_window() {
  Subject& subject = tools_->subject;
  // Past the range's end, $ and \b need only a glimpse.
  constexpr uint64_t kGlimpseUnits = 12;
  const uint64_t needed =
      std::min(source_->length(),
               regex_->ignores_what_it_leaves ? saturating_add(end_, kGlimpseUnits) : UINT64_MAX);
  const uint64_t wanted = std::min(saturating_add(start_, window_units_), needed);
  const bool by_lines = regex_->lines == Lines::kOneByOne;
  size_t start = 0;
  size_t end = 0;
  do {
    const uint64_t loaded = subject.range().end;
    source_->extend(subject, std::min(wanted, saturating_add(std::max(loaded, start_),
                                                             2 * regex_->windows.slice_steps)));
    steps_ += (subject.range().end - loaded) / 4;
    start = subject.index_of(start_);
    end = subject.units().size();
    if (by_lines)
      end = line_searched_to_ = subject.line_end(std::max(start, line_searched_to_), end);
    if (end < subject.units().size() || subject.range().end >= wanted) break;
    if (deadline_->passed()) return false;
  } while (true);

  base_ = by_lines ? subject.line_start(start, 0) : 0;
  input_ = {subject.units().substr(base_, end - base_), start - base_,
            end < subject.units().size() || subject.range().end >= needed};
  const bool starts_midway = base_ == 0 && subject.range().start != 0;
  floor_ = regex_->may_leave_context && starts_midway
               ? 2 * (regex_->plain->longest_look_behind() + size_t{1})
               : 0;
  looked_to_ = saturating_add(subject.offset_of(end), 1);
  require(!regex_->has_graphemes || !subject.has_overlong_flag_run(base_, end),
          SKF_ERROR_TOO_COSTLY);
  Matcher::prepare(*regex_->watched, input_.whole);
  loaded_ = true;
  return true;
}

void WatchedAttempt::start_run(uint64_t most_steps) {
  most_steps_ = most_steps;
  slice_end_ = std::min(most_steps, steps_ + regex_->windows.slice_steps);
  position_ = repeat_end_ = input_.first_start;
  ways_passed_ = 0;
}

// Returns false when out of time.
bool WatchedAttempt::run_pcre2() {
  const uint64_t slice = regex_->windows.slice_steps;
  const uint64_t steps_before = steps_;
  // Most attempts end within one slice, and so are spared a fiber.
  if (!fiber_ && (!deadline_->is_bounded() || input_.units.size() <= slice)) {
    start_run(deadline_->is_bounded() ? steps_ + slice : allowed_steps());
    outcome_ = tools_->matcher.run(*regex_->watched, input_);
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    if (outcome_ != Result::kGaveUp || !deadline_->is_bounded()) return true;
    steps_ = steps_before;  // So that a budget changes no verdict.
  }
  return run_on_fiber();
}

bool WatchedAttempt::run_on_fiber() {
  if (!fiber_) {
    start_run(allowed_steps());
    fiber_.emplace(
        [](void* argument) noexcept {
          auto& self = *static_cast<WatchedAttempt*>(argument);
          self.outcome_ = self.tools_->matcher.run(*self.regex_->watched, self.input_);
        },
        this);
  }
  most_steps_ = allowed_steps();  // Another walk, with other debts, may have begun it.
  for (fiber_->resume(); !fiber_->is_done(); fiber_->resume()) {
    if (!edges_asked_) return false;
    edges_verdict_ = judge_edges();
  }
  fiber_.reset();
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  return true;
}

// PCRE2's interpreter does not tell a callout where \K put the start, so that shows only
// afterwards.
bool WatchedAttempt::starts_at_a_bad_edge() {
  return tests_edges_ && regex_->has_keep_out &&
         !source_->edge_passes(tools_->subject.offset_of(base_ + tools_->matcher.offsets()[0]));
}

void WatchedAttempt::conclude() {
  if (outcome_ == Result::kMatch) {
    result_.resize(regex_->group_count + 1);
    read_result(tools_->matcher, tools_->subject, base_, result_);
  }
  // A later start in the leading repeat can be an edge, or lead \K to one, where this did not.
  if (tests_edges_ && regex_->has_keep_out) repeat_end_ = input_.first_start;
  next_start_ = saturating_add(tools_->subject.offset_of(base_ + repeat_end_), 1);
  done_ = true;
  if (is_worth_keeping()) tools_.reset();
}

Verdict WatchedAttempt::on_callout(const Callout& callout) noexcept {
  const size_t moved =
      std::max(callout.position, position_) - std::min(callout.position, position_);
  position_ = callout.position;
  steps_ += kStepsPerCallout + moved * regex_->scan_weight + hidden_steps(callout);
  if (callout.item == regex_->after_leading_repeat) repeat_end_ = std::max(repeat_end_, position_);
  if (position_ < floor_) return Verdict::kGiveUp;
  if (steps_ > slice_end_ && on_slice_end() == Verdict::kGiveUp) return Verdict::kGiveUp;
  return callout.at_end ? judge(callout) : Verdict::kGoOn;
}

inline uint64_t WatchedAttempt::hidden_steps(const Callout& callout) const {
  // A script run is checked again from its start for each way of ending it.
  uint64_t steps = regex_->has_script_runs ? saturating_sub(position_, input_.first_start) : 0;
  if (callout.item >= regex_->hidden_costs.size()) return steps;
  const HiddenCost cost = regex_->hidden_costs[callout.item];
  steps += cost.steps;
  if (cost.group_copies != 0) {
    size_t longest = 0;
    for (size_t index = 0; index < callout.groups.size(); index += 2) {
      longest = std::max(longest, callout.groups[index + 1] - callout.groups[index]);
    }
    steps += callout.groups.size() + uint64_t{longest} * cost.group_copies;
  }
  return std::min(steps, input_.units.size() * regex_->scan_weight + regex_->source.size());
}

Verdict WatchedAttempt::on_slice_end() {
  if (fiber_ && steps_ <= most_steps_ && deadline_->passed()) fiber_->pause();
  slice_end_ = std::min(most_steps_, steps_ + regex_->windows.slice_steps);
  return abandoning_ || steps_ > most_steps_ ? Verdict::kGiveUp : Verdict::kGoOn;
}

Verdict WatchedAttempt::judge(const Callout& callout) noexcept {
  const Range match = {tools_->subject.offset_of(base_ + callout.match_start),
                       tools_->subject.offset_of(base_ + callout.position)};
  if (match.end > end_) return Verdict::kFailThisWay;
  if (!tests_edges_) return Verdict::kGoOn;
  steps_ += kStepsPerEdgeTest;
  edges_asked_ = match;
  if (!fiber_) return judge_edges();
  fiber_->pause();
  return abandoning_ ? Verdict::kGiveUp : edges_verdict_;
}

// No exception may pass through PCRE2.
Verdict WatchedAttempt::judge_edges() noexcept {
  const Range match = *std::exchange(edges_asked_, std::nullopt);
  try {
    // The attempt's own start has been tested, unless \K may yet prove to have moved it.
    const bool passes = (match.start == start_ || source_->edge_passes(match.start)) &&
                        source_->edge_passes(match.end);
    return passes && ++ways_passed_ > ways_refused_ ? Verdict::kGoOn : Verdict::kFailThisWay;
  } catch (...) {
    failure_ = std::current_exception();
    return Verdict::kGiveUp;
  }
}

}  // namespace skf::regex
