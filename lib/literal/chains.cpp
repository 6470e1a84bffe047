#include "literal/chains.hpp"

#include <bit>

#include "scan/sieve_choice.hpp"
#include "search/spellings.hpp"

namespace skf::literal {
namespace {

using scan::Nibbles;
using scan::SieveChoice;

constexpr size_t kMaxLinks = 4;

size_t links_from(const FoldedNeedle& needle, size_t first) {
  if (!can_anchor_at(needle, first)) return 0;
  size_t end = first + 1;
  while (end < std::min(first + kMaxLinks, needle.symbols().size()) &&
         needle.spellings_at(end).marks_its_character)
    ++end;
  return end - first;
}

// A symbol nearly always stands for itself or for its capital, which lies close by.
bool is_usual(char32_t spelling, char32_t symbol) {
  return symbol < 0x80 ? (spelling | 0x20) == (symbol | 0x20)
                       : spelling == symbol || spelling + 0x20 == symbol;
}

bool is_ideograph(char32_t symbol) { return symbol >= 0x3400 && symbol < 0xA000; }

template <class Unit>
scan::Probe<Unit> probe_for_accents() {
  if constexpr (sizeof(Unit) == 1) {
    return {0, {0xCF, 0x0F}, {0xE1, 0}};  // The first bytes from C0 to CF, and E1.
  } else {
    return {0, {0x37F, 0x7F}, {0x37F, 0x7F}};  // From U+0300 to U+037F.
  }
}

template <class Unit>
class ChainMaker {
 public:
  ChainMaker(const FoldedNeedle& needle, size_t first)
      : needle_(needle),
        first_(first),
        symbols_(needle.symbols().subspan(first, links_from(needle, first))) {}

  scan::Filter<Unit> make() {
    expect_scripts();
    // What passes a position early must find buckets that no common letter is in.
    for (const Part part : {Part::kUsual, Part::kLonger, Part::kOther}) {
      if (part == Part::kOther) add_what_may_come_between();
      for (size_t link = 0; link < symbols_.size(); ++link) add_spellings(link, part);
    }
    std::array<scan::Link, kMaxLinks> links{};
    size_t offset = 0;
    for (size_t link = 0; link < kMaxLinks; ++link) {
      links[link] = {static_cast<uint8_t>(offset), choice_.buckets_for(SieveChoice::next_at(link)),
                     choice_.buckets_for(SieveChoice::enough_at(link))};
      if (link + 1 < symbols_.size()) offset += units_of(symbols_[link]);
    }
    return scan::Filter<Unit>::of_chain(choice_.sieve(), links);
  }

 private:
  enum class Part : uint8_t { kUsual, kLonger, kOther };

  static size_t units_of(char32_t code_point) { return text::Encoded<Unit>(code_point).size(); }

  SieveChoice::Page page_of(char32_t code_point) const {
    return pages_latin1_ && code_point < 0x100 ? SieveChoice::kLatin1 : SieveChoice::kMain;
  }

  void expect_scripts() {
    struct Script {
      char32_t first, last;
      float share;
    };
    static const auto kCommon = [] {
      constexpr Script kScripts[] = {
          {0x60, 0x7F, 1},         {0x20, 0x2F, 0.5F},      {0x30, 0x5F, 0.2F},
          {0xE0, 0xFF, 0.05F},     {0x430, 0x44F, 0.2F},    {0x1EA0, 0x1EFF, 0.02F},
          {0x3040, 0x30FF, 0.1F},  {0x2010, 0x201F, 0.01F}, {0x3001, 0x3002, 0.01F},
          {0xFF08, 0xFF0C, 0.01F}, {0x4E00, 0x4FFF, 0.03F}, {0x0A, 0x0A, 0.03F},
          {0xA0, 0xA0, 0.01F},     {0x20, 0x20, 0.2F},      {0x5000, 0x8FFF, 0.1F}};
      std::array<std::pair<Nibbles, Script>, std::size(kScripts)> regions;
      std::ranges::transform(kScripts, regions.begin(), [](const Script& script) {
        return std::pair(Nibbles::of<Unit>(script.first, script.last), script);
      });
      return regions;
    }();
    for (const auto& [region, script] : kCommon)
      choice_.expect(region, page_of(script.first), script.share);
    for (const char32_t symbol : symbols_) {
      if (symbol >= 0x80 && text::is_scalar_value(symbol) && !is_ideograph(symbol))
        choice_.expect(Nibbles::of<Unit>(symbol & ~31U, symbol | 31U), page_of(symbol), 0.5F);
    }
  }

  // Members are gathered into rows of sixteen, which mix with no harm, since placing one is slow.
  void add(char32_t first, char32_t last, SieveChoice::Roles roles) {
    if (roles != row_roles_ || first >> 4 != row_) finish_row();
    row_ = first >> 4;
    row_roles_ = roles;
    row_members_ = row_members_ | Nibbles::of<Unit>(first, last);
  }

  void finish_row() {
    if (row_roles_ != 0) choice_.add(row_members_, page_of(row_ << 4), row_roles_);
    row_roles_ = 0;
    row_members_ = {};
  }

