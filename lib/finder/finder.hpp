// The state behind one find bar. The public header says what each call means.
//
// A call that throws leaves every answer right: unfinished work is taken out of the finder while it
// runs, and put back only when it stops in good order.
#pragma once

#include "finder/changes.hpp"
#include "finder/next_task.hpp"
#include "finder/visible_task.hpp"

namespace skf::finder {

// Tests shrink the blocks and bring their own clock.
struct Tuning {
  // Larger blocks make the rescan after an edit longer; smaller ones take more memory.
  uint64_t min_block_units = 65536;
  search::Clock clock = search::steady_clock_us;
};

class Finder {
 public:
  explicit Finder(Tuning tuning = {}) : tuning_(tuning) {}

  void set_pattern(PatternRef pattern);
  // The second is as for Scope.
  void set_scope(std::span<const skf_range> ranges, std::vector<bool> no_empty_start = {});
  void edited(std::span<const skf_edit> edits);
  void reset();

  skf_status count(const skf_text& text, uint32_t budget_us, skf_progress& progress);
  skf_status next(const skf_text& text, uint64_t from, uint32_t how, uint32_t budget_us,
                  skf_hit& hit);
  skf_status visible(const skf_text& text, Range view, uint32_t budget_us,
                     std::span<skf_range> matches, size_t& count);
  skf_status list(const skf_text& text, Range& starts, uint32_t budget_us,
                  std::span<skf_range> matches, size_t& count);
  // `replacement` may be null.
  skf_status changes(const skf_text& text, const skf_replacement* replacement, Range& starts,
                     uint32_t budget_us, std::span<const skf_change>& batch);
  std::span<const skf_copy> copies(size_t index);

  // The last checkpoint with at most `index` matches before it. Nothing until the count has passed
  // the match of that index.
  std::optional<Checkpoint> checkpoint_before_match(const skf_text& text, uint64_t index);

  // The work done so far, for tests.
  const search::Context& context() const { return context_; }

 private:
  void check_edits(std::span<const skf_edit> edits, uint64_t& length) const;
  void accept(const skf_text& text);
  Tally& tally_for_pattern();
  void forget_old_tallies();
  void forget_tasks();
  void forget_text();
  void free_scrap(size_t most_blocks);

  template <class Use>
  void with_walker(const skf_text& text, uint32_t budget_us, Use use);

  search::Context context_;
  Tuning tuning_;
  PatternRef pattern_;
  Scope scope_;
  bool clip_scope_ = false;

  bool text_seen_ = false;
  bool stale_ = false;
  uint64_t length_ = 0;  // Until a text is seen, the least that the edits reported imply.
  uint32_t encoding_ = SKF_UTF16;

  // The last is the latest used. The others serve backspace, and longer needles.
  std::vector<Tally> tallies_;
  bool tally_is_for_pattern_ = false;
  std::optional<NextTask> next_;
  NextBookmarks bookmarks_;
  std::optional<VisibleTask> visible_;
  std::optional<ListTask> list_;
  std::optional<ListTask> changes_;
  std::optional<replace::Template> template_;
  std::unique_ptr<Changes> batch_;
};

}  // namespace skf::finder
