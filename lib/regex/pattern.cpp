#include "regex/pattern.hpp"

#include "search/edge_tests.hpp"
#include "text/code_points.hpp"

namespace skf::regex {
namespace {

std::u16string as_utf16(std::span<const char32_t> code_points) {
  const std::vector<char16_t> units = text::encode_all<char16_t>(code_points);
  return {units.begin(), units.end()};
}

// From the regex's UTF-16 units to its code points, rounding outward.
Range code_points_in(Range units, std::span<const char32_t> regex) {
  Range covered = {0, 0};
  uint64_t offset = 0;
  for (const char32_t code_point : regex) {
    if (offset < units.end) ++covered.end;
    offset += text::Encoded<char16_t>(code_point).size();
    if (offset <= units.start) ++covered.start;
  }
  return covered;
}

std::shared_ptr<const Regex> compile(const skf_query& query, Windows windows) {
  if (query.needle.length > kMaxRegexUnits) {
    throw Problem(SKF_ERROR_LIMIT, {kMaxRegexUnits, query.needle.length},
                  "The regex is over 32,768 units long.");
  }
  const std::vector<char32_t> typed = text::decode_all(query.needle, query.encoding);
  const auto ill_formed =
      static_cast<uint64_t>(std::ranges::find_if_not(typed, text::is_scalar_value) - typed.begin());
  if (ill_formed != typed.size()) {
    throw Problem(SKF_ERROR_SYNTAX,
                  text::units_of({ill_formed, ill_formed + 1}, typed, query.encoding),
                  "The regex holds a lone surrogate or a stray byte.");
  }
  try {
    return std::make_shared<const Regex>(as_utf16(typed), query.flags, windows);
  } catch (Problem& problem) {
    problem.where = text::units_of(code_points_in(problem.where, typed), typed, query.encoding);
    throw;
  }
}

// Attempts go only forward, so this walks ever earlier stretches until one has a match.
bool find_last(search::Search& search, Range within, uint64_t starts_end, skf_range& match) {
  constexpr uint64_t kLongestStretch = 65536;
  uint64_t debt = 0;
  for (uint64_t stretch = 256; starts_end > within.start;
       stretch = std::min(2 * stretch, kLongestStretch)) {
    const uint64_t start = search.fresh_start({within.start, saturating_sub(starts_end, stretch)})
                               .value_or(within.start);
    search::Walk walk = {.starts = {start, starts_end},
                         .end = within.end,
                         .match_set = true,
                         .effort = {.debt = debt}};
    bool found = false;
    for (search::Stop stop = search::Stop::kFull; stop == search::Stop::kFull;) {
      std::array<skf_range, 64> matches;
      search::Sink sink = {matches.data(), matches.size()};
      stop = search.run(kForward, walk, sink);
      if (sink.count != 0) match = matches[sink.count - 1];
      found = found || sink.count != 0;
    }
    if (found) return true;
    debt = walk.effort.debt;
    starts_end = start;
  }
  return false;
}

}  // namespace

Pattern::Pattern(const skf_query& query, Windows windows)
    : search::Pattern(query), regex_(compile(query, windows)) {}

bool Pattern::find(Direction direction, const skf_text& text, Range within,
                   skf_range& match) const {
  search::Context context;
  skf_range found{};
  bool has_found = false;
  with_search(text, context, [&](search::Search& search) {
    search::Walk walk = walk_through(within);
    search::Sink sink = {&found, 1};
    has_found = direction == kForward ? search.run(kForward, walk, sink) == search::Stop::kFull
                                      : find_last(search, within, walk.starts.end, found);
  });
  if (has_found) match = found;
  return has_found;
}

uint64_t Pattern::reach_units(uint32_t /*encoding*/) const {
  return regex_->context * text::kMaxUnitsPerCodePoint<char8_t> + search::kEdgeContextUnits;
}

size_t Pattern::size_bytes() const {
  // Machine code is several times the size of what it is made from.
  return sizeof(Pattern) + sizeof(Regex) +
         8 * (regex_->plain->size_bytes() + regex_->watched->size_bytes());
}

bool Pattern::has_same_matches_as(const search::Pattern& any) const {
  const auto* other = dynamic_cast<const Pattern*>(&any);
  return other != nullptr && tests_same_edges_as(any) && regex_->source == other->regex_->source &&
         regex_->caseless == other->regex_->caseless && regex_->lines == other->regex_->lines;
}

std::vector<uint32_t> Pattern::groups_named(std::span<const char32_t> name) const {
  return regex_->plain->groups_named(as_utf16(name));
}

}  // namespace skf::regex
