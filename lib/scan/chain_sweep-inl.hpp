// The sweep for a chain, compiled once for each instruction set as part of vector_scan.cpp.
//
// It takes a piece of text at a time. One pass puts each position in its buckets, a byte for each.
// A second follows the links through those bytes, which costs little however wide the units are.
#if defined(SKF_SCAN_CHAIN_SWEEP) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_CHAIN_SWEEP
#undef SKF_SCAN_CHAIN_SWEEP
#else
#define SKF_SCAN_CHAIN_SWEEP
#endif

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include <cstring>

#include "base/compiler.hpp"
#include "scan/mask_bits-inl.hpp"
#include "scan/vector_scan.hpp"

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <Direction D, class Unit>
class ChainSweep {
 public:
  // The view must have room for a whole group of positions.
  static HWY_NOINLINE size_t run(const Filter<Unit>& filter, size_t /*glance*/,
                                 const View<Unit>& view, Range& starts, Batch& batch) {
    // A search for one match starts small, in case it is near.
    for (uint64_t positions = batch.capacity == 1 ? 2 * kGroup : kMaxPositions;
         !starts.empty() && !batch.full(); positions = kMaxPositions) {
      const Range piece = starts.leading<D>(positions);
      const uint64_t origin = std::min(piece.start, view.end - (filter.width - 1) - kGroup);
      const auto count = static_cast<size_t>(std::max<uint64_t>(piece.end - origin, kGroup));
      HWY_ALIGN uint8_t buckets[kMaxPositions + 3 * kGroup];
      const Unit* units = view.pointer_to(origin);
      const size_t classified = count + filter.links.back().offset;
      const Vector seen =
          filter.sieve.has_latin1_page
              ? classify<sizeof(Unit) == 2>(filter.sieve, units, classified, buckets)
              : classify<false>(filter.sieve, units, classified, buckets);
      const uint8_t* first = buckets + (piece.start - origin);
      starts.front<D>() =
          is_clear(hn::And(seen, hn::Set(Bytes(), early_exits(filter.links))))
              ? follow_links<true>(without_early_exits(filter.links), first, piece, batch)
              : follow_links<false>(filter.links, first, piece, batch);
    }
    return 0;
  }

 private:
  using Bytes = hn::CappedTag<uint8_t, Group::kPositions>;
  using Vector = hn::Vec<Bytes>;
  using Links = std::array<Link, Filter<Unit>::kMaxProbes>;

  static constexpr size_t kGroup = Group::kPositions;
  static constexpr size_t kLanes = hn::MaxLanes(Bytes());
  // Enough to hide the cost of starting a piece. Its bytes stay in the L1 cache.
  static constexpr uint64_t kMaxPositions = 2048;

  static HWY_INLINE Vector look_up(Vector low, Vector high, Vector bytes) {
    return hn::And(hn::TableLookupBytes(low, hn::And(bytes, hn::Set(Bytes(), 15))),
                   hn::TableLookupBytes(high, hn::ShiftRight<4>(bytes)));
  }

  static HWY_INLINE bool is_clear(Vector bytes) {
    return hn::AllTrue(Bytes(), hn::Eq(bytes, hn::Zero(Bytes())));
  }

  template <bool kLatin1Page>
  static HWY_INLINE Vector buckets_of(const Vector* low, const Vector* high, const uint8_t* bytes) {
    const Bytes tag;
    const Vector first = hn::LoadU(tag, bytes);
    if constexpr (sizeof(Unit) == 1) {
      const Vector rest = hn::And(look_up(low[1], high[1], hn::LoadU(tag, bytes + 1)),
                                  look_up(low[2], high[2], hn::LoadU(tag, bytes + 2)));
      return hn::And(look_up(low[0], high[0], first), rest);
    } else {
      const Vector second = hn::LoadU(tag, bytes + kLanes);
      const Vector even = hn::ConcatEven(tag, second, first);
      const Vector odd = hn::ConcatOdd(tag, second, first);
      const Vector main = hn::And(look_up(low[0], high[0], even), look_up(low[1], high[1], odd));
      if (!kLatin1Page) return main;
      return hn::IfThenElse(hn::Eq(odd, hn::Zero(tag)), look_up(low[2], high[2], even), main);
    }
  }

