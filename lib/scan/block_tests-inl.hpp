// The block tests, compiled once for each instruction set as part of vector_scan.cpp.
#if defined(SKF_SCAN_BLOCK_TESTS) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_BLOCK_TESTS
#undef SKF_SCAN_BLOCK_TESTS
#else
#define SKF_SCAN_BLOCK_TESTS
#endif

#include <hwy/highway.h>

#include "scan/block_tests.hpp"
#include "scan/register_tests-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

// Masks have a bit for each of the 64 units from `first` on.
template <class Unit>
class Masks {
 public:
  static HWY_INLINE uint64_t of_set(const UnitRanges<Unit>& set, const Unit* first) {
    if (set.count == 0) return 0;
    Vector<Unit> distances[kRegisters];
    distances_from(set, first, distances);
    return zero_lanes<Unit>(distances);
  }

  static HWY_INLINE uint64_t of_sieve(const Sieve& sieve, const Unit* first) {
    return test_block(SieveTest<Unit>(sieve), first);
  }

  // Where all of the letters stand, each at its offset.
  static HWY_INLINE uint64_t of_letters(std::span<const Letter<Unit>> letters, const Unit* first) {
    Vector<Unit> all[kRegisters];
    differ(letters[0], first, all);
    for (const Letter<Unit>& letter : letters.subspan(1)) {
      Vector<Unit> differences[kRegisters];
      differ(letter, first, differences);
      SKF_UNROLL(8)
      for (size_t index = 0; index < kRegisters; ++index)
        all[index] = hn::Or(all[index], differences[index]);
    }
    return zero_lanes<Unit>(all);
  }

  // Not masks, and quicker for it.
  static HWY_INLINE bool are_all_in(const UnitRanges<Unit>& set, const Unit* first) {
    if (set.count == 0) return false;
    if (set.count == 1 && set.ranges[0].first == 0) {
      Vector<Unit> highest = load(first, 0);
      SKF_UNROLL(8)
      for (size_t index = 1; index < kRegisters; ++index)
        highest = hn::Max(highest, load(first, index));
      return is_zero(hn::SaturatedSub(highest, splat(set.ranges[0].last)));
    }
    Vector<Unit> distances[kRegisters];
    distances_from(set, first, distances);
    Vector<Unit> farthest = distances[0];
    SKF_UNROLL(8)
    for (size_t index = 1; index < kRegisters; ++index)
      farthest = hn::Or(farthest, distances[index]);
    return is_zero(farthest);
  }

  static HWY_INLINE bool are_line_ends_all_crlf(const Unit* first) {
    const Tag<Unit> tag;
    Vector<Unit> unpaired = hn::Zero(tag);
    SKF_UNROLL(8)
    for (size_t index = 0; index < kRegisters; ++index) {
      unpaired = hn::Or(unpaired,
                        hn::VecFromMask(tag, hn::Xor(hn::Eq(load(first, index), splat('\r')),
                                                     hn::Eq(load(first + 1, index), splat('\n')))));
    }
    return is_zero(unpaired);
  }

  struct Ascii {
    uint64_t all = 0;
    uint64_t members = 0;
  };

  static HWY_INLINE Ascii of_ascii(const UnitSet& set, const Unit* first) {
    alignas(16) static constexpr uint8_t kBitOfHighHalf[16] = {1, 2, 4, 8, 16, 32, 64, 128};
    const Bytes tag;
    Ascii masks;
    SKF_UNROLL(4)
    for (size_t lane = 0; lane < Group::kPositions; lane += hn::MaxLanes(tag)) {
      const auto bytes = as_bytes(first + lane);
      const auto row = hn::TableLookupBytesOr0(hn::LoadDup128(tag, set.rows.data()),
                                               hn::And(bytes, hn::Set(tag, 0x8F)));
      const auto bit =
          hn::TableLookupBytes(hn::LoadDup128(tag, kBitOfHighHalf), hn::ShiftRight<4>(bytes));
      masks.all |= bits_of(tag, hn::Eq(bit, hn::Zero(tag))) << lane;
      masks.members |= bits_of(tag, hn::Eq(hn::And(row, bit), hn::Zero(tag))) << lane;
    }
    return {~masks.all, ~masks.members};
  }

 private:
  using Bytes = hn::Repartition<uint8_t, Tag<Unit>>;
  static constexpr size_t kRegisters = kRegistersInBlock<Unit>;

