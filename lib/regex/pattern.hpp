// A compiled regex, as a kind of pattern.
#pragma once

#include <tuple>

#include "base/lazy.hpp"
#include "regex/automaton/pool.hpp"
#include "regex/prefilter/plan.hpp"
#include "regex/regex.hpp"
#include "search/pattern.hpp"

namespace skf::regex {

class Pattern final : public search::Pattern {
 public:
  // The needle is not empty. Throws a Problem, placed in its units.
  explicit Pattern(const skf_query& query, Tuning tuning = {});

  const Regex& regex() const { return *regex_; }
  bool tests_edges() const { return has(SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME); }
  AutomataPool& automata() const { return automata_; }
  // Only if the regex has required literals.
  template <class Unit>
  const PrefilterPlan<Unit>& plan() const {
    return std::get<Lazy<PrefilterPlan<Unit>>>(plans_).get(*regex_->required);
  }

  bool find(Direction direction, const skf_text& text, Range within,
            skf_range& match) const override;
  std::optional<uint64_t> resumption(search::Search& search, search::Walk walk,
                                     skf_range last) const override;
  skf_traits traits(uint32_t encoding) const override;
  bool matches_by_attempts() const override { return true; }
  bool matches_can_hide_others() const override { return true; }
  uint64_t max_match_units(uint32_t /*encoding*/) const override { return UINT64_MAX; }
  uint64_t reach_units(uint32_t encoding) const override;
  size_t start_up_units() const override { return 0; }
  size_t size_bytes() const override;
  bool has_same_matches_as(const search::Pattern& any) const override;
  size_t narrows(const search::Pattern& /*shorter*/) const override { return 0; }
  uint32_t group_count() const override { return regex_->tree.group_count(); }
  std::vector<uint32_t> groups_named(std::span<const char32_t> name) const override;

 private:
  void lend_search(const skf_text& text, search::Context& context, UseSearch use,
                   void* argument) const override;

  std::unique_ptr<const Regex> regex_;
  std::tuple<Lazy<PrefilterPlan<char8_t>>, Lazy<PrefilterPlan<char16_t>>> plans_;
  mutable AutomataPool automata_;
};

}  // namespace skf::regex
