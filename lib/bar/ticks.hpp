// Which of a document's rows are ticked. Only the exceptions are kept. An unticked match grows with
// any edit that overlaps it, so that no edit can make Replace all change what the user ruled out.
#pragma once

#include "bar/undoable_ranges.hpp"

namespace skf::bar {

class Ticks {
 public:
  explicit Ticks(bool all_ticked = true) : is_ticked_by_default_(all_ticked) {}

  bool has_all() const { return is_ticked_by_default_ && exceptions_.now().size() == 0; }
  bool has_none() const { return !is_ticked_by_default_ && exceptions_.now().size() == 0; }

  bool has(skf_range match) const {
    const auto excepts = [&](BareRange one) {
      return is_ticked_by_default_ ? overlap(one.range, match) : same(one.range, match);
    };
    return is_ticked_by_default_ !=
           std::ranges::any_of(exceptions_.now().around(match).items, excepts);
  }

  void set(skf_range match, bool is_ticked) {
    if (has(match) == is_ticked) return;
    auto splice = exceptions_.now().around(match);
    std::erase_if(splice.items, [&](BareRange one) { return overlap(one.range, match); });
    if (is_ticked != is_ticked_by_default_)
      splice.items.insert(
          std::ranges::lower_bound(splice.items, match, precedes, &BareRange::range), {match});
    exceptions_.change(splice);
  }

  void follow(const Edits& edits) {
    if (exceptions_.now().size() == 0) return;
    exceptions_.follow(edits.list, edits.flags, [&](const skf_edit& edit) {
      auto splice = exceptions_.now().around(edit);
      std::vector<BareRange> moved;
      for (auto [range] : splice.items) {
        range = grown_by(range, edit);
        if (moved.empty() || moved.back().range.end <= range.start) moved.push_back({range});
        moved.back().range.end = std::max(moved.back().range.end, range.end);
      }
      splice.items = std::move(moved);
      return splice;
    });
  }

 private:
  static bool overlap(skf_range a, skf_range b) {
    return same(a, b) || (a.start < b.end && b.start < a.end);
  }

  bool is_ticked_by_default_;
  UndoableRanges<BareRange> exceptions_;
};

}  // namespace skf::bar
