// A regex as an exact tree. It never changes once it is read; properties.hpp derives the rest from
// it.
//
// The nodes stand in one array, each after all of its children, so the last is the root. A loop
// over the array therefore does what recursion would, and no depth of nesting can use up a thread's
// stack. For example, a(b|c)+ is
//
//   0 set a   1 set b   2 set c   3 alternation(1 2)   4 capture(3)   5 repeat(4)   6 sequence(0 5)
#pragma once

#include <skipfind/skipfind.h>

#include <map>
#include <memory>
#include <string>

#include "base/range.hpp"
#include "regex/syntax/char_set.hpp"

namespace skf::regex {

namespace loose {
class Classifier;
}

inline constexpr uint32_t kUnbounded = UINT32_MAX;

using NodeId = uint32_t;

// With any of these, a regex is loose.
inline constexpr uint32_t kLooseFlags =
    SKF_FULL_FOLD | SKF_TURKIC | SKF_CANONICAL | SKF_IGNORE_ACCENTS | SKF_IGNORE_WIDTH |
    SKF_IGNORE_KANA | SKF_IGNORE_TYPOGRAPHY | SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES |
    SKF_COMPATIBILITY | SKF_IGNORE_VARIANTS;

// How a regex sees the ends of lines.
enum class Lines : uint8_t {
  kOneByOne,     // Each line is a text of its own.
  kAsLineFeeds,  // The whole text, in which each line end is seen as one LF.
  kAsTheyAre,
};

// A test of the place between two code points.
enum class Assertion : uint8_t {
  kLineStart,
  kLineEnd,
  kTextStart,
  kTextEnd,
  kWordEdge,
  kNoWordEdge,
  kNotInsideCrlf,
  // The rest need more than the code point on each side.
  kLastLineEnd,   // \Z
  kLastMatchEnd,  // \G
};

enum class Greed : uint8_t { kGreedy, kLazy, kPossessive };

// When two letters that differ only in case are the same.
enum class Casing : uint8_t {
  kExact,
  kIgnored,
  kIgnoredOnEachSideOfAscii,
  // In a loose regex, the folded forms are compared.
  kLoose,
  kLooseAndIgnored,
};

struct Node {
  enum class Kind : uint8_t {
    kSet,  // One code point of the set `number`.
    kSequence,
    // Text that can be cut into characters in several ways, as "ss" can where it matches ß. Each
    // child is a set that leads from one place in the text to a later one. The last is `number`.
    kSpellings,
    kAlternation,
    kRepeat,
    kCapture,  // Of the group `number`.
    kAtomic,
    kLook,
    kAssertion,
    kKeepOut,    // \K
    kReference,  // To the first of `groups` that is set.
    kCall,       // Of the group `number`. The captures of `groups` outlive it.
    // The children of a condition are its two branches, and for kIfLook then the look-around.
    kIfGroupIsSet,
    kIfInCall,  // Of one of `groups`, or of any if there are none.
    kIfLook,
    kNever,    // A branch that is there only to be called, and then the one that is taken.
    kCluster,  // \X
    kScriptRun,
    kSkip,
    kFail,
  };

  bool is_condition() const { return kind >= Kind::kIfGroupIsSet && kind <= Kind::kIfLook; }

  Kind kind;
  std::vector<NodeId> children{};
  uint32_t number = 0;
  std::vector<uint32_t> groups{};
  std::vector<std::pair<uint32_t, uint32_t>> leaps{};  // From and to, for each of the spellings.
  Assertion assertion{};
  Casing casing{};
  // For a repeat.
  uint32_t min = 1;
  uint32_t max = 1;
  Greed greed{};
  // For look-around.
  bool behind = false;
  bool negative = false;
  bool atomic = true;
};

struct Tree {
  NodeId root() const { return static_cast<NodeId>(nodes.size() - 1); }
  const Node& operator[](NodeId id) const { return nodes[id]; }

  // Whether CR and CRLF are seen as LF.
  bool joins_line_ends() const { return cr_ends_lines && lines != Lines::kAsTheyAre; }
  // The most units that so many symbols can take.
  template <class Unit>
  uint64_t units_for(uint64_t symbols) const {
    const uint64_t each = symbol_code_points * 4 / sizeof(Unit);
    return symbols > UINT64_MAX / each ? UINT64_MAX : symbols * each;
  }

  std::vector<Node> nodes;
  // They hold a line end only where the regex can see it.
  std::vector<CharSet> sets;
  uint32_t every_code_point = 0;  // The set that stepping back for a look-behind passes over.
  Lines lines = Lines::kOneByOne;
  bool cr_ends_lines = true;  // In Vim's dialect it is a character like any other.
  bool caseless = false;
  uint32_t flags = 0;  // The query's, as the regex has settled them.

  // A stretch of a loose regex that matches just what this needle does.
  struct Needle {
    std::u32string text;
    bool caseless;
  };
  std::shared_ptr<const loose::Classifier> loose;  // Null unless it is loose.
  std::map<NodeId, Needle> needles;
  uint64_t symbol_code_points = 1;  // At most.

  // The first capture of each number. That of group 0 is the root.
  std::vector<NodeId> captures;
  std::map<std::u32string, std::vector<uint32_t>> names;

  uint32_t group_count() const { return static_cast<uint32_t>(captures.size() - 1); }
};

}  // namespace skf::regex
