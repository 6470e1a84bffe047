// The classes of code points that one regex can tell apart. For \d+px there are five: digits, p, x,
// line ends, and all the rest. Both engines work on classes, so a test of any set is one look-up,
// and a state of the automaton needs one transition for each class.
#pragma once

#include <array>
#include <optional>
#include <utility>

#include "regex/syntax/partition.hpp"
#include "regex/syntax/properties.hpp"
#include "scan/set_scan.hpp"
#include "search/pattern.hpp"

namespace skf::regex {

using ClassId = uint16_t;

// What lies beyond each end of the text.
inline constexpr ClassId kNoText = 0;
// In the tables: the unit alone does not tell. No code point has this class.
inline constexpr ClassId kNeedsDecoding = 1;

// One step through a text.
struct Symbol {
  ClassId id;
  uint32_t units;  // 0 beyond the text's ends.
};

// A set of classes. Where there are more than 64, several share a bit, so it may hold too many.
using ClassMask = uint64_t;
inline constexpr ClassMask kEveryClass = UINT64_MAX;
inline ClassMask bit_of(ClassId id) { return ClassMask{1} << (id % 64); }
inline bool admits(ClassMask mask, ClassId id) { return (mask >> (id % 64) & 1) != 0; }

// All that an assertion needs to know of what stands on one side of it.
enum class CharKind : uint8_t { kNothing, kLf, kCr, kWord, kOther };
inline constexpr size_t kCharKindCount = 5;

// For those assertions that depend on nothing else.
inline bool holds(Assertion assertion, CharKind before, CharKind after) {
  const bool inside_crlf = before == CharKind::kCr && after == CharKind::kLf;
  switch (assertion) {
    case Assertion::kLineStart:
      return before < CharKind::kWord && !inside_crlf;
    case Assertion::kLineEnd:
      return after < CharKind::kWord && !inside_crlf;
    case Assertion::kTextStart:
      return before == CharKind::kNothing;
    case Assertion::kTextEnd:
      return after == CharKind::kNothing;
    case Assertion::kWordEdge:
      return (before == CharKind::kWord) != (after == CharKind::kWord);
    case Assertion::kNoWordEdge:
      return (before == CharKind::kWord) == (after == CharKind::kWord);
    default:
      return !inside_crlf;
  }
}

// What the tests for whole words and graphemes can tell from one symbol alone.
enum class EdgeKind : uint8_t { kUnsure, kLetter, kSeparator };

// The units with which some code points can begin, in each encoding.
class LeadUnits {
 public:
  // U+FFFD stands for all that is ill-formed too.
  void add(CharSet::Run run);
  void operator|=(const LeadUnits& other) {
    utf8_ |= other.utf8_;
    utf16_ |= other.utf16_;
  }
  bool operator==(const LeadUnits&) const = default;

  template <class Unit>
  const scan::UnitSet& in() const {
    return sizeof(Unit) == 1 ? utf8_ : utf16_;
  }

 private:
  scan::UnitSet utf8_;
  scan::UnitSet utf16_;
};

// Gathers the lead units of runs that come in order. Most of the 770 runs of \w lie so close
// together that no lead unit is left out between them, and those are added as one.
class LeadUnitsOfRuns {
 public:
  void add(CharSet::Run run) {
    // This many code points in a row, less one, share their lead unit in both encodings.
    const char32_t last = open_ ? open_->last : 0;
    const char32_t alike = last < 0x80 ? 0 : last < 0x800 ? 0x3F : last < 0x10000 ? 0x1FF : 0x3FFFF;
    const bool skips_ill_formed = last < kReplacementCharacter && run.first > kReplacementCharacter;
    if (open_ && run.first <= (last | alike) + alike + 1 && !skips_ill_formed) {
      open_->last = run.last;
    } else {
      units();
      open_ = run;
    }
  }

  const LeadUnits& units() {
    if (open_) units_.add(*std::exchange(open_, std::nullopt));
    return units_;
  }

 private:
  LeadUnits units_;
  std::optional<CharSet::Run> open_;  // Not added yet.
};

class Alphabet {
 public:
  Alphabet(const Tree& tree, const Properties& properties, const search::Pattern& pattern);

  size_t size() const { return partition_.size(); }
  // Null unless the regex is loose.
  const loose::Classifier* loose() const { return loose_; }
  // Whether a CR, with its LF if it has one, is seen as one LF.
  bool joins_line_ends() const { return joins_line_ends_; }

  ClassId class_of_unit(char8_t unit) const { return bytes_[unit]; }
  ClassId class_of_unit(char16_t unit) const { return units_[pages_[unit >> 8] + (unit & 0xFFU)]; }
  // The code point is as the regex sees it.
  ClassId class_of(char32_t code_point) const {
    return code_point <= 0xFFFF ? class_of_unit(static_cast<char16_t>(code_point))
                                : partition_.class_of(code_point);
  }

  // Whether each class fits in a byte. If so, the table gives those of ASCII, and kNeedsDecoding
  // for any unit that may not be a whole symbol.
  bool has_byte_classes() const { return size() <= 256; }
  const scan::AsciiTable& byte_classes() const { return byte_classes_; }

  CharKind char_kind_of(ClassId id) const { return char_kinds_[id]; }
  bool tests_edges() const { return whole_word_ || whole_grapheme_; }
  EdgeKind edge_kind_of(ClassId id) const { return edge_kinds_[id]; }
  // Nothing if the two symbols do not settle it.
  std::optional<bool> edge_passes(ClassId before, ClassId after) const;

  // Those whose kind passes `test`.
  template <class Test>
  ClassMask classes_where(Test test) const {
    ClassMask mask = 0;
    for (size_t kind = 0; kind < kCharKindCount; ++kind)
      mask |= test(static_cast<CharKind>(kind)) ? char_kind_masks_[kind] : 0;
    return mask;
  }

  // These take the number of one of the tree's sets.
  ClassMask classes_in(uint32_t set) const { return masks_[set]; }
  ClassMask classes_outside(uint32_t set) const {
    return masks_are_exact_ ? ~masks_[set] : mask_of(~sets_[set]) | bit_of(kNoText);
  }
  // `mask` is classes_in(set), which the caller has at hand.
  bool is_in(ClassId id, ClassMask mask, uint32_t set) const {
    return admits(mask, id) && (masks_are_exact_ || is_member(id, set));
  }

  LeadUnits lead_units_of(ClassMask mask) const;
  size_t size_bytes() const;

 private:
  ClassMask mask_of(const CharSet& set) const;
  void fill_tables();
  void find_lead_units();
  bool is_member(ClassId id, uint32_t set) const {
    return id != kNoText && sets_[set].contains(partition_.members[id]);
  }

  std::span<const CharSet> sets_;
  const loose::Classifier* loose_;
  bool joins_line_ends_;
  bool whole_word_;
  bool whole_grapheme_;
  bool masks_are_exact_ = true;

  Partition partition_;
  std::vector<ClassMask> block_masks_;  // Of every 64 intervals.
  std::vector<CharKind> char_kinds_;
  std::vector<EdgeKind> edge_kinds_;
  std::array<ClassMask, kCharKindCount> char_kind_masks_{};
  std::vector<ClassMask> masks_;
  std::vector<LeadUnits> lead_units_;  // For each bit of a mask.

  scan::AsciiTable byte_classes_{{}, kNeedsDecoding};
  std::array<ClassId, 256> bytes_{};
  std::array<uint16_t, 256> pages_{};  // Where the classes of each 256 units start.
  std::vector<ClassId> units_;
};

}  // namespace skf::regex
