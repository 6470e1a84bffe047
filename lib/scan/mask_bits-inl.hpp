// A register's mask as an integer, compiled once for each instruction set.
#if defined(SKF_SCAN_MASK_BITS) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_MASK_BITS
#undef SKF_SCAN_MASK_BITS
#else
#define SKF_SCAN_MASK_BITS
#endif

#include <hwy/highway.h>

#include <cstring>

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// A bit for each lane.
template <class Tag>
HWY_INLINE uint64_t bits_of(Tag tag, hn::Mask<Tag> lanes) {
  uint8_t bytes[8];
  hn::StoreMaskBits(tag, lanes, bytes);
  hwy::UnsignedFromSize<hn::MaxLanes(Tag()) / 8> mask;
  std::memcpy(&mask, bytes, sizeof mask);
  return mask;
}

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
