// Finds a match with two DFAs. The forward one finds where it ends, and often where it starts too.
// If not, the backward one goes from that end to the start.
#pragma once

#include "regex/automaton/scanner.hpp"

namespace skf::regex {

class DfaEngine {
 public:
  template <class Unit>
  SKF_ALWAYS_INLINE Outcome search(Resources<Unit>& resources, const Input& input) {
    if (!scan_.is_paused) {
      const uint64_t start = resources.haystack.rounded_up(input.starts.start);
      if (start >= input.starts.end) return {Kind::kNoMatch, start};
      scan_.begin(start, input.end);
      scan_.starts_end = input.starts.end;
      scan_.idle_end = input.promising_end;
      match_end_ = kNowhere;
    }
    return match_end_ == kNowhere ? find_end(resources, input) : find_start(resources);
  }

 private:
  using Kind = Outcome::Kind;

  template <class Unit>
  SKF_ALWAYS_INLINE Outcome find_end(Resources<Unit>& resources, const Input& input) {
    Dfa& dfa = resources.automata->main(resources.regex, kForward);
    const Kind kind = Scanner<kForward, Unit>(dfa, resources, scan_, input.matches).run();
    if (kind == Kind::kNoMatch) return {kind, std::min(scan_.offset, input.starts.end)};
    if (kind != Kind::kMatch) return {kind, std::min(scan_.first_start, input.starts.end - 1)};

    const skf_range match = {scan_.first_start, scan_.match_edge()};
    if (scan_.starts_at_first_start()) return {kind, match.start, match};
    // A long match may be asked for again, and is then worth having whole.
    constexpr uint64_t kLongUnits = 65536;
    if (input.want == Input::Want::kEnd && resources.regex.properties.whole().shortest != 0 &&
        match.end - match.start < kLongUnits) {
      return {kind, match.start, match, false};
    }
    match_end_ = match.end;
    scan_.begin(match.end, match.start);
    return find_start(resources);
  }

  template <class Unit>
  Outcome find_start(Resources<Unit>& resources) {
    Dfa& dfa = resources.automata->main(resources.regex, kBackward);
    const Kind kind = Scanner<kBackward, Unit>(dfa, resources, scan_, nullptr).run();
    if (kind == Kind::kPaused) return {kind, scan_.limit};
    require(kind == Kind::kMatch, SKF_ERROR_INTERNAL);
    return {kind, scan_.match_edge(), {scan_.match_edge(), match_end_}};
  }

  Scan scan_;
  uint64_t match_end_ = kNowhere;  // Known while the start is being searched for.
};

}  // namespace skf::regex