  // The same for UTF-16 that is all Latin-1, two registers at a time. Returns where it stopped.
  static HWY_INLINE size_t classify_latin1(Vector low, Vector high, const Unit* units, size_t at,
                                           size_t count, uint8_t* buckets, Vector& seen) {
    const Bytes tag;
    const hn::Repartition<uint16_t, Bytes> wide;
    for (; at + 3 * kLanes <= count; at += 2 * kLanes) {
      const auto* bytes = reinterpret_cast<const uint8_t*>(units + at);
      const Vector parts[] = {hn::LoadU(tag, bytes), hn::LoadU(tag, bytes + kLanes),
                              hn::LoadU(tag, bytes + 2 * kLanes),
                              hn::LoadU(tag, bytes + 3 * kLanes)};
      const Vector all = hn::Or(hn::Or(parts[0], parts[1]), hn::Or(parts[2], parts[3]));
      if (!is_clear(hn::BitCast(tag, hn::ShiftRight<8>(hn::BitCast(wide, all))))) break;
      const Vector first = look_up(low, high, hn::ConcatEven(tag, parts[1], parts[0]));
      const Vector second = look_up(low, high, hn::ConcatEven(tag, parts[3], parts[2]));
      hn::Store(first, tag, buckets + at);
      hn::Store(second, tag, buckets + at + kLanes);
      seen = hn::Or(seen, hn::Or(first, second));
    }
    return at;
  }

  // The same for UTF-8 that is all ASCII, where the first byte says all.
  static HWY_INLINE size_t classify_ascii(Vector low, Vector high, const Unit* units, size_t at,
                                          size_t count, uint8_t* buckets, Vector& seen) {
    const Bytes tag;
    for (; at + 3 * kLanes <= count; at += 2 * kLanes) {
      const auto* bytes = reinterpret_cast<const uint8_t*>(units + at);
      const Vector parts[] = {hn::LoadU(tag, bytes), hn::LoadU(tag, bytes + kLanes)};
      if (!is_clear(hn::And(hn::Or(parts[0], parts[1]), hn::Set(tag, 0x80)))) break;
      const Vector first = look_up(low, high, parts[0]);
      const Vector second = look_up(low, high, parts[1]);
      hn::Store(first, tag, buckets + at);
      hn::Store(second, tag, buckets + at + kLanes);
      seen = hn::Or(seen, hn::Or(first, second));
    }
    return at;
  }

  // `count` is a register's worth at least. Returns all the buckets that were met, lane by lane.
  template <bool kLatin1Page>
  static HWY_INLINE Vector classify(const Sieve& sieve, const Unit* units, size_t count,
                                    uint8_t* buckets) {
    const Bytes tag;
    Vector low[Sieve::kMaxBytes];
    Vector high[Sieve::kMaxBytes];
    for (size_t index = 0; index < Sieve::kMaxBytes; ++index) {
      low[index] = hn::LoadDup128(tag, sieve.low[index].data());
      high[index] = hn::LoadDup128(tag, sieve.high[index].data());
    }
    Vector seen = hn::Zero(tag);
    for (size_t at = 0; at + kLanes < count;) {
      if constexpr (kLatin1Page)
        at = classify_latin1(low[2], high[2], units, at, count, buckets, seen);
      const size_t from = at;
      if constexpr (sizeof(Unit) == 1)
        at = classify_ascii(low[0], high[0], units, at, count, buckets, seen);
      // After a short run of ASCII, looking for the next would cost more than it saves.
      const bool tries_again = kLatin1Page || at - from >= 8 * kLanes;
      const size_t stop = std::min(count - kLanes, tries_again ? at + 2 * kLanes : count);
      SKF_UNROLL(2)
      for (; at < stop; at += kLanes) {
        const Vector found =
            buckets_of<kLatin1Page>(low, high, reinterpret_cast<const uint8_t*>(units + at));
        hn::Store(found, tag, buckets + at);
        seen = hn::Or(seen, found);
      }
    }
    const Vector last = buckets_of<kLatin1Page>(
        low, high, reinterpret_cast<const uint8_t*>(units + count - kLanes));
    hn::StoreU(last, tag, buckets + count - kLanes);
    std::memset(buckets + count, 0, kGroup);  // The last group may read this far.
    return hn::Or(seen, last);
  }

