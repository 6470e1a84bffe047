// The block tests, compiled once for each instruction set as part of vector_scan.cpp.
#if defined(SKF_SCAN_BLOCK_TESTS) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_BLOCK_TESTS
#undef SKF_SCAN_BLOCK_TESTS
#else
#define SKF_SCAN_BLOCK_TESTS
#endif

#include <hwy/highway.h>

#include "scan/any_spelling-inl.hpp"
#include "scan/masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

struct Verdict {
  uint64_t accepted = 0;
  uint64_t rejected = 0;
};

// A mask of the positions from `from` on, as one of those from `to` on.
HWY_INLINE uint64_t rebased(uint64_t mask, uint64_t from, uint64_t to) {
  if (from < to) return to - from < 64 ? mask >> (to - from) : 0;
  return from - to < 64 ? mask << (from - to) : 0;
}

// A test reads text that has just been swept. Meanwhile the text of the next sweep can be fetched.
inline constexpr uintptr_t kNextSweepUnits = Batch::kMaxCapacity * Group::kPositions;

// Judges each group by a block of positions that has `before` and `after` units of the view around
// it. Near the view's edge the block is moved inward, and what it then misses stays in doubt.
template <class Unit, class Judge>
HWY_INLINE void judge_groups(const View<Unit> view, size_t before, size_t after, Judging& judging,
                             Judge judge) {
  constexpr size_t kRest = Group::kPositions - 1;
  const Range bases = {view.start + before, saturating_sub(view.end, after + kRest - 1)};
  const Range inner =
      bases.clipped_to({judging.allowed.start, saturating_sub(judging.allowed.end, kRest)});
  const uint64_t inner_length = inner.length();
  Group* group = judging.groups.data();
  Group* const end = group + judging.groups.size();
  uint64_t* doubts = judging.doubts;
  uint64_t any_doubt = 0;
  size_t with_rejections = 0;
  for (; group != end; ++group, ++doubts) {
    uint64_t base = group->base;
    uint64_t bits = *doubts & group->bits;
    const bool is_at_an_edge = base - inner.start >= inner_length;
    if (HWY_UNLIKELY(is_at_an_edge)) {
      if (!view.contains(group->lowest())) break;
      if (bases.empty()) {
        any_doubt |= * doubts &= group->bits;
        continue;
      }
      base = std::clamp(base, bases.start, bases.end - 1);
      bits = rebased(bits, group->base, base);
    }
    prefetch_ahead_of<Group::kPositions * sizeof(Unit)>(view.pointer_to(base),
                                                        kNextSweepUnits * sizeof(Unit));
    Verdict verdict = judge(view.pointer_to(base), bits, group->length);
    if (HWY_UNLIKELY(is_at_an_edge)) {
      verdict = {rebased(verdict.accepted, base, group->base) & group->bits_in(judging.allowed),
                 rebased(verdict.rejected, base, group->base)};
    }
    with_rejections += (group->bits & verdict.rejected) != 0 ? 1 : 0;
    group->bits &= ~verdict.rejected;
    any_doubt |= * doubts &= group->bits & ~verdict.accepted;
  }
  judging.groups = {group, end};
  judging.doubts = doubts;
  judging.has_doubts = judging.has_doubts || any_doubt != 0;
  judging.groups_with_rejections += with_rejections;
}

// It leaves out the last few.
template <class Unit>
size_t count_units(std::span<const Unit> units, Unit ignored, Unit first, Unit last) {
  const Tag<Unit> tag;
  const hn::Repartition<uint8_t, Tag<Unit>> bytes;
  const Vector<Unit> span = hn::Set(tag, static_cast<Unit>(last - first));
  auto counts = hn::Zero(bytes);
  const size_t registers = units.size() / hn::MaxLanes(tag);
  SKF_UNROLL(4)
  for (size_t index = 0; index < registers; ++index) {
    const auto loaded = hn::Or(load_register(units.data(), index), hn::Set(tag, ignored));
    const auto distance = hn::SaturatedSub(hn::Sub(loaded, hn::Set(tag, first)), span);
    counts =
        hn::Sub(counts, hn::BitCast(bytes, hn::VecFromMask(tag, hn::Eq(distance, hn::Zero(tag)))));
  }
  const auto sums = hn::SumsOf8(counts);
  return static_cast<size_t>(hn::GetLane(hn::SumOfLanes(hn::DFromV<decltype(sums)>(), sums))) /
         sizeof(Unit);
}

template <class Unit>
HWY_INLINE uint64_t where_marks_stand(const Rarities<Unit>& marks, const Unit* first,
                                      uint64_t candidates) {
  if (std::has_single_bit(candidates))
    return marks.passes(first + std::countr_zero(candidates)) ? candidates : 0;
  const uint64_t suspect = candidates & Masks<Unit>::of_set(marks.first_units, first);
  return suspect == 0 ? 0 : suspect & Masks<Unit>::of_table(marks.table, first);
}

