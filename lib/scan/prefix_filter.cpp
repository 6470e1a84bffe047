#include "scan/prefix_filter.hpp"

#include <numeric>

#include "base/compiler.hpp"
#include "scan/teddy_choice.hpp"

namespace skf::scan {

template <class Unit>
PrefixFilter<Unit>::PrefixFilter(std::span<const Prefix<Unit>> prefixes, const UnitSet& irregular,
                                 const UnitSet& first_units)
    : irregular_(irregular), first_units_(first_units) {
  constexpr size_t kMostForTeddy = 200;
  if (prefixes.size() <= kMostForTeddy) {
    passing_ = choose_teddy(prefixes, teddy_);
    width_ = teddy_.width;
  } else {
    make_gram_table(prefixes);
  }
  // A string that has no prefix here has an irregular unit among its first few.
  if (irregular_ != UnitSet{}) width_ = Teddy::kMaxWidth;
}

template <class Unit>
void PrefixFilter<Unit>::make_gram_table(std::span<const Prefix<Unit>> prefixes) {
  std::iota(gram_bytes_.begin(), gram_bytes_.end(), 0);
  const auto byte_for = [&](Unit unit) { return gram_bytes_[unit & 0xFFU]; };
  // A letter of two or three bytes says no more than one of ASCII does.
  size_t wide_letters = 0;
  gram_units_ = Teddy::kMaxWidth;
  for (const Prefix<Unit>& prefix : prefixes) {
    gram_units_ = std::min(gram_units_, prefix.length);
    wide_letters += sizeof(Unit) == 1 && prefix.places[0][0] >= 0x80 ? 1 : 0;
    for (const auto& place : std::span(prefix.places).first(prefix.length)) {
      for (const Unit unit : place.subspan(1)) {
        if (byte_for(unit) != byte_for(place[0]))
          std::ranges::replace(gram_bytes_, byte_for(unit), byte_for(place[0]));
      }
    }
  }
  gram_units_ = std::min<size_t>(gram_units_, 2 * wide_letters > prefixes.size() ? 8 : 4);
  width_ = gram_units_ + kGramsTested - 1;
  // The shift drops the older units from the product.
  gram_multiplier_ = uint64_t{0x9E3779B97F4A7C15} << (64 - 8 * gram_units_);
  gram_table_.assign(size_t{1} << kGramBits, UINT32_MAX);

  const auto bit_for = [](size_t distance, size_t bucket) {
    return uint32_t{1} << (8 * distance + bucket);
  };
  uint32_t untested = 0;
  for (const Prefix<Unit>& prefix : prefixes) {
    // A short string lets anything stand past its end, so each short length has its own bucket.
    const size_t grams = std::min(prefix.length - gram_units_ + 1, kGramsTested);
    const size_t bucket =
        grams - 1 + (grams == kGramsTested ? byte_for(prefix.places[0][0]) % 5 : 0);
    uint64_t gram = 0;
    for (size_t index = 0; index + 1 < gram_units_ + grams; ++index) {
      gram = gram << 8 | byte_for(prefix.places[index][0]);
      if (index + 1 >= gram_units_)
        gram_table_[slot_of(gram)] &= ~bit_for(index + 1 - gram_units_, bucket);
    }
    for (size_t distance = grams; distance < kGramsTested; ++distance)
      untested |= bit_for(distance, bucket);
  }
  for (uint32_t& entry : gram_table_) entry &= ~untested;
  passing_ = 0.1F;
}

// Shift-or: the state has a byte for each of the last four starts, in which a bucket's bit is set
// once a gram has ruled it out. The oldest start has met all four of its grams.
template <class Unit>
void PrefixFilter<Unit>::mark_by_grams(const Unit* units, size_t count, Marks& marks) const {
  std::array<char8_t, kMaxPositions + Teddy::kMaxWidth> verdicts;
  const uint32_t* const table = gram_table_.data();
  const size_t lag = gram_units_ + kGramsTested - 2;
  uint64_t gram = 0;
  uint32_t state = 0;
  SKF_UNROLL(4)
  for (size_t at = 0; at < count + lag; ++at) {
    gram = gram << 8 | gram_bytes_[units[at] & 0xFFU];
    state = state << 8 | table[slot_of(gram)];
    verdicts[at] = static_cast<char8_t>(state >> 24);
  }
  static const UnitSet kSomeBucketIsLeft = [] {
    UnitSet set;
    set.add<char8_t>(0, 0xFE);
    return set;
  }();
  set_scan<char8_t>().mark_members(kSomeBucketIsLeft, verdicts.data() + lag, count, marks.data());
}

template <class Unit>
void PrefixFilter<Unit>::mark_near_irregular(const Unit* units, size_t count, Marks& marks) const {
  const SetScan<Unit>& scan = set_scan<Unit>();
  const size_t length = count + width_ - 1;
  if (scan.count_before(irregular_, units, length) == length) return;
  std::array<uint64_t, kMaxPositions / 64 + 2> irregular{};
  Marks first;
  scan.mark_members(irregular_, units, length, irregular.data());
  scan.mark_members(first_units_, units, count, first.data());
  for (size_t word = 0; word * 64 < count; ++word) {
    uint64_t near = irregular[word];
    for (size_t shift = 1; shift < width_ && (irregular[word] | irregular[word + 1]) != 0; ++shift)
      near |= irregular[word] >> shift | irregular[word + 1] << (64 - shift);
    marks[word] |= near & first[word];
  }
}

template <class Unit>
void PrefixFilter<Unit>::mark(const Unit* units, size_t count, Marks& marks) const {
  gram_table_.empty() ? set_scan<Unit>().mark_teddy(teddy_, units, count, marks.data())
                      : mark_by_grams(units, count, marks);
  if (irregular_ != UnitSet{}) mark_near_irregular(units, count, marks);
  if (count % 64 != 0) marks[count / 64] &= (uint64_t{1} << count % 64) - 1;
}

template class PrefixFilter<char8_t>;
template class PrefixFilter<char16_t>;

}  // namespace skf::scan
