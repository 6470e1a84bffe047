#include "literal/anchor.hpp"

#include "search/spellings.hpp"

namespace skf::literal {
namespace {

using scan::Filter;
using scan::Frequency;
using scan::Probe;
using search::sieve_for;
using search::units_passed_by;

template <class Unit>
Frequency frequency_of(const Probe<Unit>& probe, Unit usual, const Evidence<Unit>* evidence) {
  if (evidence != nullptr) return evidence->sample.frequency_of(probe);
  // Each ignored bit beyond the one for case lets some other letters through.
  const int blur = std::max(std::popcount(static_cast<uint32_t>(probe.first.ignored)), 1);
  return std::min(1.0F, scan::guessed_frequency(usual) * static_cast<float>(blur));
}

template <class Unit>
class AnchorChoice {
 public:
  AnchorChoice(const FoldedNeedle& needle, const Evidence<Unit>* evidence)
      : needle_(needle), evidence_(evidence) {
    const std::optional<Repetition>& repetition = needle.repetition();
    if (evidence != nullptr) {
      frequent_miss_ = evidence->frequent_miss;
    } else if (repetition) {
      frequent_miss_ = repetition->end;
      period_before_miss_ = repetition->end - repetition->period;
    }
  }

  std::optional<Anchor<Unit>> choose() {
    const size_t size = needle_.symbols().size();
    size_t index = saturating_sub(frequent_miss_.value_or(0), kSymbolsConsidered / 2);
    const size_t stop = std::min(size, index + kSymbolsConsidered);
    while (index < stop || (!best_ && index < size)) {
      index = consider_from(index, std::max(stop, index + 1));
    }
    return best_;
  }

  std::optional<Anchor<Unit>> choose_at_start() {
    frequent_miss_ = period_before_miss_ = std::nullopt;
    consider_from(0, std::min(needle_.symbols().size(), kSymbolsConsidered));
    return best_;
  }

 private:
  static constexpr size_t kSymbolsConsidered = scan::ProbeChoice<Unit>::kMaxOffers;

  // The units that the symbol takes however it is spelled, or 0 if it cannot be probed.
  size_t fixed_units(size_t index) const {
    const Spellings& spellings = needle_.spellings_at(index);
    return spellings.always_alone ? search::probed_units<Unit>(spellings.code_points) : 0;
  }

  // Considers the anchor at `index`, and returns the first symbol that it does not cover.
  size_t consider_from(size_t index, size_t stop) {
    if (needle_.options().drops_code_points()) stop = index + 1;
    size_t end = index;
    size_t width = 0;
    for (size_t units = 0; end < stop && (units = fixed_units(end)) != 0; ++end) width += units;
    if (end > index) {
      consider_run(index, end, width);
      return end;
    }
    if (can_anchor_at(needle_, index) && may_beat_best(index)) {
      const auto filter =
          Filter<Unit>::of_sieve(sieve_for<Unit>(needle_.spellings_at(index).code_points));
      offer({index, filter, false},
            evidence_ != nullptr ? evidence_->sample.frequency_of(filter) : guess_at(index));
    }
    return index + 1;
  }

  // A sieve for a hundred spellings is slow to make, and passes no less than one of them does.
  bool may_beat_best(size_t index) const {
    if (!best_) return true;
    if (evidence_ == nullptr) return guess_at(index) < best_->passing;
    const auto usual = sieve_for<Unit>(needle_.spellings_at(index).code_points.first(1));
    return evidence_->sample.frequency_of(Filter<Unit>::of_sieve(usual)) < best_->passing;
  }

  // The symbols from `first` to `end` always take `width` units.
  void consider_run(size_t first, size_t end, size_t width) {
    constexpr size_t kMaxProbes = Filter<Unit>::kMaxProbes;
    const bool probes_every_unit = width <= kMaxProbes;
    const Probing probing = {.tight = probes_every_unit || frequent_miss_,
                             .last_units_only = end - first > kMaxProbes};
    scan::ProbeChoice<Unit> choice;
    bool all_exact = true;
    for (size_t index = first, offset = 0; index < end; offset += fixed_units(index++)) {
      all_exact = offer_probes(index, offset, probing, choice) && all_exact;
    }
    const bool is_whole_needle = end - first == needle_.symbols().size();
    Anchor<Unit> anchor = {first, Filter<Unit>::of_probes(width),
                           probes_every_unit && all_exact && is_whole_needle};
    const Frequency passing = choice.fill(anchor.filter);
    const bool holds_miss = frequent_miss_ >= first && frequent_miss_ < end;
    offer(anchor, evidence_ == nullptr && holds_miss ? 0 : passing);
  }

