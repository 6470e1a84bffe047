// The one place that chooses among the algorithms. A named one is simply run. AUTO starts with the
// vector scan, hands a long needle over to Horspool, and watches the work that each spends for
// every position it advances. When Horspool spends too much the vector scan takes over for a
// stretch, and when that does, Boyer-Moore, which makes the whole linear.
#pragma once

#include "base/compiler.hpp"
#include "scan/filter_watch.hpp"
#include "scan/needle.hpp"

namespace skf::scan {

// What a search has done, counted and not timed, so that tests can hold it to its promises.
struct Work {
  uint64_t vector = 0;
  uint64_t horspool = 0;
  uint64_t sunday = 0;
  uint64_t boyer_moore = 0;
  uint64_t folding = 0;
  uint64_t regex = 0;

  uint64_t total() const { return vector + horspool + sunday + boyer_moore + folding + regex; }
};

// Holds the state of one search, so that the needle can be shared between threads.
template <class Unit>
class Scanner {
 public:
  Scanner(const Needle<Unit>& needle, Algorithm algorithm, Work& work)
      : needle_(needle), filter_(&needle.filter()), algorithm_(algorithm), work_(work) {}

  // Call when offsets stop meaning what they did in the last view.
  void forget_text() { known_prefix_ = {}; }

  // Fills the empty batch with occurrences that start in `starts`, where the needle must fit in
  // the view, and uses up `starts` as far as it looked. Its time is bounded, so it may stop early.
  template <Direction D>
  void scan(std::span<const View<Unit>> views, Range& starts, Batch& batch) {
    const View<Unit>& view = views[0];
    const uint64_t before = starts.length();
    const Algorithm algorithm =
        algorithm_ == Algorithm::kAuto && views.size() == 1 ? choose() : algorithm_;
    // Horspool leaps, so it is stopped by the work it does and not by the distance it covers.
    Range step = algorithm == Algorithm::kHorspool
                     ? starts.leading<D>(kStepPositions * kStepsPerLeap)
                     : starts.leading<D>(std::max<uint64_t>(kStepPositions, needle_.size()));
    switch (algorithm) {
      case Algorithm::kAuto:
        if constexpr (kHasVectorScan<Unit>) run_vector_scan<D>(views, step, batch);
        break;
      case Algorithm::kHorspool:
        run_horspool<D>(view, step, batch);
        break;
      case Algorithm::kSunday:
        work_.sunday +=
            needle_.template engine<Sunday, D>().scan(view, step, batch, kStepPositions);
        break;
      case Algorithm::kBoyerMoore:
        work_.boyer_moore +=
            needle_.template engine<BoyerMoore, D>().scan(view, step, batch, known_prefix_);
        break;
    }
    starts.front<D>() = step.front<D>();
    advanced_ += before - starts.length();
  }

  template <Direction D>
  void scan(const View<Unit>& view, Range& starts, Batch& batch) {
    scan<D>({&view, 1}, starts, batch);
  }

  // As scan::least_leaf_units, for the next scan.
  uint64_t least_leaf_units() const {
    const bool sweeps = algorithm_ == Algorithm::kAuto && advanced_ >= boyer_moore_until_;
    return sweeps ? scan::least_leaf_units(*filter_) : kNoLeaves;
  }

 private:
  // Long enough to hide the cost of a step, short enough for a time budget to be kept.
  static constexpr uint64_t kStepPositions = 32768;
  static constexpr uint64_t kStepsPerLeap = 8;
  // A match this near is found before Horspool's table could be built.
  static constexpr uint64_t kPositionsBeforeHorspool = 1024;
  // Horspool's work between two looks at how far it got.
  static constexpr uint64_t kHorspoolTrialWork = 128;
  // Comparing this many words at every position costs about what Boyer-Moore does at its worst.
  static constexpr uint64_t kWordsPerPosition = 2;

  // Horspool's step costs the same whatever the needle, and gains its length; the vector scan's
  // gains one register. They break even where the needle fills two.
  static size_t min_horspool_units() {
    return std::max<size_t>(active_target().vector_bytes, 16) * 2 / sizeof(Unit);
  }

  // kAuto stands for the vector scan.
  Algorithm choose() const {
    if (!kHasVectorScan<Unit> || advanced_ < boyer_moore_until_) return Algorithm::kBoyerMoore;
    if (advanced_ >= horspool_from_ && needle_.size() >= min_horspool_units()) {
      return Algorithm::kHorspool;
    }
    return Algorithm::kAuto;
  }

  // Where a demoted algorithm may try again: far enough on for a failed try to be negligible.
  uint64_t end_of_stretch() const { return advanced_ + 4 * (kStepPositions + needle_.size()); }