// For the commonest search of all, whose sweep has compared every letter. Where most blocks have a
// group, one pass over them all is quicker than a look at each.
template <class Unit>
HWY_NOINLINE bool no_mark_follows_any(const UsualSpelling<Unit>& usual, const View<Unit>& view,
                                      const Judging& judging) {
  const auto [lowest, highest] =
      std::minmax(judging.groups.front().base, judging.groups.back().base);
  // It starts where the groups do, since those loads are aligned, and so it takes one block more.
  constexpr size_t kAtATime = 2 * Group::kPositions;
  const Range room = judging.allowed.clipped_to(view.window_starts(kAtATime + kTableUnits<Unit>));
  if (!room.contains(lowest) || !room.contains(highest + Group::kPositions) ||
      highest - lowest > 2 * Group::kPositions * judging.groups.size())
    return false;
  const RarityTest<Unit> marks(usual.marks);
  const Unit* const last = view.pointer_to(highest);
  for (const Unit* first = view.pointer_to(lowest); !marks.template is_in<kAtATime>(first);
       first = std::min(first + kAtATime, last)) {
    if (first == last) return true;
    prefetch_ahead_of<kAtATime * sizeof(Unit)>(first, kNextSweepUnits * sizeof(Unit));
  }
  return false;
}

template <class Unit>
void test_needle(const UsualSpelling<Unit>& usual, std::span<const UsualLetter<Unit>> letters,
                 bool is_only_spelling, const View<Unit>& view, Judging& judging) {
  if (letters.empty() && no_mark_follows_any(usual, view, judging)) {
    judging.doubts = std::fill_n(judging.doubts, judging.groups.size(), 0);
    judging.groups = {};
    return;
  }
  const auto judge = [&](const Unit* first, uint64_t candidates, uint64_t length) HWY_ATTR {
    // Making a mask costs more than comparing a letter, so they go a few at a time.
    constexpr size_t kAtATime = 4;
    uint64_t equal = candidates;
    for (size_t done = 0; done < letters.size() && equal != 0; done += kAtATime) {
      equal &= Masks<Unit>::of_letters(
          letters.subspan(done, std::min(kAtATime, letters.size() - done)), first);
    }
    Verdict verdict = {equal, is_only_spelling ? candidates ^ equal : 0};
    if (!is_only_spelling && equal != 0) {
      verdict.accepted &= ~Masks<Unit>::of_set(usual.joins_before, first - 1) &
                          ~Masks<Unit>::of_set(usual.joins_after, first + length);
    }
    if (usual.marks_can_follow && verdict.accepted != 0)
      verdict.accepted ^= where_marks_stand(usual.marks, first + length, verdict.accepted);
    return verdict;
  };
  judge_groups(view, 1, usual.width + kTableUnits<Unit>, judging, judge);
}

// Every unit of each letter that the table passes.
template <class Unit>
HWY_INLINE uint64_t letters_beyond_ascii(const NibbleTable<Unit>& letters, const Unit* first) {
  const uint64_t starts = Masks<Unit>::of_table(letters, first);
  if constexpr (sizeof(Unit) == 2) {
    return starts;
  } else {
    return starts | starts << 1 | (starts & units_between<Unit>(0xE0, 0xEF, first)) << 2;
  }
}

// One block of units serves both edges, so the last few occurrences of a group stay in doubt.
template <class Unit>
HWY_INLINE Verdict judge_word_edges(const WordLetters<Unit>& words, const Unit* first,
                                    uint64_t candidates, uint64_t length) {
  // These have a bit for each unit, from the one before the block's first position.
  const auto ascii = Masks<Unit>::of_ascii(words.ascii, first - 1);
  const uint64_t separators = ascii.all & ~ascii.members;
  const auto verdict_by = [&](uint64_t letters) {
    // These have one for the edge before each position.
    const uint64_t inside = letters & letters >> 1;
    const uint64_t outside = separators | separators >> 1;
    if (length >= Group::kPositions) return Verdict{0, inside};
    return Verdict{outside & outside >> length, inside | inside >> length};
  };
  const Verdict verdict = verdict_by(ascii.members);
  if (ascii.all == UINT64_MAX || (candidates & ~(verdict.accepted | verdict.rejected)) == 0)
    return verdict;
  return verdict_by(ascii.members | letters_beyond_ascii(words.others, first - 1));
}

template <class Unit>
void test_whole_word(const WordLetters<Unit>& words, const View<Unit>& view, Judging& judging) {
  // A second block, this much further on, has room for those last few.
  constexpr size_t kFurther = 16;
  const auto judge = [&](const Unit* first, uint64_t candidates, uint64_t length) HWY_ATTR {
    const Verdict verdict = judge_word_edges(words, first, candidates, length);
    const uint64_t doubts = candidates & ~(verdict.accepted | verdict.rejected);
    if (HWY_LIKELY(doubts >> (Group::kPositions - kFurther) == 0)) return verdict;
    const Verdict last = judge_word_edges(words, first + kFurther, doubts >> kFurther, length);
    return Verdict{verdict.accepted | last.accepted << kFurther,
                   verdict.rejected | last.rejected << kFurther};
  };
  judge_groups(view, 1, kFurther + kTableUnits<Unit>, judging, judge);
}

template <class Unit>
inline constexpr BlockTests<Unit> kBlockTests = {
    {sweep_any_spelling<kForward, Unit>, sweep_any_spelling<kBackward, Unit>},
    count_units<Unit>,
    test_needle<Unit>,
    test_whole_word<Unit>};

#else

template <class Unit>
size_t count_units(std::span<const Unit> units, Unit ignored, Unit first, Unit last) {
  return static_cast<size_t>(std::ranges::count_if(
      units, [=](Unit unit) { return (unit | ignored) >= first && (unit | ignored) <= last; }));
}

template <class Unit>
inline constexpr BlockTests<Unit> kBlockTests = {
    {sweep_any_spelling<kForward, Unit>, sweep_any_spelling<kBackward, Unit>},
    count_units<Unit>,
    {},
    {}};

#endif

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
