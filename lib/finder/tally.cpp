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

// The lowest run of set bits, as a range of bit numbers. `bits` is not 0.
Range first_run(uint64_t bits) {
  const auto low = static_cast<uint64_t>(std::countr_zero(bits));
  return {low, low + static_cast<uint64_t>(std::countr_one(bits >> low))};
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
  const uint64_t for_needle = kNeedlesPerBlock * pattern_->start_up_units;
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
    const Block& theirs = shorter.blocks_[index];
    blocks_[index] = {.cells = theirs.cells,
                      .looked_before = theirs.looked_before,
                      .looked_past = theirs.looked_past};
  }
}

void Tally::abandon_scan() {
  if (partial_ && partial_->walk.paused) partial_.reset();
}

void Tally::apply(const skf_edit& edit) {
  if (edit.removed == 0 && edit.inserted == 0) return;
  edited_ = true;
  const size_t first = block_at(edit.offset);
  lengths_.remove(edit.offset, edit.removed,
                  [&](size_t index, uint64_t /*units*/) { blocks_[index].edited = true; });
  lengths_.grow(first, edit.inserted);
  blocks_[first].edited = true;
}

void Tally::repair() {
  if (!edited_) return;
  partial_.reset();
  debt_ = 0;
  forget_near_edits();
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
  blocks_[index].looked_before = blocks_[index].looked_past = 0;
}

void Tally::forget_near_edits() {
  constexpr uint64_t kNoEdit = UINT64_MAX;
  uint64_t distance = kNoEdit;  // To the nearest edited block, on the side come from.
  const auto pass = [&](size_t index, uint64_t looked) {
    if (blocks_[index].edited || (distance != kNoEdit && distance <= looked)) forget(index);
    distance = blocks_[index].edited ? 0 : saturating_add(distance, lengths_.length(index));
  };
  for (size_t index = 0; index < blocks_.size(); ++index) pass(index, blocks_[index].looked_before);
  distance = kNoEdit;
  for (size_t index = blocks_.size(); index-- > 0;) pass(index, blocks_[index].looked_past);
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

Range Tally::first_occupied(Range area) const {
  const size_t last = block_at(area.end - 1);
  for (size_t index = block_at(area.start); index <= last; ++index) {
    uint64_t cells = blocks_[index].cells;
    if (cells == 0) continue;
    const Range block = starts_of(index);
    const Range part = area.clipped_to(block);
    if (part.empty()) continue;
    // Scanning through one empty cell costs less than stopping and starting again.
    cells |= (cells << 1) & (cells >> 1);
    const unsigned shift = search::Cells::shift_for(block.length());
    cells &= UINT64_MAX << ((part.start - block.start) >> shift);
    cells &= UINT64_MAX >> (63 - ((part.end - 1 - block.start) >> shift));
    if (cells == 0) continue;
    const Range run = first_run(cells);
    return part.clipped_to(
        {block.start + (run.start << shift), saturating_add(block.start, run.end << shift)});
  }
  return {};
}

Range Tally::starts_of(size_t index) const {
  const Range range = lengths_.range(index);
  return index + 1 == blocks_.size() ? pattern_->walk_through(range).starts : range;
}

template <Direction D>
Range Tally::first_block_with_matches(uint64_t offset) const {
  size_t index = block_at(offset);
  while (index < settled_ && blocks_[index].matches == 0) index += D == kForward ? 1 : SIZE_MAX;
  // An emptied block is passed over by taking the one that follows.
  while (D == kForward && index < blocks_.size() && starts_of(index).empty()) ++index;
  if (D == kBackward && index < blocks_.size() && index >= settled_) return {0, UINT64_MAX};
  return index < blocks_.size() ? starts_of(index) : Range{};
}

template Range Tally::first_block_with_matches<kForward>(uint64_t) const;
template Range Tally::first_block_with_matches<kBackward>(uint64_t) const;

Checkpoint Tally::checkpoint_at(size_t index) const {
  const uint64_t start = lengths_.start(index);
  const Reach reach = reach_into(index);
  const uint64_t last_end =
      reach.last_end ? start + static_cast<uint64_t>(*reach.last_end) : search::kNoLastEnd;
  return {start,
          {start + reach.units, reach.last, last_end},
          index < settled_ ? blocks_[index].matches_before : matches_};
}

Checkpoint Tally::checkpoint_for(uint64_t offset) const {
  return checkpoint_at(std::min(block_at(offset), settled_));
}

Checkpoint Tally::checkpoint_clear_of(uint64_t offset) const {
  for (size_t index = std::min(block_at(offset), settled_);; --index) {
    const Checkpoint checkpoint = checkpoint_at(index);
    if (checkpoint.is_clear_of(offset)) return checkpoint;
  }
}

std::optional<Checkpoint> Tally::checkpoint_before_match(uint64_t index) const {
  if (index >= matches_) return std::nullopt;
  const auto settled = std::span(blocks_).first(settled_);
  const auto after = std::ranges::upper_bound(settled, index, {}, &Block::matches_before);
  return checkpoint_at(static_cast<size_t>(after - settled.begin()) - 1);
}

void Tally::settle() {
  blocks_[settled_].matches_before = matches_;
  matches_ += blocks_[settled_++].matches;
}

std::optional<Tally::Scan> Tally::next_scan() {
  if (partial_) return *partial_;
  for (; settled_ < blocks_.size(); settle()) {
    Block& block = blocks_[settled_];
    const Reach reach_in = reach_into(settled_);
    if (block.counted && block.reach_in == reach_in) continue;
    if (block.cells == 0) {
      block.reach_in = reach_in;
      block.reach_out = reach_in.after(lengths_.length(settled_));
      block.counted = true;
      continue;
    }
    const Range starts = starts_of(settled_);
    return Scan{{.starts = starts,
                 .end = lengths_.total(),
                 .carry = checkpoint_at(settled_).carry,
                 .debt = debt_},
                0,
                {starts.start, search::Cells::shift_for(starts.length()), 0}};
  }
  return std::nullopt;
}

void Tally::record(const Scan& scan) {
  if (!scan.walk.starts.empty()) {
    partial_ = std::make_unique<Scan>(scan);
    return;
  }
  partial_.reset();
  debt_ = scan.walk.debt;
  const search::Carry& carry = scan.walk.carry;
  const uint64_t end = scan.walk.starts.end;
  Block& block = blocks_[settled_];
  block.cells = scan.cells.bits;
  block.matches = scan.matches;
  block.reach_in = reach_into(settled_);
  block.reach_out = {saturating_sub(carry.free_from, end),
                     carry.free_from < end ? search::Last::kEarlier : carry.last};
  if (carry.last_end != search::kNoLastEnd)
    block.reach_out.last_end = static_cast<int64_t>(carry.last_end - end);
  // The cells that the scan passed over still rest on what an earlier scan examined.
  block.looked_before =
      std::max(block.looked_before, saturating_sub(scan.cells.origin, scan.examined.start));
  block.looked_past = std::max(block.looked_past, saturating_sub(scan.examined.end, end));
  block.counted = true;
  settle();
}

}  // namespace skf::finder
