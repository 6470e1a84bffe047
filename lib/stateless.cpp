#include "stateless.hpp"

#include "base/error.hpp"
#include "finder/finder.hpp"

namespace skf {
namespace {

using search::Cursor;
using search::Pattern;
using search::Walk;

std::optional<skf_range> first_match(Cursor& cursor, Walk walk) {
  skf_range match{};
  search::Sink sink = {&match, 1};
  cursor.find(walk, sink);
  return sink.count != 0 ? std::optional(match) : std::nullopt;
}

std::optional<skf_range> last_match(const search::PatternRef& pattern, const skf_text& text,
                                    Range within) {
  finder::Finder finder({.min_block_units = UINT64_MAX / 2});
  finder.set_pattern(pattern);
  finder.set_scope(std::array{skf_range{within.start, within.end}});
  skf_hit hit{};
  const skf_status status =
      finder.next(text, within.end, SKF_BACKWARD | SKF_ANY_OCCURRENCE, 0, hit);
  return status == SKF_OK ? std::optional(hit.match) : std::nullopt;
}

// The walk has just given `last`.
std::optional<uint64_t> resumption(const Pattern& pattern, Cursor& cursor, Walk walk,
                                   skf_range last) {
  if (pattern.is_chained()) {
    // A fresh search would not know where \G holds, or what (*SKIP) has ruled out.
    require(!first_match(cursor, std::move(walk)), SKF_ERROR_UNSUPPORTED);
    return std::nullopt;
  }
  if (pattern.has(SKF_OVERLAPPING)) return last.start + 1;
  const auto next_start = [&] {
    return std::max({walk.starts.start, walk.carry.free_from, last.end});
  };
  uint64_t start = next_start();
  if (walk.carry.last != search::Last::kEarlier &&
      (pattern.can_be_empty || !pattern.starts_at_its_attempt)) {
    // A fresh search would not know to pass over a result that repeats the last match's edge.
    search::Sink sink;
    walk.starts = {start, saturating_add(start, 1)};
    cursor.find(walk, sink);
    if (sink.count == 0) start = next_start();
  }
  return start <= walk.end ? std::optional(start) : std::nullopt;
}

}  // namespace

bool find(const search::PatternRef& pattern, Direction direction, const skf_text& text,
          Range within, skf_range& match) {
  if (const auto found = pattern->strategy->find_directly(*pattern, direction, text, within, match))
    return *found;
  std::optional<skf_range> found;
  if (direction == kForward) {
    search::Context context;
    pattern->with_cursor(text, context, [&](Cursor& cursor) {
      found = first_match(cursor, pattern->walk_through(within));
    });
  } else {
    found = last_match(pattern, text, within);
  }
  match = found.value_or(match);
  return found.has_value();
}

std::optional<uint64_t> find_all(const Pattern& pattern, const skf_text& text, Range within,
                                 search::Sink& sink) {
  search::Context context;
  std::optional<uint64_t> next_start;
  pattern.with_cursor(text, context, [&](Cursor& cursor) {
    Walk walk = pattern.walk_through(within);
    if (cursor.find(walk, sink).stop == search::Stop::kFull)
      next_start = resumption(pattern, cursor, walk, sink.matches[sink.capacity - 1]);
  });
  return next_start;
}

std::optional<uint32_t> term_at(const search::PatternRef& pattern, const skf_text& text,
                                Range match) {
  if (!pattern->only_term) return pattern->strategy->term_at(*pattern, text, match);
  skf_range found{};
  const bool occurs =
      find(pattern, kForward, text, match, found) && Range{found.start, found.end} == match;
  return occurs ? pattern->only_term : std::nullopt;
}

uint64_t count(const Pattern& pattern, const skf_text& text, Range within) {
  search::Context context;
  Walk walk = pattern.walk_through(within);
  search::Sink sink;
  pattern.with_cursor(text, context, [&](Cursor& cursor) { cursor.find(walk, sink); });
  return sink.count;
}

}  // namespace skf
