// The sweep for a few letters in any spelling, compiled once for each instruction set as part of
// vector_scan.cpp. It makes a mask for each letter, and matches them by shifting the masks.
#if defined(SKF_SCAN_ANY_SPELLING) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_ANY_SPELLING
#undef SKF_SCAN_ANY_SPELLING
#else
#define SKF_SCAN_ANY_SPELLING
#endif

#include <hwy/highway.h>

#include "scan/masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

struct Starts {
  uint64_t possible;
  uint64_t certain;
};

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

template <class Unit>
HWY_INLINE uint64_t units_between(Unit low, Unit high, const Unit* first) {
  return Masks<Unit>::of_set({{UnitRanges<Unit>::Inclusive::of(low, high)}, 1}, first);
}

template <class Unit>
HWY_INLINE uint64_t where_any(const Rarities<Unit>& rarities, const Nibbles<Unit>& nibbles,
                              const Unit* first) {
  if (rarities.empty() || !RarityTest<Unit>(rarities).may_be_in(first)) return 0;
  return Masks<Unit>::of_rarities(rarities, nibbles, first);
}

// `targets`, and the positions from which only `passable` ones lead up to them.
template <class Unit>
HWY_INLINE uint64_t leading_to(uint64_t targets, uint64_t passable) {
  // Letters of UTF-8 differ in length, so a branch for each of their bytes would be mispredicted.
  for (size_t byte = 1; byte < kTableUnits<Unit>; ++byte) targets |= passable & targets >> 1;
  while (const uint64_t more = passable & targets >> 1 & ~targets) targets |= more;
  return targets;
}

// Goes from the last letter to the first, and keeps the positions from which the letters so far
// follow. Anything may stand at the `unknown` positions, of which the block's last is one.
template <class Unit, bool kAccepts>
HWY_INLINE Starts match_block(const AnySpelling<Unit>& wanted, bool needs_lengths,
                              const Unit* first, uint64_t unknown) {
  constexpr bool kIsUtf8 = sizeof(Unit) == 1;
  const Nibbles<Unit> nibbles(first);
  const uint64_t marks = where_any(wanted.marks, nibbles, first);
  const uint64_t rare = where_any(wanted.rare, nibbles, first) | unknown;
  uint64_t between = marks;
  uint64_t two_or_more = 0;  // The first bytes of code points that have so many.
  uint64_t three_or_more = 0;
  if constexpr (kIsUtf8) {
    between |= units_between<Unit>(0x80, 0xBF, first);
    if (kAccepts) two_or_more = units_between<Unit>(0xC0, 0xFF, first);
    if (kAccepts) three_or_more = units_between<Unit>(0xE0, 0xFF, first);
  } else if (marks != 0) {
    between |= units_between<Unit>(0xDC00, 0xDFFF, first);
  }

  Starts rest = {UINT64_MAX, kAccepts ? ~(marks | unknown) : 0};
  for (size_t index = wanted.count; index-- > 0;) {
    const AnyLetter<Unit>& letter = wanted.letters[index];
    const auto [here, whole] = nibbles.look_up(
        letter.table, needs_lengths ? letter.same_length_buckets : letter.whole_buckets);
    const uint64_t next = leading_to<Unit>(rest.possible, between | (letter.repeats ? here : 0));
    rest.possible = (here & next >> 1) | rare;
    rest.certain = whole & ((rest.certain >> 1 & ~two_or_more) |
                            (rest.certain >> 2 & two_or_more & ~three_or_more) |
                            (rest.certain >> 3 & three_or_more));
  }
  return rest;
}

#else

template <class Unit, bool kAccepts>
Starts match_block(const AnySpelling<Unit>& wanted, bool /*needs_lengths*/, const Unit* first,
                   uint64_t unknown) {
  uint64_t possible = unknown;
  for (size_t index = 0; index < Group::kPositions; ++index) {
    const bool passes =
        wanted.letters[0].table.passes(first + index) || wanted.rare.passes(first + index);
    possible |= uint64_t{passes} << index;
  }
  return {possible, 0};
}

#endif

template <bool kAccepts, class Unit>
HWY_NOINLINE void sweep_blocks_for(bool forward, const AnySpelling<Unit>& wanted,
                                   const View<Unit> view, Range& starts, Batch& batch,
                                   Doubts& doubts) {
  constexpr size_t kBlockUnits = Group::kPositions + kTableUnits<Unit> - 1;
  // Blocks overlap, so that the usual spelling and the unit after it fit at every position.
  const size_t stride = Group::kPositions - 1 - std::min<size_t>(wanted.usual_width, 32);
  Range left = starts;
  size_t size = batch.size;
  Unit padded[kBlockUnits];
  while (!left.empty() && size != batch.capacity) {
    const Range part = forward ? left.leading<kForward>(stride) : left.leading<kBackward>(stride);
    const Unit* first = view.pointer_to(part.start);
    size_t known = Group::kPositions - 1;
    if (HWY_UNLIKELY(view.end - part.start < kBlockUnits)) {
      const auto count = static_cast<size_t>(view.end - part.start);
      std::fill(std::copy_n(first, count, padded), std::end(padded), Unit{0});
      first = padded;
      known = static_cast<size_t>(saturating_sub(count, kTableUnits<Unit> - 1));
    }
    const Starts found =
        match_block<Unit, kAccepts>(wanted, batch.needs_lengths, first, UINT64_MAX << known);
    const uint64_t bits = found.possible & ~(UINT64_MAX << part.length());
    batch.groups[size] = {part.start, bits, wanted.usual_width};
    doubts[size] = bits & ~found.certain;
    size += bits != 0 ? 1 : 0;
    left = forward ? Range{part.end, left.end} : Range{left.start, part.start};
  }
  starts = left;
  batch.size = size;
}

template <Direction D, class Unit>
void sweep_any_spelling(const AnySpelling<Unit>& wanted, const View<Unit>& view, Range& starts,
                        Batch& batch, Doubts& doubts) {
  (wanted.is_whole_needle
       ? sweep_blocks_for<true, Unit>
       : sweep_blocks_for<false, Unit>)(D == kForward, wanted, view, starts, batch, doubts);
}

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
