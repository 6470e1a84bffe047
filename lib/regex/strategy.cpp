// The one place that chooses how a regex is searched for. Each look for the next match goes:
//
// 1. The prefilter passes over text that holds no required literal. Where it cannot, the
//    runs that are too short for a match are passed over.
// 2. If the automaton can decide the regex, it scans for the match's end, and then for its start if
//    that is needed and not known. Otherwise the backtracker makes the attempts.
// 3. If groups are wanted and not known, the backtracker goes over the match alone.
//
// The automaton is linear for one match, but not for all: \w*[^A-Z]|[A-Z] runs to the end of AAA…
// for each A. Where that happens, or its cache thrashes, the backtracker takes over for a stretch.
#include "base/compiler.hpp"
#include "regex/match_set.hpp"
#include "regex/notes.hpp"
#include "regex/pattern.hpp"
#include "regex/prefilter/prefilter.hpp"

namespace skf::regex {
namespace {

using Phase = Notes::Phase;
using search::Stop;

template <class Unit>
class SearchIn final : public search::Search {
 public:
  SearchIn(const Pattern& pattern, const skf_text& text, search::Context& context)
      : pattern_(pattern),
        regex_(pattern.regex()),
        context_(context),
        reader_(text),
        meter_(context.deadline, regex_.tuning.slice),
        haystack_(reader_, regex_.alphabet, regex_.tuning, meter_),
        edges_(pattern, reader_, context) {
    if (regex_.required)
      prefilter_.emplace(*regex_.required, pattern.plan<Unit>(), reader_, meter_);
  }

  // Only forward, and only for the match set.
  Stop run(Direction /*direction*/, search::Walk& walk, search::Sink& sink) override {
    const Ticks spent = meter_.spent();
    // Held apart, so that automata that an exception has left half built are not used again.
    std::unique_ptr<Automata> automata;
    if (regex_.forward_automaton) automata = pattern_.automata().take();
    automata_ = automata.get();
    take_up(walk, sink);
    const Stop stop = walk_matches();
    put_down();
    if (automata) pattern_.automata().put(std::move(automata));
    context_.work.regex += meter_.spent() - spent;
    return stop;
  }

  std::optional<uint64_t> fresh_start(Range area) override {
    const uint64_t start = after_last_of(regex_.barriers, reader_, area);
    return start > area.start ? std::optional(start) : std::nullopt;
  }

 private:
  Notes::Course& course() { return notes_->course; }

  void take_up(search::Walk& walk, search::Sink& sink) {
    walk_ = &walk;
    sink_ = &sink;
    if (!walk.notes) walk.notes = std::make_shared<Notes>();
    notes_ = static_cast<Notes*>(walk.notes.get());
    if (notes_->stopped_at != std::max(walk.starts.start, walk.free_from) ||
        notes_->end != walk.end) {
      course() = {};
      if (notes_->backtracker) notes_->backtracker->forget();
    }
    // Until it is put down in good order.
    notes_->stopped_at = kNowhere;
    notes_->end = walk.end;
    haystack_.set_looked_to(course().looked_to);
  }

  // Adds to the walk all the text that has had a say so far.
  void note_what_was_seen() {
    Range& looked_at = walk_->looked_at;
    course().looked_to = std::max(course().looked_to, haystack_.looked_to());
    looked_at.end = std::max(looked_at.end, course().looked_to);
    if (notes_->backtracker)
      looked_at.start = std::min(looked_at.start, notes_->backtracker->take_looked_from());
  }

  void put_down() {
    note_what_was_seen();
    if (notes_->backtracker) notes_->backtracker->trim();
    notes_->stopped_at = std::max(walk_->starts.start, walk_->free_from);
    // Where it can no longer matter, it must not make one count differ from another.
    const uint64_t reach = std::min<uint64_t>(regex_.facts.last_match_reach(), UINT64_MAX / 4) * 4;
    if (!regex_.facts.has(kLastMatchEnd) ||
        walk_->last_end < saturating_sub(walk_->starts.start, reach)) {
      walk_->last_end = search::kNoLastEnd;
    }
  }