  static HWY_INLINE Vector<Unit> splat(Unit unit) { return hn::Set(Tag<Unit>(), unit); }
  static HWY_INLINE Vector<Unit> load(const Unit* first, size_t index) {
    return hn::LoadU(Tag<Unit>(), reinterpret_cast<const Lane<Unit>*>(first) +
                                      index * hn::MaxLanes(Tag<Unit>()));
  }

  static HWY_INLINE bool is_zero(Vector<Unit> lanes) {
    return hn::AllTrue(Bytes(), hn::Eq(hn::BitCast(Bytes(), lanes), hn::Zero(Bytes())));
  }

  // Zero for the members of the set, which is not empty.
  static HWY_INLINE void distances_from(const UnitRanges<Unit>& set, const Unit* first,
                                        Vector<Unit>* distances) {
    const auto distance = [&](size_t range, size_t index) HWY_ATTR {
      const Vector<Unit> low = splat(set.ranges[range].first);
      return hn::SaturatedSub(hn::Sub(load(first, index), low),
                              hn::Sub(splat(set.ranges[range].last), low));
    };
    SKF_UNROLL(8)
    for (size_t index = 0; index < kRegisters; ++index) distances[index] = distance(0, index);
    for (size_t range = 1; range < set.count; ++range) {
      SKF_UNROLL(8)
      for (size_t index = 0; index < kRegisters; ++index)
        distances[index] = hn::Min(distances[index], distance(range, index));
    }
  }

  // Zero where the letter stands.
  static HWY_INLINE void differ(const Letter<Unit>& letter, const Unit* first,
                                Vector<Unit>* differences) {
    first += letter.offset;
    if (letter.length == 1) return differ<1>(letter, first, differences);
    if constexpr (sizeof(Unit) == 1) {
      if (letter.length == 3) return differ<3>(letter, first, differences);
      if (letter.length == 4) return differ<4>(letter, first, differences);
    }
    differ<2>(letter, first, differences);
  }

  template <size_t kLength>
  static HWY_INLINE void differ(const Letter<Unit>& letter, const Unit* first,
                                Vector<Unit>* differences) {
    const auto from = [&](size_t spelling, size_t index) HWY_ATTR {
      const auto& units = letter.spellings[spelling];
      Vector<Unit> difference = hn::Xor(load(first, index), splat(units[0]));
      SKF_UNROLL(4)
      for (size_t part = 1; part < kLength; ++part)
        difference = hn::Or(difference, hn::Xor(load(first + part, index), splat(units[part])));
      return difference;
    };
    SKF_UNROLL(8)
    for (size_t index = 0; index < kRegisters; ++index) differences[index] = from(0, index);
    for (size_t spelling = 1; spelling < letter.spelling_count; ++spelling) {
      SKF_UNROLL(8)
      for (size_t index = 0; index < kRegisters; ++index)
        differences[index] = hn::Min(differences[index], from(spelling, index));
    }
  }

  // A unit beyond ASCII becomes a byte beyond it.
  static HWY_INLINE hn::Vec<Bytes> as_bytes(const Unit* first) {
    if constexpr (sizeof(Unit) == 1) {
      return load(first, 0);
    } else {
      return hn::ConcatEven(Bytes(), hn::BitCast(Bytes(), hn::Min(load(first, 1), splat(0x80))),
                            hn::BitCast(Bytes(), hn::Min(load(first, 0), splat(0x80))));
    }
  }
};

struct Verdict {
  uint64_t accepted = 0;
  uint64_t rejected = 0;
};

// A mask of the positions from `from` on, as one of those from `to` on.
HWY_INLINE uint64_t rebased(uint64_t mask, uint64_t from, uint64_t to) {
  if (from < to) return to - from < 64 ? mask >> (to - from) : 0;
  return from - to < 64 ? mask << (from - to) : 0;
}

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
  for (; group != end; ++group) {
    uint64_t base = group->base;
    uint64_t bits = group->bits;
    const bool is_at_an_edge = base - inner.start >= inner_length;
    if (HWY_UNLIKELY(is_at_an_edge)) {
      if (!view.contains(group->lowest())) break;
      if (bases.empty()) {
        any_doubt |= * doubts++ = bits;
        continue;
      }
      base = std::clamp(base, bases.start, bases.end - 1);
      bits = rebased(bits, group->base, base);
    }
    Verdict verdict = judge(view.pointer_to(base), bits, group->length);
    if (HWY_UNLIKELY(is_at_an_edge)) {
      verdict = {rebased(verdict.accepted, base, group->base) & group->bits_in(judging.allowed),
                 rebased(verdict.rejected, base, group->base)};
      bits = group->bits;
    }
    with_rejections += (bits & verdict.rejected) != 0 ? 1 : 0;
    group->bits = bits &= ~verdict.rejected;
    any_doubt |= * doubts++ = bits & ~verdict.accepted;
  }
  judging.groups = {group, end};
  judging.doubts = doubts;
  judging.has_doubts = judging.has_doubts || any_doubt != 0;
  judging.groups_with_rejections += with_rejections;
}

