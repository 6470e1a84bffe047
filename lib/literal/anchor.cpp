#include "literal/anchor.hpp"

#include <limits>

#include "literal/any_spelling.hpp"
#include "search/spellings.hpp"

namespace skf::literal {
namespace {

using scan::Filter;
using scan::Frequency;
using scan::Probe;

// Each time is given as the share of the text's positions that would take as long as candidates.
constexpr Frequency kCostOfWatching = 0.00015F;
constexpr Frequency kCostOfWatchingByTable = 0.002F;
constexpr Frequency kCostOfLooseFilter = 0.0008F;
constexpr Frequency kCostOfTwoSpellings = 0.001F;
constexpr Frequency kCostOfMasks = 0.002F;
template <class Unit>
constexpr Frequency kCostOfAnySpelling = sizeof(Unit) == 1 ? 0.009F : 0.0035F;
// For an anchor that leaves out the place where candidates are known to fail.
constexpr Frequency kCostOfKnownMisses = 0.001F;

// The chance that a text spells something in an unusual way.
enum class Risk : uint8_t { kNone, kUnseen, kSeen };

// Offers each run of the layout's characters that a sweep could look for, and keeps the cheapest.
template <class Unit>
class AnchorChoice {
 public:
  AnchorChoice(const FoldedNeedle& needle, const Layout<Unit>& layout, const Evidence& evidence,
               const scan::Sample<Unit>* sample)
      : needle_(needle),
        layout_(layout),
        characters_(layout.characters),
        evidence_(evidence),
        sample_(sample),
        beyond_ascii_(share_of(0x80, std::numeric_limits<Unit>::max())) {
    if (evidence.frequent_miss) {
      misses_ = {evidence.frequent_miss};
    } else if (const auto& repetition = needle.repetition()) {
      misses_ = {repetition->end, repetition->end - repetition->period};
    }
  }

  Anchor<Unit> choose() {
    offer_longest_runs(Risk::kUnseen);
    if (best_.watches) offer_longest_runs(Risk::kNone);
    for (size_t first = 0; first < characters_.size() && best_.cost > kCostOfLooseFilter; ++first)
      offer_loose_filter(first);
    for (size_t first = 0; first < characters_.size() && best_.cost > kCostOfAnySpelling<Unit>;
         ++first)
      offer_any_spelling(first);
    // The text may yet turn ordinary, so the sweep for any spelling needs a filter too.
    if (best_.expects_unusual && !is_loose(best_.filter))
      best_.filter = probe(best_.run, true).filter;
    return make_anchor();
  }

 private:
  // With what it reads ahead, the filter can then cross the joints of a rope.
  static constexpr size_t kMaxWidth = scan::Group::kPositions - 8;
  static constexpr size_t kMaxProbes = Filter<Unit>::kMaxProbes;

  struct Offer {
    Run run{};
    Frequency cost = std::numeric_limits<Frequency>::max();
    Filter<Unit> filter = Filter<Unit>::of_probes(0);  // Its offsets are those of the layout.
    bool is_exact = false;
    bool watches = true;
    bool expects_unusual = false;
  };

  static bool is_loose(const Filter<Unit>& filter) {
    return filter.kind == Filter<Unit>::Kind::kLoose;
  }

  // Of the positions whose unit is from `first` through `last`.
  Frequency share_of(Unit first, Unit last) const {
    return sample_ != nullptr ? sample_->share_of(first, last) : 0;
  }

  Frequency frequency_of(const Probe<Unit>& probe) {
    Frequency& known = frequencies_[probe.offset];
    if (known == 0)
      known = sample_ != nullptr ? sample_->frequency_of(probe) : scan::guessed_frequency(probe);
    return known;
  }

  // A tight one may be slower, to pass less.
  static Probe<Unit> probe_for(const scan::UsualLetter<Unit>& letter, size_t part, bool tight) {
    std::array<Unit, scan::UsualLetter<Unit>::kMaxSpellings> units{};
    for (size_t index = 0; index < units.size(); ++index)
      units[index] = letter.spellings[index][part];
    return search::probe_for<Unit>(letter.offset + part,
                                   std::span(units).first(letter.spelling_count), tight);
  }

  Frequency frequency_of_letter(size_t index) {
    const scan::UsualLetter<Unit>& letter = layout_.letters_of(index)[0];
    const Frequency known = frequencies_[letter.offset + letter.length - 1];
    return known != 0 ? known : frequency_of(probe_for(letter, letter.length - 1, false));
  }

  bool holds_a_miss(Run run) const {
    return std::ranges::any_of(misses_, [&](const std::optional<size_t>& symbol) {
      return symbol && layout_.symbols_of(run).contains(*symbol);
    });
  }

  void offer(Offer offered) {
    if (misses_[0] && !holds_a_miss(offered.run)) offered.cost += kCostOfKnownMisses;
    if (offered.cost < best_.cost) best_ = offered;
  }

