#include "literal/pivot.hpp"

#include "text/utf.hpp"

namespace skf::literal {
namespace {

using scan::Frequency;

// Each costs three passes over the sample.
constexpr size_t kPivotsConsidered = 14;
// Where more candidates than this share of the text prove false, a chain is quicker.
constexpr Frequency kMostPivotMisses = 0.001F;
constexpr size_t kMostBefore = 2;
constexpr scan::Spelling<char8_t> kBeyondAscii = {0xFF, 0x7F};

// The probes for one symbol, and how often each is expected to pass.
struct Place {
  scan::Probe<char8_t> as_pivot;
  scan::Probe<char8_t> as_neighbour;
  Frequency pivot_frequency;
  Frequency neighbour_frequency;
};

void widen(std::optional<scan::Spelling<char8_t>>& spelling, char8_t byte) {
  if (!spelling) spelling = {byte, 0};
  spelling->ignored |= static_cast<char8_t>((byte | spelling->ignored) ^ spelling->value);
  spelling->value |= spelling->ignored;
}

std::optional<Place> place_at(const FoldedNeedle& needle, size_t index,
                              const scan::Sample<char8_t>* sample) {
  const char32_t symbol = needle.symbols()[index];
  const Spellings& spellings = needle.spellings_at(index);
  if (symbol >= 0x80 || needle.stands_for_a_run(symbol) || !spellings.marks_its_character)
    return std::nullopt;
  std::optional<scan::Spelling<char8_t>> ascii;
  std::optional<scan::Spelling<char8_t>> leads;
  for (const char32_t spelling : spellings.code_points)
    widen(spelling < 0x80 ? ascii : leads, text::Encoded<char8_t>(spelling)[0]);
  if (!ascii) return std::nullopt;
  const scan::Probe<char8_t> as_pivot = {0, *ascii, leads.value_or(*ascii)};
  const scan::Probe<char8_t> as_neighbour = {0, *ascii, kBeyondAscii};
  if (sample != nullptr)
    return {{as_pivot, as_neighbour, sample->frequency_of(as_pivot),
             sample->frequency_of(as_neighbour)}};
  // The letters of western Europe, and typographic quotes and dashes.
  const bool passes_much = as_pivot.passes(0xC3) || as_pivot.passes(0xE2);
  const Frequency guess = scan::guessed_frequency(symbol);
  return {{as_pivot, as_neighbour, guess + (passes_much ? 0.02F : 0), guess + 0.02F}};
}

bool ascii_folds_one_to_one(const unicode::FoldTable& table) {
  for (char32_t unit = 0; unit < 0x80; ++unit) {
    if (!table.entry(unit).is_single()) return false;
  }
  return true;
}

}  // namespace

std::optional<Anchor<char8_t>> choose_pivot(const FoldedNeedle& needle,
                                            const scan::Sample<char8_t>* sample) {
  if (!ascii_folds_one_to_one(needle.table())) return std::nullopt;
  std::array<std::optional<Place>, kPivotsConsidered + 1> places;
  for (size_t index = 0; index < std::min(needle.symbols().size(), kPivotsConsidered); ++index)
    places[index] = place_at(needle, index, sample);

  std::optional<Anchor<char8_t>> best;
  Frequency best_passing = kMostPivotMisses;
  for (size_t pivot = 0; pivot < kPivotsConsidered; ++pivot) {
    if (!places[pivot] || !can_anchor_at(needle, pivot)) continue;
    size_t first = pivot;
    while (first > saturating_sub(pivot, kMostBefore) && places[first - 1]) --first;
    const size_t end = pivot + (places[pivot + 1] ? 2 : 1);
    auto filter = scan::Filter<char8_t>::of_probes(end - first);
    scan::ProbeChoice<char8_t> choice;
    Frequency passing = 1;
    for (size_t index = first; index < end; ++index) {
      const Place& place = *places[index];
      scan::Probe<char8_t> probe = index == pivot ? place.as_pivot : place.as_neighbour;
      probe.offset = static_cast<uint32_t>(index - first);
      const Frequency frequency =
          index == pivot ? place.pivot_frequency : place.neighbour_frequency;
      choice.offer(probe, frequency);
      passing *= frequency;
    }
    if (filter.width < 3 || passing >= best_passing) continue;
    choice.fill(filter);
    // Bytes beyond ASCII come in runs, so the probes can pass together far more often than that.
    if (sample != nullptr)
      passing = std::max(passing, sample->frequency_of(filter) - kMostPivotMisses);
    if (passing >= best_passing) continue;
    best = {.symbol_index = pivot,
            .filter = filter,
            .is_exact = false,
            .passing = passing,
            .units_before = pivot - first};
    best_passing = passing;
  }
  return best;
}

}  // namespace skf::literal
