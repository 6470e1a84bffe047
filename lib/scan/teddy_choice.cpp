#include "scan/teddy_choice.hpp"

#include <utility>

#include "scan/probe_choice.hpp"

namespace skf::scan {
namespace {

constexpr size_t kLookUpsOnOffer = Teddy::kMaxWidth * Teddy::kNibbles;

// For each look-up, a bit for each value that is allowed.
using Allowed = std::array<uint16_t, kLookUpsOnOffer>;

Teddy::LookUp look_up_of(size_t number) {
  return {static_cast<uint8_t>(number / Teddy::kNibbles),
          static_cast<uint8_t>(number % Teddy::kNibbles)};
}

template <class Unit>
class TeddyChoice {
 public:
  explicit TeddyChoice(std::span<const Prefix<Unit>> prefixes) {
    std::vector<const Prefix<Unit>*> sorted;
    for (const Prefix<Unit>& prefix : prefixes) sorted.push_back(&prefix);
    // A short string lets anything stand past its end, so the short ones keep together. So do those
    // that begin alike.
    std::ranges::sort(sorted, {}, [](const Prefix<Unit>* prefix) {
      return std::tuple(std::min<size_t>(prefix->length, 6), prefix->places[0][0],
                        prefix->places[prefix->length > 1 ? 1 : 0][0]);
    });
    for (const Prefix<Unit>* prefix : sorted) strings_.push_back(allowed_by(*prefix));
    guess_frequencies(prefixes);
  }

  // More banks and look-ups make the sweep slower, and false candidates rarer.
  float choose(Teddy& best) {
    // In cycles.
    constexpr float kCostOfLookUp = 0.02F;
    constexpr float kCostOfCandidate = 40;
    float least_cost = 0;
    float best_passing = 0;
    for (size_t banks = 1; banks <= Teddy::kMaxBanks; banks += 1 + banks / 3) {
      deal(banks);
      Teddy teddy = {.bank_count = banks};
      while (teddy.look_up_count < Teddy::kMaxLookUps) {
        const float passing = add_best_look_up(teddy);
        if (teddy.look_up_count < 4 || teddy.look_up_count % 2 != 0) continue;
        const float cost = kCostOfLookUp * static_cast<float>(banks * (teddy.look_up_count + 2)) +
                           kCostOfCandidate * passing;
        if (best.bank_count != 0 && cost >= least_cost) continue;
        best = teddy;
        least_cost = cost;
        best_passing = passing;
      }
      if (8 * banks >= strings_.size() || best.bank_count != banks) break;
    }
    return best_passing;
  }

 private:
  struct Bucket {
    Allowed allowed{};
    std::array<float, kLookUpsOnOffer> shares{};  // Of the positions that each look-up passes.
    float passing = 1;                            // Those chosen so far, together.
  };

  static Allowed allowed_by(const Prefix<Unit>& prefix) {
    Allowed allowed{};
    for (size_t number = 0; number < kLookUpsOnOffer; ++number) {
      const auto [offset, nibble] = look_up_of(number);
      if (offset >= prefix.length) allowed[number] = UINT16_MAX;
      for (const Unit unit : prefix.places[offset])
        allowed[number] |= 1U << (unit >> 4 * nibble & 15);
    }
    return allowed;
  }

  // The text is likely to be in the strings' own script, with some ASCII beside it.
  void guess_frequencies(std::span<const Prefix<Unit>> prefixes) {
    float total = 0;
    const auto add = [&](Unit unit, float weight) {
      for (size_t nibble = 0; nibble < Teddy::kNibbles; ++nibble)
        frequencies_[nibble][unit >> 4 * nibble & 15] += weight;
      total += weight;
    };
    for (Unit unit = ' '; unit < 0x7F; ++unit)
      add(unit, unit == ' ' || unit >= 'a' ? 10 * guessed_frequency(unit) : 0.03F);
    for (const Prefix<Unit>& prefix : prefixes) {
      for (const auto& place : std::span(prefix.places).first(prefix.length))
        add(place[0], place[0] < 0x80 ? 0.1F : 1);
    }
    for (auto& of_nibble : frequencies_) {
      for (float& frequency : of_nibble) frequency /= total;
    }
  }

  void deal(size_t banks) {
    buckets_.assign(std::min(8 * banks, strings_.size()), {});
    for (size_t index = 0; index < strings_.size(); ++index) {
      Allowed& allowed = buckets_[index * buckets_.size() / strings_.size()].allowed;
      for (size_t number = 0; number < kLookUpsOnOffer; ++number)
        allowed[number] |= strings_[index][number];
    }
    for (Bucket& bucket : buckets_) {
      for (size_t number = 0; number < kLookUpsOnOffer; ++number) {
        float share = bucket.allowed[number] == UINT16_MAX ? 1 : 0;
        for (uint64_t values = share == 1 ? 0 : bucket.allowed[number]; values != 0;)
          share += frequencies_[number % Teddy::kNibbles][take_bit<kForward>(values)];
        // Neighbours go together, so each look-up rejects less than its rarity says.
        bucket.shares[number] = 0.1F + 0.9F * share;
      }
    }
  }

  // Returns the share of positions that pass then.
  float add_best_look_up(Teddy& teddy) {
    std::array<float, kLookUpsOnOffer> passing{};
    for (const Bucket& bucket : buckets_) {
      for (size_t number = 0; number < kLookUpsOnOffer; ++number)
        passing[number] += bucket.passing * bucket.shares[number];
    }
    size_t best = 0;
    for (size_t number = 0; number < kLookUpsOnOffer; ++number) {
      const size_t nibble = look_up_of(number).nibble;
      // Another plane of nibbles has to be worth making.
      const float handicap = nibble < teddy.nibble_count ? 1 : 1.2F;
      if (nibble < 2 * sizeof(Unit) && passing[number] * handicap < passing[best]) best = number;
    }
    const size_t index = teddy.look_up_count++;
    teddy.look_ups[index] = look_up_of(best);
    teddy.width = std::max<size_t>(teddy.width, teddy.look_ups[index].offset + 1);
    teddy.nibble_count = std::max<size_t>(teddy.nibble_count, teddy.look_ups[index].nibble + 1);
    for (size_t number = 0; number < buckets_.size(); ++number) {
      Bucket& bucket = buckets_[number];
      bucket.passing *= std::exchange(bucket.shares[best], 1.0F);
      for (uint64_t values = bucket.allowed[best]; values != 0;)
        teddy.tables[number / 8][index][take_bit<kForward>(values)] |= 1U << number % 8;
    }
    return passing[best];
  }

  std::vector<Allowed> strings_;
  std::array<std::array<float, 16>, Teddy::kNibbles> frequencies_{};
  std::vector<Bucket> buckets_;
};

}  // namespace

template <class Unit>
float choose_teddy(std::span<const Prefix<Unit>> prefixes, Teddy& teddy) {
  return TeddyChoice<Unit>(prefixes).choose(teddy);
}

template float choose_teddy(std::span<const Prefix<char8_t>>, Teddy&);
template float choose_teddy(std::span<const Prefix<char16_t>>, Teddy&);

}  // namespace skf::scan
