// A compiled query: some plain properties, and the strategy that was chosen to search for it. It
// never changes, so any number of threads may use it.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "search/cursor.hpp"
#include "unicode/break_oracle.hpp"
#include "unicode/fold_table.hpp"

namespace skf::search {

inline constexpr size_t kMaxNeedleUnits = size_t{1} << 20;

using unicode::kSpaceFindsNoBreakSpace;

// Under SKF_ANY_STYLE, where the needle's words lie in the folded form of a match.
struct StyledWords {
  std::shared_ptr<const unicode::FoldTable> table;
  size_t first_symbols;
  size_t last_symbols;
  size_t all_symbols;  // With nothing between them.
};

struct Pattern;

class Strategy {
 public:
  using UseCursor = void (*)(Cursor&, void* argument);

  virtual ~Strategy() = default;

  // A cursor holds views of the host's memory and a large buffer, so it is made on the stack.
  virtual void lend_cursor(const Pattern& pattern, const skf_text& text, Context& context,
                           UseCursor use, void* argument) const = 0;
  // As skf_find, if the strategy has a quicker way than a walk. Otherwise nothing.
  virtual std::optional<bool> find_directly(const Pattern& /*pattern*/, Direction /*direction*/,
                                            const skf_text& /*text*/, Range /*within*/,
                                            skf_range& /*match*/) const {
    return std::nullopt;
  }
  // Above 0 if this can only occur where `shorter` does, before any test of edges. The higher, the
  // more that rules out.
  virtual size_t narrows(const Strategy& /*shorter*/) const { return 0; }
  // As skf_match_term, if it searches for several terms.
  virtual std::optional<uint32_t> term_at(const Pattern& /*pattern*/, const skf_text& /*text*/,
                                          Range /*match*/) const {
    return std::nullopt;
  }
  virtual size_t size_bytes() const = 0;
};

struct Pattern {
  explicit Pattern(const skf_query& query);

  bool has(uint32_t flag) const { return (flags & flag) != 0; }
  bool is_chained() const { return (traits[SKF_UTF16].flags & SKF_TRAIT_CHAINED) != 0; }
  bool has_same_matches_as(const Pattern& other) const;
  size_t size_bytes() const { return sizeof(Pattern) + strategy->size_bytes(); }

  // For listing matches a chunk at a time. The first is small, in case few are wanted.
  size_t next_chunk_size(size_t last_size) const {
    return std::clamp<size_t>(2 * last_size, 16, std::max<size_t>(1024, start_up_units));
  }

  // The match set of a range.
  Walk walk_through(Range within) const {
    return {.starts = {within.start, saturating_add(within.end, can_be_empty ? 1 : 0)},
            .end = within.end,
            .carry = {.last_end = is_chained() ? within.start : kNoLastEnd}};
  }

  template <class Use>
  void with_cursor(const skf_text& text, Context& context, Use use) const {
    strategy->lend_cursor(
        *this, text, context,
        [](Cursor& cursor, void* argument) { (*static_cast<Use*>(argument))(cursor); }, &use);
  }

  uint32_t flags;  // The query's, with those that it implies, and as its needle has settled them.
  std::vector<char32_t> word_characters;  // Sorted.
  std::unique_ptr<const Strategy> strategy;

  // With the tests of edges, these decide the matches. `symbols` belongs to the strategy.
  std::span<const char32_t> symbols;
  uint64_t reading = 0;  // Stands for the rules by which they are read.

  std::array<skf_traits, 2> traits{};  // By encoding.
  // By encoding: how far before a restart point a match that covers it can start.
  std::array<uint64_t, 2> overlap_units{};
  // What it costs to start a walk, in units of text scanned.
  size_t start_up_units = 0;
  bool can_be_empty = false;
  bool starts_at_its_attempt = true;  // Not so with \K.
  // Whether a search backward gives the last occurrence, and not the last match of the set.
  bool has_occurrences = true;

  std::optional<uint32_t> only_term = 0;    // Its line, unless there are several.
  std::optional<StyledWords> styled_words;  // If there are several.

  uint32_t group_count = 0;
  bool groups_are_the_match = false;  // As in (cat|dog). The cursor then gives none.
  std::map<std::u32string, std::vector<uint32_t>> group_names;
  std::map<uint32_t, std::string> names_by_group;  // In UTF-8.

  unicode::BreakLease lease;
};

using PatternRef = std::shared_ptr<const Pattern>;

}  // namespace skf::search
