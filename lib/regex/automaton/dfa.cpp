#include "regex/automaton/dfa.hpp"

namespace skf::regex {
namespace {

constexpr Ticks kTicksPerState = 400;

uint32_t hash_of(const Threads& threads) {
  uint64_t hash = threads.of_first_start * 64 + static_cast<uint32_t>(threads.behind) * 8 +
                  static_cast<uint32_t>(threads.match) * 2 + (threads.seeks_starts ? 1 : 0);
  constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  for (const Address address : threads.addresses) hash = (hash + 1) * kGoldenRatio ^ address;
  return static_cast<uint32_t>((hash + 1) * kGoldenRatio >> 32);
}

StateId event_of(const Threads& threads) {
  return (threads.match == Threads::Match::kOfFirstStart ? StateId{kMatchOfFirstStart} : 0) |
         (threads.match == Threads::Match::kOfLaterStart ? StateId{kMatchOfLaterStart} : 0) |
         (threads.is_idle() ? StateId{kIdle} : 0) | (threads.is_chained ? StateId{kChained} : 0);
}

}  // namespace

Dfa::Dfa(const Program& program, const Alphabet& alphabet, Direction direction,
         const Tuning& tuning)
    : alphabet_(alphabet),
      tuning_(tuning),
      direction_(direction),
      stepper_(program, alphabet, direction),
      width_(alphabet.size()) {
  clear();
}

void Dfa::clear() {
  table_.assign(kFirstRow, kUnknown);
  records_.clear();
  addresses_.clear();
  buckets_.assign(64, 0);
  skips_.clear();
  starts_.fill(kUnknown);
  stepper_.clear_cache();
  units_passed_ = 0;
}

size_t Dfa::size_bytes() const {
  return (table_.size() + addresses_.size() + buckets_.size()) * sizeof(uint32_t) +
         records_.size() * sizeof(Record) + stepper_.cache_bytes();
}

void Dfa::read(StateId state, Threads& threads) const {
  const Record& record = record_of(state);
  const Address* first = addresses_.data() + record.first_address;
  threads.addresses.assign(first, first + record.address_count);
  threads.of_first_start = record.of_first_start;
  threads.behind = record.behind;
  threads.seeks_starts = record.seeks_starts;
  threads.match = record.match;
  threads.is_chained = record.is_chained;
}

bool Dfa::stands_for(const Record& record, const Threads& threads) const {
  return record.of_first_start == threads.of_first_start && record.behind == threads.behind &&
         record.seeks_starts == threads.seeks_starts && record.match == threads.match &&
         record.is_chained == threads.is_chained &&
         std::ranges::equal(
             std::span(addresses_).subspan(record.first_address, record.address_count),
             threads.addresses);
}

void Dfa::index(uint32_t record) {
  size_t bucket = records_[record].hash;
  while (buckets_[bucket % buckets_.size()] != 0) ++bucket;
  buckets_[bucket % buckets_.size()] = record + 1;
}

StateId Dfa::id_of(const Threads& threads) {
  if (threads.addresses.empty() && !threads.seeks_starts) return kNeedsCare | event_of(threads);
  const uint32_t hash = hash_of(threads);
  for (size_t bucket = hash; buckets_[bucket % buckets_.size()] != 0; ++bucket) {
    const Record& record = records_[buckets_[bucket % buckets_.size()] - 1];
    if (record.hash == hash && stands_for(record, threads)) return record.id;
  }
  const auto record = static_cast<uint32_t>(records_.size());
  records_.push_back({add_row(event_of(threads), record), hash,
                      static_cast<uint32_t>(addresses_.size()),
                      static_cast<uint32_t>(threads.addresses.size()), threads.of_first_start,
                      threads.behind, threads.seeks_starts, threads.match, threads.is_chained});
  addresses_.insert(addresses_.end(), threads.addresses.begin(), threads.addresses.end());
  if (2 * records_.size() > buckets_.size()) {
    buckets_.assign(2 * buckets_.size(), 0);
    for (uint32_t earlier = 0; earlier < record; ++earlier) index(earlier);
  }
  index(record);
  return records_.back().id;
}

StateId Dfa::add_row(StateId bits, uint32_t record) {
  const auto id = static_cast<StateId>(table_.size() + (bits - table_.size()) % kFirstRow);
  table_.resize(id + width_ + 1, kUnknown);
  table_.back() = record;
  return id;
}

StateId Dfa::move_row(StateId state, StateId bits) {
  const uint32_t record = table_[state + width_];
  const StateId moved = add_row(bits, record);
  std::copy_n(&table_[state], width_, &table_[moved]);
  records_[record].id = moved;
  for (const Record& each : records_)
    std::replace(&table_[each.id], &table_[each.id + width_], state, moved);
  std::ranges::replace(starts_, state, moved);
  return moved;
}

StateId Dfa::add_start(Side behind) {
  Threads threads = {.behind = stepper_.reduced(behind), .seeks_starts = direction_ == kForward};
  if (direction_ == kBackward) threads.addresses = {kEntryAddress};
  return starts_[static_cast<size_t>(behind)] = id_of(threads);
}

StateId Dfa::without_new_starts(StateId state) {
  read(state, from_);
  from_.seeks_starts = false;
  // That match has been taken already.
  if (std::exchange(from_.is_chained, false)) from_.match = Threads::Match::kNone;
  return id_of(from_);
}

StateId Dfa::add_transition(StateId state, ClassId symbol, Meter& meter) {
  read(state, from_);
  if (size_bytes() > tuning_.cache_bytes) {
    thrashes_ = units_passed_ < tuning_.least_units_per_state * records_.size();
    clear();
    state = id_of(from_);
  }
  meter.spend(kTicksPerState + width_ + stepper_.step(from_, symbol, to_));
  const StateId next = id_of(to_);
  table_[state + symbol] = next;
  const bool stays = next == state && (state & kChained) == 0;
  return stays && record_of(state).skip == kNoSkip ? consider_skipping(state, meter) : next;
}

// For a state that leads to itself, and whose threads are in `from_`.
StateId Dfa::consider_skipping(StateId state, Meter& meter) {
  // Each costs a step for every class, and a pass over the table.
  constexpr size_t kMostSkips = 64;
  constexpr size_t kMostClassesOrThreads = 256;
  constexpr size_t kLargestTable = 1 << 17;
  if (skips_.size() == kMostSkips || table_.size() > kLargestTable ||
      std::max(width_, from_.addresses.size()) > kMostClassesOrThreads) {
    return state;
  }
  records_[table_[state + width_]].skip = static_cast<uint8_t>(skips_.size());
  skips_.push_back({units_that_leave(from_, stepper_, alphabet_, meter)});
  return move_row(state, state % kFirstRow | kNeedsCare);
}

StateId Dfa::judge_skips(StateId state, Meter& meter) {
  // Leaving the scan's loop for a skip costs as much as stepping over this many units.
  constexpr uint64_t kUnitsPerSkip = 20;
  // Below this many, it is worth looking for several symbols in a row.
  constexpr uint64_t kUnitsPerGoodSkip = 100;
  Skip& skip = skips_[record_of(state).skip];
  const uint64_t units = std::exchange(skip.units, 0) / std::exchange(skip.uses, 0);
  if (units < kUnitsPerGoodSkip && direction_ == kForward &&
      !std::exchange(skip.has_sought_more, true)) {
    read(state, from_);
    skip.way_out = way_out_of(from_, stepper_, alphabet_, meter);
    if (skip.way_out) return state;
  }
  return units >= kUnitsPerSkip ? state : move_row(state, state & kEventBits);
}

}  // namespace skf::regex
