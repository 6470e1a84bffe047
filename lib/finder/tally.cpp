#include "finder/tally.hpp"

namespace skf::finder {
namespace {

// More blocks would make the passes over them felt; fewer, the rescan of one.
constexpr uint64_t kMaxBlocks = 2048;
// Each block's scan reads the needle's length beyond it.
constexpr uint64_t kNeedlesPerBlock = 4;

// Appends blocks of at most `block_units`, at least one, that add up to `length`.
void cut(uint64_t length, uint64_t block_units, std::vector<uint64_t>& lengths) {
  for (; length > block_units; length -= block_units) lengths.push_back(block_units);
  lengths.push_back(length);
}

// The lowest or highest run of set bits, as a range of bit numbers. `bits` is not 0.
template <Direction D>
Range first_run(uint64_t bits) {
  if constexpr (D == kForward) {
    const auto low = static_cast<uint64_t>(std::countr_zero(bits));
    return {low, low + static_cast<uint64_t>(std::countr_one(bits >> low))};
  } else {
    const auto above = static_cast<uint64_t>(std::countl_zero(bits));
    return {64 - above - static_cast<uint64_t>(std::countl_one(bits << above)), 64 - above};
  }
}

}  // namespace

Tally::Tally(PatternRef pattern, uint64_t text_length, uint64_t min_block_units)
    : pattern_(std::move(pattern)), min_block_units_(min_block_units) {
  std::vector<uint64_t> lengths;
  cut(text_length, block_units_for(text_length), lengths);
  lengths.shrink_to_fit();
  blocks_.resize(lengths.size());
  lengths_ = LengthTree(std::move(lengths));
}

uint64_t Tally::block_units_for(uint64_t text_length) const {
  const uint64_t for_needle = kNeedlesPerBlock * pattern_->start_up_units();
  return std::max({min_block_units_, text_length / kMaxBlocks + 1, for_needle});
}

size_t Tally::size_bytes() const {
  return sizeof(Tally) + pattern_->size_bytes() +
         blocks_.size() * (sizeof(Block) + 2 * sizeof(uint64_t));
}

void Tally::inherit_from(const Tally& shorter) {
  const uint64_t length = lengths_.total();
  if (shorter.block_units_for(length) * 2 < block_units_for(length)) return;
  LengthTree lengths = shorter.lengths_;
  blocks_.resize(lengths.size());
  lengths_ = std::move(lengths);
  for (size_t index = 0; index < blocks_.size(); ++index) {
    blocks_[index].cells = shorter.blocks_[index].cells;
  }
}

void Tally::apply(const skf_edit& edit) {
  if (edit.removed == 0 && edit.inserted == 0) return;
  edited_ = true;
  const size_t first = std::min(lengths_.index_at(edit.offset), blocks_.size() - 1);
  lengths_.remove(edit.offset, edit.removed,
                  [&](size_t index, uint64_t /*units*/) { blocks_[index].edited = true; });
  lengths_.grow(first, edit.inserted);
  blocks_[first].edited = true;
}

void Tally::repair(uint32_t encoding) {
  if (!edited_) return;
  partial_.reset();
  forget_near_edits(pattern_->reach_units(encoding));
  const uint64_t usual = block_units_for(lengths_.total());
  bool lopsided = false;
  for (size_t index = 0; index < blocks_.size(); ++index) {
    if (!blocks_[index].edited) continue;
    const uint64_t length = lengths_.length(index);
    lopsided = lopsided || length / 2 > usual || (length < usual / 4 && blocks_.size() > 1);
  }
  if (lopsided) recut();
  for (Block& block : blocks_) block.edited = false;
  edited_ = false;
}

void Tally::unsettle_from(size_t index) {
  if (index >= settled_) return;
  settled_ = index;
  matches_ = blocks_[index].matches_before;
}

void Tally::forget(size_t index) {
  unsettle_from(index);
  blocks_[index].cells = UINT64_MAX;
  blocks_[index].counted = false;
}

void Tally::forget_near_edits(uint64_t reach) {
  bool after_an_edit = false;
  for (size_t index = 0; index < blocks_.size(); ++index) {
    if (after_an_edit && blocks_[index].saw_long_flag_run) forget(index);
    if (!blocks_[index].edited) continue;
    after_an_edit = true;
    forget(index);
    // Each way it stops at the next edited block, which covers what lies beyond.
    uint64_t distance = 0;
    for (size_t other = index; other-- > 0 && !blocks_[other].edited && distance <= reach;) {
      forget(other);
      distance += lengths_.length(other);
    }
    distance = 0;
    for (size_t other = index;
         ++other < blocks_.size() && !blocks_[other].edited && distance <= reach;) {
      forget(other);
      distance += lengths_.length(other);
    }
  }
}

// Cuts each run of blocks of which nothing is known afresh. None of them is settled.
void Tally::recut() {
  const uint64_t usual = block_units_for(lengths_.total());
  const auto is_unknown = [&](size_t index) {
    return index < blocks_.size() && !blocks_[index].counted && blocks_[index].cells == UINT64_MAX;
  };
  std::vector<uint64_t> lengths;
  std::vector<Block> blocks;
  for (size_t index = 0; index < blocks_.size();) {
    if (!is_unknown(index)) {
      lengths.push_back(lengths_.length(index));
      blocks.push_back(blocks_[index++]);
      continue;
    }
    uint64_t length = 0;
    while (is_unknown(index)) length += lengths_.length(index++);
    // Equal parts, so that no sliver is left to ask for another recut.
    const uint64_t parts = length / usual + 1;
    cut(length, length / parts + 1, lengths);
    blocks.resize(lengths.size());
  }
  lengths_ = LengthTree(std::move(lengths));
  blocks_ = std::move(blocks);
}

template <Direction D>
Range Tally::first_occupied(Range area) const {
  const size_t first = lengths_.index_at(area.start);
  const size_t last = lengths_.index_at(area.end - 1);
  for (size_t step = 0; step <= last - first; ++step) {
    const size_t index = D == kForward ? first + step : last - step;
    uint64_t cells = blocks_[index].cells;
    if (cells == 0) continue;
    const Range block = lengths_.range(index);
    const Range part = area.clipped_to(block);
    if (part.empty()) continue;
    // Scanning through one empty cell costs less than stopping and starting again.
    cells |= (cells << 1) & (cells >> 1);
    const unsigned shift = search::Cells::shift_for(block.length());
    cells &= UINT64_MAX << ((part.start - block.start) >> shift);
    cells &= UINT64_MAX >> (63 - ((part.end - 1 - block.start) >> shift));
    if (cells == 0) continue;
    const Range run = first_run<D>(cells);
    return part.clipped_to(
        {block.start + (run.start << shift), saturating_add(block.start, run.end << shift)});
  }
  return {};
}

template Range Tally::first_occupied<kForward>(Range) const;
template Range Tally::first_occupied<kBackward>(Range) const;

Checkpoint Tally::checkpoint_for(uint64_t offset) const {
  const size_t index = std::min(lengths_.index_at(offset), settled_);
  const uint64_t start = lengths_.start(index);
  return {start, start + reach_into(index),
          index < settled_ ? blocks_[index].matches_before : matches_};
}

void Tally::settle() {
  blocks_[settled_].matches_before = matches_;
  matches_ += blocks_[settled_++].matches;
}

std::optional<Tally::Scan> Tally::next_scan() {
  if (partial_) return partial_;
  for (; settled_ < blocks_.size(); settle()) {
    Block& block = blocks_[settled_];
    const uint32_t reach_in = reach_into(settled_);
    if (block.counted && block.reach_in == reach_in) continue;
    if (block.cells == 0) {
      const auto reach_out =
          static_cast<uint32_t>(saturating_sub(reach_in, lengths_.length(settled_)));
      block = {.cells = 0, .reach_in = reach_in, .reach_out = reach_out, .counted = true};
      continue;
    }
    const Range range = lengths_.range(settled_);
    return Scan{{range, lengths_.total(), true, range.start + reach_in},
                0,
                {range.start, search::Cells::shift_for(range.length()), 0},
                false};
  }
  return std::nullopt;
}

void Tally::record(const Scan& scan) {
  if (!scan.walk.starts.empty()) {
    partial_ = scan;
    return;
  }
  partial_.reset();
  blocks_[settled_] = {
      .cells = scan.cells.bits,
      .matches = scan.matches,
      .reach_in = reach_into(settled_),
      .reach_out = static_cast<uint32_t>(saturating_sub(scan.walk.free_from, scan.walk.starts.end)),
      .counted = true,
      .saw_long_flag_run = scan.saw_long_flag_run};
  settle();
}

}  // namespace skf::finder