  // The buckets that pass a position before the last link. Most text has none of their members.
  static HWY_INLINE uint8_t early_exits(const Links& links) {
    uint8_t exits = 0;
    for (const Link& link : links) exits |= link.offset != links.back().offset ? link.enough : 0;
    return exits;
  }

  // Each link's `next` then says all.
  static HWY_INLINE Links without_early_exits(Links links) {
    uint8_t last = 0;
    for (Link& link : links) {
      if (link.offset == links.back().offset) link.next = last |= link.enough;
    }
    return links;
  }

  static HWY_INLINE Vector found_in(uint8_t wanted, Link link, const uint8_t* buckets) {
    return hn::And(hn::LoadU(Bytes(), buckets + link.offset), hn::Set(Bytes(), wanted));
  }

  // Not zero in the lanes that pass the link, given the verdict of the links after it.
  static HWY_INLINE Vector through(Link link, const uint8_t* buckets, Vector later) {
    return hn::Or(found_in(link.enough, link, buckets),
                  hn::Min(found_in(link.next, link, buckets), later));
  }

  template <bool kRigid>
  static HWY_INLINE Vector verdict(const Links& links, const uint8_t* at) {
    if constexpr (kRigid) {
      return hn::Min(
          hn::Min(found_in(links[0].next, links[0], at), found_in(links[1].next, links[1], at)),
          hn::Min(found_in(links[2].next, links[2], at), found_in(links[3].next, links[3], at)));
    } else {
      const Vector last = found_in(links[3].enough, links[3], at);
      return through(links[0], at, through(links[1], at, through(links[2], at, last)));
    }
  }

  template <bool kRigid>
  static HWY_INLINE uint64_t test_group(const Links& links, const uint8_t* buckets) {
    Vector verdicts[kGroup / kLanes];
    Vector any = hn::Zero(Bytes());
    SKF_UNROLL(8)
    for (size_t lane = 0; lane < kGroup; lane += kLanes) {
      verdicts[lane / kLanes] = verdict<kRigid>(links, buckets + lane);
      any = hn::Or(any, verdicts[lane / kLanes]);
    }
    if (HWY_LIKELY(is_clear(any))) return 0;
    uint64_t failed = 0;
    SKF_UNROLL(8)
    for (size_t lane = 0; lane < kGroup; lane += kLanes)
      failed |= bits_of(Bytes(), hn::Eq(verdicts[lane / kLanes], hn::Zero(Bytes()))) << lane;
    return ~failed;
  }

  // Returns how far it got through the piece.
  template <bool kRigid>
  static HWY_INLINE uint64_t follow_links(const Links links, const uint8_t* buckets,
                                          const Range piece, Batch& batch) {
    const auto groups = static_cast<size_t>((piece.length() + kGroup - 1) / kGroup);
    for (size_t done = 0; done < groups; ++done) {
      const size_t first = (D == kForward ? done : groups - 1 - done) * kGroup;
      uint64_t bits = test_group<kRigid>(links, buckets + first);
      if (HWY_LIKELY(bits == 0)) continue;
      const Range part = Range{piece.start + first, piece.end}.leading<kForward>(kGroup);
      bits &= ~uint64_t{0} >> (kGroup - part.length());
      if (bits != 0) batch.groups[batch.size++] = {part.start, bits, 0};
      if (batch.full()) return D == kForward ? part.end : part.start;
    }
    return D == kForward ? piece.end : piece.start;
  }
};

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
#endif
