// What any kind of pattern offers. It never changes, so any number of threads may search with it.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "search/search.hpp"
#include "unicode/break_oracle.hpp"

namespace skf::search {

inline constexpr size_t kMaxNeedleUnits = size_t{1} << 20;

class Pattern {
 public:
  Pattern(const Pattern&) = delete;
  Pattern& operator=(const Pattern&) = delete;
  virtual ~Pattern() = default;

  bool has(uint32_t flag) const { return (flags_ & flag) != 0; }
  std::span<const char32_t> word_characters() const { return word_characters_; }

  // A search holds views of the host's memory and a large buffer, so it lives on the stack for the
  // length of one call to `use`.
  template <class Use>
  void with_search(const skf_text& text, Context& context, Use use) const {
    lend_search(
        text, context,
        [](Search& search, void* argument) { (*static_cast<Use*>(argument))(search); }, &use);
  }

  // As skf_find.
  virtual bool find(Direction direction, const skf_text& text, Range within,
                    skf_range& match) const = 0;

  // False if it has occurrences, which are never empty and can be found in either direction. True
  // if a match is the result of an attempt: it may be empty, start after the attempt does, and
  // depend on where the range ends.
  virtual bool matches_by_attempts() const { return false; }
  // The match set of a range. An attempt can be made at its very end.
  Walk walk_through(Range within) const {
    return {.starts = {within.start, saturating_add(within.end, matches_by_attempts() ? 1 : 0)},
            .end = within.end,
            .match_set = true,
            .last_end = within.start};
  }
  // Where a fresh search goes on as the walk would, which has just given `last`; nothing if it is
  // over.
  virtual std::optional<uint64_t> resumption(Search& search, Walk walk, skf_range last) const = 0;

  // As skf_pattern_traits, but for the size.
  virtual skf_traits traits(uint32_t encoding) const = 0;

  // Whether the match set can be less than all occurrences.
  virtual bool matches_can_hide_others() const = 0;
  virtual uint64_t max_match_units(uint32_t encoding) const = 0;
  // How far from its start the text can decide a match, in either direction, flag runs and
  // Walk::looked_at apart.
  virtual uint64_t reach_units(uint32_t encoding) const = 0;

  // What it costs to start a walk, in units of text scanned.
  virtual size_t start_up_units() const = 0;
  virtual size_t size_bytes() const = 0;

  virtual bool has_same_matches_as(const Pattern& other) const = 0;
  // Above 0 if this can only occur where `shorter` does, before any test of edges. The higher, the
  // more that rules out.
  virtual size_t narrows(const Pattern& shorter) const = 0;

  virtual uint32_t group_count() const { return 0; }
  virtual std::vector<uint32_t> groups_named(std::span<const char32_t> /*name*/) const {
    return {};
  }

 protected:
  using UseSearch = void (*)(Search&, void*);

  explicit Pattern(const skf_query& query);

  bool tests_same_edges_as(const Pattern& other) const;

 private:
  virtual void lend_search(const skf_text& text, Context& context, UseSearch use,
                           void* argument) const = 0;

  uint32_t flags_;
  std::vector<char32_t> word_characters_;  // Sorted.
  unicode::BreakLease lease_;
};

using PatternRef = std::shared_ptr<const Pattern>;

}  // namespace skf::search
