#include "regex/attempts.hpp"

namespace skf::regex {
namespace {

using search::Stop;
using Result = Matcher::Result;

// One for each kind of question that a finder can have under way.
constexpr size_t kMaxKeptAttempts = 4;
// What it costs to make a single attempt on its own.
constexpr uint64_t kStepsPerAttempt = 64;
// A subject that has grown past this starts afresh, so that it stays in the L1 cache.
constexpr uint64_t kMaxSubjectUnits = 8192;

Scratch& scratch_in(search::Context& context, const Regex& regex) {
  if (!context.memo) context.memo = std::make_unique<Scratch>(regex);
  return static_cast<Scratch&>(*context.memo);
}

}  // namespace

Scratch::Scratch(const Regex& regex) : matcher(regex.group_count), result(regex.group_count + 1) {
  matcher.set_limit(regex.plain_limit);
}

Attempts::Attempts(const Pattern& pattern, search::Context& context)
    : pattern_(pattern),
      regex_(*pattern.regex()),
      context_(context),
      scratch_(scratch_in(context, regex_)),
      subject_(scratch_.subject) {}

Stop Attempts::run(Direction /*direction*/, search::Walk& walk, search::Sink& sink) {
  walk_ = &walk;
  sink_ = &sink;
  stop_.reset();
  Range worth{};
  for (advance_to(walk.free_from); !walk.starts.empty(); advance_to(walk.free_from)) {
    if (walk.starts.start >= worth.end) {
      worth = worth_attempting(walk.starts, walk);
      advance_to(worth.start);
    }
    if (const Range starts = walk.starts.clipped_to(worth); !starts.empty()) attempt(starts);
    if (stop_) return *stop_;
    if (context_.deadline.passed() && !walk.starts.empty()) return Stop::kOutOfTime;
  }
  return Stop::kDone;
}

inline void Attempts::advance_to(uint64_t offset) {
  const uint64_t units = walk_->starts.clipped_to({0, offset}).length();
  walk_->starts.start += units;
  if (walk_->effort.debt != 0) {
    walk_->effort.debt = saturating_sub(
        walk_->effort.debt, std::min<uint64_t>(units, UINT32_MAX) * kStepsPerUnitPassed);
  }
}

// Unlike advancing, this holds for the walks that go on from this one too.
void Attempts::skip_to(uint64_t offset) {
  walk_->free_from = std::min(offset, saturating_add(walk_->end, 1));
  walk_->last = search::Last::kEarlier;
}

// The first line end from `from` on, taking in text as far as `limit`; or else the subject's size.
size_t Attempts::find_line_end(size_t from, uint64_t limit) {
  constexpr uint64_t kUsualLineUnits = 96;
  limit = std::min(limit, length());
  for (;;) {
    const size_t size = std::max(from, std::min(subject_.units().size(), subject_.index_of(limit)));
    from = subject_.line_end(from, size);
    if (from < size || subject_.range().end >= limit) return from;
    extend(subject_, std::min(limit, saturating_add(subject_.range().end, kUsualLineUnits)));
  }
}

Attempts::Run Attempts::prepare(Range starts) {
  const Range held = subject_.range();
  if (!subject_is_current_ || starts.start > held.end ||
      held.start > saturating_sub(starts.start, context_units()) ||
      starts.start - held.start > kMaxSubjectUnits + 2 * context_units()) {
    start_before(subject_, starts.start);
    subject_is_current_ = true;
  }
  extend(subject_, saturating_add(starts.end, 1));
  const uint64_t limit = saturating_add(starts.end, regex_.windows.reach_units);
  Run run = {0, subject_.index_of(starts.start), subject_.index_of(starts.end), 0, false};
  if (starts.end > length()) ++run.starts_end;

  if (regex_.lines != Lines::kOneByOne) {
    extend(subject_, limit);
    run.end = subject_.index_of(limit);
    // PCRE2's shortcuts never start between a CR and its LF, so a run has to start there.
    for (size_t index = run.first_start + 1;
         regex_.lines == Lines::kAsTheyAre && index < run.starts_end; ++index) {
      if (subject_.splits_crlf(index)) run.starts_end = index;
    }
  } else if (subject_.splits_crlf(run.first_start) || run.first_start == run.starts_end) {
    return {0, run.first_start + 1, std::min(run.first_start + 1, run.starts_end), 0, true};
  } else if (regex_.runs_over_lines && starts.start >= walk_->effort.by_line_to) {
    run.end = find_line_end(run.starts_end - 1, limit);
    if (subject_.splits_crlf(run.end)) run.starts_end = run.end--;
  } else {
    run.base = subject_.line_start(
        run.first_start, static_cast<size_t>(saturating_sub(run.first_start, 2 * regex_.context)));
    run.end = find_line_end(run.first_start, limit);
    run.starts_end = std::min(run.starts_end, run.end + 1);
  }
  const std::u16string_view after = subject_.units().substr(run.end);
  const bool ends_line =
      regex_.lines == Lines::kOneByOne && (after.starts_with(u'\n') || after.starts_with(u'\r'));
  run.whole = ends_line || subject_.offset_of(run.end) == length();
  if (!run.whole && subject_.splits_crlf(run.end)) ++run.end;
  walk_->effort.looked_to =
      std::max(walk_->effort.looked_to, saturating_add(subject_.offset_of(run.end), 1));
  return run;
}

// Makes some of the first attempts among `starts`, or learns how to.
void Attempts::attempt(Range starts) {
  const bool one_by_one = starts.start < walk_->effort.one_by_one_to || regex_.plain_starts == 0;
  starts = starts.leading<kForward>(one_by_one ? 1 : regex_.plain_starts);
  Run run = prepare(starts);
  const uint64_t covered = run.starts_end > subject_.units().size()
                               ? starts.end
                               : std::max(subject_.offset_of(run.starts_end), starts.start + 1);
  if (run.first_start >= run.starts_end) return advance_to(covered);
  if (regex_.plain_starts == 0 || starts.start == walk_->effort.watching)
    return watch(starts.start);

  Matcher& matcher = scratch_.matcher;
  // Where more text may follow, the JIT also tries the unit after the last start, even the second
  // half of a pair. That must count as past the starts.
  if (run.starts_end <= subject_.units().size() &&
      text::is_trail_surrogate(subject_.units()[run.starts_end - 1])) {
    --run.starts_end;
  }
  matcher.set_last_start(run.starts_end - 1 - run.base);
  const std::u16string_view units = subject_.units().substr(run.base, run.end - run.base);
  const Program& program = regex_.plain_for(units, run.first_start - run.base);
  context_.work.regex += run.starts_end - run.first_start;
  while (run.first_start < run.starts_end) {
    const Result result = matcher.run(program, {units, run.first_start - run.base, run.whole});
    if (result == Result::kNoMatch) break;
    if (result == Result::kMatch || result == Result::kNeedsMoreText) {
      const size_t index =
          run.base + (regex_.has_keep_out ? matcher.attempt_start() : matcher.offsets()[0]);
      if (index >= run.starts_end) break;
      run.first_start = index;
      advance_to(subject_.offset_of(index));
      if (regex_.lines == Lines::kOneByOne && subject_.splits_crlf(index)) return;
      if (result == Result::kNeedsMoreText) {
        const bool passed_a_line_end =
            regex_.lines == Lines::kOneByOne && subject_.line_end(index, run.end) < run.end;
        if (!passed_a_line_end) return watch(walk_->starts.start);
        walk_->effort.by_line_to = starts.end;
        return;
      }
      if (!settle(run) || stop_) return;
      run.first_start = subject_.index_of(std::max(walk_->free_from, walk_->starts.start));
      if (walk_->free_from >= covered || walk_->starts.start >= covered ||
          subject_.splits_crlf(run.first_start))
        return;
    } else {
      require(result != Result::kOutOfMemory, SKF_ERROR_MEMORY);
      advance_to(subject_.offset_of(run.first_start));
      if (one_by_one) return watch(walk_->starts.start);
      walk_->effort.one_by_one_to = covered;
      return;
    }
  }
  advance_to(covered);
}

// Deals with a plain run's match, made by the attempt at its first start. Returns whether the run
// can go on.
inline bool Attempts::settle(const Run& run) {
  const uint64_t start = walk_->starts.start;
  if (regex_.can_take_line_end && regex_.lines == Lines::kOneByOne) {
    const size_t end = run.base + scratch_.matcher.offsets()[1];
    if (subject_.line_end(run.first_start, end) < end) {
      walk_->effort.by_line_to = saturating_add(start, 1);
      return false;
    }
  }
  const std::span<skf_range> result =
      std::span(scratch_.result).first(sink_->groups != nullptr ? scratch_.result.size() : 1);
  read_result(scratch_.matcher, subject_, run.base, result);
  const skf_range match = result[0];
  if (match.end <= walk_->end &&
      (!pattern_.tests_edges() || (edge_passes(match.start) && edge_passes(match.end))))
      [[likely]] {
    take(start, result);
    return true;
  }
  watch(start);
  return false;
}

WatchedAttempt& Attempts::watched_attempt_at(uint64_t start) {
  auto& kept = scratch_.kept;
  const auto known = std::ranges::find_if(
      kept, [&](const auto& attempt) { return attempt->is_for(start, walk_->end); });
  if (known != kept.end()) {
    scratch_.spare = std::move(*known);
    kept.erase(known);
  } else {
    if (!scratch_.spare)
      scratch_.spare = std::make_unique<WatchedAttempt>(pattern_.regex(), pattern_.tests_edges());
    scratch_.spare->begin(start, walk_->end);
  }
  return *scratch_.spare;
}

void Attempts::watch(uint64_t start) {
  if (pattern_.tests_edges() && !regex_.has_keep_out && !edge_passes(start))
    return advance_to(start + 1);
  search::Effort& effort = walk_->effort;
  WatchedAttempt& attempt = watched_attempt_at(start);
  // Held apart, so that one that throws is freed.
  std::unique_ptr<WatchedAttempt> owner = std::move(scratch_.spare);
  const uint64_t steps_before = attempt.steps();
  const bool done = attempt.run(*this, context_.deadline, effort);
  context_.work.regex += saturating_sub(attempt.steps(), steps_before);
  if (done) {
    effort.debt += kStepsPerAttempt + attempt.steps();
    effort.looked_to = std::max(effort.looked_to, attempt.looked_to());
    attempt.result().empty() ? skip_to(attempt.next_start()) : take(start, attempt.result());
  } else {
    effort.watching = start;
    stop_ = Stop::kOutOfTime;
  }
  if (!attempt.is_worth_keeping()) {
    scratch_.spare = std::move(owner);
    return;
  }
  if (scratch_.kept.size() == kMaxKeptAttempts) scratch_.kept.erase(scratch_.kept.begin());
  scratch_.kept.push_back(std::move(owner));
}

// Puts the result of the attempt at `start` in the match set, unless the rules pass over it.
[[gnu::always_inline]] inline void Attempts::take(uint64_t start,
                                                  std::span<const skf_range> result) {
  using search::Last;
  search::Walk& walk = *walk_;
  // A \K that a subroutine reaches from inside look-around can put the start anywhere.
  const skf_range match = {std::clamp(result[0].start, start, result[0].end), result[0].end};
  const bool empty = match.start == match.end;
  const bool repeats_last = walk.last != Last::kEarlier &&
                            walk.free_from == (walk.last == Last::kEmpty ? match.start : match.end);
  advance_to(saturating_add(start, 1));
  if (repeats_last || (empty && match.end == walk.end &&
                       (walk.touches_next || (walk.end < length() && line_starts_at(walk.end))))) {
    return;
  }
  if (match.end == start) {
    skip_to(saturating_add(start, 1));
  } else {
    walk.free_from = match.end;
    walk.last = empty ? Last::kEmpty : Last::kEndsThere;
  }
  if (sink_->matches != nullptr) sink_->matches[sink_->count] = match;
  if (sink_->groups != nullptr)
    sink_->groups->insert(sink_->groups->end(), result.begin() + 1, result.end());
  if (++sink_->count == sink_->capacity) stop_ = Stop::kFull;
}

}  // namespace skf::regex
