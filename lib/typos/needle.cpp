#include "typos/needle.hpp"

#include <algorithm>
#include <bitset>

#include "unicode/edge_properties.hpp"

namespace skf::typos {
namespace {

bool is_plain_letter(char32_t code_point) {
  // Latin, Greek and Cyrillic lie below this, but for a few.
  static constexpr char32_t kTabled = 0x500;
  static const std::bitset<kTabled> kIsPlain = [] {
    std::bitset<kTabled> bits;
    for (const unicode::CodePointRun run : unicode::plain_letters()) {
      for (char32_t value = run.start; value < std::min(run.end, kTabled); ++value) bits.set(value);
    }
    return bits;
  }();
  return code_point < kTabled && kIsPlain[code_point];
}

}  // namespace

Needle::Needle(std::vector<char32_t> symbols, std::shared_ptr<const unicode::FoldTable> table)
    : symbols_(std::move(symbols)), table_(std::move(table)), allowance_(typos_allowed(size())) {
  for (size_t place = 0; place < size(); ++place) {
    const size_t slot = slot_for(symbols_[place]);
    keys_[slot] = symbols_[place];
    places_[slot] |= Places{1} << place;
  }
  for (char32_t value = 0; value < ascii_.size(); ++value) ascii_[value] = look_up(value);
}

Letter Needle::look_up(char32_t code_point) const {
  const unicode::FoldTable::Entry entry = table_->entry(code_point);
  // An LF can join a CR, but no candidate holds either.
  if (is_line_end(code_point) && !entry.is_spacing()) return {.symbols = 1, .ends_line = true};
  if (entry.may_join()) return {};
  if (!entry.is_single()) return with_marks(code_point);
  return {places_of(entry.single(code_point)), 1, is_plain_letter(code_point)};
}

SKF_NOINLINE Letter Needle::with_marks(char32_t code_point) const {
  constexpr size_t kMostSymbols = 3;
  unicode::CodePoints scratch;
  const std::span<const char32_t> form = table_->fold({&code_point, 1}, scratch);
  const auto is_mark = [&](char32_t symbol) { return table_->entry(symbol).may_join(); };
  if (form.empty() || form.size() > kMostSymbols || !std::ranges::all_of(form.subspan(1), is_mark))
    return {};
  Letter letter = {0, static_cast<uint8_t>(form.size()), is_plain_letter(code_point)};
  for (const char32_t symbol : form) letter.places |= places_of(symbol);
  return letter;
}

}  // namespace skf::typos