template <class Unit>
HWY_NOINLINE uint64_t sift(const Sieve& sieve, const Unit* first) {
  return Masks<Unit>::of_sieve(sieve, first);
}

// `count` is a block at least, and a sieve has room to read after it. `kRanges` is the number of
// common ranges, or 0 for any.
template <size_t kRanges, class Unit>
HWY_NOINLINE bool blocks_lack(const Rarities<Unit>& rarities, bool only_crlf, const Unit* first,
                              size_t count) {
  UnitRanges<Unit> common = rarities.common;
  if (kRanges != 0) common.count = kRanges;
  const Unit* const last = first + count - Group::kPositions;
  for (;; first = std::min(first + Group::kPositions, last)) {
    if (HWY_UNLIKELY(!Masks<Unit>::are_all_in(common, first))) {
      const uint64_t sifted = sift(rarities.sieve, first);
      if (sifted != 0 && (sifted & ~Masks<Unit>::of_set(common, first)) != 0) return false;
    }
    if (only_crlf && !Masks<Unit>::are_line_ends_all_crlf(first)) return false;
    if (first == last) return true;
  }
}

template <class Unit>
bool has_none_of(const Rarities<Unit>& rarities, bool only_crlf, const Unit* first, size_t count) {
  if (rarities.common.count == 1) return blocks_lack<1>(rarities, only_crlf, first, count);
  if (rarities.common.count == 2) return blocks_lack<2>(rarities, only_crlf, first, count);
  return blocks_lack<0>(rarities, only_crlf, first, count);
}

template <class Unit>
bool test_ordinary(const Layout<Unit>& layout, std::span<const View<Unit>> views, Range units) {
  constexpr size_t kLastUnits = 2;  // Of a view: they leave a sieve or a CR no room.
  const Rarities<Unit>& unusual = *layout.unusual;
  std::optional<Unit> previous;
  for (const View<Unit>& view : views) {
    const Range part = units.clipped_to({view.start, view.end});
    if (part.empty()) continue;
    if (view.end - view.start < Group::kPositions + kLastUnits) return false;
    const uint64_t end =
        std::min(std::max(part.end, view.start + Group::kPositions), view.end - kLastUnits);
    const uint64_t start = std::min(part.start, end - Group::kPositions);
    if (!has_none_of(unusual, layout.has_crlf, view.pointer_to(start),
                     static_cast<size_t>(end - start)))
      return false;
    // An LF that comes first may be the end of a CRLF, whichever the layout.
    const auto is_odd_line_end = [&](uint64_t offset) {
      const bool is_lf = *view.pointer_to(offset) == '\n';
      if (offset == view.start && !previous)
        return is_lf && (layout.has_crlf || layout.safe_before);
      const bool after_cr =
          (offset > view.start ? *view.pointer_to(offset - 1) : *previous) == '\r';
      return layout.has_crlf ? after_cr != is_lf : layout.safe_before && after_cr && is_lf;
    };
    if (is_odd_line_end(part.start)) return false;
    for (uint64_t offset = end; offset < part.end; ++offset) {
      if (!unusual.common.contains(*view.pointer_to(offset)) || is_odd_line_end(offset))
        return false;
    }
    previous = *view.pointer_to(view.end - 1);
  }
  return true;
}

