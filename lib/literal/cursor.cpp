// A literal pattern's matches: occurrences from a stream, less those that fail an edge test or
// overlap an earlier match.
#include "base/compiler.hpp"
#include "literal/folded_stream.hpp"
#include "literal/last_keys.hpp"
#include "literal/literal_stream.hpp"
#include "literal/nearby.hpp"
#include "literal/restart.hpp"
#include "literal/settle.hpp"
#include "search/edge_tests.hpp"

namespace skf::literal {
namespace {

using search::Cells;
using search::Context;
using search::Pattern;
using search::Sink;
using search::Stop;
using search::Walk;

template <class Unit, class Stream>
class Cursor final : public search::Cursor {
 public:
  Cursor(const Strategy& strategy, const Pattern& pattern, const skf_text& text, Context& context)
      : strategy_(strategy),
        pattern_(pattern),
        context_(context),
        can_hide_others_(!pattern.has(SKF_OVERLAPPING) && strategy.needle().can_overlap_itself()),
        reader_(text),
        stream_(strategy, reader_, context.work) {
    if (strategy.tests_edges()) edges_.emplace(pattern, reader_, context);
  }

  search::Result find(Walk& walk, Sink& sink) override {
    const uint64_t from = walk.starts.start;
    const Stop stop = run<kForward>(walk, sink);
    const uint64_t to = saturating_add(walk.starts.start, strategy_.plan<Unit>().max_match_units);
    return {stop, search::with_edge_context({from, to}, context_)};
  }

  search::Restart find_restart(Range area) override {
    if (!can_hide_others_) return {true, area.end};
    return restart_among_occurrences(*this, pattern_, text::kEncodingOf<Unit>, area,
                                     reader_.length());
  }

  template <Direction D>
  Stop run(Walk& walk, Sink& sink) {
    const Range offered = walk.starts;
    const bool may_hide = walk.match_set && can_hide_others_;
    const bool only_counts = sink.matches == nullptr && !may_hide;
    if (!offered.empty()) stream_.template begin<D>(offered, walk.end);
    // A batch is never larger than the room left, so that find-next looks no further than it must.
    size_t wanted = sink.matches == nullptr ? SIZE_MAX : sink.capacity - sink.count;
    for (scan::Batch batch; !offered.empty() && !stream_.done();) {
      batch.reset(wanted);
      batch.needs_lengths = !only_counts || edges_.has_value();
      stream_.template next<D>(batch);
      if (sink.cells != nullptr) mark(batch, *sink.cells);
      scan::Doubts doubts;
      const bool has_doubts = settle_edges(batch, doubts);
      if (only_counts && !has_doubts) {
        sink.count += scan::count_positions(batch);
      } else if (const auto stop = take_one_by_one<D>(batch, has_doubts ? &doubts : nullptr,
                                                      may_hide, walk, sink)) {
        return *stop;
      }
      // Candidates that came to nothing suggest that there will be more such.
      wanted = std::max(wanted, 2 * batch.capacity);
      if (!stream_.done() && context_.deadline.passed()) {
        const Range left = stream_.template remaining<D>();
        if (left.empty()) break;
        walk.starts.front<D>() = Range(left).front<D>();
        if (walk.starts != offered) return Stop::kOutOfTime;
      }
    }
    if (!offered.empty()) walk.starts.front<D>() = D == kForward ? offered.end : offered.start;
    return Stop::kDone;
  }

 private:
  // Reading the clock costs about as much as testing a few edges.
  static constexpr uint64_t kEdgeWorkBetweenClockReads = 128;

  static void mark(scan::Batch& batch, Cells& cells) {
    for (const scan::Group& group : batch) {
      uint64_t bits = group.bits;
      // A group is no wider than a cell of a full-sized block, so its two ends usually say it all.
      if (bits != 0 && cells.shift >= 6) {
        cells.mark(group.base + scan::take_bit<kForward>(bits));
        if (bits != 0) cells.mark(group.base + scan::take_bit<kBackward>(bits));
        continue;
      }
      while (bits != 0) cells.mark(group.base + scan::take_bit<kForward>(bits));
    }
  }

  template <Direction D>
  std::optional<Stop> take_one_by_one(scan::Batch& batch, const scan::Doubts* all_doubts,
                                      bool may_hide, Walk& walk, Sink& sink) {
    for (size_t index = 0; index < batch.size; ++index) {
      const scan::Group& group = batch.groups[index];
      const uint64_t doubts = all_doubts != nullptr ? (*all_doubts)[index] : 0;
      if (sink.matches == nullptr && !may_hide && doubts == 0) {
        sink.count += group.count();
        continue;
      }
      for (uint64_t bits = group.bits; bits != 0;) {
        const unsigned bit = scan::take_bit<D>(bits);
        const uint64_t start = group.base + bit;
        Range occurrence = {start, start + group.length};
        if (may_hide && start < walk.carry.free_from) continue;
        if ((doubts >> bit & 1) == 0 || edges_pass(occurrence, walk.end)) {
          if (may_hide) walk.carry.free_from = occurrence.end;
          if (sink.matches != nullptr) sink.matches[sink.count] = {start, occurrence.end};
          if (++sink.count == sink.capacity) {
            walk.starts.drop_through<D>(start);
            return Stop::kFull;
          }
        }
        if (edges_ && edge_tests_used_up_the_time()) {
          walk.starts.drop_through<D>(start);
          return Stop::kOutOfTime;
        }
      }
    }
    return std::nullopt;
  }

