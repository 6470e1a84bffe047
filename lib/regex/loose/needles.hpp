// The prefilter of a loose regex. A character has too many spellings to sweep for as sets, but the
// literal search knows them all. So it looks for stretches of typed text that every match must
// hold.
#pragma once

#include "regex/haystack.hpp"
#include "regex/prefilter/literals.hpp"
#include "search/edge_tests.hpp"

namespace skf::regex::loose {

// `flags` are the query's. Nothing if none is worth looking for.
std::optional<RequiredLiterals> choose_needles(const Tree& tree, const Properties& properties,
                                               uint32_t flags);

// If the regex is nothing but typed text, or a choice of such, makes `pattern` search for that.
bool compile_as_needles(const Tree& tree, search::Pattern& pattern);

// Where the needles occur, a batch at a time.
class Occurrences {
 public:
  // The first from `offset` on, or else how far it got toward `end` in a bounded time.
  template <class Unit>
  std::pair<bool, uint64_t> first_from(const search::Pattern& needles,
                                       regex::Haystack<Unit>& haystack, uint64_t offset,
                                       uint64_t end) {
    if (!swept_.contains(offset)) {
      const skf_text& text = haystack.reader().give_way();
      haystack.forget_view();
      haystack.fuel().spend(sweep(needles, text, Range{offset, end}));
    }
    const uint64_t reach = needles.traits[text::kEncodingOf<Unit>].looks_ahead;
    while (next_ > 0 && found_[next_ - 1].start >= offset) --next_;
    while (next_ < count_ && found_[next_].start < offset) ++next_;
    const uint64_t until = next_ < count_ ? found_[next_].start : swept_.end;
    haystack.depend_on(
        {saturating_sub(offset, search::kEdgeContextUnits), saturating_add(until, reach)});
    return {next_ < count_ && until < end, until};
  }

 private:
  Ticks sweep(const search::Pattern& needles, const skf_text& text, Range starts);

  Range swept_{};
  // Both start small, in case the match is near.
  uint64_t step_units_ = 4096;
  std::vector<skf_range> found_;
  size_t count_ = 0;
  size_t next_ = 0;
};

}  // namespace skf::regex::loose
