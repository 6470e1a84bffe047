// Lists a regex's match set: the prefilter passes over text that cannot match, an engine finds the
// next match in what is left, and the rules of the set say where to go on.
#pragma once

#include "regex/cache.hpp"

namespace skf::regex {

template <class Unit, class Engine>
class Cursor final : public search::Cursor {
 public:
  Cursor(const Regex& regex, AutomataPool& pool, const search::Pattern& pattern,
         Haystack<Unit>& haystack, search::Context& context)
      : regex_(regex),
        pool_(pool),
        context_(context),
        haystack_(haystack),
        fuel_(haystack.fuel()),
        edges_(pattern, haystack.reader(), context),
        resources_{regex, haystack_, fuel_, edges_, cache_of(context)},
        prefilter_(regex, haystack_, fuel_, resources_.cache.long_gap) {}

  search::Result find(search::Walk& walk, search::Sink& sink) override {
    const Ticks spent = fuel_.spent();
    // If an exception leaves the automata half built, they die here and never return to the pool.
    std::unique_ptr<Automata> automata = regex_.has_automata() ? pool_.take() : nullptr;
    resources_.automata = automata.get();
    // A longer regex can match where this one does not, so nothing is ruled out for it.
    if (sink.cells != nullptr) sink.cells->bits = UINT64_MAX;

    prefilter_.units_per_candidate = units_per_candidate(regex_, sink);
    resume(walk);
    end_ = last_symbol_end(walk.end);
    const auto listed_before = static_cast<size_t>(sink.count);
    const search::Stop stop = list_matches(walk, sink);
    if (sink.matches != nullptr) trim_from(listed_before, sink, walk.end);
    if (stop == search::Stop::kOutOfTime) pause(walk);
    forget_last_end_if_out_of_reach(walk);

    if (automata) pool_.put(std::move(automata));
    context_.work.regex += fuel_.spent() - spent;
    return {stop, search::with_edge_context(haystack_.examined(), context_)};
  }

  search::Restart find_restart(Range area) override {
    constexpr uint64_t kStepUnits = 32768;
    const Ticks spent = fuel_.spent();
    const uint64_t floor = area.leading<kBackward>(kStepUnits).start;
    const uint64_t offset = haystack_.template pass_to<kBackward>(regex_.barriers, area.end, floor);
    context_.work.regex += fuel_.spent() - spent;
    return {offset > floor, offset};
  }

 private:
  using Kind = Outcome::Kind;

  // One search by the engine. Its cost tells whether its outcome is worth remembering.
  struct Search {
    uint64_t from;
    uint64_t promising_end;
    Ticks cost = 0;
  };

  struct Paused final : search::Paused {
    Range starts;
    uint64_t end;
    Range examined;
    Gap gap;
    std::optional<Search> search;
    Engine engine;
  };

  static Cache& cache_of(search::Context& context) {
    if (!context.cache) context.cache = std::make_unique<Cache>(context.scrap);
    return static_cast<Cache&>(*context.cache);
  }

  void pause(search::Walk& walk) {
    auto paused = std::make_shared<Paused>();
    paused->starts = walk.starts;
    paused->end = walk.end;
    paused->examined = haystack_.examined();
    paused->gap = prefilter_.gap;
    paused->search = std::exchange(search_, std::nullopt);
    paused->engine = std::exchange(engine_, {});
    walk.paused = std::move(paused);
  }

  void resume(search::Walk& walk) {
    haystack_.take_examined();
    const std::shared_ptr<search::Paused> any = std::move(walk.paused);
    auto* paused = static_cast<Paused*>(any.get());
    // The search is of no use if the finder has moved the walk since. The finder may also hold a
    // copy of the walk, so `starts` is cleared to keep the search from being resumed twice.
    if (paused == nullptr || std::exchange(paused->starts, kNoRange) != walk.starts ||
        paused->end != walk.end) {
      return;
    }
    haystack_.depend_on(paused->examined);
    prefilter_.gap = paused->gap;
    search_ = paused->search;
    engine_ = std::move(paused->engine);
  }

  // The finder rescans a block if the carry into it has changed, so an end that \G can no longer
  // see must not stay in the carry.
  void forget_last_end_if_out_of_reach(search::Walk& walk) const {
    const uint64_t reach = regex_.tree.units_for<Unit>(regex_.properties.last_match_reach());
    if (!regex_.properties.has(kLastMatchEnd) ||
        walk.carry.last_end < saturating_sub(walk.starts.start, reach)) {
      walk.carry.last_end = search::kNoLastEnd;
    }
  }

  uint64_t last_end_of(const search::Walk& walk) {
    const uint64_t end = walk.carry.last_end;
    return regex_.properties.has(kLastMatchEnd) ? haystack_.untrimmed(end) : end;
  }

  // A match may end at the range's end even if the tail of its last symbol lies beyond that.
  uint64_t last_symbol_end(uint64_t range_end) {
    const uint64_t end = haystack_.untrimmed(range_end);
    return end != range_end && haystack_.trimmed(end) <= range_end ? end : range_end;
  }