  Stop walk_matches() {
    MatchSet set(*walk_, *sink_);
    set.pass_to(std::max(walk_->free_from, course().failed_to));
    while (!walk_->starts.empty()) {
      const Outcome outcome = look(set);
      if (outcome == Outcome::kPaused) return Stop::kOutOfTime;
      if (outcome == Outcome::kMatch && offer(set) && set.is_full()) return Stop::kFull;
      if (meter_.is_out_of_time() && !walk_->starts.empty()) return Stop::kOutOfTime;
    }
    return Stop::kDone;
  }

  SKF_ALWAYS_INLINE bool offer(MatchSet& set) {
    const Answer& answer = course().answer;
    const uint64_t start = answer.failed_starts.end;
    const skf_range match = answer.match.value_or(skf_range{});
    const bool counts = set.offer(start, match, [&] {
      if (walk_->end == haystack_.length()) return false;
      const auto side = [&](Symbol symbol) { return regex_.alphabet.side_of(symbol.id); };
      return holds(Assertion::kLineStart, side(haystack_.before(walk_->end)),
                   side(haystack_.at(walk_->end)));
    });
    if (counts && wants_groups())
      backtracker().append_groups(regex_.tree.group_count(), *sink_->groups);
    if (!counts && match.end > start && notes_->backtracker) backtracker().forget_match();
    return counts;
  }

  bool wants_groups() const { return sink_->groups != nullptr; }

  // Goes on with the look that is under way, or makes the next. With kMatch, the answer is the
  // match of an attempt among the walk's starts.
  SKF_ALWAYS_INLINE Outcome look(MatchSet& set) {
    Notes::Course& now = course();
    if (now.phase == Phase::kGrouping) return find_groups();
    if (now.phase == Phase::kChoosing) {
      if (context_.cache && recall()) return conclude(set, false);
      if (!choose(set)) return Outcome::kNoMatch;
    }
    look_began_ = meter_.spent();
    const bool backtracks = now.phase == Phase::kBacktracking;
    const Outcome outcome = backtracks ? backtrack(set) : scan(set);
    if (outcome == Outcome::kPaused) {
      now.cost += meter_.spent() - look_began_;
      return outcome;
    }
    if (is_costly()) [[unlikely]] {
      keep_answer();
    }
    return conclude(set, backtracks);
  }

  bool is_costly() {
    return course().cost + meter_.spent() - look_began_ > 8 * regex_.tuning.slice;
  }

  SKF_ALWAYS_INLINE Outcome conclude(MatchSet& set, bool has_groups) {
    Notes::Course& now = course();
    now.phase = Phase::kChoosing;
    now.failed_to = now.answer.failed_starts.end;
    set.pass_to(now.failed_to);
    if (!now.answer.match || walk_->starts.empty()) return Outcome::kNoMatch;
    if (!wants_groups()) return Outcome::kMatch;
    // Groups need the backtracker anyway, so between matches this close it does the finding too.
    constexpr uint64_t kCloseUnits = 32;
    if (now.answer.failed_starts.length() < kCloseUnits)
      now.backtracks_to = std::max(now.backtracks_to, now.answer.match->end + kCloseUnits);
    return has_groups ? Outcome::kMatch : find_groups();
  }