// For the commonest search of all, whose sweep has compared every letter.
template <class Unit>
HWY_NOINLINE void test_marks_only(const Rarities<Unit>& marks, size_t width, const View<Unit>& view,
                                  Judging& judging) {
  // Where most blocks have a group, one pass over them all is quicker than a look at each.
  const uint64_t first_base = std::min(judging.groups.front().base, judging.groups.back().base);
  const uint64_t last_base = std::max(judging.groups.front().base, judging.groups.back().base);
  const Range all = {first_base, last_base + Group::kPositions};
  const Range room = judging.allowed.clipped_to(view.window_starts(width + kSieveBytes<Unit>));
  if (room.contains(first_base) && room.contains(last_base) && all.end <= room.end &&
      all.length() <= 2 * Group::kPositions * judging.groups.size() &&
      has_none_of(marks, false, view.pointer_to(all.start + width),
                  static_cast<size_t>(all.length()))) {
    judging.doubts = std::fill_n(judging.doubts, judging.groups.size(), 0);
    judging.groups = {};
    return;
  }
  const UnitRanges<Unit> common = marks.common;
  const auto judge = [&](const Unit* first, uint64_t /*candidates*/, uint64_t /*length*/) HWY_ATTR {
    if (HWY_LIKELY(Masks<Unit>::are_all_in(common, first + width))) return Verdict{UINT64_MAX, 0};
    return Verdict{~sift(marks.sieve, first + width), 0};
  };
  judge_groups(view, 0, width + kSieveBytes<Unit> / sizeof(Unit), judging, judge);
}

template <class Unit>
void test_needle(const Layout<Unit>& layout, std::span<const Letter<Unit>> letters,
                 bool is_ordinary, const View<Unit>& view, Judging& judging) {
  if (letters.empty() && layout.marks)
    return test_marks_only(*layout.marks, layout.width, view, judging);
  const auto judge = [&](const Unit* first, uint64_t candidates, uint64_t length) HWY_ATTR {
    // Making a mask costs more than comparing a letter, so they go a few at a time.
    constexpr size_t kAtATime = 4;
    uint64_t usual = candidates;
    for (size_t done = 0; done < letters.size() && usual != 0; done += kAtATime) {
      usual &= Masks<Unit>::of_letters(
          letters.subspan(done, std::min(kAtATime, letters.size() - done)), first);
    }
    Verdict verdict = {usual, is_ordinary ? candidates ^ usual : 0};
    if (!is_ordinary && layout.safe_before)
      verdict.accepted &= Masks<Unit>::of_set(*layout.safe_before, first - 1);
    if (!is_ordinary && layout.safe_after)
      verdict.accepted &= Masks<Unit>::of_set(*layout.safe_after, first + length);
    if (layout.marks && !Masks<Unit>::are_all_in(layout.marks->common, first + length))
      verdict.accepted &= ~sift(layout.marks->sieve, first + length);
    return verdict;
  };
  judge_groups(view, 1, layout.width + kSieveBytes<Unit> / sizeof(Unit), judging, judge);
}

// Every unit of each letter that the sieve passes.
template <class Unit>
HWY_INLINE uint64_t letters_beyond_ascii(const Sieve& letters, const Unit* first) {
  const uint64_t starts = Masks<Unit>::of_sieve(letters, first);
  if constexpr (sizeof(Unit) == 2) {
    return starts;
  } else {
    constexpr UnitRanges<Unit> kStartsOfThree = {{{{0xE0, 0xEF}}}, 1};
    return starts | starts << 1 | (starts & Masks<Unit>::of_set(kStartsOfThree, first)) << 2;
  }
}

// One block of units serves both edges, so the last few occurrences of a group stay in doubt.
template <class Unit>
void test_whole_word(const WordLetters& words, const View<Unit>& view, Judging& judging) {
  const UnitSet ascii_letters = words.ascii;
  const auto judge = [&](const Unit* first, uint64_t /*candidates*/, uint64_t length) HWY_ATTR {
    // These have a bit for each unit, from the one before the block's first position.
    const auto ascii = Masks<Unit>::of_ascii(ascii_letters, first - 1);
    const uint64_t separators = ascii.all & ~ascii.members;
    uint64_t letters = ascii.members;
    if (ascii.all != UINT64_MAX) letters |= letters_beyond_ascii(words.others, first - 1);
    // These have one for the edge before each position.
    const uint64_t inside = letters & letters >> 1;
    const uint64_t outside = separators | separators >> 1;
    if (length >= Group::kPositions) return Verdict{0, inside};
    return Verdict{outside & outside >> length, inside | inside >> length};
  };
  judge_groups(view, 1, kSieveBytes<Unit>, judging, judge);
}

template <class Unit>
inline constexpr BlockTests<Unit> kBlockTests = {test_needle<Unit>, test_whole_word<Unit>,
                                                 test_ordinary<Unit>};

#else

// Without vectors, masks would cost more than taking the candidates one by one.
template <class Unit>
inline constexpr BlockTests<Unit> kBlockTests = {};

#endif

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
