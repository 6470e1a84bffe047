#include "literal/pattern.hpp"

#include "base/error.hpp"
#include "search/edge_tests.hpp"
#include "text/code_points.hpp"
#include "text/escapes.hpp"

namespace skf::literal {
namespace {

static_assert(static_cast<int>(scan::Algorithm::kHorspool) == SKF_ALGORITHM_HORSPOOL &&
              static_cast<int>(scan::Algorithm::kSunday) == SKF_ALGORITHM_SUNDAY &&
              static_cast<int>(scan::Algorithm::kBoyerMoore) == SKF_ALGORITHM_BOYER_MOORE);

std::vector<char32_t> needle_of(const skf_query& query) {
  if (query.needle.length > search::kMaxNeedleUnits) {
    throw Problem(SKF_ERROR_LIMIT, {search::kMaxNeedleUnits, query.needle.length},
                  "The needle is over 1,048,576 units long.");
  }
  std::vector<char32_t> needle = text::decode_all(query.needle, query.encoding);
  if ((query.flags & SKF_ESCAPES) != 0) text::replace_escapes(needle);
  return needle;
}

// From the code points that the needle means to the units that were typed.
Range as_typed(Range meant, const skf_query& query) {
  const std::vector<char32_t> typed = text::decode_all(query.needle, query.encoding);
  Range indexes = {0, 0};
  for (uint64_t count = 0; count < meant.end; ++count) {
    const auto escape = text::parse_escape(
        {typed.data() + indexes.end, typed.size() - static_cast<size_t>(indexes.end)});
    indexes.end += escape && (query.flags & SKF_ESCAPES) != 0 ? escape->length : 1;
    if (count < meant.start) indexes.start = indexes.end;
  }
  return text::units_of(indexes, typed, query.encoding);
}

FoldedNeedle fold_needle(const skf_query& query, std::vector<char32_t> code_points) {
  const auto options = unicode::FoldOptions::from(query.flags, code_points);
  try {
    return {std::move(code_points), options, (query.flags & SKF_OPEN_END) != 0};
  } catch (Problem& problem) {
    problem.where = as_typed(problem.where, query);
    throw;
  }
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
    max_match_units = literal.emplace(text::encode_all<Unit>(symbols)).size();
    if (algorithm == scan::Algorithm::kAuto) nearby_filter = with_fewer_probes(literal->filter());
    return;
  }
  if (algorithm == scan::Algorithm::kAuto) anchor = choose_anchor<Unit>(needle, nullptr);
  if (anchor) chains.prepare(needle, *anchor);
  if (anchor && needle.is_one_to_one() && std::ranges::all_of(symbols, text::is_scalar_value)) {
    const auto first = anchor->symbol_index == 0 ? anchor : anchor_at_start<Unit>(needle);
    if (first && first->filter.has_probes()) {
      nearby_filter = with_fewer_probes(first->filter);
      folded_units = text::encode_all<Unit>(symbols);
    }
  }
  max_match_units = needle.max_match_code_points() * text::kMaxUnitsPerCodePoint<Unit>;
}

Pattern::Pattern(const skf_query& query) : Pattern(query, needle_of(query)) {}

Pattern::Pattern(const skf_query& query, std::vector<char32_t> code_points)
    : search::Pattern(query),
      algorithm_(static_cast<scan::Algorithm>(query.algorithm)),
      needle_(fold_needle(query, std::move(code_points))),
      may_split_code_points_(needle_.is_literal() &&
                             !std::ranges::all_of(needle_.symbols(), text::is_scalar_value)),
      matches_can_hide_others_(!has(SKF_OVERLAPPING) && needle_.can_overlap_itself()),
      utf16_(needle_, algorithm_),
      utf8_(needle_, algorithm_) {}

uint64_t Pattern::max_match_units(uint32_t encoding) const {
  return encoding == SKF_UTF8 ? utf8_.max_match_units : utf16_.max_match_units;
}

uint64_t Pattern::reach_units(uint32_t encoding) const {
  return max_match_units(encoding) + search::kEdgeContextUnits;
}

skf_traits Pattern::traits(uint32_t encoding) const {
  const auto may_take_line_end = [&](char32_t symbol) {
    return symbol == U'\n' || symbol == U'\r' || (symbol == U' ' && has(SKF_ANY_SPACING));
  };
  const bool by_lines = std::ranges::none_of(needle_.symbols(), may_take_line_end);
  const bool is_linear =
      algorithm_ != scan::Algorithm::kHorspool && algorithm_ != scan::Algorithm::kSunday;
  return {.size = 0,
          .flags = (by_lines ? uint32_t{SKF_TRAIT_BY_LINES} : 0) |
                   (is_linear ? uint32_t{SKF_TRAIT_LINEAR} : 0),
          // Flags pair up from the start of their run, however far back that is.
          .looks_behind = has(SKF_WHOLE_GRAPHEME) ? UINT64_MAX : search::kEdgeContextUnits,
          .looks_ahead = reach_units(encoding)};
}

size_t Pattern::size_bytes() const {
  constexpr size_t kBytesPerSymbol = 16;
  return sizeof(Pattern) + needle_.symbols().size() * kBytesPerSymbol;
}

bool Pattern::has_same_matches_as(const search::Pattern& any) const {
  const auto* other = dynamic_cast<const Pattern*>(&any);
  return other != nullptr && tests_same_edges_as(any) &&
         has(SKF_OVERLAPPING) == any.has(SKF_OVERLAPPING) &&
         has(SKF_OPEN_END) == any.has(SKF_OPEN_END) &&
         needle_.options() == other->needle_.options() &&
         std::ranges::equal(needle_.symbols(), other->needle_.symbols());
}

size_t Pattern::narrows(const search::Pattern& any) const {
  const auto* shorter = dynamic_cast<const Pattern*>(&any);
  if (shorter == nullptr || needle_.options() != shorter->needle_.options()) return 0;
  const std::span<const char32_t> prefix = shorter->needle_.symbols();
  const std::span<const char32_t> symbols = needle_.symbols();
  if (prefix.size() > symbols.size() || !std::ranges::equal(prefix, symbols.first(prefix.size()))) {
    return 0;
  }
  // The prefix must end with a whole character: "stras" does not occur in "Straße".
  const bool ends_whole =
      needle_.is_literal() ||
      (prefix.size() == symbols.size() ? !needle_.has_open_end()
                                       : needle_.spellings_at(prefix.size()).always_first);
  return ends_whole || shorter->needle_.has_open_end() ? prefix.size() : 0;
}

}  // namespace skf::literal
