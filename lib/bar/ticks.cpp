#include "bar/ticks.hpp"

#include <array>
#include <utility>

namespace skf::bar {
namespace {

bool overlap(skf_range a, skf_range b) {
  return same(a, b) || (a.start < b.end && b.start < a.end);
}

// In the text's order.
void append(std::vector<BareRange>& ranges, skf_range range) {
  if (ranges.empty() ||
      (ranges.back().range.end <= range.start && !same(ranges.back().range, range)))
    ranges.push_back({range});
  ranges.back().range.end = std::max(ranges.back().range.end, range.end);
}

}  // namespace

bool Ticks::has(skf_range match) const {
  const auto excepts = [&](BareRange one) {
    return is_ticked_by_default_ ? overlap(one.range, match) : same(one.range, match);
  };
  return is_ticked_by_default_ !=
         std::ranges::any_of(exceptions_.now().around(match).items, excepts);
}

void Ticks::set(skf_range match, bool is_ticked) {
  if (has(match) == is_ticked) return;
  auto splice = exceptions_.now().around(match);
  std::erase_if(splice.items, [&](BareRange one) { return overlap(one.range, match); });
  if (is_ticked != is_ticked_by_default_)
    splice.items.insert(std::ranges::lower_bound(splice.items, match, precedes, &BareRange::range),
                        {match});
  exceptions_.change(splice);
}

void Ticks::follow(const Edits& edits) {
  if (exceptions_.now().size() == 0) return;
  exceptions_.follow(edits.list, edits.flags, [&](const skf_edit& edit) {
    auto splice = exceptions_.now().around(edit);
    std::vector<BareRange> moved;
    for (const auto [range] : splice.items) {
      const skf_range grown = grown_by(range, edit);
      // An empty match may end up on either side of new text. And where a match was deleted, undo
      // may be bringing it back.
      if (is_empty(range) && is_ticked_by_default_) {
        append(moved, {edit.offset, edit.offset});
        if (edits.flags != 0) append(moved, {edit.offset, edit.offset + edit.inserted});
      }
      append(moved, grown);
    }
    splice.items = std::move(moved);
    return splice;
  });
}

void Ticks::follow_move(const skf_edit& removal, const skf_edit& insertion) {
  const skf_range from = removed_by(removal);
  const std::vector<BareRange> carried = exceptions_.now().around(from).items;
  follow({std::array{removal, insertion}});
  // Exceptions that went whole leave nothing behind, where other text now closes up.
  const auto went_whole = [&](BareRange one) {
    return !is_empty(one.range) && contains(from, one.range);
  };
  const auto only_touches = [&](BareRange one) {
    return !is_empty(one.range) && !overlap(one.range, from);
  };
  if (std::ranges::all_of(carried,
                          [&](BareRange one) { return went_whole(one) || only_touches(one); })) {
    const uint64_t gap =
        removal.offset + (insertion.offset < removal.offset ? insertion.inserted : 0);
    auto splice = exceptions_.now().around(skf_range{gap, gap});
    if (std::erase_if(splice.items, [](BareRange one) { return is_empty(one.range); }) != 0)
      exceptions_.amend(splice);
  }
  const uint64_t distance = insertion.offset - removal.offset;
  for (auto [range] : carried) {
    if (range.start >= from.end || (range.end == from.start && !is_empty(range))) continue;
    range = {std::max(range.start, from.start) + distance,
             std::min(range.end, from.end) + distance};
    auto splice = exceptions_.now().around(range);
    std::vector<BareRange> near = std::exchange(splice.items, {});
    near.insert(std::ranges::lower_bound(near, range, precedes, &BareRange::range), {range});
    for (const BareRange& one : near) append(splice.items, one.range);
    exceptions_.amend(splice);
  }
}

}  // namespace skf::bar
