// Lists a regex's match set: the prefilter passes over text that cannot match, an engine finds the
// next match in what is left, and the rules of the set say where to go on.
#pragma once

#include "regex/cache.hpp"
#include "regex/match_set.hpp"

namespace skf::regex {

template <class Unit, class Engine>
class Cursor final : public search::Cursor {
 public:
  Cursor(const Regex& regex, AutomataPool& pool, const search::Pattern& pattern,
         const skf_text& text, search::Context& context)
      : regex_(regex),
        pool_(pool),
        context_(context),
        reader_(text),
        fuel_(context.deadline, regex.tuning.slice),
        haystack_(reader_, regex.alphabet, regex.tuning, fuel_),
        edges_(pattern, reader_, context),
        resources_{regex, haystack_, fuel_, edges_, cache_of(context)},
        prefilter_(regex, haystack_, fuel_, resources_.cache.long_gap) {}

  search::Result find(search::Walk& walk, search::Sink& sink) override {
    const Ticks spent = fuel_.spent();
    // Held apart, so that automata that an exception has left half built are not used again.
    std::unique_ptr<Automata> automata = regex_.has_automata() ? pool_.take() : nullptr;
    resources_.automata = automata.get();
    // Nothing is known of where another regex could match.
    if (sink.cells != nullptr) sink.cells->bits = UINT64_MAX;

    prefilter_.units_per_candidate = units_per_candidate(sink);
    resume(walk);
    end_ = walk.end;
    if (loose::Symbols<Unit>* symbols = haystack_.loose()) {
      // A match may end at the range's end even if its last symbol goes on with what vanishes.
      const uint64_t edge = symbols->rounded_up(walk.end);
      if (edge != walk.end && symbols->trimmed(edge) <= walk.end) end_ = edge;
    }
    const uint64_t listed_before = sink.count;
    const search::Stop stop = list_matches(walk, sink);
    if (haystack_.loose() != nullptr) trim_ends(sink, listed_before, walk.end);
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

  // One search of the engine's.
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

  // The backtracker is the slowest. The DFA is quickest when it need not stop at each match.
  uint64_t units_per_candidate(const search::Sink& sink) const {
    if (!regex_.suits_dfa() || sink.groups != nullptr) return 16;
    const bool counts_in_bulk = !regex_.tree.loose && sink.matches == nullptr &&
                                regex_.looks.empty() && regex_.properties.whole().shortest != 0;
    return counts_in_bulk ? 96 : 32;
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
    // The finder may have moved the walk on since. A count's walk is also kept while it runs, in
    // case of an exception, and is then found empty.
    if (paused == nullptr || std::exchange(paused->starts, kNoRange) != walk.starts ||
        paused->end != walk.end) {
      return;
    }
    haystack_.depend_on(paused->examined);
    prefilter_.gap = paused->gap;
    search_ = paused->search;
    engine_ = std::move(paused->engine);
  }

  // Where it can no longer matter, it must not make one count differ from another.
  void forget_last_end_if_out_of_reach(search::Walk& walk) const {
    const uint64_t reach = regex_.tree.units_for<Unit>(regex_.properties.last_match_reach());
    if (!regex_.properties.has(kLastMatchEnd) ||
        walk.carry.last_end < saturating_sub(walk.starts.start, reach)) {
      walk.carry.last_end = search::kNoLastEnd;
    }
  }

  uint64_t last_end_of(const search::Walk& walk) {
    const uint64_t end = walk.carry.last_end;
    return haystack_.loose() != nullptr && regex_.properties.has(kLastMatchEnd)
               ? haystack_.rounded_up(end)
               : end;
  }

  void trim_ends(search::Sink& sink, uint64_t first, uint64_t range_end) {
    const size_t group_count = sink.groups != nullptr ? regex_.tree.group_count() : 0;
    for (uint64_t index = first; sink.matches != nullptr && index < sink.count; ++index) {
      skf_range& match = sink.matches[index];
      const uint64_t end = match.end;
      // An empty match stays where it is, unless \K has left it past the range.
      if (match.start != end || end > range_end) match.end = haystack_.loose()->trimmed(end);
      match.start = std::min(match.start, match.end);
      for (size_t number = 0; number < group_count; ++number) {
        skf_range& group =
            sink.groups->end()[static_cast<ptrdiff_t>(number) -
                               static_cast<ptrdiff_t>((sink.count - index) * group_count)];
        if (group.start != group.end) group.end = haystack_.loose()->trimmed(group.end);
        if (group.start == end && group.end == end) group = {match.end, match.end};
      }
    }
  }

  search::Stop list_matches(search::Walk& walk, search::Sink& sink) {
    MatchSet set(walk, sink);
    for (set.pass_to(walk.carry.free_from); !walk.starts.empty();) {
      const std::optional<Outcome> known = search_ ? std::nullopt : recall(walk, sink);
      if (known || search_ || begin_search(walk, set)) {
        const Outcome outcome = known ? *known : run_search(walk, sink, set);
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
    Batch batch = set.batch();
    const Ticks spent = fuel_.spent();
    Outcome outcome = engine_.search(resources_, {walk.starts, search_->promising_end, end_,
                                                  last_end_of(walk), want, batch, walk.debt});
    search_->cost += fuel_.spent() - spent;
    if (batch.count != 0) {
      set.take(batch);
      search_->from = batch.last_end;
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
  text::Reader<Unit> reader_;
  Fuel fuel_;
  Haystack<Unit> haystack_;
  search::EdgeTests<Unit> edges_;
  Resources<Unit> resources_;
  Prefilter<Unit> prefilter_;
  uint64_t end_ = 0;              // No symbol of a match ends after this.
  std::optional<Search> search_;  // The one that is under way.
  Engine engine_;
};

}  // namespace skf::regex
