// A replacement, read into the pieces that each new text is made of.
#pragma once

#include <tuple>

#include "search/pattern.hpp"
#include "unicode/case.hpp"

namespace skf::replace {

struct Piece {
  enum class Kind : uint8_t {
    kText,
    kGroup,
    kCaseFromHere,  // \U, \L and \E
    kCaseOfNext,    // \u and \l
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
};

class Template {
 public:
  // The replacement's pointers and encoding must have been checked. Throws a Problem.
  Template(const skf_replacement& replacement, const search::Pattern* pattern);

  // Whether it was read from the same, for the same pattern.
  bool was_read_from(const skf_replacement& replacement) const;

  std::span<const Piece> pieces() const { return pieces_; }
  bool keeps_case() const { return (flags_ & SKF_KEEP_CASE) != 0; }
  bool changes_case() const { return changes_case_; }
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
  bool changes_case_ = false;
  std::string typed_;
  std::string line_end_;
  std::vector<Piece> pieces_;
};

}  // namespace skf::replace
