// A regex as an exact tree. It never changes once it is read; facts.hpp derives the rest from it.
//
// The nodes stand in one array, each after all of its children, so the last is the root. A loop
// over the array therefore does what recursion would, and no depth of nesting can use up a thread's
// stack. For example, a(b|c)+ is
//
//   0 set a   1 set b   2 set c   3 alternation(1 2)   4 capture(3)   5 repeat(4)   6 sequence(0 5)
#pragma once

#include <map>
#include <string>

#include "base/range.hpp"
#include "regex/syntax/char_set.hpp"

namespace skf::regex {

inline constexpr uint32_t kUnbounded = UINT32_MAX;

using NodeId = uint32_t;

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
enum class Casing : uint8_t { kExact, kIgnored, kIgnoredOnEachSideOfAscii };

struct Node {
  enum class Kind : uint8_t {
    kSet,  // One code point of the set `number`.
    kSequence,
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

  std::vector<Node> nodes;
  // They hold a line end only where the regex can see it.
  std::vector<CharSet> sets;
  uint32_t every_code_point = 0;  // The set that stepping back for a look-behind passes over.
  Lines lines = Lines::kOneByOne;
  bool caseless = false;
  // The first capture of each number. That of group 0 is the root.
  std::vector<NodeId> captures;
  std::map<std::u32string, std::vector<uint32_t>> names;

  uint32_t group_count() const { return static_cast<uint32_t>(captures.size() - 1); }
};

}  // namespace skf::regex