  // Sets the next look up. Returns false if the prefilter has only passed over some text.
  SKF_ALWAYS_INLINE bool choose(MatchSet& set) {
    Notes::Course& now = course();
    uint64_t worth_end = prefilter_ ? now.unfiltered_to : kNowhere;
    const bool filters = walk_->starts.start >= worth_end;
    if (filters || skips_short_runs()) {
      const Range worth = filters ? filter() : next_long_run();
      now.failed_to = worth.start;
      set.pass_to(worth.start);
      if (worth.empty() || walk_->starts.empty()) return false;
      worth_end = filters ? worth.end : std::min(worth.end, worth_end);
    }
    const Range starts = walk_->starts;
    now.cost = 0;
    now.answer = {{starts.start, starts.start}};
    if (automata_ == nullptr || starts.start < now.backtracks_to) {
      now.phase = Phase::kBacktracking;
      now.starts_end = automata_ == nullptr ? worth_end : std::min(worth_end, now.backtracks_to);
      return true;
    }
    const uint64_t start = haystack_.rounded_up(starts.start);
    if (start >= starts.end) {
      set.pass_to(start);
      return false;
    }
    now.phase = Phase::kScanningForward;
    // Attempts here are likely to run as far as the last ones did. Rather than once for each of the
    // finder's blocks, that is then done once for all.
    now.starts_end = std::max(starts.end, std::min(now.overran_to, walk_->end + 1));
    notes_->scan.begin(start, walk_->end);
    notes_->scan.starts_end = now.starts_end;
    notes_->scan.idle_end = std::min(worth_end, starts.end);
    return true;
  }

  bool skips_short_runs() {
    // For a shorter match, a skip costs more than the automaton's steps over the same units.
    constexpr uint64_t kLeastLength = 12;
    return automata_ != nullptr && regex_.facts.whole().shortest >= kLeastLength &&
           !regex_.facts.has(kSkipping) && walk_->starts.start >= course().backtracks_to;
  }

  // Horspool's idea, for sets: a unit that no match can hold rules out every start whose shortest
  // match would cover it. So .{80} passes over short lines, and \p{L}{14} over short words.
  Range next_long_run() {
    constexpr uint64_t kLongestLook = 1024;
    // Where most runs are long, this spreads the cost of a look over enough units.
    constexpr uint64_t kStartsOffered = 256;
    constexpr Ticks kTicksPerLook = 30;
    const uint64_t length = std::min(regex_.facts.whole().shortest, kLongestLook);
    const uint64_t reads = haystack_.read_count();
    Range worth = {walk_->starts.start, walk_->starts.start};
    do {
      const Range window = {worth.start, std::min(worth.start + length, walk_->end)};
      // Asked backward, the host would give a span that ends with the window, and so one per look.
      if (!window.empty()) reader_.template view_at<kForward>(window.start);
      const uint64_t after =
          window.empty() ? window.start : after_last_of(regex_.barriers, reader_, window);
      course().looked_to = std::max(course().looked_to, window.end);
      meter_.spend(kTicksPerLook);
      worth = {after, after == window.start ? after + kStartsOffered : after};
    } while (worth.empty() && worth.start < walk_->starts.end && !meter_.is_ringing());
    haystack_.resume_after(reads);
    return worth;
  }

  Range filter() {
    Notes::Course& now = course();
    const uint64_t reads = haystack_.read_count();
    const Range worth = prefilter_->next(walk_->starts, walk_->end, now.clear_to);
    haystack_.resume_after(reads);
    now.looked_to = std::max(now.looked_to, prefilter_->looked_to());
    now.units_skipped += worth.start - walk_->starts.start;
    constexpr uint64_t kCandidatesToJudge = 32;
    if (worth.empty() || ++now.candidates < kCandidatesToJudge) return worth;

    // What an engine passes in the time that a candidate costs. The automaton is quickest counting.
    const uint64_t least_skip = automata_ != nullptr && sink_->matches == nullptr ? 28 : 16;
    constexpr uint64_t kLongestStretch = 1 << 20;
    const bool is_crowded = now.units_skipped < least_skip * kCandidatesToJudge;
    now.unfiltered_stretch = is_crowded
                                 ? std::clamp(2 * now.unfiltered_stretch,
                                              2 * regex_.tuning.window_units, kLongestStretch)
                                 : 0;
    now.unfiltered_to = worth.start + now.unfiltered_stretch;
    now.candidates = now.units_skipped = 0;
    return worth;
  }