  void add_spellings(size_t link, Part part) {
    const Spellings& spellings = needle_.spellings_at(first_ + link);
    if (part == Part::kLonger) {
      for (const char32_t spelling : spellings.with_more)
        add(spelling, spelling, SieveChoice::enough_at(link));
      return finish_row();
    }
    for (const char32_t spelling : spellings.code_points) {
      if (is_usual(spelling, symbols_[link]) != (part == Part::kUsual)) continue;
      const bool keeps_step =
          link + 1 < symbols_.size() && units_of(spelling) == units_of(symbols_[link]);
      add(spelling, spelling,
          keeps_step ? SieveChoice::next_at(link) : SieveChoice::enough_at(link));
    }
    finish_row();
  }

  void add_what_may_come_between() {
    SieveChoice::Roles after_first = 0;
    for (size_t link = 1; link < symbols_.size(); ++link) {
      after_first |= SieveChoice::enough_at(link);
      if (!needle_.stands_for_a_run(symbols_[link - 1])) continue;
      for (const char32_t more : needle_.spellings_at(first_ + link - 1).code_points)
        add(more, more, SieveChoice::enough_at(link));
    }
    for (const auto [start, end] : needle_.table().vanishing()) {
      for (char32_t first = start, last = 0; first < end; first = last + 1) {
        last = std::min<char32_t>(end - 1, first | (first > 0xFFFF ? 0xFFF : 15));
        add(first, last, after_first);
      }
    }
    finish_row();
  }

  const FoldedNeedle& needle_;
  size_t first_;
  std::span<const char32_t> symbols_;
  // It speeds up Latin text and slows down any other.
  bool pages_latin1_ =
      sizeof(Unit) == 2 && std::endian::native == std::endian::little &&
      std::ranges::all_of(symbols_, [](char32_t symbol) { return symbol < 0x100; });
  SieveChoice choice_;
  char32_t row_ = 0;
  SieveChoice::Roles row_roles_ = 0;
  Nibbles row_members_;
};

}  // namespace

template <class Unit>
Chains<Unit>::Chain::Chain(const FoldedNeedle* needle, size_t first)
    : Anchor<Unit>{first, ChainMaker<Unit>(*needle, first).make(), false, false, 0} {}

// `accented` is the share of the text that breaks a chain's step: marks, and in UTF-8 the Latin
// letters that have them.
template <class Unit>
template <class Measure>
std::optional<size_t> Chains<Unit>::rarest_start(Measure frequency_of,
                                                 scan::Frequency accented) const {
  const std::span<const char32_t> symbols = needle_->symbols();
  std::array<scan::Frequency, kStarts + kMaxLinks> usual{};
  std::array<scan::Frequency, kStarts + kMaxLinks> unusual{};
  for (size_t index = 0; index < std::min(symbols.size(), usual.size()); ++index) {
    usual[index] = frequency_of(symbols[index]);
    // Nearly all accents fall on the five vowels, which have the most spellings by far.
    constexpr size_t kSpellingsOfAVowel = 40;
    const bool is_vowel = needle_->spellings_at(index).code_points.size() >= kSpellingsOfAVowel;
    unusual[index] = is_vowel ? accented / 5 : 0;
  }
  std::optional<size_t> best;
  scan::Frequency best_passing = 1;
  for (size_t first = 0; first < std::min(symbols.size(), kStarts); ++first) {
    const size_t links = links_from(*needle_, first);
    // A run of spaces passes at each one. Neighbours go together, so each rejects less than its
    // rarity says.
    scan::Frequency in_step = needle_->stands_for_a_run(symbols[first]) ? 0.9F : usual[first];
    scan::Frequency early = unusual[first];
    for (size_t link = 1; link < links; ++link) {
      early += in_step * unusual[first + link];
      in_step *= 0.05F + usual[first + link];
    }
    if (links < 2 || in_step + early >= best_passing) continue;
    best = first;
    best_passing = in_step + early;
  }
  return best;
}

template <class Unit>
void Chains<Unit>::prepare(const FoldedNeedle& needle, const Anchor<Unit>& plain) {
  const bool has_a_good_run =
      plain.filter.has_probes() && !needle.options().drops_code_points() &&
      (needle.is_one_to_one() || plain.is_exact || plain.filter.probe_count > 2);
  if (has_a_good_run) return;
  needle_ = &needle;
  made_ = std::make_unique<std::array<Lazy<Chain>, kStarts>>();
  // One ideograph is rare enough by itself. A chain near the start cannot tell a long repetition.
  if (!is_ideograph(needle.symbols()[plain.symbol_index]) &&
      !(needle.repetition() && needle.symbols().size() > kStarts)) {
    guessed_ = rarest_start(scan::guessed_frequency<char32_t>, 0);
  }
}

template <class Unit>
const Anchor<Unit>* Chains<Unit>::best_for(const scan::Sample<Unit>& sample) const {
  if (!made_) return nullptr;
  const auto frequency_of = [&](char32_t symbol) {
    const text::Encoded<Unit> units(symbol);
    return sample.frequency_of(scan::Probe<Unit>::exact(0, units[units.size() - 1]));
  };
  const std::optional<size_t> first =
      rarest_start(frequency_of, sample.frequency_of(probe_for_accents<Unit>()));
  return first ? &starting_at(*first) : nullptr;
}

template class Chains<char8_t>;
template class Chains<char16_t>;

}  // namespace skf::literal
