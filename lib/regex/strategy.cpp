#include "regex/strategy.hpp"

#include "regex/automaton/dfa_engine.hpp"
#include "regex/backtrack/backtracker.hpp"
#include "regex/cursor.hpp"
#include "regex/loose/haystack.hpp"

namespace skf::regex {
namespace {

// The DFA finds each match, and if groups are wanted the backtracker then goes over the match
// alone. The backtracker also stands in where the DFA gives up.
class DfaThenGroups {
 public:
  template <class Unit>
  SKF_ALWAYS_INLINE Outcome search(Resources<Unit>& resources, const Input& input) {
    if (step_ == Step::kNone) step_ = choose_step(resources.cache, input);
    if (step_ != Step::kScanning) return backtrack(resources, input);
    const Outcome outcome = dfa_.search(resources, input);
    if (outcome.kind == Kind::kMatch && input.want == Input::Want::kGroups) {
      step_ = Step::kGrouping;
      match_ = {outcome.attempt, outcome.match.end};
      return backtrack(resources, input);
    }
    if (outcome.kind != Kind::kPaused) step_ = Step::kNone;
    if (outcome.kind == Kind::kGaveUp) note_thrashing(resources, outcome.attempt);
    return {outcome.kind == Kind::kGaveUp ? Kind::kNoMatch : outcome.kind,
            outcome.attempt,
            {outcome.match.start, outcome.match.end},
            outcome.start_is_known};
  }

  void append_groups(uint32_t count, std::vector<skf_range>& groups) const {
    backtracker_.append_groups(count, groups);
  }

 private:
  using Kind = Outcome::Kind;
  enum class Step : uint8_t { kNone, kScanning, kGrouping, kBacktracking };

  Step choose_step(const Cache& cache, const Input& input) {
    if (cache.thrashing.contains(input.starts.start)) {
      backtracks_to_ = cache.thrashing.end;
    } else if (input.want != Input::Want::kGroups) {
      backtracks_to_ = 0;
    }
    return input.starts.start < backtracks_to_ ? Step::kBacktracking : Step::kScanning;
  }

  // The backtracker takes over for long enough that trying the DFA again costs little beside it.
  template <class Unit>
  static void note_thrashing(Resources<Unit>& resources, uint64_t offset) {
    const uint64_t units = resources.regex.tuning.cache_bytes / 4;
    resources.cache.thrashing = Range{offset, offset + 1}.widened_by(units);
  }

  template <class Unit>
  Outcome backtrack(Resources<Unit>& resources, const Input& asked) {
    Input input = asked;
    input.promising_end = std::min(input.promising_end, backtracks_to_);
    if (step_ == Step::kGrouping) {
      // The best way that ends by the match's end is the match's own.
      input.starts = {match_.start, match_.start + 1};
      input.promising_end = input.starts.end;
      input.end = match_.end;
      input.want = Input::Want::kGroupsAlone;
    }
    const Outcome outcome = backtracker_.search(resources, input);
    require(step_ != Step::kGrouping || outcome.kind != Kind::kNoMatch, SKF_ERROR_INTERNAL);
    if (outcome.kind != Kind::kPaused) step_ = Step::kNone;
    // Groups need the backtracker anyway, so between matches this close it does the finding too.
    constexpr uint64_t kCloseUnits = 32;
    if (outcome.kind == Kind::kMatch && asked.want == Input::Want::kGroups &&
        outcome.attempt - asked.starts.start < kCloseUnits) {
      backtracks_to_ = std::max(backtracks_to_, outcome.match.end + kCloseUnits);
    }
    return outcome;
  }

  Step step_ = Step::kNone;
  Range match_{};  // The one whose groups are being found.
  uint64_t backtracks_to_ = 0;
  DfaEngine dfa_;
  Backtracker backtracker_;
};

template <class Engine>
class Strategy final : public search::Strategy {
 public:
  explicit Strategy(std::unique_ptr<const Regex> regex) : regex_(std::move(regex)) {}

  void lend_cursor(const search::Pattern& pattern, const skf_text& text, search::Context& context,
                   UseCursor use, void* argument) const override {
    text.encoding == SKF_UTF8 ? lend<char8_t>(pattern, text, context, use, argument)
                              : lend<char16_t>(pattern, text, context, use, argument);
  }

  size_t size_bytes() const override { return regex_->size_bytes() + automata_.size_bytes(); }

 private:
  template <class Unit>
  void lend(const search::Pattern& pattern, const skf_text& text, search::Context& context,
            UseCursor use, void* argument) const {
    const Regex& regex = *regex_;
    text::Reader<Unit> reader(text);
    Fuel fuel(context.deadline, regex.tuning.slice);
    Haystack<Unit> plain(reader, regex.alphabet, regex.tuning, fuel);
    // Its cache of characters is too large for the stack of every search.
    const std::unique_ptr<Haystack<Unit>> characters =
        regex.tree.loose
            ? std::make_unique<loose::Haystack<Unit>>(reader, regex.alphabet, regex.tuning, fuel)
            : nullptr;
    Cursor<Unit, Engine> cursor(regex, automata_, pattern, characters ? *characters : plain,
                                context);
    use(cursor, argument);
  }

  std::unique_ptr<const Regex> regex_;
  mutable AutomataPool automata_;
};

}  // namespace

std::unique_ptr<const search::Strategy> strategy_for(std::unique_ptr<const Regex> regex) {
  if (regex->suits_dfa()) return std::make_unique<Strategy<DfaThenGroups>>(std::move(regex));
  return std::make_unique<Strategy<Backtracker>>(std::move(regex));
}

}  // namespace skf::regex
