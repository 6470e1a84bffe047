#include "scan/sieve_choice.hpp"

#include <algorithm>

#include "text/utf.hpp"

namespace skf::scan {
namespace {

// The baseline has no instruction for this, and std::popcount would be a call.
unsigned count_bits(unsigned bits) {
  bits -= bits >> 1 & 0x5555;
  bits = (bits & 0x3333) + (bits >> 2 & 0x3333);
  bits = (bits + (bits >> 4)) & 0x0F0F;
  return (bits + (bits >> 8)) & 0x1F;
}

// How many strings both allow.
float common_strings(const Nibbles& a, const Nibbles& b) {
  for (size_t index = 0; index < a.values.size(); ++index) {
    if ((a.values[index] & b.values[index]) == 0) return 0;
  }
  unsigned count = 1;
  for (size_t index = 0; index < a.values.size(); ++index)
    count *= count_bits(a.values[index] & b.values[index]);
  return static_cast<float>(count);
}

}  // namespace

template <class Unit>
Nibbles Nibbles::of(char32_t first, char32_t last) {
  Nibbles all;
  for (char32_t code_point = first; code_point <= last; ++code_point) {
    const text::Encoded<Unit> units(code_point);
    const auto* bytes = reinterpret_cast<const uint8_t*>(units.begin());
    for (size_t index = 0; index < Sieve::kMaxBytes; ++index) {
      const bool is_read = index < std::min(units.size() * sizeof(Unit), kSieveBytes<Unit>);
      all.values[2 * index] |= is_read ? 1U << (bytes[index] & 15) : 0xFFFF;
      all.values[2 * index + 1] |= is_read ? 1U << (bytes[index] >> 4) : 0xFFFF;
    }
    // The sieve reads only the start of these, which 64 in a row share.
    if (code_point > 0xFFFF) code_point |= 63;
  }
  return all;
}

template Nibbles Nibbles::of<char8_t>(char32_t, char32_t);
template Nibbles Nibbles::of<char16_t>(char32_t, char32_t);

Nibbles Nibbles::operator|(const Nibbles& other) const {
  Nibbles both = other;
  for (size_t index = 0; index < values.size(); ++index) both.values[index] |= values[index];
  return both;
}

void SieveChoice::expect(const Nibbles& region, Page page, float share) {
  if (std::ranges::find(regions_, region, &Region::nibbles) != regions_.end()) return;
  regions_.push_back({region, page, share / common_strings(region, region)});
}

float SieveChoice::harm_of(const Bucket& bucket) const {
  float share = 0;
  for (const Region& region : regions_)
    share += region.share_of_each * common_strings(bucket.members[region.page], region.nibbles);
  // A position that passes early has been spared more tests.
  constexpr std::array<float, 8> kWeights = {1, 1, 1, 1, 400, 20, 3, 1};
  float weight = 0;
  for (size_t role = 0; role < kWeights.size(); ++role)
    weight += (bucket.roles >> role & 1) != 0 ? kWeights[role] : 0;
  return share * weight;
}

void SieveChoice::add(const Nibbles& member, Page page, Roles roles) {
  Bucket* best = nullptr;
  Bucket grown;
  for (Bucket& bucket : buckets_) {
    Bucket candidate = {bucket.members, static_cast<Roles>(bucket.roles | roles)};
    candidate.members[page] = bucket.members[page] | member;
    if (candidate.members == bucket.members && candidate.roles == bucket.roles) return;
    // An empty bucket is kept for a member that would do real harm in any other.
    constexpr float kWorthABucket = 0.01F;
    candidate.harm = harm_of(candidate);
    const auto added = [](const Bucket& after, const Bucket& before) {
      return after.harm - before.harm + (before.roles == 0 ? kWorthABucket : 0);
    };
    if (best == nullptr || added(candidate, bucket) < added(grown, *best)) {
      best = &bucket;
      grown = candidate;
    }
    if (bucket.roles == 0) break;
  }
  *best = grown;
}

Sieve SieveChoice::sieve() const {
  Sieve sieve{};
  sieve.has_latin1_page = std::ranges::any_of(
      buckets_, [](const Bucket& bucket) { return bucket.members[kLatin1] != Nibbles{}; });
  for (size_t bucket = 0; bucket < buckets_.size(); ++bucket) {
    for (size_t half = 0; half < 2 * Sieve::kMaxBytes; ++half) {
      Sieve::Table& table = (half % 2 == 0 ? sieve.low : sieve.high)[half / 2];
      const auto& members = buckets_[bucket].members;
      const unsigned values = sieve.has_latin1_page && half / 2 == 2
                                  ? members[kLatin1].values[half % 2]
                                  : members[kMain].values[half];
      for (size_t value = 0; value < table.size(); ++value)
        table[value] |= (values >> value & 1) << bucket;
    }
  }
  return sieve;
}

uint8_t SieveChoice::buckets_for(Roles role) const {
  uint8_t found = 0;
  for (size_t bucket = 0; bucket < buckets_.size(); ++bucket) {
    if ((buckets_[bucket].roles & role) != 0) found |= 1U << bucket;
  }
  return found;
}

}  // namespace skf::scan
