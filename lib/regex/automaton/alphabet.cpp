#include "regex/automaton/alphabet.hpp"

#include <cstring>
#include <utility>

#include "regex/loose/classifier.hpp"
#include "regex/syntax/named_sets.hpp"
#include "text/utf.hpp"
#include "unicode/edge_properties.hpp"

namespace skf::regex {

void LeadUnits::add(CharSet::Run run) {
  if (run.last < 0x80) {
    utf8_.add(static_cast<char8_t>(run.first), static_cast<char8_t>(run.last));
    return utf16_.add(static_cast<char16_t>(run.first), static_cast<char16_t>(run.last));
  }
  const auto add_part = [&](char32_t first, char32_t last) {
    first = std::max(first, run.first);
    last = std::min(last, run.last);
    if (first > last) return;
    utf8_.add(text::Encoded<char8_t>(first)[0], text::Encoded<char8_t>(last)[0]);
    utf16_.add(text::Encoded<char16_t>(first)[0], text::Encoded<char16_t>(last)[0]);
  };
  add_part(0, 0x7F);
  add_part(0x80, 0xD7FF);
  add_part(0xE000, 0xFFFF);
  add_part(0x10000, kLastCodePoint);
  if (run.first <= kReplacementCharacter && kReplacementCharacter <= run.last) {
    utf8_.add<char8_t>(0x80, 0xFF);
    utf16_.add<char16_t>(0xD800, 0xDFFF);
  }
}

Alphabet::Alphabet(const Tree& tree, const Properties& properties, const search::Pattern& pattern)
    : sets_(tree.sets),
      loose_(tree.loose.get()),
      joins_line_ends_(tree.joins_line_ends()),
      whole_word_(pattern.has(SKF_WHOLE_WORD)),
      whole_grapheme_(pattern.has(SKF_WHOLE_GRAPHEME)) {
  const auto as_seen = [&](const CharSet& set) {
    return loose_ != nullptr ? loose_->set_for({set}) : set;
  };
  const CharSet lf = as_seen({{'\n', '\n'}});
  const CharSet cr = tree.cr_ends_lines ? as_seen({{'\r', '\r'}}) : CharSet();
  const CharSet word = properties.tests_word_edges() ? as_seen(set_of_escape(U'w')) : CharSet();
  const CharSet letters = tests_edges() ? CharSet(unicode::plain_letters()) : CharSet();
  std::vector<CharSet::Run> extras;
  for (const char32_t extra : pattern.word_characters) {
    if (extra < 0x80) extras.push_back({extra, extra});
  }
  // With no kind of its own, a CR cannot be known to join the LF after it.
  if (!tree.cr_ends_lines) extras.push_back({'\r', '\r'});
  const CharSet separators = tests_edges() ? ascii_set() - letters - CharSet(extras) : CharSet();
  std::vector<const CharSet*> told_apart;
  told_apart.reserve(sets_.size() + 5);
  told_apart = {&lf, &cr, &letters, &separators};
  if (std::ranges::find(sets_, word) == sets_.end()) told_apart.push_back(&word);
  for (const CharSet& set : sets_) told_apart.push_back(&set);
  partition_ = Partition(told_apart, kNeedsDecoding + 1);
  masks_are_exact_ = size() <= 64;
  if (!masks_are_exact_) block_masks_.resize(partition_.classes.size() / 64 + 1);
  for (size_t interval = 0; !masks_are_exact_ && interval < partition_.classes.size(); ++interval)
    block_masks_[interval / 64] |= bit_of(partition_.classes[interval]);

  char_kinds_.reserve(size());
  edge_kinds_.reserve(size());
  masks_.reserve(sets_.size());
  for (ClassId id = 0; id < static_cast<ClassId>(size()); ++id) {
    const char32_t member = partition_.members[id];
    const CharKind kind = id <= kNeedsDecoding    ? CharKind::kNothing
                          : lf.contains(member)   ? CharKind::kLf
                          : cr.contains(member)   ? CharKind::kCr
                          : word.contains(member) ? CharKind::kWord
                                                  : CharKind::kOther;
    char_kinds_.push_back(kind);
    char_kind_masks_[static_cast<size_t>(kind)] |= bit_of(id);
    edge_kinds_.push_back(id <= kNeedsDecoding || separators.contains(member) ? EdgeKind::kSeparator
                          : letters.contains(member)                          ? EdgeKind::kLetter
                                                                              : EdgeKind::kUnsure);
  }
  for (const CharSet& set : sets_) masks_.push_back(mask_of(set));
  fill_tables();
  find_lead_units();
}

std::optional<bool> Alphabet::edge_passes(ClassId before, ClassId after) const {
  const auto [lesser, greater] = std::minmax(edge_kinds_[before], edge_kinds_[after]);
  if (whole_word_ && lesser == EdgeKind::kLetter && greater == EdgeKind::kLetter) return false;
  // What the text has at the edge may be a character that is passed over, and so in neither symbol.
  if (loose_ != nullptr && (lesser == EdgeKind::kUnsure || before == kNoText)) return std::nullopt;
  const bool passes_as_word = !whole_word_ || greater == EdgeKind::kSeparator;
  const bool passes_as_grapheme =
      !whole_grapheme_ || (lesser != EdgeKind::kUnsure && char_kinds_[before] != CharKind::kCr);
  return passes_as_word && passes_as_grapheme ? std::optional(true) : std::nullopt;
}

ClassMask Alphabet::mask_of(const CharSet& set) const {
  ClassMask mask = 0;
  // Most sets are one letter.
  if (set.runs().size() == 1 && set.runs()[0].first == set.runs()[0].last)
    return bit_of(partition_.class_of(set.runs()[0].first));
  for (ClassId id = kNeedsDecoding + 1; masks_are_exact_ && id < size(); ++id)
    mask |= set.contains(partition_.members[id]) ? bit_of(id) : 0;
  if (masks_are_exact_) return mask;
  for (const CharSet::Run& run : set.runs()) {
    if (mask == kEveryClass) break;
    const size_t end = partition_.interval_of(run.last) + 1;
    for (size_t interval = partition_.interval_of(run.first); interval < end;) {
      const bool is_whole_block = interval % 64 == 0 && interval + 64 <= end;
      mask |= is_whole_block ? block_masks_[interval / 64] : bit_of(partition_.classes[interval]);
      interval += is_whole_block ? 64 : 1;
    }
  }
  return mask;
}

void Alphabet::fill_tables() {
  constexpr char32_t kPage = 256;
  const std::vector<char32_t>& starts = partition_.starts;
  units_.reserve(kPage * std::min<size_t>(2 + starts.size() / 4, 64));
  size_t interval = 0;
  for (char32_t first = 0, end = 0; first <= 0xFFFF; first = end) {
    while (starts[interval + 1] <= first) ++interval;
    // Pages in a row that are all of one class share their table.
    const bool of_surrogates = text::is_surrogate(first);
    const char32_t plain_end =
        of_surrogates ? 0xE000
                      : std::min<char32_t>(starts[interval + 1], first < 0xD800 ? 0xD800 : 0x10000);
    end = first == 0 ? kPage : std::max(first + kPage, plain_end / kPage * kPage);
    std::fill(&pages_[first / kPage], pages_.data() + end / kPage,
              static_cast<uint16_t>(units_.size()));
    // Most intervals are short. Each is written sixteen units at a time, and the next one
    // overwrites what was too much.
    constexpr char32_t kAtOnce = 16;
    std::array<ClassId, kPage + kAtOnce> page;
    char32_t at = 0;
    for (size_t each = interval; at < kPage; ++each) {
      const char32_t stop = of_surrogates ? kPage : std::min(starts[each + 1] - first, +kPage);
      const uint64_t id = of_surrogates ? kNeedsDecoding : partition_.classes[each];
      const uint64_t four = id * 0x1000100010001;
      for (; at < stop; at += kAtOnce) {
        for (size_t part = 0; part < kAtOnce; part += 4)
          std::memcpy(&page[at + part], &four, sizeof four);
      }
      at = stop;
    }
    units_.insert(units_.end(), page.begin(), page.begin() + kPage);
  }

  if (joins_line_ends_) units_[U'\r'] = kNeedsDecoding;
  bytes_.fill(kNeedsDecoding);
  std::copy_n(units_.begin(), 0x80, bytes_.begin());
  std::transform(bytes_.begin(), bytes_.begin() + 0x80, byte_classes_.ascii.begin(),
                 [](ClassId id) { return static_cast<uint8_t>(id); });
  for (char32_t unit = 0; loose_ != nullptr && unit < 0x80; ++unit) {
    if (loose_->index().traits_of(unit) != 0) byte_classes_.ascii[unit] = kNeedsDecoding;
  }
}

void Alphabet::find_lead_units() {
  std::vector<LeadUnitsOfRuns> of_bits(std::min<size_t>(size(), 64));
  for (size_t each = 0; each < partition_.classes.size(); ++each) {
    const CharSet::Run run = {partition_.starts[each], partition_.starts[each + 1] - 1};
    const bool is_seen_as_lf = joins_line_ends_ && run.first == U'\r';
    of_bits[(is_seen_as_lf ? units_[U'\n'] : partition_.classes[each]) % 64].add(run);
  }
  lead_units_.reserve(of_bits.size());
  for (LeadUnitsOfRuns& of_bit : of_bits) lead_units_.push_back(of_bit.units());
}

LeadUnits Alphabet::lead_units_of(ClassMask mask) const {
  LeadUnits units;
  for (ClassId id = 0; id < static_cast<ClassId>(lead_units_.size()); ++id) {
    if (admits(mask, id)) units |= lead_units_[id];
  }
  return units;
}

size_t Alphabet::size_bytes() const {
  return (partition_.classes.size() + partition_.members.size()) * 6 +
         masks_.size() * sizeof(ClassMask) + lead_units_.size() * sizeof(LeadUnits) +
         units_.size() * sizeof(ClassId);
}

}  // namespace skf::regex