  Risk risk_of(size_t index) const {
    const Character& character = characters_[index];
    if (evidence_.unusual_characters[index] || (character.is_run && character.symbol == U' '))
      return Risk::kSeen;
    return character.has_unusual_sources ? Risk::kUnseen : Risk::kNone;
  }

  // Of code points that fold to nothing, between its letters and marks.
  Risk risk_inside(Run run) const {
    if (layout_.marks->vanishing.empty() || (run.size() == 1 && !characters_[run.first].has_marks))
      return Risk::kNone;
    return evidence_.gaps ? Risk::kSeen : Risk::kUnseen;
  }

  // A character whose spellings are all of one length moves no other, so it need not be probed.
  bool can_hold(size_t index, Risk most) const {
    return risk_of(index) <= most || (most == Risk::kNone && characters_[index].has_fixed_length);
  }

  void offer_longest_runs(Risk most) {
    for (size_t first = 0; first < characters_.size();) {
      Run run = {first, first};
      for (Run longer = {first, first + 1};
           characters_[first].can_start && longer.end <= characters_.size() &&
           can_hold(run.end, most) && risk_inside(longer) <= most &&
           layout_.width_of(longer) <= kMaxWidth;
           ++longer.end)
        run = longer;
      if (run.size() != 0) offer_usual_spelling(run, most != Risk::kNone);
      first = std::max(run.end, first + 1);
    }
  }

  // Its cost is the share of positions that pass. A filter that is not to watch the text leaves out
  // the characters that have other spellings.
  Offer probe(Run run, bool may_watch) {
    Offer probed = {run, 0, Filter<Unit>::of_probes(layout_.offset_of(run.end))};
    probed.is_exact = layout_.is_all(run) && layout_.width_of(run) <= kMaxProbes;
    scan::ProbeChoice<Unit> choice;
    for (size_t index = run.first; index < run.end && !choice.full(); ++index) {
      if (!may_watch && characters_[index].has_unusual_sources) {
        probed.is_exact = false;
        continue;
      }
      for (const scan::UsualLetter<Unit>& letter : layout_.letters_of(index)) {
        size_t passed = 1;
        // A code point's last unit says the most, and its first next to nothing besides.
        for (size_t part = run.size() > kMaxProbes ? letter.length - 1 : 0; part < letter.length;
             ++part) {
          const Probe<Unit> probe = probe_for(letter, part, run.size() <= 2);
          choice.offer(probe, part == 0 && letter.length > 1 ? 0.9F : frequency_of(probe));
          passed *= search::units_passed_by(probe);
        }
        probed.is_exact = probed.is_exact && passed == letter.spelling_count;
      }
      if (misses_[0] && holds_a_miss({index, index + 1})) choice.insist();
    }
    probed.cost = choice.fill(probed.filter);
    return probed;
  }

  // Characters beyond the outermost probes would only be more to watch for.
  Run trimmed(Run run, const Filter<Unit>& filter) const {
    const auto [lowest, highest] = std::ranges::minmax(
        std::span(filter.probes).first(filter.probe_count), {}, &Probe<Unit>::offset);
    while (layout_.offset_of(run.end - 1) > highest.offset) --run.end;
    for (size_t index = run.first; layout_.offset_of(index) <= lowest.offset; ++index) {
      if (characters_[index].can_start) run.first = index;
    }
    return run;
  }

  bool has_risk(Run run) const {
    return risk_inside(run) != Risk::kNone ||
           std::ranges::any_of(characters_.subspan(run.first, run.size()),
                               &Character::has_unusual_sources);
  }

  // Rare letters may always stand together, as those of a common word do. Only the whole filter
  // shows that. One sighting may be chance, or a match.
  Frequency measured(const Offer& offered) const {
    if (sample_ == nullptr || offered.cost >= best_.cost) return 0;
    return sample_->share_passing(offered.filter, 1);
  }

  void offer_usual_spelling(Run run, bool may_watch) {
    Offer usual = probe(run, may_watch);
    if (usual.filter.probe_count == 0) return;
    if (layout_.is_all(run) && run.size() <= kMaxProbes && (may_watch || !has_risk(run))) {
      usual.cost = usual.is_exact ? 0 : std::min(usual.cost, kCostOfMasks);
    } else {
      usual.cost = std::max(usual.cost, measured(usual));
      usual.run = run = trimmed(run, usual.filter);
    }
    usual.watches = may_watch && has_risk(run);
    // So many code points can fold to nothing that ranges cannot rule out much beyond ASCII.
    const bool needs_table = risk_inside(run) != Risk::kNone && beyond_ascii_ > 0.01F;
    if (usual.watches) usual.cost += needs_table ? kCostOfWatchingByTable : kCostOfWatching;
    if (usual.filter.kind == Filter<Unit>::Kind::kTwoSpellings) usual.cost += kCostOfTwoSpellings;
    offer(usual);
  }

