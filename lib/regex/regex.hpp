// A regex made ready to run: its programs, and all that a search needs to know of its shape.
#pragma once

#include <optional>

#include "regex/factor.hpp"
#include "regex/pcre2_faults.hpp"
#include "regex/program.hpp"

namespace skf::regex {

inline constexpr size_t kMaxRegexUnits = 32768;

enum class Lines : uint8_t {
  kOneByOne,
  kAsLineFeeds,  // The whole text, in which each line end is seen as one LF.
  kAsTheyAre,
};

// How much is done at a time. Tests shrink these, so that seams are everywhere.
struct Windows {
  // How far past its last start a plain run may look. An attempt that needs more is watched.
  uint64_t reach_units = 512;
  // The most starts in one plain run. Fewer would make the calls felt.
  uint64_t starts = 256;
  // Between two looks at the clock, in a watched attempt. About 0.1 ms.
  uint64_t slice_steps = 32768;
};

// What an item can cost PCRE2 without its position showing it, as when it fails part-way.
struct HiddenCost {
  uint32_t steps = 0;
  uint32_t group_copies = 0;  // Times that it may compare a group's text.
};

class Regex {
 public:
  // Throws a Problem, placed in the source's units.
  Regex(std::u16string typed, uint32_t flags, Windows sizes);

  const Program& plain_for(std::u16string_view text, size_t first_start) const {
    if (!plain_for_rare_line_breaks) return *plain;
    const auto first_seen = static_cast<size_t>(saturating_sub(first_start, 2 * context));
    return has_rare_line_break(text.substr(first_seen)) ? *plain_for_rare_line_breaks : *plain;
  }

  std::u16string source;  // As compiled, which can differ from what was typed.
  const Windows windows;
  bool caseless;
  Lines lines;
  std::optional<Program> plain;
  std::optional<Program> plain_for_rare_line_breaks;  // If `plain` would get them wrong.
  std::optional<Program> watched;
  uint32_t group_count;

  std::optional<Factor> factor;
  // No match takes, and so no attempt passes, a code point outside this.
  CharSet takes;

  bool has_keep_out;
  bool has_graphemes;
  bool has_script_runs;
  // Given more text than it may take, it finds the same ways of matching and perhaps longer ones.
  bool ignores_what_it_leaves;
  // Under Lines::kOneByOne: whether a plain run can be given several lines,
  bool runs_over_lines;
  // and whether its match could then hold a line end, and so be wrong.
  bool can_take_line_end;
  // How far before its start an attempt can look, in code points.
  uint64_t context;
  // That is only an allowance, since look-behind recurses.
  bool may_leave_context;

  // Steps that scanning one unit costs at most.
  uint32_t scan_weight = 1;
  uint64_t max_attempt_units;
  // These two, with the reach, bound the time of a plain run. With no starts, all is watched.
  uint32_t plain_limit;
  uint64_t plain_starts;
  std::vector<HiddenCost> hidden_costs;  // By place in the watched program's source.
  // That place for the item after a leading repeat such as \w+. If an attempt fails, so does every
  // other that starts within what the repeat took.
  std::optional<size_t> after_leading_repeat;

 private:
  void measure(Syntax& syntax);
  void measure(Node& node, bool taken);
};

}  // namespace skf::regex