  template <Direction D>
  SKF_ALWAYS_INLINE Outcome run_automaton(Chain& chain) {
    std::optional<Dfa>& dfa = D == kForward ? automata_->forward : automata_->backward;
    if (!dfa) [[unlikely]] {
      dfa.emplace(D == kForward ? *regex_.forward_automaton : *regex_.backward_automaton,
                  regex_.alphabet, D, regex_.tuning);
    }
    return Scanner<D, Unit>(*dfa, haystack_, regex_.alphabet, meter_, notes_->scan, chain).run();
  }

  // It leaves room in the sink for the match that ends the scan.
  SKF_ALWAYS_INLINE Outcome scan_forward(MatchSet& set) {
    Chain chain = {.room = wants_groups() ? 0 : sink_->capacity - sink_->count - 1};
    if (sink_->matches != nullptr) chain.matches = sink_->matches + sink_->count;
    if (sink_->matches == nullptr) chain.room = UINT64_MAX;
    const Outcome outcome = run_automaton<kForward>(chain);
    if (chain.count == 0) return outcome;
    set.take_plain_matches(chain.count, chain.last_end);
    course().answer.failed_starts.start = chain.last_end;
    course().cost = 0;
    look_began_ = meter_.spent();
    return outcome;
  }

  SKF_ALWAYS_INLINE Outcome scan(MatchSet& set) {
    Notes::Course& now = course();
    Scan& scan = notes_->scan;
    if (now.phase == Phase::kScanningBack) return scan_back();
    const Outcome outcome = scan_forward(set);
    if (outcome == Outcome::kPaused) return outcome;
    if (outcome != Outcome::kMatch) {
      const bool gave_up = outcome == Outcome::kGaveUp;
      now.answer.failed_starts.end =
          std::min(gave_up ? scan.first_start() : scan.offset, now.starts_end);
      now.overran_to = std::max(now.overran_to, scan.offset);
      // Long enough that the next try's states are not felt.
      if (gave_up) now.backtracks_to = scan.offset + regex_.tuning.cache_bytes / 4;
      return Outcome::kNoMatch;
    }
    const skf_range match = {scan.first_start(), scan.match_edge()};
    now.answer.failed_starts.end = match.start;
    now.answer.match = match;
    note_overrun(match.end - now.answer.failed_starts.start, scan.offset - match.end);
    if (scan.starts_at_first_start()) return outcome;
    // A count needs no start, unless the answer is going to be kept.
    if (sink_->matches == nullptr && regex_.facts.whole().shortest != 0 &&
        now.starts_end <= walk_->starts.end && !is_costly()) {
      return outcome;
    }
    now.phase = Phase::kScanningBack;
    scan.begin(match.end, match.start);
    return scan_back();
  }

  Outcome scan_back() {
    Chain none;
    const Outcome outcome = run_automaton<kBackward>(none);
    if (outcome == Outcome::kPaused) return outcome;
    Answer& answer = course().answer;
    require(outcome == Outcome::kMatch && answer.match, SKF_ERROR_INTERNAL);
    answer.failed_starts.end = answer.match->start = notes_->scan.match_edge();
    return outcome;
  }

  SKF_ALWAYS_INLINE void note_overrun(uint64_t units_passed, uint64_t units_overrun) {
    // Going over each unit a few times is still quicker than backtracking.
    constexpr uint64_t kTimesOver = 4;
    Notes::Course& now = course();
    now.units_overrun =
        saturating_sub(now.units_overrun + units_overrun, kTimesOver * (units_passed + 1));
    if (now.units_overrun <= regex_.tuning.window_units + kTimesOver * units_overrun) return;
    now.backtracks_to = notes_->scan.offset;
    now.units_overrun = 0;
  }