  void trim_from(size_t first, search::Sink& sink, uint64_t range_end) {
    const std::span matches(sink.matches + first, static_cast<size_t>(sink.count) - first);
    std::span<skf_range> groups;
    if (sink.groups != nullptr)
      groups = std::span(*sink.groups).last(matches.size() * regex_.tree.group_count());
    haystack_.trim(matches, groups, range_end);
  }

  search::Stop list_matches(search::Walk& walk, search::Sink& sink) {
    MatchSet set(walk, sink);
    while (!walk.starts.empty()) {
      const std::optional<Outcome> known = search_ ? std::nullopt : recall(walk, sink);
      if (known || search_ || begin_search(walk, set)) {
        const Outcome outcome = known ? *known : run_search(walk, sink, set);
        if (set.is_full()) return search::Stop::kFull;
        set.pass_to(outcome.attempt);
        if (outcome.kind == Kind::kPaused) return search::Stop::kOutOfTime;
        if (outcome.kind == Kind::kMatch && !walk.starts.empty() &&
            offer(outcome, walk, sink, set) && set.is_full()) {
          return search::Stop::kFull;
        }
      }
      if (fuel_.is_out_of_time() && !walk.starts.empty()) return search::Stop::kOutOfTime;
    }
    return search::Stop::kDone;
  }

  // Returns false if the prefilter has come to no attempt that is worth making.
  SKF_ALWAYS_INLINE bool begin_search(search::Walk& walk, MatchSet& set) {
    const Range promising = prefilter_.next(walk.starts, walk.end);
    walk.debt = debt_after_passing(walk.debt, promising.start - walk.starts.start);
    set.pass_to(promising.start);
    if (promising.empty() || walk.starts.empty()) return false;
    search_ = {promising.start, std::min(promising.end, walk.starts.end)};
    return true;
  }

  SKF_ALWAYS_INLINE Outcome run_search(search::Walk& walk, search::Sink& sink, MatchSet& set) {
    const Input::Want want = sink.groups != nullptr    ? Input::Want::kGroups
                             : sink.matches != nullptr ? Input::Want::kRange
                                                       : Input::Want::kEnd;
    const uint64_t first_attempt = set.next_attempt();
    const Ticks spent = fuel_.spent();
    Outcome outcome =
        engine_.search(resources_, {walk.starts, search_->promising_end, end_, last_end_of(walk),
                                    want, sink.groups == nullptr ? &set : nullptr, walk.debt});
    search_->cost += fuel_.spent() - spent;
    // If the engine has offered matches itself, its outcome is that of a later search.
    if (set.next_attempt() != first_attempt) {
      search_->from = set.next_attempt();
      search_->cost = 0;
    }
    if (regex_.properties.has(kSkipping) && outcome.attempt > walk.starts.start)
      set.skip_to(outcome.attempt);
    if (outcome.kind == Kind::kPaused) return outcome;
    if (search_->cost > 8 * regex_.tuning.slice) [[unlikely]] {
      remember(outcome, walk.end);
    }
    search_.reset();
    return outcome;
  }

  SKF_ALWAYS_INLINE bool offer(const Outcome& outcome, const search::Walk& walk, search::Sink& sink,
                               MatchSet& set) {
    const bool counts = set.offer(outcome.attempt, outcome.match, [&] {
      if (walk.end == haystack_.length()) return false;
      const auto kind = [&](Symbol symbol) { return regex_.alphabet.char_kind_of(symbol.id); };
      return holds(Assertion::kLineStart, kind(haystack_.before(walk.end)),
                   kind(haystack_.at(walk.end)));
    });
    if (counts && sink.groups != nullptr)
      engine_.append_groups(regex_.tree.group_count(), *sink.groups);
    return counts;
  }

  void remember(const Outcome& outcome, uint64_t end) {
    // With these, an attempt's result depends on those before it.
    if (regex_.properties.has(kLastMatchEnd | kSkipping)) return;
    const Outcome known =
        outcome.start_is_known ? outcome : Outcome{Kind::kNoMatch, outcome.attempt};
    resources_.cache.slow_answers.add({search_->from, end, known, haystack_.examined()});
  }

  SKF_ALWAYS_INLINE std::optional<Outcome> recall(const search::Walk& walk,
                                                  const search::Sink& sink) {
    const SlowAnswers::Answer* answer =
        resources_.cache.slow_answers.find(walk.starts.start, walk.end);
    if (answer == nullptr) return std::nullopt;
    haystack_.depend_on(answer->examined);
    if (sink.groups == nullptr) return answer->outcome;
    // Groups are not kept, so only the attempts that failed are spared.
    if (answer->outcome.attempt == walk.starts.start) return std::nullopt;
    return Outcome{Kind::kNoMatch, answer->outcome.attempt};
  }

  const Regex& regex_;
  AutomataPool& pool_;
  search::Context& context_;
  Haystack<Unit>& haystack_;
  Fuel& fuel_;
  search::EdgeTests<Unit> edges_;
  Resources<Unit> resources_;
  Prefilter<Unit> prefilter_;
  uint64_t end_ = 0;              // No symbol of a match ends after this.
  std::optional<Search> search_;  // The one that is under way.
  Engine engine_;
};

}  // namespace skf::regex