  template <Direction D>
  void run_horspool(const View<Unit>& view, Range& step, Batch& batch) {
    const bool watched = algorithm_ == Algorithm::kAuto;
    const uint64_t before = step.length();
    const uint64_t work = needle_.template engine<Horspool, D>().scan(
        view, step, batch, watched ? kHorspoolTrialWork : kStepPositions);
    work_.horspool += work;
    if (!watched) return;
    // A short shift is a mispredicted branch, in whose time the vector scan covers this many
    // positions. Reading one true match to its end is not held against Horspool.
    constexpr uint64_t kPositionsPerWork = 256 / sizeof(Unit);
    const uint64_t excused = batch.size == 1 ? needle_.size() * sizeof(Unit) / sizeof(uint64_t) : 0;
    horspool_debt_ = saturating_sub(horspool_debt_ + saturating_sub(work, excused),
                                    (before - step.length()) / kPositionsPerWork);
    horspool_words_ += excused;
    if (horspool_debt_ > kHorspoolTrialWork ||
        horspool_words_ > advanced_ * kWordsPerPosition + needle_.size()) {
      horspool_from_ = end_of_stretch();
      horspool_debt_ = 0;
    }
  }

  template <Direction D>
  void run_vector_scan(std::span<const View<Unit>> views, Range& step, Batch& batch) {
    if (advanced_ < kPositionsBeforeHorspool && needle_.size() >= min_horspool_units()) {
      step = step.leading<D>(kPositionsBeforeHorspool);
    }
    const Range whole = step;
    const size_t alarms = sweep<D>(*filter_, watch_.glance(), views, step, batch);
    watch_.swept((whole.length() - step.length()) * sizeof(Unit), alarms, batch.size);
    if (filter_->probe_count != needle_.size()) verify<D>(views.data(), whole, step, batch);
    const uint64_t positions = whole.length() - step.length();
    work_.vector += positions / Group::kPositions + 1;
    if (watch_.time_to_choose())
      choose_probes(Sample<Unit>(views[0], std::min(step.front<D>(), views[0].end - 1)));
  }

  // Clears the false candidates. If that takes too much work, it gives the rest back to `step`.
  template <Direction D>
  void verify(const View<Unit>* view, Range whole, Range& step, Batch& batch) {
    const std::span<const Unit> needle = needle_.units();
    const uint64_t earned = (whole.length() - step.length()) * kWordsPerPosition;
    // Capped, or a long easy stretch would pay for a step that overruns any time budget.
    const uint64_t credit = std::min(credit_ + earned, 2 * (kStepPositions + needle.size()));
    uint64_t words = 0;
    for (Group& group : batch) {
      while (group.base >= view->end) ++view;
      for (uint64_t left = group.bits; left != 0;) {
        const unsigned bit = take_bit<D>(left);
        const size_t equal = common_prefix_at(view, group.base + bit);
        const uint64_t cost = equal * sizeof(Unit) / sizeof(uint64_t);
        words += cost;
        if (equal != needle.size()) {
          group.bits ^= uint64_t{1} << bit;
          watch_.missed(equal, cost / 4);
        }
        if (words > credit) [[unlikely]] {
          group.bits &= ~left;
          batch.size = static_cast<size_t>(&group - batch.begin()) + 1;
          step.drop_through<D>(group.base + bit);
          return give_up_vector_scan(words, equal != needle.size());
        }
      }
    }
    credit_ = credit - words;
    work_.vector += words;
  }

  // The needle may go on in the view that follows.
  size_t common_prefix_at(const View<Unit>* view, uint64_t offset) const {
    const std::span<const Unit> needle = needle_.units();
    if (view->end - offset >= needle.size()) [[likely]] {
      return common_prefix(view->pointer_to(offset), needle);
    }
    const auto cut = static_cast<size_t>(view->end - offset);
    const size_t equal = common_prefix(view->pointer_to(offset), needle.first(cut));
    return equal < cut ? equal : cut + common_prefix(view[1].data, needle.subspan(cut));
  }

  void give_up_vector_scan(uint64_t words, bool on_a_miss) {
    work_.vector += words;
    credit_ = needle_.size();
    // Misses are first answered with better probes, which often ends them altogether.
    constexpr size_t kChoicesToTry = 3;
    if (on_a_miss && ++times_overspent_ <= kChoicesToTry) return;
    boyer_moore_until_ = end_of_stretch();
  }

  SKF_NOINLINE void choose_probes(const Sample<Unit>& sample) {
    ProbeChoice<Unit> choice =
        needle_.offer_probes([&](Probe<Unit> probe) { return sample.frequency_of(probe); });
    const auto at_miss =
        Probe<Unit>::exact(watch_.last_miss(), needle_.units()[watch_.last_miss()]);
    choice.offer(at_miss, sample.frequency_of(at_miss));
    // Where rarity alone has failed, as on periodic text, add the probe known to work.
    if (watch_.rarity_has_failed()) choice.insist();
    chosen_ = Filter<Unit>::of_probes(needle_.size());
    choice.fill(chosen_);
    filter_ = &chosen_;
  }

  const Needle<Unit>& needle_;
  const Filter<Unit>* filter_;
  Algorithm algorithm_;
  Work& work_;
  uint64_t advanced_ = 0;
  uint64_t horspool_from_ = kPositionsBeforeHorspool;
  uint64_t horspool_debt_ = 0;
  uint64_t horspool_words_ = 0;
  uint64_t boyer_moore_until_ = 0;
  uint64_t credit_ = needle_.size();
  size_t times_overspent_ = 0;
  KnownPrefix known_prefix_;
  FilterWatch watch_;
  Filter<Unit> chosen_;
};

}  // namespace skf::scan
