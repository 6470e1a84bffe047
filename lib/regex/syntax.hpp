// A regex that PCRE2 has accepted, read once more for what PCRE2 does not tell: what a match must
// hold, which lines it speaks of, and what its items can cost. Nothing is matched with this tree.
#pragma once

#include <string_view>

#include "base/range.hpp"
#include "regex/char_set.hpp"

namespace skf::regex {

inline constexpr uint32_t kUnbounded = UINT32_MAX;

struct Node {
  enum class Kind : uint8_t {
    kSet,        // One code point.
    kSequence,   // One alternative of a group.
    kGroup,      // The whole regex is one too.
    kCondition,  // A group that may also match nothing.
    kAnchor,     // Such as ^, \b or \K.
    kLookAhead,
    kLookBehind,
    kNegativeLook,
    kBackReference,
    kOpaque,  // A subroutine call or \X, which may take any text.
  };

  bool takes_no_text() const { return kind >= Kind::kAnchor && kind <= Kind::kNegativeLook; }
  bool has_alternatives() const { return kind != Kind::kSequence && children.size() > 1; }
  bool is_once() const { return min == 1 && max == 1; }

  Kind kind;
  Range source{};  // In the regex's UTF-16 units, with its quantifier.
  uint64_t quantifier_start = 0;
  uint32_t min = 1;
  uint32_t max = 1;
  bool lazy = false;
  bool atomic = false;
  bool captures = false;
  bool looks_behind = false;
  uint32_t comparisons = 1;  // That PCRE2 makes in turn to test a code point against the set.
  CharSet set{};
  std::vector<Node> children{};
};

struct Syntax {
  Node root{Node::Kind::kGroup};

  bool has_capital = false;
  bool has_non_ascii = false;
  bool has_cr = false;
  bool spans_lines = false;
  bool has_keep_out = false;  // \K
  bool has_graphemes = false;
  bool has_script_runs = false;
  bool has_dot = false;         // Or \N.
  bool has_line_break = false;  // \R
  bool has_word_set = false;    // Such as \w or \W.
  bool has_property = false;    // \p or \P
  uint32_t named_sets = 0;      // Such as \d, \p{L} and [:alpha:].
  bool has_calls = false;
  bool has_atomic_groups = false;  // Those with a possessive quantifier too.
  // A class has [:graph:] or [:print:], and another member that may lie beyond Latin-1.
  bool mixes_graph_or_print = false;
  bool has_back_references = false;
  // Text that a way of matching does not take can still decide whether it is tried.
  bool peeks = false;
  bool turns_multiline_off = false;
  uint32_t look_behind_depth = 0;
  // Versions of PCRE2 read some of it differently, so the tree cannot be relied on.
  bool is_doubtful = false;
  std::u16string_view closing;  // Ends a quotation or comment that the regex leaves open.
};

// Throws a Problem, placed in the regex's UTF-16 units, for what PCRE2 allows and we do not.
Syntax read_syntax(std::u16string_view regex, bool caseless);

}  // namespace skf::regex
