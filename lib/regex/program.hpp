// A regex as a small program, which both engines run. For example, a(?:bc)+ is
//
//   0 fail   1 set a   2 set b   3 set c   4 split 2, 5   5 match
//
// The backtracker takes the first way of a split and comes back for the second. The automaton
// follows both at once, and keeps them in that order.
#pragma once

#include <optional>

#include "regex/automaton/alphabet.hpp"

namespace skf::regex {

using Address = uint32_t;

inline constexpr Address kFailAddress = 0;
inline constexpr Address kEntryAddress = 1;

// What an engine cannot tell from the symbols beside an offset: whether it passes the edge tests as
// a match's start or end, or whether the body of a regular look-around matches there.
using Question = uint32_t;
inline constexpr Question kStartEdge = 0;
inline constexpr Question kEndEdge = 1;
inline constexpr Question kFirstLook = 2;

enum class Op : uint8_t {
  kFail,
  kMatch,
  kSet,    // One symbol of the set `number`.
  kSplit,  // To `target`, or else to `alternative`.
  kJump,   // To `target`.
  // A round of a loop that takes no text ends the loop. These two enclose a body that could do so.
  kBeginRound,
  kEndRound,  // To `target` if the round was empty.
  // Tests, which take no text.
  kAssert,  // The Assertion `number`.
  kPeek,    // Look-around for one symbol of the set `number`.
  kLook,    // The Question `number`. Its body can match only next to one of `classes`.
  kEdge,    // The Question `number`. Only a DFA's program has these.
  // A DFA's program has none of the rest.
  // Runs of the set `number`: exactly `count` symbols, or else up to that many.
  kTake,
  kGreedy,
  kLazy,
  kPossessive,
  kSave,   // The offset, in the slot `number`.
  kClose,  // Sets the group `number`, whose other end is in `opening_slot`.
  kKeepOut,
  // Around atomic groups and look-around. Leaving forgets the choices made since entering.
  kEnter,  // If the body fails, to `target`. `leave` is the address of its kLeave.
  kLeave,
  // Around what needs to know where it began, without forgetting choices.
  kMark,  // In the two slots from `number`.
  kRewind,
  kScriptRun,

  kReference,     // To the groups of the list `number`.
  kIfGroupIsSet,  // One of the list `number`; else to `target`.
  kIfInCall,      // Likewise.
  kCall,          // Of `group`, whose code is at `target`. The list `number` is kept.
  kReturn,
  kCluster,
  kSkip,
  kRemember,  // Where ways join. `number` is its first row in the memo; `target` is the next
              // kLeave.
};

inline bool is_run(Op op) { return op >= Op::kGreedy && op <= Op::kPossessive; }

struct Instruction {
  Assertion assertion() const { return static_cast<Assertion>(number); }

  Op op;
  bool leftward : 1 = false;
  // All that it takes is part of the match, so it need not go past the range's end.
  bool is_bounded : 1 = false;
  // For kLeave and kRemember: it belongs to look-around, and not to an atomic group.
  bool rewinds : 1 = false;
  // For kSave and kClose: something in the regex reads the group.
  bool is_read : 1 = false;
  // For kSave and kClose: no match or reference can be reached without running it, and it runs once
  // on each way. So backtracking need not undo it.
  bool is_certain : 1 = false;
  // For kRemember: it stands in look-around that captures.
  bool is_near_captures : 1 = false;
  // For kRemember: it is the head of a loop that takes one symbol in each round.
  bool is_in_run : 1 = false;
  // For kPeek and kLook.
  bool negative : 1 = false;
  uint32_t number = 0;
  Address target = kFailAddress;
  union Operand {
    uint32_t count;
    Address alternative;
    Address leave;
    uint32_t opening_slot;
    uint32_t group;
    Casing casing;
  } operand{};
  ClassMask classes = 0;  // Of its set.
  // It is bound to fail unless the symbol after the offset is one of these.
  ClassMask guard = 0;
};

// The backtracker's registers, before those of the groups. Each is put back when it backtracks.
enum Slot : uint32_t {
  kMatchStartSlot,
  kBadStartSlot,  // 1 if the match's start fails an edge test.
  // The last offset at which a round began, and how many open rounds began there.
  kRoundsSlot,
  // The innermost call: its address, its group plus 1, and what to restore when it returns.
  kCallerSlot,
  kCalleeSlot,
  kCallRecordSlot,
  kCallsHereSlot,  // As kRoundsSlot, for calls.
  kFirstGroupSlot,
};
inline uint32_t start_slot_of(uint32_t group) { return kFirstGroupSlot + 2 * (group - 1); }

struct Program {
  enum class Form : uint8_t {
    kBacktracking,
    kMemoizing,  // Slower, but with the memo it is linear.
    kForwardDfa,
    kBackwardDfa,
  };

  // For a run with no upper count, whose `target` is the index of one of these.
  struct Run {
    // What comes next tells where the run can end: where its guard admits, after a line end, or
    // before the first unit of a group's text.
    enum class Next : uint8_t { kGuard, kLineStart, kReference };

    LeadUnits stops;    // Of what is not in its set.
    LeadUnits follows;  // Of what the guard admits, or of line ends.
    LeadUnits stops_or_follows;
    bool is_wide;  // It usually goes on for longer than a word.
    Next next;
    uint32_t start_slot = 0;    // Of that group.
    bool ignores_case = false;  // In the reference.
  };

  // A look-ahead that must find a copy of a growing group. See missing_copy.hpp.
  struct CopySearch {
    Address growing_run = kFailAddress;  // The lazy run that ends the group.
    Address look_ahead = kFailAddress;   // Its kEnter.
    uint32_t start_slot = 0;             // Of the group.
    uint32_t opening_slot = 0;
  };

  // What every attempt must match up to its first back-reference. See copy_filter.hpp.
  struct CopyPrefix {
    struct Step {
      enum class Kind : uint8_t { kOne, kAnyNumber, kWordEdge };

      Kind kind;
      scan::UnitSet classes;  // Of its set, or of \w.
    };

    std::vector<Step> steps;
    // The group starts this many symbols after the attempt's start, or else before the reference.
    size_t distance = 0;
    bool counts_from_start = true;
    size_t compared = 0;  // How many symbols of the group are compared with the copy.
    bool ignores_case = false;
  };

  size_t size_bytes() const {
    return code.size() * sizeof(Instruction) + runs.size() * sizeof(Run);
  }

  std::vector<Instruction> code;
  std::vector<std::vector<uint32_t>> lists;
  std::vector<Run> runs;
  bool can_be_empty = false;
  uint32_t slot_count = 0;
  uint32_t first_opening_slot = 0;  // From here on, where each group that is read was last opened.
  uint32_t memo_rows = 0;
  // The first symbol of an attempt, for each kind that can come before it.
  std::array<ClassMask, kCharKindCount> first_classes{};
  bool first_classes_vary = false;
  bool keeps_out = false;
  bool skips = false;
  bool tests_last_end = false;
  bool has_guards = false;
  // A run such as the \w+ of \w+\(. If an attempt fails, so does each that starts within that run.
  Address leading_run = kFailAddress;
  CopySearch copy_search;
  std::optional<CopyPrefix> copy_prefix;
};

// `root` is the tree's, or the body of a look-around. Throws a Problem if the program is too large.
Program compile_program(const Tree& tree, const Properties& properties, const Alphabet& alphabet,
                        Program::Form form, NodeId root);

}  // namespace skf::regex
