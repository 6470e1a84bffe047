#include "search/pattern.hpp"

#include "base/error.hpp"
#include "search/escapes.hpp"
#include "text/utf.hpp"

namespace skf::search {
namespace {

static_assert(static_cast<int>(scan::Algorithm::kHorspool) == SKF_ALGORITHM_HORSPOOL &&
              static_cast<int>(scan::Algorithm::kSunday) == SKF_ALGORITHM_SUNDAY &&
              static_cast<int>(scan::Algorithm::kBoyerMoore) == SKF_ALGORITHM_BOYER_MOORE);

template <class Unit>
std::vector<char32_t> decode_all(skf_span span) {
  const auto* units = static_cast<const Unit*>(span.data);
  std::vector<char32_t> code_points;
  code_points.reserve(span.length);
  for (size_t at = 0; at < span.length;) {
    const text::CodePoint code_point = text::decode(units + at, span.length - at);
    code_points.push_back(code_point.value);
    at += code_point.length_units;
  }
  return code_points;
}

std::vector<char32_t> decode_all(skf_span span, uint32_t encoding) {
  return encoding == SKF_UTF8 ? decode_all<char8_t>(span) : decode_all<char16_t>(span);
}

template <class Unit>
std::vector<Unit> encode_all(std::span<const char32_t> code_points) {
  std::vector<Unit> units;
  units.reserve(code_points.size());
  for (const char32_t code_point : code_points) {
    for (const Unit unit : text::Encoded<Unit>(code_point)) units.push_back(unit);
  }
  return units;
}

std::vector<char32_t> needle_of(const skf_query& query) {
  require(query.needle.length <= kMaxNeedleUnits && query.word_characters.length <= kMaxNeedleUnits,
          SKF_ERROR_LIMIT);
  std::vector<char32_t> needle = decode_all(query.needle, query.encoding);
  if ((query.flags & SKF_ESCAPES) != 0) replace_escapes(needle);
  return needle;
}

FoldedNeedle fold_needle(uint32_t flags, std::vector<char32_t> code_points) {
  const auto options = unicode::FoldOptions::from(flags, code_points);
  return {std::move(code_points), options};
}

// Over a line or two, a few false candidates cost less than more probes do.
template <class Unit>
scan::Filter<Unit> with_fewer_probes(scan::Filter<Unit> filter) {
  filter.probe_count = std::min<uint32_t>(filter.probe_count, sizeof(Unit) == 1 ? 3 : 2);
  return filter;
}

}  // namespace

template <class Unit>
Plan<Unit>::Plan(const FoldedNeedle& needle, scan::Algorithm algorithm) {
  const std::span<const char32_t> symbols = needle.symbols();
  const auto encodable = [](char32_t symbol) { return text::Encoded<Unit>(symbol).size() != 0; };
  can_match = !symbols.empty() && std::ranges::all_of(symbols, encodable);
  if (!can_match) return;

  if (needle.is_literal()) {
    max_match_units = literal.emplace(encode_all<Unit>(symbols)).size();
    if (algorithm == scan::Algorithm::kAuto) nearby_filter = with_fewer_probes(literal->filter());
    return;
  }
  if (algorithm == scan::Algorithm::kAuto) anchor = choose_anchor<Unit>(needle, nullptr);
  if (anchor && needle.is_one_to_one() && std::ranges::all_of(symbols, text::is_scalar_value)) {
    const auto first = anchor->symbol_index == 0 ? anchor : anchor_at_start<Unit>(needle);
    if (first && first->filter.kind != scan::Filter<Unit>::Kind::kSieve) {
      nearby_filter = with_fewer_probes(first->filter);
      folded_units = encode_all<Unit>(symbols);
    }
  }
  // A symbol may take a whole character, and have as many code points again vanish beside it.
  const uint64_t code_points_per_symbol =
      needle.options().drops_code_points() ? 2 * unicode::kMaxCharacterCodePoints : 1;
  max_match_units = symbols.size() * code_points_per_symbol * text::kMaxUnitsPerCodePoint<Unit>;
}

Pattern::Pattern(const skf_query& query) : Pattern(query, needle_of(query)) {}

Pattern::Pattern(const skf_query& query, std::vector<char32_t> code_points)
    : flags_(query.flags),
      algorithm_(static_cast<scan::Algorithm>(query.algorithm)),
      needle_(fold_needle(query.flags, std::move(code_points))),
      may_split_code_points_(needle_.is_literal() &&
                             !std::ranges::all_of(needle_.symbols(), text::is_scalar_value)),
      matches_can_hide_others_(!has(SKF_OVERLAPPING) && needle_.can_overlap_itself()),
      utf16_(needle_, algorithm_),
      utf8_(needle_, algorithm_) {
  if (has(SKF_WHOLE_WORD)) word_characters_ = decode_all(query.word_characters, query.encoding);
  std::ranges::sort(word_characters_);
}

uint64_t Pattern::max_match_units(uint32_t encoding) const {
  return encoding == SKF_UTF8 ? utf8_.max_match_units : utf16_.max_match_units;
}

uint64_t Pattern::reach_units(uint32_t encoding) const {
  // Characters, words and graphemes each look 66 code points from an edge at most.
  constexpr uint64_t kContextUnits = uint64_t{70} * text::kMaxUnitsPerCodePoint<char8_t>;
  return max_match_units(encoding) + kContextUnits;
}

bool Pattern::has_same_matches_as(const Pattern& other) const {
  constexpr uint32_t kFlagsAfterFolding = SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME | SKF_OVERLAPPING;
  return ((flags_ ^ other.flags_) & kFlagsAfterFolding) == 0 &&
         needle_.options() == other.needle_.options() &&
         word_characters_ == other.word_characters_ &&
         std::ranges::equal(needle_.symbols(), other.needle_.symbols());
}

bool Pattern::narrows(const Pattern& shorter) const {
  const std::span<const char32_t> prefix = shorter.needle_.symbols();
  const std::span<const char32_t> symbols = needle_.symbols();
  if (needle_.options() != shorter.needle_.options() || prefix.empty() ||
      prefix.size() > symbols.size() || !std::ranges::equal(prefix, symbols.first(prefix.size()))) {
    return false;
  }
  // The prefix must end with a whole character: "stras" does not occur in "Straße".
  return prefix.size() == symbols.size() || needle_.is_literal() ||
         needle_.spellings_at(prefix.size()).always_first;
}

}  // namespace skf::search
