// A replacement, read into the pieces that each new text is made of.
#pragma once

#include <optional>
#include <tuple>

#include "replace/counter.hpp"
#include "search/pattern.hpp"
#include "unicode/case.hpp"

namespace skf::replace {

struct Piece {
  enum class Kind : uint8_t {
    kText,
    kGroup,
    kCaseFromHere,  // \U, \L and \E
    kCaseOfNext,    // \u and \l
    kCounter,
    kJumpUnlessGroup,  // Unless one of `groups` took part.
    kJump,
  };

  template <class Unit>
  std::span<const Unit> units() const {
    return std::get<std::vector<Unit>>(text);
  }

  Kind kind;
  unicode::Case wanted_case{};
  // Several if they share a name: the first that took part counts. 0 is the match.
  std::vector<uint32_t> groups{};
  std::tuple<std::vector<char8_t>, std::vector<char16_t>> text{};
  Counter counter{};
  size_t target = 0;  // The piece that a jump goes to, always a later one.
};

// What a template is filled in from.
struct Match {
  // {UINT64_MAX, UINT64_MAX} if it took no part.
  skf_range group_of(const Piece& piece) const {
    skf_range group = {UINT64_MAX, UINT64_MAX};
    for (const uint32_t number : piece.groups) {
      group = number == 0 ? range : groups[number - 1];
      if (group.start != UINT64_MAX) break;
    }
    return group;
  }

  bool jumps_at(const Piece& piece) const {
    return piece.kind == Piece::Kind::kJump ||
           (piece.kind == Piece::Kind::kJumpUnlessGroup && group_of(piece).start == UINT64_MAX);
  }

  skf_range range;
  std::span<const skf_range> groups;
  uint64_t index;  // How many were numbered before it.
};

class Template {
 public:
  // The replacement's pointers and encoding must have been checked. Throws a Problem.
  Template(const skf_replacement& replacement, const search::Pattern* pattern);

  // Whether it was read from the same, for the same pattern.
  bool was_read_from(const skf_replacement& replacement) const;

  std::span<const Piece> pieces() const { return pieces_; }
  bool keeps_case() const { return (flags_ & SKF_KEEP_CASE) != 0; }
  // Set if keeping case means keeping the naming style of these words.
  const std::optional<search::StyledWords>& styled_words() const { return styled_words_; }
  // Whether it only joins text and groups.
  bool is_plain() const { return is_plain_; }
  // Whether its counters can number so many more matches.
  bool can_number(uint64_t numbered, uint64_t more) const {
    return more == 0 || !last_index_ ||
           (numbered <= *last_index_ && more - 1 <= *last_index_ - numbered);
  }
  template <class Unit>
  std::vector<skf_copy> copies_for(const Match& match) const;
  bool is_turkic() const { return turkic_; }
  // Whether every match gets the first piece's text, if there is a piece.
  bool is_constant() const {
    return !keeps_case() &&
           (pieces_.empty() || (pieces_.size() == 1 && pieces_[0].kind == Piece::Kind::kText));
  }

 private:
  uint32_t flags_;
  uint32_t encoding_;
  bool turkic_;
  std::optional<search::StyledWords> styled_words_;
  bool is_plain_ = false;
  std::optional<uint64_t> last_index_;
  std::string typed_;
  std::string line_end_;
  std::vector<Piece> pieces_;
};

}  // namespace skf::replace