  void offer_loose_filter(size_t first) {
    const Run run = loose_run_from(layout_, first);
    if (run.size() < 2) return;
    Frequency followed = 1;
    Frequency passing = beyond_ascii_;
    for (size_t index = first + 1; index < run.end; ++index) {
      // Other letters share its low nibble, and neighbours go together.
      passing += frequency_of_letter(index) + 0.08F;
      followed *= std::min(passing, 1.0F);
    }
    Offer loose = {run, kCostOfLooseFilter + followed * frequency_of_letter(first)};
    if (loose.cost >= best_.cost) return;
    loose.filter = loose_filter_for(layout_, run);
    const auto [lowest, more] = loose.filter.looseness.other_starts;
    if (lowest >= 0x80) loose.cost += followed * share_of(lowest, lowest + more);
    loose.cost = std::max(loose.cost, kCostOfLooseFilter + measured(loose));
    loose.expects_unusual = true;
    offer(loose);
  }

  void offer_any_spelling(size_t first) {
    if (!characters_[first].can_start) return;
    Offer any = {any_spelling_run_from(layout_, first)};
    Frequency passing = frequency_of_letter(first);
    // Neighbours go together, so each rejects less than its rarity says.
    for (size_t index = first + 1; index < any.run.end; ++index)
      passing *= frequency_of_letter(index) + 0.1F;
    any.cost = kCostOfAnySpelling<Unit> + (layout_.is_all(any.run) ? 0 : passing);
    any.expects_unusual = true;
    while (layout_.width_of(any.run) > kMaxWidth) --any.run.end;
    offer(any);
  }

  Anchor<Unit> make_anchor() const {
    const Run run = best_.run;
    const Character& first = characters_[run.first];
    Anchor<Unit> anchor = {first.symbol_index, first.offset, best_.filter, best_.expects_unusual};
    Filter<Unit>& filter = anchor.filter;
    if (is_loose(filter)) return anchor;
    filter.width = filter.length = layout_.width_of(run);
    for (Probe<Unit>& probe : std::span(filter.probes).first(filter.probe_count))
      probe.offset -= static_cast<uint32_t>(first.offset);
    anchor.is_whole_needle = layout_.is_all(run) && (best_.watches || !has_risk(run));
    anchor.is_exact = best_.is_exact;
    if (best_.watches) add_watch(run, anchor);
    return anchor;
  }

  void add_watch(Run run, Anchor<Unit>& anchor) const {
    const std::span<const Character> watched = characters_.subspan(run.first, run.size());
    RareSet<Unit> unusual;
    // At an open end, the needle's marks may stand among any others.
    if (needle_.has_open_end() && watched.back().has_marks &&
        layout_.symbols_of(run).end == needle_.symbols().size()) {
      unusual = RareSet<Unit>(&layout_.marks->all);
    } else if (risk_inside(run) != Risk::kNone) {
      unusual = RareSet<Unit>(&layout_.marks->vanishing);
    }
    for (const Source& source : layout_.sources_of(run)) {
      if (source.is_unusual) unusual.add(source.code_point);
    }
    if (unusual.empty()) return;
    // The mark of a letter that is spelled apart from it may lie just past the usual spelling.
    const size_t past = watched.back().has_marks ? text::kMaxUnitsPerCodePoint<Unit> : 0;
    anchor.filter.watch_for(unusual.rarities(layout_.likely), anchor.filter.length + past);
    anchor.filter.has_crlf =
        layout_.habits.crlf && std::ranges::any_of(watched, &Character::is_line_end);
    anchor.starts_with_line_end = watched[0].is_line_end();
    anchor.any = any_spelling_of(layout_, any_spelling_run_from(layout_, run.first));
  }

  const FoldedNeedle& needle_;
  const Layout<Unit>& layout_;
  std::span<const Character> characters_;
  const Evidence& evidence_;
  const scan::Sample<Unit>* sample_;
  Frequency beyond_ascii_;
  // Symbols that the text is known, or likely, to disagree with where it agrees with the rest.
  std::array<std::optional<size_t>, 2> misses_;
  std::array<Frequency, kMaxLayoutUnits> frequencies_{};  // By offset, once known.
  Offer best_;
};

}  // namespace

template <class Unit>
Anchor<Unit> choose_anchor(const FoldedNeedle& needle, const Layout<Unit>& layout,
                           const Evidence& evidence, const scan::Sample<Unit>* sample) {
  return AnchorChoice<Unit>(needle, layout, evidence, sample).choose();
}

template Anchor<char8_t> choose_anchor(const FoldedNeedle&, const Layout<char8_t>&, const Evidence&,
                                       const scan::Sample<char8_t>*);
template Anchor<char16_t> choose_anchor(const FoldedNeedle&, const Layout<char16_t>&,
                                        const Evidence&, const scan::Sample<char16_t>*);

}  // namespace skf::literal
