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
      classify(filter.sieve, view.pointer_to(origin), count + filter.links.back().offset, buckets);
      starts.front<D>() =
          follow_links(filter.links, buckets + (piece.start - origin), piece, batch);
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

  // `count` is a register's worth at least.
  static HWY_INLINE void classify(const Sieve& sieve, const Unit* units, size_t count,
                                  uint8_t* buckets) {
    const Bytes tag;
    Vector low[kSieveBytes<Unit>];
    Vector high[kSieveBytes<Unit>];
    for (size_t index = 0; index < kSieveBytes<Unit>; ++index) {
      low[index] = hn::LoadDup128(tag, sieve.low[index].data());
      high[index] = hn::LoadDup128(tag, sieve.high[index].data());
    }
    for (size_t next = 0; next < count; next += kLanes) {
      const size_t at = std::min(next, count - kLanes);
      const auto* bytes = reinterpret_cast<const uint8_t*>(units + at);
      const Vector first = hn::LoadU(tag, bytes);
      if constexpr (sizeof(Unit) == 1) {
        const Vector rest = hn::And(look_up(low[1], high[1], hn::LoadU(tag, bytes + 1)),
                                    look_up(low[2], high[2], hn::LoadU(tag, bytes + 2)));
        hn::StoreU(hn::And(look_up(low[0], high[0], first), rest), tag, buckets + at);
      } else {
        const Vector second = hn::LoadU(tag, bytes + kLanes);
        hn::StoreU(hn::And(look_up(low[0], high[0], hn::ConcatEven(tag, second, first)),
                           look_up(low[1], high[1], hn::ConcatOdd(tag, second, first))),
                   tag, buckets + at);
      }
    }
    std::memset(buckets + count, 0, kGroup);  // The last group may read this far.
  }

  // Not zero in the lanes that pass the link, given the verdict of the links after it.
  static HWY_INLINE Vector through(Link link, const uint8_t* buckets, Vector later) {
    const Vector found = hn::LoadU(Bytes(), buckets + link.offset);
    return hn::Or(hn::And(found, hn::Set(Bytes(), link.enough)),
                  hn::Min(hn::And(found, hn::Set(Bytes(), link.next)), later));
  }

  static HWY_INLINE uint64_t test_group(const Links& links, const uint8_t* buckets) {
    uint64_t failed = 0;
#pragma GCC unroll 8
    for (size_t lane = 0; lane < kGroup; lane += kLanes) {
      const uint8_t* at = buckets + lane;
      const Vector last =
          hn::And(hn::LoadU(Bytes(), at + links[3].offset), hn::Set(Bytes(), links[3].enough));
      const Vector verdict =
          through(links[0], at, through(links[1], at, through(links[2], at, last)));
      uint8_t bytes[8];
      hn::StoreMaskBits(Bytes(), hn::Eq(verdict, hn::Zero(Bytes())), bytes);
      hwy::UnsignedFromSize<kLanes / 8> mask;
      std::memcpy(&mask, bytes, sizeof mask);
      failed |= uint64_t{mask} << lane;
    }
    return ~failed;
  }

  // Returns how far it got through the piece.
  static HWY_INLINE uint64_t follow_links(const Links links, const uint8_t* buckets,
                                          const Range piece, Batch& batch) {
    const auto groups = static_cast<size_t>((piece.length() + kGroup - 1) / kGroup);
    for (size_t done = 0; done < groups; ++done) {
      const size_t first = (D == kForward ? done : groups - 1 - done) * kGroup;
      uint64_t bits = test_group(links, buckets + first);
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
