// Anchors for loose matching, where no run of symbols is rigid. A chain tests up to four symbols in
// a row as if nothing lay between them, and passes at once where something does.
#pragma once

#include "base/lazy.hpp"
#include "literal/anchor.hpp"

namespace skf::literal {

// One takes some tens of microseconds to make, so each is made when first needed, and kept.
template <class Unit>
class Chains {
 public:
  // Finds out whether the needle, which must outlive this, can do better than `plain`.
  void prepare(const FoldedNeedle& needle, const Anchor<Unit>& plain);

  bool are_wanted() const { return made_ != nullptr; }
  // The anchor to start a search with, if it is a chain.
  const Anchor<Unit>* guessed() const { return guessed_ ? &starting_at(*guessed_) : nullptr; }
  // The chain of the symbols that are rarest in the sample, if there is any.
  const Anchor<Unit>* best_for(const scan::Sample<Unit>& sample) const;

 private:
  static constexpr size_t kStarts = 28;

  struct Chain : Anchor<Unit> {
    Chain(const FoldedNeedle* needle, size_t first);
  };

  template <class Measure>
  std::optional<size_t> rarest_start(Measure frequency_of, scan::Frequency accented) const;
  const Anchor<Unit>& starting_at(size_t first) const {
    return (*made_)[first].get(needle_, first);
  }

  const FoldedNeedle* needle_ = nullptr;
  std::optional<size_t> guessed_;
  std::unique_ptr<std::array<Lazy<Chain>, kStarts>> made_;
};

}  // namespace skf::literal