  Backtracker& backtracker() {
    if (!notes_->backtracker) [[unlikely]] {
      if (!context_.scrap) context_.scrap = std::make_shared<Scrap>();
      notes_->backtracker.emplace(regex_, context_.scrap);
    }
    return *notes_->backtracker;
  }

  Outcome run_backtracker(Attempts& attempts, uint64_t end) {
    const Surroundings<Unit> around = {regex_.alphabet, haystack_, meter_,
                                       pattern_.tests_edges() ? &edges_ : nullptr};
    return backtracker().run(regex_, around, attempts, end);
  }

  Outcome backtrack(MatchSet& set) {
    Notes::Course& now = course();
    Attempts attempts = {walk_->starts.clipped_to({0, now.starts_end}), walk_->last_end,
                         wants_groups()};
    const Outcome outcome = run_backtracker(attempts, walk_->end);
    now.answer.failed_starts.end = attempts.starts.start;
    if (outcome == Outcome::kMatch) now.answer.match = backtracker().match();
    if (regex_.facts.has(kSkipping) && attempts.starts.start > walk_->starts.start)
      set.skip_to(attempts.starts.start);
    set.pass_to(attempts.starts.start);
    return outcome;
  }

  // The best way that ends by the match's end is the match's own.
  Outcome find_groups() {
    Notes::Course& now = course();
    const uint64_t start = now.answer.failed_starts.end;
    Attempts attempts = {{start, start + 1}, walk_->last_end, true};
    const Outcome outcome = run_backtracker(attempts, now.answer.match.value_or(skf_range{}).end);
    require(outcome != Outcome::kNoMatch, SKF_ERROR_INTERNAL);
    now.phase = outcome == Outcome::kPaused ? Phase::kGrouping : Phase::kChoosing;
    return outcome;
  }

  void keep_answer() {
    // With these, an attempt's result depends on those before it.
    if (regex_.facts.has(kLastMatchEnd | kSkipping)) return;
    if (!context_.cache) context_.cache = std::make_unique<CostlyAnswers>();
    auto& entries = static_cast<CostlyAnswers&>(*context_.cache).entries;
    if (entries.size() == CostlyAnswers::kMost) entries.erase(entries.begin());
    note_what_was_seen();
    entries.push_back({course().answer, walk_->end, walk_->looked_at});
  }

  bool recall() {
    const uint64_t start = walk_->starts.start;
    for (const auto& [answer, end, looked_at] :
         static_cast<CostlyAnswers&>(*context_.cache).entries) {
      const Range known = {answer.failed_starts.start,
                           answer.failed_starts.end + (answer.match ? 1 : 0)};
      if (end != walk_->end || start < known.start || start >= known.end) continue;
      course().answer = answer;
      course().looked_to = std::max(course().looked_to, looked_at.end);
      walk_->looked_at.start = std::min(walk_->looked_at.start, looked_at.start);
      return true;
    }
    return false;
  }

  const Pattern& pattern_;
  const Regex& regex_;
  search::Context& context_;
  text::Reader<Unit> reader_;
  Meter meter_;
  Haystack<Unit> haystack_;
  search::EdgeTests<Unit> edges_;
  std::optional<Prefilter<Unit>> prefilter_;

  // These belong to the walk being run.
  search::Walk* walk_ = nullptr;
  search::Sink* sink_ = nullptr;
  Notes* notes_ = nullptr;
  Automata* automata_ = nullptr;
  Ticks look_began_ = 0;
};

}  // namespace

void Pattern::lend_search(const skf_text& text, search::Context& context, UseSearch use,
                          void* argument) const {
  if (text.encoding == SKF_UTF8) {
    SearchIn<char8_t> search(*this, text, context);
    return use(search, argument);
  }
  SearchIn<char16_t> search(*this, text, context);
  use(search, argument);
}

}  // namespace skf::regex
