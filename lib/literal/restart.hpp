// Finds a restart point for literal text: an offset that no occurrence straddles. For `aa` in
// "b aaaaa" the nearest is the start of the run, since which pairs are matches depends on that.
#pragma once

#include "search/pattern.hpp"

namespace skf::literal {

// As Cursor::find_restart. It lists the occurrences in a stretch before the area's end.
inline search::Restart restart_among_occurrences(search::Cursor& cursor,
                                                 const search::Pattern& pattern, uint32_t encoding,
                                                 Range area, uint64_t text_length) {
  const uint64_t overlap = pattern.overlap_units[encoding];
  // Only the later part can be judged: what straddles the earlier may start before the stretch.
  const Range judged = area.leading<kBackward>(64 + overlap);
  search::Walk walk = {{saturating_sub(judged.start, overlap), area.end}, text_length, false};
  uint64_t restart = 0;
  uint64_t covered_to = 0;
  for (std::vector<skf_range> chunk; !walk.starts.empty();) {
    chunk.resize(pattern.next_chunk_size(chunk.size()));
    search::Sink sink = {chunk.data(), chunk.size()};
    // Any earlier restart point will do as well, so there is no need to come back to this stretch.
    if (cursor.find(walk, sink).stop == search::Stop::kOutOfTime) return {false, judged.start};
    for (const skf_range& occurrence : std::span(chunk).first(static_cast<size_t>(sink.count))) {
      if (occurrence.start >= covered_to) restart = occurrence.start;
      covered_to = std::max(covered_to, occurrence.end);
    }
  }
  if (covered_to <= area.end) restart = area.end;
  return {restart > judged.start, std::max(restart, judged.start)};
}

}  // namespace skf::literal
