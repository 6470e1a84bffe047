// Lists the occurrences of a needle with typos. The pieces' filter and the screen find the few
// places that an occurrence can hold, and a window decides the starts just before each.
#pragma once

#include "literal/restart.hpp"
#include "text/view_iterator.hpp"
#include "typos/pieces.hpp"
#include "typos/screen.hpp"
#include "typos/window.hpp"

namespace skf::typos {

template <class Unit>
class Cursor final : public search::Cursor {
 public:
  Cursor(const Needle& needle, const Pieces<Unit>& pieces, const search::Pattern& pattern,
         const skf_text& text, search::Context& context)
      : needle_(needle),
        filter_(pieces.filter),
        pattern_(pattern),
        context_(context),
        screen_(needle, pieces.first_symbols),
        reader_(text),
        window_(needle, pattern, reader_, context),
        views_(reader_) {}

  search::Result find(search::Walk& walk, search::Sink& sink) override {
    const uint64_t from = walk.starts.start;
    // A longer needle can match where this one does not, so nothing is ruled out for it.
    if (sink.cells != nullptr) sink.cells->bits = UINT64_MAX;
    const Range starts = walk.starts.clipped_to({walk.carry.free_from, walk.end});
    Listing listing = {walk, sink, starts};
    for (uint64_t swept_to = starts.start; listing.goes_on();) {
      swept_to = sweep({std::max(swept_to, listing.starts.start), starts.end}, listing);
      const bool is_late = swept_to < starts.end && context_.deadline.passed();
      // An occurrence can start before this place, and have its whole piece after it.
      if (swept_to == starts.end || is_late) decide_near(swept_to - 1, listing);
      if (is_late && listing.goes_on()) listing.stop = search::Stop::kOutOfTime;
    }
    walk.starts.start = listing.stop == search::Stop::kDone ? std::max(from, walk.starts.end)
                                                            : listing.starts.start;
    // The candidates that decide a start lie within a match's length of it, on either side.
    const uint64_t reach = pattern_.overlap_units[text::kEncodingOf<Unit>] + 1;
    return {listing.stop,
            search::with_edge_context(Range{from, walk.starts.start}.widened_by(reach), context_)};
  }

  search::Restart find_restart(Range area) override {
    return literal::restart_among_occurrences(*this, pattern_, text::kEncodingOf<Unit>, area,
                                              reader_.length());
  }

 private:
  using Filter = scan::PrefixFilter<Unit>;

  struct Listing {
    bool goes_on() const { return stop == search::Stop::kDone && !starts.empty(); }

    search::Walk& walk;
    search::Sink& sink;
    Range starts;  // Those not yet decided.
    search::Stop stop = search::Stop::kDone;
  };

  // Takes the first few of `offsets`, and returns where it stopped.
  uint64_t sweep(Range offsets, Listing& listing) {
    // It starts small, in case the match is near.
    Range step = offsets.leading<kForward>(step_units_);
    step_units_ = std::min<uint64_t>(2 * step_units_, Filter::kMaxPositions);
    const size_t width = filter_ ? filter_->width() : 1;
    const Range fitting = offsets.clipped_to({0, saturating_sub(reader_.length(), width - 1)});
    if (!filter_ || fitting.empty()) {
      decide({first_start_for(step.start, listing), step.end}, listing);
      return step.end;
    }
    View<Unit> view = views_.template view_for<kForward>(fitting, width);
    step = step.clipped_to(view.window_starts(width)).clipped_to(fitting);
    typename Filter::Marks marks;
    filter_->mark(view.pointer_to(step.start), static_cast<size_t>(step.length()), marks);
    context_.work.vector += step.length() / 64 + 1;

    const uint64_t reads = reader_.read_count();
    const auto words = std::span(marks).first(static_cast<size_t>(step.length() + 63) / 64);
    uint64_t marked_words = 0;
    for (size_t index = 0; index < words.size(); ++index)
      marked_words |= uint64_t{words[index] != 0 ? 1U : 0U} << index;
    while (marked_words != 0) {
      const auto index = static_cast<size_t>(scan::take_bit<kForward>(marked_words));
      for (uint64_t bits = words[index]; bits != 0;) {
        const uint64_t hit = step.start + 64 * index + scan::take_bit<kForward>(bits);
        if (hit < listing.starts.start) continue;
        ++context_.work.folding;
        if (!screen_.passes(view, hit)) continue;
        decide_near(hit, listing);
        if (listing.goes_on() && is_time_up()) listing.stop = search::Stop::kOutOfTime;
        if (!listing.goes_on()) return step.end;
        if (reader_.read_count() != reads) view = {};
      }
    }
    return step.end;
  }

  uint64_t first_start_for(uint64_t hit, const Listing& listing) {
    return window_.back_from(hit, needle_.longest(), listing.starts.start);
  }

  // Decides every start up to `hit`, given that no piece lies between the undecided ones and it.
  SKF_NOINLINE void decide_near(uint64_t hit, Listing& listing) {
    if (!listing.goes_on() || hit < listing.starts.start) return;
    const uint64_t first = first_start_for(hit, listing);
    // Windows overlap by the needle's length, so where they follow one another they grow.
    constexpr uint64_t kMostExtraUnits = 1024;
    extra_units_ =
        first == listing.starts.start ? std::min(2 * extra_units_ + 4, kMostExtraUnits) : 0;
    decide({first, std::min(hit + 1 + extra_units_, listing.starts.end)}, listing);
  }

  void decide(Range starts, Listing& listing) {
    search::Walk& walk = listing.walk;
    search::Sink& sink = listing.sink;
    const auto is_free = [&](uint64_t start) { return start >= walk.carry.free_from; };
    window_.for_each_start(starts, is_free, [&](uint64_t start, std::optional<uint64_t> end) {
      if (end && *end <= walk.end) {
        if (walk.match_set) walk.carry.free_from = *end;
        if (sink.matches != nullptr) sink.matches[sink.count] = {start, *end};
        if (++sink.count == sink.capacity) listing.stop = search::Stop::kFull;
      }
      listing.starts.start = start + 1;
      if (listing.goes_on() && is_time_up()) listing.stop = search::Stop::kOutOfTime;
      return listing.goes_on();
    });
    if (listing.stop == search::Stop::kDone) listing.starts.start = starts.end;
  }

  bool is_time_up() {
    constexpr uint64_t kWorkBetweenClockReads = 4096;
    const uint64_t work = context_.edge_work + context_.work.folding;
    if (work - work_at_clock_read_ < kWorkBetweenClockReads) return false;
    work_at_clock_read_ = work;
    return context_.deadline.passed();
  }

  const Needle& needle_;
  const std::optional<Filter>& filter_;
  const search::Pattern& pattern_;
  search::Context& context_;
  Screen<Unit> screen_;
  text::Reader<Unit> reader_;
  Window<Unit> window_;
  uint64_t step_units_ = 256;
  uint64_t extra_units_ = 0;
  uint64_t work_at_clock_read_ = context_.edge_work + context_.work.folding;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::typos
