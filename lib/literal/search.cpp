// A literal pattern's matches: occurrences from a stream, less those that fail an edge test or
// overlap an earlier match.
#include "base/compiler.hpp"
#include "literal/folded_stream.hpp"
#include "literal/literal_stream.hpp"
#include "literal/nearby.hpp"
#include "search/edge_tests.hpp"

namespace skf::literal {
namespace {

using search::Cells;
using search::Context;
using search::Search;
using search::Sink;
using search::Stop;
using search::Walk;

template <class Unit, class Stream>
class SearchWith final : public Search {
 public:
  SearchWith(const Pattern& pattern, const skf_text& text, Context& context)
      : pattern_(pattern),
        context_(context),
        reader_(text),
        stream_(pattern, reader_, context.work) {
    if (pattern.tests_edges()) edges_.emplace(pattern, reader_, context);
  }

  Stop run(Direction direction, Walk& walk, Sink& sink) override {
    return direction == kForward ? run<kForward>(walk, sink) : run<kBackward>(walk, sink);
  }

 private:
  // Reading the clock costs about as much as testing a few edges.
  static constexpr uint64_t kEdgeWorkBetweenClockReads = 128;

  template <Direction D>
  Stop run(Walk& walk, Sink& sink) {
    const Range offered = walk.starts;
    const bool may_hide = walk.match_set && pattern_.matches_can_hide_others();
    const bool count_by_masks = sink.matches == nullptr && !may_hide && !edges_;
    if (!offered.empty()) stream_.template begin<D>(offered, walk.end);
    // A batch is never larger than the room left, so that find-next looks no further than it must.
    size_t wanted = sink.matches == nullptr ? SIZE_MAX : sink.capacity - sink.count;
    for (scan::Batch batch; !offered.empty() && !stream_.done();) {
      batch.reset(wanted);
      stream_.template next<D>(batch);
      if (sink.cells != nullptr) mark(batch, *sink.cells);
      if (count_by_masks) {
        for (const scan::Group& group : batch) sink.count += group.count();
      } else if (const auto stop = take_one_by_one<D>(batch, may_hide, walk, sink)) {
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
  std::optional<Stop> take_one_by_one(scan::Batch& batch, bool may_hide, Walk& walk, Sink& sink) {
    for (const scan::Group& group : batch) {
      for (uint64_t bits = group.bits; bits != 0;) {
        const uint64_t start = group.base + scan::take_bit<D>(bits);
        const Range occurrence = {start, start + group.length};
        if (may_hide && start < walk.free_from) continue;
        if (!edges_ || edges_pass(occurrence)) {
          if (may_hide) walk.free_from = occurrence.end;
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

  SKF_NOINLINE bool edges_pass(Range occurrence) {
    const auto is_whole = [&](uint64_t edge) { return reader_.code_point_start(edge) == edge; };
    return (!pattern_.may_split_code_points() ||
            (is_whole(occurrence.start) && is_whole(occurrence.end))) &&
           edges_->passes(occurrence.start) && edges_->passes_as_end(occurrence.end);
  }

  bool edge_tests_used_up_the_time() {
    if (context_.edge_work - edge_work_at_clock_read_ < kEdgeWorkBetweenClockReads) return false;
    edge_work_at_clock_read_ = context_.edge_work;
    return context_.deadline.passed();
  }

  const Pattern& pattern_;
  Context& context_;
  uint64_t edge_work_at_clock_read_ = 0;
  text::Reader<Unit> reader_;
  std::optional<search::EdgeTests<Unit>> edges_;
  Stream stream_;
};

class SearchForNothing final : public Search {
 public:
  Stop run(Direction direction, Walk& walk, Sink& /*sink*/) override {
    walk.starts = direction == kForward ? Range{walk.starts.end, walk.starts.end}
                                        : Range{walk.starts.start, walk.starts.start};
    return Stop::kDone;
  }
};

template <class Unit>
void with_search_of(const Pattern& pattern, const skf_text& text, Context& context,
                    void (*use)(Search&, void*), void* argument) {
  const Plan<Unit>& plan = pattern.plan<Unit>();
  if (plan.literal) {
    SearchWith<Unit, LiteralStream<Unit>> search(pattern, text, context);
    use(search, argument);
  } else if (plan.can_match) {
    SearchWith<Unit, FoldedStream<Unit>> search(pattern, text, context);
    use(search, argument);
  } else {
    SearchForNothing search;
    use(search, argument);
  }
}

}  // namespace

void Pattern::lend_search(const skf_text& text, Context& context, UseSearch use,
                          void* argument) const {
  if (text.encoding == SKF_UTF8)
    return with_search_of<char8_t>(*this, text, context, use, argument);
  with_search_of<char16_t>(*this, text, context, use, argument);
}

bool Pattern::find(Direction direction, const skf_text& text, Range within,
                   skf_range& match) const {
  Range starts = within;
  if (direction == kForward ? find_nearby<kForward>(*this, text, starts, within.end, match)
                            : find_nearby<kBackward>(*this, text, starts, within.end, match)) {
    return true;
  }
  Context context;
  Walk walk = {starts, within.end, false};
  Sink sink = {&match, 1};
  with_search(text, context, [&](Search& search) { search.run(direction, walk, sink); });
  return sink.count == 1;
}

}  // namespace skf::literal
