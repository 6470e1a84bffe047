// Lists the matches of a set of terms. A prefix filter marks where one may start, and the trie says
// which does. Where that costs too much for the distance covered, windows take over for a stretch.
#pragma once

#include "literal/restart.hpp"
#include "terms/window.hpp"
#include "text/view_iterator.hpp"

namespace skf::terms {

template <class Unit>
class Cursor final : public search::Cursor {
 public:
  Cursor(const TermSet& set, const search::Pattern& pattern, const skf_text& text,
         search::Context& context)
      : set_(set),
        pattern_(pattern),
        context_(context),
        filter_(set.filter<Unit>()),
        reader_(text),
        matcher_(set, pattern, reader_, context),
        views_(reader_) {}

  search::Result find(search::Walk& walk, search::Sink& sink) override {
    const uint64_t from = walk.starts.start;
    // A longer list can match where this one does not, so nothing is ruled out for it.
    if (sink.cells != nullptr) sink.cells->bits = UINT64_MAX;
    if (walk.paused) fallback_ = std::static_pointer_cast<Fallback>(std::exchange(walk.paused, {}));
    Listing listing = {walk, sink};
    while (listing.stop == search::Stop::kDone && !walk.starts.empty()) {
      const Range starts = walk.starts.clipped_to({walk.carry.free_from, walk.end});
      const uint64_t reached = starts.empty() ? walk.starts.end
                               : fallback_ && starts.start < fallback_->until
                                   ? search_window(starts, listing)
                                   : search_marks(starts, listing);
      walk.starts.start = std::min(reached, walk.starts.end);
      if (listing.stop == search::Stop::kDone && !walk.starts.empty() && context_.deadline.passed())
        listing.stop = search::Stop::kOutOfTime;
    }
    if (listing.stop != search::Stop::kDone) walk.paused = fallback_;
    const uint64_t overlap = pattern_.overlap_units[text::kEncodingOf<Unit>];
    return {listing.stop, search::with_edge_context(
                              {from, saturating_add(walk.starts.start, overlap + 1)}, context_)};
  }

  search::Restart find_restart(Range area) override {
    return literal::restart_among_occurrences(*this, pattern_, text::kEncodingOf<Unit>, area,
                                              reader_.length());
  }

 private:
  // A walk that stops early takes this with it. Finding out again that the trie is too slow, or
  // filling the window again, costs the longest term's length, and could use up every call's
  // budget.
  struct Fallback final : search::Paused {
    uint64_t until = 0;  // Windows serve the starts before this.
    Window window;
  };

  struct Listing {
    search::Walk& walk;
    search::Sink& sink;
    search::Stop stop = search::Stop::kDone;
  };

  // Returns whether to go on with the starts after this one.
  template <class Match>
  SKF_ALWAYS_INLINE bool try_start(uint64_t start, Match match, Listing& listing) {
    auto& [walk, sink, stop] = listing;
    if (start < walk.carry.free_from) return true;
    if (const Hit hit = match(); hit.term != Trie::kNone) {
      if (walk.match_set) walk.carry.free_from = hit.end;
      if (sink.matches != nullptr) sink.matches[sink.count] = {start, hit.end};
      if (++sink.count == sink.capacity) stop = search::Stop::kFull;
    }
    // One edge test can take microseconds.
    constexpr uint64_t kEdgeWorkBetweenClockReads = 1024;
    if (context_.edge_work - edge_work_seen_ < kEdgeWorkBetweenClockReads)
      return stop == search::Stop::kDone;
    edge_work_seen_ = context_.edge_work;
    if (stop == search::Stop::kDone && context_.deadline.passed()) stop = search::Stop::kOutOfTime;
    return stop == search::Stop::kDone;
  }

  // Each of these two takes the first few of `starts`, and returns where it stopped.
  uint64_t search_marks(Range starts, Listing& listing) {
    // It starts small, in case the match is near.
    Range step = starts.leading<kForward>(step_units_);
    step_units_ = std::min<uint64_t>(2 * step_units_, scan::PrefixFilter<Unit>::kMaxPositions);
    const size_t width = filter_.width();
    const Range fitting = starts.clipped_to({0, saturating_sub(reader_.length(), width - 1)});
    typename scan::PrefixFilter<Unit>::Marks marks;
    View<Unit> view{};
    if (fitting.empty()) {
      // The last few positions are simply all candidates.
      marks[0] = (uint64_t{1} << step.length()) - 1;
    } else {
      view = views_.template view_for<kForward>(fitting, width);
      step = step.clipped_to(view.window_starts(width));
      filter_.mark(view.pointer_to(step.start), static_cast<size_t>(step.length()), marks);
    }
    context_.work.vector += step.length() / 64 + 1;
    uint64_t& debt = listing.walk.debt;
    debt = saturating_sub(debt, kWorkEarnedPerUnit * step.length());

    const uint64_t reads = reader_.read_count();
    const auto words = std::span(marks).first(static_cast<size_t>(step.length() + 63) / 64);
    const auto next_marked = [&](auto word) {
      return std::find_if(word, words.end(), [](uint64_t bits) { return bits != 0; });
    };
    for (auto word = next_marked(words.begin()); word != words.end();
         word = next_marked(word + 1)) {
      const uint64_t base = step.start + 64 * static_cast<uint64_t>(word - words.begin());
      for (uint64_t bits = *word; bits != 0;) {
        const uint64_t start = base + scan::take_bit<kForward>(bits);
        if (reader_.read_count() != reads) view = {};
        const auto match = [&] { return matcher_.at(start, listing.walk.end, view); };
        const bool goes_on = try_start(start, match, listing);
        if (falls_back(start, debt) || !goes_on) return start + 1;
      }
    }
    return step.end;
  }

  // Adds the trie's work to the debt, and changes to windows if that has grown too large.
  SKF_ALWAYS_INLINE bool falls_back(uint64_t offset, uint64_t& debt) {
    const uint64_t work = matcher_.take_work();
    context_.work.folding += work;
    debt += work;
    // Enough that one true match, however long, is never too much.
    if (debt <= 16384 + 4 * set_.longest_bytes()) [[likely]] {
      return false;
    }
    if (!fallback_) fallback_ = std::make_shared<Fallback>();
    // Long enough that trying the trie again, in vain, adds little.
    fallback_->until = saturating_add(offset, 4 * std::exchange(debt, 0));
    return true;
  }

  SKF_NOINLINE uint64_t search_window(Range starts, Listing& listing) {
    Window& window = fallback_->window;
    const Range covered = window.cover(starts, listing.walk.end, matcher_, context_.work);
    uint64_t reached = covered.end;
    window.for_each_start(covered, matcher_, [&](uint64_t start, auto match) {
      const bool goes_on = try_start(start, match, listing);
      if (!goes_on) reached = start + 1;
      return goes_on;
    });
    return reached;
  }

  // Work is counted in units followed through the trie. A window costs about this much for each.
  static constexpr uint64_t kWorkEarnedPerUnit = 6;

  const TermSet& set_;
  const search::Pattern& pattern_;
  search::Context& context_;
  const scan::PrefixFilter<Unit>& filter_;
  text::Reader<Unit> reader_;
  Matcher<Unit> matcher_;
  std::shared_ptr<Fallback> fallback_;  // Null until the trie has proved too slow.
  uint64_t step_units_ = 256;
  uint64_t edge_work_seen_ = context_.edge_work;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::terms
