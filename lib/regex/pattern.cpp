#include "regex/pattern.hpp"

#include "search/edge_tests.hpp"
#include "text/code_points.hpp"

namespace skf::regex {
namespace {

std::unique_ptr<const Regex> compile(const skf_query& query, Tuning tuning) {
  if (query.needle.length > kMaxRegexUnits) {
    throw Problem(SKF_ERROR_LIMIT, {kMaxRegexUnits, query.needle.length},
                  "The regex is over 32,768 units long.");
  }
  const std::vector<char32_t> typed = text::decode_all(query.needle, query.encoding);
  const auto ill_formed =
      static_cast<uint64_t>(std::ranges::find_if_not(typed, text::is_scalar_value) - typed.begin());
  try {
    if (ill_formed != typed.size()) {
      throw Problem(SKF_ERROR_SYNTAX, {ill_formed, ill_formed + 1},
                    "The regex holds a lone surrogate or a stray byte.");
    }
    return std::make_unique<const Regex>(std::u32string(typed.begin(), typed.end()), query.flags,
                                         tuning);
  } catch (Problem& problem) {
    problem.where = text::units_of(problem.where, typed, query.encoding);
    throw;
  }
}

std::optional<skf_range> first_match(search::Search& search, search::Walk walk) {
  skf_range match{};
  search::Sink sink = {&match, 1};
  search.run(kForward, walk, sink);
  return sink.count != 0 ? std::optional(match) : std::nullopt;
}

// Attempts go only forward, so this walks ever earlier stretches until one has a match.
std::optional<skf_range> last_match(search::Search& search, const search::Walk& whole) {
  constexpr uint64_t kLongestStretch = 65536;
  std::optional<skf_range> match;
  search::Walk walk = whole;
  for (uint64_t stretch = 256, unseen_end = whole.starts.end;
       !match && unseen_end > whole.starts.start;
       stretch = std::min(2 * stretch, kLongestStretch)) {
    const std::optional<uint64_t> start =
        search.fresh_start({whole.starts.start, saturating_sub(unseen_end, stretch)});
    walk = {.starts = {start.value_or(whole.starts.start), unseen_end},
            .end = whole.end,
            .match_set = true,
            .last_end = start ? search::kNoLastEnd : whole.last_end,
            .notes = walk.notes};
    unseen_end = walk.starts.start;
    for (search::Stop stop = search::Stop::kFull; stop == search::Stop::kFull;) {
      std::array<skf_range, 64> matches;
      search::Sink sink = {matches.data(), matches.size()};
      stop = search.run(kForward, walk, sink);
      if (sink.count != 0) match = matches[sink.count - 1];
    }
  }
  return match;
}

uint64_t units_for(uint64_t code_points, uint32_t encoding, uint64_t more) {
  const uint64_t each = encoding == SKF_UTF8 ? 4 : 2;
  return code_points > UINT64_MAX / each ? UINT64_MAX : saturating_add(code_points * each, more);
}

}  // namespace

Pattern::Pattern(const skf_query& query, Tuning tuning)
    : search::Pattern(query), regex_(compile(query, tuning)) {}

bool Pattern::find(Direction direction, const skf_text& text, Range within,
                   skf_range& match) const {
  search::Context context;
  std::optional<skf_range> found;
  with_search(text, context, [&](search::Search& search) {
    const search::Walk walk = walk_through(within);
    found = direction == kForward ? first_match(search, walk) : last_match(search, walk);
  });
  match = found.value_or(match);
  return found.has_value();
}

std::optional<uint64_t> Pattern::resumption(search::Search& search, search::Walk walk,
                                            skf_range last) const {
  if (regex_->facts.has(kLastMatchEnd)) {
    // A fresh search takes its start for the last match's end, so few starts will do.
    const uint64_t end = walk.end;
    const std::optional<skf_range> next = first_match(search, std::move(walk));
    if (!next) return std::nullopt;
    const std::optional<skf_range> fresh = first_match(search, walk_through({last.end, end}));
    return fresh && fresh->start == next->start && fresh->end == next->end ? last.end : next->start;
  }
  uint64_t start = std::max(walk.starts.start, walk.free_from);
  if (walk.last != search::Last::kEarlier) {
    // A fresh search would not know to pass over a result that repeats the last match's edge.
    search::Sink sink;
    walk.starts = {start, saturating_add(start, 1)};
    search.run(kForward, walk, sink);
    if (sink.count == 0) start = std::max(walk.starts.start, walk.free_from);
  }
  return start <= walk.end ? std::optional(start) : std::nullopt;
}

skf_traits Pattern::traits(uint32_t encoding) const {
  const Facts& facts = regex_->facts;
  const uint64_t edges = tests_edges() ? search::kEdgeContextUnits : 0;
  return {.size = 0,
          .flags = (regex_->tree.lines == Lines::kOneByOne ? uint32_t{SKF_TRAIT_BY_LINES} : 0) |
                   (facts.is_linear() ? uint32_t{SKF_TRAIT_LINEAR} : 0) |
                   (facts.has(kLastMatchEnd | kSkipping) ? uint32_t{SKF_TRAIT_CHAINED} : 0),
          // One more, to tell whether the first is half of a CRLF or of a code point.
          .looks_behind = has(SKF_WHOLE_GRAPHEME)
                              ? UINT64_MAX
                              : units_for(saturating_add(facts.looks_behind(), 1), encoding, edges),
          .looks_ahead = units_for(saturating_add(facts.whole().looks_ahead, 1), encoding, edges)};
}

uint64_t Pattern::reach_units(uint32_t /*encoding*/) const {
  // Longer looks are told by each walk. This covers an assertion at the far end of one, the edge
  // tests, and a required literal that lies before its attempt.
  return search::kEdgeContextUnits + scan::SetSequence::kMaxWidth * 4;
}

size_t Pattern::size_bytes() const {
  return sizeof(Pattern) + regex_->size_bytes() + automata_.size_bytes();
}

bool Pattern::has_same_matches_as(const search::Pattern& any) const {
  const auto* other = dynamic_cast<const Pattern*>(&any);
  if (other == nullptr || !tests_same_edges_as(any)) return false;
  const Regex& theirs = other->regex();
  // A search that was refused must be made again once the limit is lifted.
  return regex_->source == theirs.source && regex_->tree.caseless == theirs.tree.caseless &&
         regex_->tree.lines == theirs.tree.lines && regex_->limits_work == theirs.limits_work &&
         regex_->tuning == theirs.tuning;
}

std::vector<uint32_t> Pattern::groups_named(std::span<const char32_t> name) const {
  const auto named = regex_->tree.names.find({name.begin(), name.end()});
  return named != regex_->tree.names.end() ? named->second : std::vector<uint32_t>();
}

}  // namespace skf::regex