  // Drops the occurrences that are plainly inside a word. Returns whether any have edges that are
  // still to be tested, and then says which.
  bool settle_edges(scan::Batch& batch, scan::Doubts& doubts) {
    if (!edges_) return false;
    std::fill_n(doubts.begin(), batch.size, UINT64_MAX);
    const auto& words = strategy_.plan<Unit>().word_letters;
    if (!words) return true;
    const scan::Judging judging = settle(reader_, batch, doubts, {0, reader_.length()},
                                         [&](const View<Unit>& view, scan::Judging& left) {
                                           scan::block_tests<Unit>().whole_word(*words, view, left);
                                         });
    if (!pattern_.has(SKF_WHOLE_GRAPHEME) && !strategy_.may_split_code_points())
      return judging.has_doubts;
    std::fill_n(doubts.begin(), batch.size, UINT64_MAX);
    return true;
  }

  // It may move the occurrence's end, up to `limit`.
  SKF_NOINLINE bool edges_pass(Range& occurrence, uint64_t limit) {
    if (strategy_.needle().last_letter() != 0) {
      ++context_.edge_work;
      const auto end = LastKeys(strategy_.needle(), reader_).extend(occurrence.end, limit);
      if (!end) return false;
      occurrence.end = *end;
    }
    const auto is_whole = [&](uint64_t edge) { return reader_.code_point_start(edge) == edge; };
    return (!strategy_.may_split_code_points() ||
            (is_whole(occurrence.start) && is_whole(occurrence.end))) &&
           edges_->passes(occurrence.start) && edges_->passes_as_end(occurrence.end);
  }

  bool edge_tests_used_up_the_time() {
    if (context_.edge_work - edge_work_at_clock_read_ < kEdgeWorkBetweenClockReads) return false;
    edge_work_at_clock_read_ = context_.edge_work;
    return context_.deadline.passed();
  }

  const Strategy& strategy_;
  const Pattern& pattern_;
  Context& context_;
  bool can_hide_others_;
  uint64_t edge_work_at_clock_read_ = 0;
  text::Reader<Unit> reader_;
  std::optional<search::EdgeTests<Unit>> edges_;
  Stream stream_;
};

// For a needle that cannot occur in the text's encoding.
class EmptyCursor final : public search::Cursor {
 public:
  search::Result find(Walk& walk, Sink& /*sink*/) override {
    walk.starts.start = walk.starts.end;
    return {Stop::kDone, kNoRange};
  }
  search::Restart find_restart(Range area) override { return {true, area.end}; }

  template <Direction D>
  Stop run(Walk& /*walk*/, Sink& /*sink*/) {
    return Stop::kDone;
  }
};

template <class Unit, class Use>
void with_cursor(const Strategy& strategy, const Pattern& pattern, const skf_text& text,
                 Context& context, Use use) {
  const Plan<Unit>& plan = strategy.plan<Unit>();
  if (plan.literal) {
    Cursor<Unit, LiteralStream<Unit>> cursor(strategy, pattern, text, context);
    use(cursor);
  } else if (plan.can_match) {
    Cursor<Unit, FoldedStream<Unit>> cursor(strategy, pattern, text, context);
    use(cursor);
  } else {
    EmptyCursor cursor;
    use(cursor);
  }
}

template <class Use>
void with_cursor(const Strategy& strategy, const Pattern& pattern, const skf_text& text,
                 Context& context, Use use) {
  text.encoding == SKF_UTF8 ? with_cursor<char8_t>(strategy, pattern, text, context, use)
                            : with_cursor<char16_t>(strategy, pattern, text, context, use);
}

}  // namespace

void Strategy::lend_cursor(const Pattern& pattern, const skf_text& text, Context& context,
                           UseCursor use, void* argument) const {
  with_cursor(*this, pattern, text, context, [&](auto& cursor) { use(cursor, argument); });
}

void Strategy::list_occurrences(const Pattern& pattern, Direction direction, const skf_text& text,
                                Context& context, Walk& walk, Sink& sink) const {
  with_cursor(*this, pattern, text, context, [&](auto& cursor) {
    direction == kForward ? cursor.template run<kForward>(walk, sink)
                          : cursor.template run<kBackward>(walk, sink);
  });
}

std::optional<bool> Strategy::find_directly(const Pattern& pattern, Direction direction,
                                            const skf_text& text, Range within,
                                            skf_range& match) const {
  if (direction == kBackward && !pattern.has_occurrences && needle_.can_overlap_itself())
    return std::nullopt;
  Range starts = within;
  if (direction == kForward ? find_nearby<kForward>(*this, text, starts, within.end, match)
                            : find_nearby<kBackward>(*this, text, starts, within.end, match)) {
    return true;
  }
  Context context;
  Walk walk = {starts, within.end, false};
  Sink sink = {&match, 1};
  list_occurrences(pattern, direction, text, context, walk, sink);
  return sink.count == 1;
}

}  // namespace skf::literal