  struct Probing {
    bool tight;            // Worth a slower probe that passes less.
    bool last_units_only;  // A code point's last unit says the most.
  };

  // Returns whether the symbol's probes together pass its spellings and nothing else.
  bool offer_probes(size_t index, size_t offset, Probing probing,
                    scan::ProbeChoice<Unit>& choice) const {
    const std::span<const char32_t> spellings = needle_.spellings_at(index).code_points;
    const text::Encoded<Unit> usual(spellings[0]);
    size_t passed = 1;
    for (size_t part = probing.last_units_only ? usual.size() - 1 : 0; part < usual.size();
         ++part) {
      const auto probe = search::probe_for<Unit>(offset, part, spellings, probing.tight);
      choice.offer(probe, frequency_of(probe, usual[part], evidence_));
      passed *= units_passed_by(probe);
    }
    for (const std::optional<size_t>& telling : {frequent_miss_, period_before_miss_}) {
      if (telling == index) choice.insist();
    }
    return passed == spellings.size() && text::is_scalar_value(spellings[0]);
  }

  Frequency guess_at(size_t index) const {
    return index == frequent_miss_ ? 0 : scan::guessed_frequency(needle_.symbols()[index]);
  }

  void offer(Anchor<Unit> anchor, Frequency passing) {
    anchor.passing = passing;
    if (!best_ || anchor.cost() < best_->cost()) best_ = anchor;
  }

  const FoldedNeedle& needle_;
  const Evidence<Unit>* evidence_;
  std::optional<size_t> frequent_miss_;
  std::optional<size_t> period_before_miss_;
  std::optional<Anchor<Unit>> best_;
};

}  // namespace

template <class Unit>
std::optional<Anchor<Unit>> choose_anchor(const FoldedNeedle& needle,
                                          const Evidence<Unit>* evidence) {
  return AnchorChoice<Unit>(needle, evidence).choose();
}

template <class Unit>
std::optional<Anchor<Unit>> anchor_at_start(const FoldedNeedle& needle) {
  return AnchorChoice<Unit>(needle, nullptr).choose_at_start();
}

template <class Unit>
Anchor<Unit> anchor_for_layout(const scan::Layout<Unit>& layout, const Evidence<Unit>* evidence) {
  constexpr size_t kMaxProbes = Filter<Unit>::kMaxProbes;
  const bool probes_every_unit = layout.width <= kMaxProbes;
  scan::ProbeChoice<Unit> choice;
  size_t width = 0;
  bool is_exact = probes_every_unit;
  for (const scan::Letter<Unit>& letter : layout.letters) {
    // A wider filter could not cross the joints of a rope.
    if (choice.full() || letter.offset + letter.length > scan::Group::kPositions) break;
    std::array<char32_t, scan::Letter<Unit>::kMaxSpellings> spellings{};
    for (size_t index = 0; index < letter.spelling_count; ++index)
      spellings[index] = text::decode(letter.spellings[index].data(), letter.length).value;
    const auto used = std::span(spellings).first(letter.spelling_count);
    size_t passed = 1;
    for (size_t part = layout.letters.size() > kMaxProbes ? letter.length - 1 : 0;
         part < letter.length; ++part) {
      const auto probe =
          search::probe_for<Unit>(letter.offset, part, used, layout.letters.size() <= 2);
      choice.offer(probe, frequency_of(probe, letter.spellings[0][part], evidence));
      passed *= units_passed_by(probe);
    }
    is_exact = is_exact && passed == used.size();
    width = letter.offset + letter.length;
  }
  Anchor<Unit> anchor = {0, Filter<Unit>::of_probes(width), is_exact, true};
  anchor.passing = choice.fill(anchor.filter);
  return anchor;
}

template Anchor<char8_t> anchor_for_layout(const scan::Layout<char8_t>&, const Evidence<char8_t>*);
template Anchor<char16_t> anchor_for_layout(const scan::Layout<char16_t>&,
                                            const Evidence<char16_t>*);
template std::optional<Anchor<char8_t>> anchor_at_start(const FoldedNeedle&);
template std::optional<Anchor<char16_t>> anchor_at_start(const FoldedNeedle&);
template std::optional<Anchor<char8_t>> choose_anchor(const FoldedNeedle&,
                                                      const Evidence<char8_t>*);
template std::optional<Anchor<char16_t>> choose_anchor(const FoldedNeedle&,
                                                       const Evidence<char16_t>*);

}  // namespace skf::literal
