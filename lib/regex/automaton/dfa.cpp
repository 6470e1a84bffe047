#include "regex/automaton/dfa.hpp"

namespace skf::regex {
namespace {

constexpr Ticks kTicksPerState = 400;

uint32_t hash_of(const Threads& threads) {
  uint64_t hash = threads.of_first_start * 4096 + threads.behind * 8 +
                  static_cast<uint32_t>(threads.match) * 2 + (threads.seeks_starts ? 1 : 0);
  constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  for (const Address address : threads.addresses) hash = (hash + 1) * kGoldenRatio ^ address;
  return static_cast<uint32_t>((hash + 1) * kGoldenRatio >> 32);
}

StateId event_of(const Threads& threads) {
  return (threads.match == Threads::Match::kOfFirstStart ? StateId{kMatchOfFirstStart} : 0) |
         (threads.match == Threads::Match::kOfLaterStart ? StateId{kMatchOfLaterStart} : 0) |
         (threads.is_idle() ? StateId{kIdle} : 0) |
         (threads.starts_next_search ? StateId{kStartsNextSearch} : 0);
}

}  // namespace

Dfa::Dfa(Program program, const Alphabet& alphabet, Direction direction, Goal goal,
         const Tuning& tuning)
    : program_(std::move(program)),
      alphabet_(alphabet),
      tuning_(tuning),
      direction_(direction),
      goal_(goal),
      determinizer_(program_, alphabet, direction, goal),
      width_(alphabet.size()) {
  clear();
}

void Dfa::clear() {
  table_.assign(kFirstRow, kUnknown);
  records_.clear();
  addresses_.clear();
  buckets_.assign(64, 0);
  accelerators_.clear();
  idle_accelerators_ = 0;
  forks_.clear();
  starts_.assign(width_, kUnknown);
  determinizer_.clear_cache();
  units_passed_ = 0;
}

size_t Dfa::size_bytes() const {
  return program_.size_bytes() +
         (table_.size() + addresses_.size() + buckets_.size()) * sizeof(uint32_t) +
         records_.size() * sizeof(Record) + forks_.size() * sizeof(Fork) +
         determinizer_.cache_bytes();
}

void Dfa::read(StateId state, Threads& threads) const {
  const Record& record = record_of(state);
  const Address* first = addresses_.data() + record.first_address;
  threads.addresses.assign(first, first + record.address_count);
  threads.of_first_start = record.of_first_start;
  threads.behind = record.behind;
  threads.seeks_starts = record.seeks_starts;
  threads.match = record.match;
  threads.starts_next_search = record.starts_next_search;
}

bool Dfa::stands_for(const Record& record, const Threads& threads) const {
  return record.of_first_start == threads.of_first_start && record.behind == threads.behind &&
         record.seeks_starts == threads.seeks_starts && record.match == threads.match &&
         record.starts_next_search == threads.starts_next_search &&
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
  if (threads.addresses.empty() && !threads.seeks_starts) return kDead | event_of(threads);
  const uint32_t hash = hash_of(threads);
  for (size_t bucket = hash; buckets_[bucket % buckets_.size()] != 0; ++bucket) {
    const Record& record = records_[buckets_[bucket % buckets_.size()] - 1];
    if (record.hash == hash && stands_for(record, threads)) return record.id;
  }
  const auto record = static_cast<uint32_t>(records_.size());
  records_.push_back(
      {add_row(event_of(threads), record), hash, static_cast<uint32_t>(addresses_.size()),
       static_cast<uint32_t>(threads.addresses.size()), threads.of_first_start, threads.behind,
       threads.seeks_starts, threads.match, threads.starts_next_search});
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
  table_[id + kNeedsDecoding] = id;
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
  for (Fork& fork : forks_) std::ranges::replace(fork.next, state, moved);
  std::ranges::replace(starts_, state, moved);
  return moved;
}

StateId Dfa::add_start(ClassId behind) {
  Threads threads = {.behind = determinizer_.reduced(behind),
                     .seeks_starts = goal_ == Goal::kPreferredMatch || goal_ == Goal::kEveryEnd};
  if (!threads.seeks_starts) threads.addresses = {kEntryAddress};
  return starts_[behind] = id_of(threads);
}

StateId Dfa::without_new_starts(StateId state) {
  read(state, from_);
  from_.seeks_starts = false;
  // That match has been taken already.
  if (std::exchange(from_.starts_next_search, false)) from_.match = Threads::Match::kNone;
  return id_of(from_);
}

// Of the threads in `from_`: a state, or a fork on the first question that has no answer yet.
StateId Dfa::successor(ClassId symbol, Fuel& fuel) {
  const std::optional<Question> question = determinizer_.step(from_, symbol, answers_, to_);
  fuel.spend(kTicksPerState + width_ + determinizer_.take_work());
  if (!question) return id_of(to_);
  forks_.push_back({*question, {kUnknown, kUnknown}});
  return static_cast<StateId>(forks_.size()) * kFirstRow | kUnknown;
}

StateId Dfa::add_branch(StateId state, ClassId symbol, size_t fork, Fuel& fuel) {
  read(state, from_);
  const StateId next = successor(symbol, fuel);
  // A full cache is emptied at the next new transition, and until then must not grow for ever.
  if (is_full()) table_[state + symbol] = kUnknown;
  return forks_[fork].next[answers_.back().holds ? 1 : 0] = next;
}

StateId Dfa::add_transition(StateId& state, ClassId symbol, Fuel& fuel) {
  read(state, from_);
  if (is_full()) {
    thrashes_ = units_passed_ < tuning_.least_units_per_state * records_.size();
    clear();
    state = id_of(from_);
  }
  const StateId next = successor(symbol, fuel);
  table_[state + symbol] = next;
  const bool stays = next == state && (state & kStartsNextSearch) == 0;
  return stays && record_of(state).accelerator == kNoAccelerator
             ? consider_accelerating(state, fuel)
             : next;
}

// For a state that leads to itself, and whose threads are in `from_`.
StateId Dfa::consider_accelerating(StateId state, Fuel& fuel) {
  // Each costs a step for every class, and a pass over the table.
  constexpr size_t kMostAccelerators = 64;
  constexpr size_t kMostClassesOrThreads = 256;
  constexpr size_t kLargestTable = 1 << 17;
  if (accelerators_.size() == kMostAccelerators || table_.size() > kLargestTable ||
      std::max(width_, from_.addresses.size()) > kMostClassesOrThreads) {
    return state;
  }
  records_[table_[state + width_]].accelerator = static_cast<uint8_t>(accelerators_.size());
  idle_accelerators_ += (state & kIdle) != 0 ? 1 : 0;
  accelerators_.push_back({exits_of(from_, determinizer_, alphabet_)});
  fuel.spend(determinizer_.take_work());
  return move_row(state, state % kFirstRow | kSpecial);
}

StateId Dfa::judge_accelerator(StateId state, Fuel& fuel) {
  // A skip costs as much as stepping over this many units. The bulk loop is much quicker, but it
  // serves only the search for a match, and stops at each question, each empty match and each skip
  // from an idle state.
  const bool is_idle = (state & kIdle) != 0;
  const bool suits_bulk = goal_ == Goal::kPreferredMatch && forks_.empty() &&
                          !program_.can_be_empty && (is_idle || idle_accelerators_ == 0);
  const uint64_t units_per_skip = suits_bulk ? 32 : 18;
  // Below this many, it is worth looking for several symbols in a row.
  constexpr uint64_t kUnitsPerGoodSkip = 100;
  // A skip to a sequence costs this many skips to one symbol.
  constexpr uint64_t kSequenceCost = 2;
  Accelerator& accelerator = accelerator_of(state);
  const uint64_t units = std::exchange(accelerator.units, 0) / std::exchange(accelerator.uses, 0);
  // Beside a long skip, a round costs little. A loose regex must stop at more than the exits.
  constexpr uint64_t kUnitsPerLongSkip = 512;
  accelerator.suits_hops = units < kUnitsPerLongSkip && alphabet_.loose() == nullptr;
  if (accelerator.sequence) {
    // It gains nothing where nearly every first symbol is followed by the rest.
    if (units < kSequenceCost * std::exchange(accelerator.units_without_sequence, 0)) {
      accelerator.sequence.reset();
      return state;
    }
  } else if (units < kUnitsPerGoodSkip && can_skip_to_sequences() &&
             !std::exchange(accelerator.has_sought_sequence, true)) {
    read(state, from_);
    accelerator.sequence = exit_sequence_of(from_, determinizer_, alphabet_);
    accelerator.units_without_sequence = units;
    fuel.spend(determinizer_.take_work());
    if (accelerator.sequence) return state;
  }
  // Good skips pay for some poor ones later, since an accelerator is dropped for good.
  constexpr uint64_t kMostCredit = 1024;
  if (accelerator.credit + units < units_per_skip) {
    idle_accelerators_ -= is_idle ? 1 : 0;
    return move_row(state, state & kEventBits);
  }
  accelerator.credit = std::min(accelerator.credit + units - units_per_skip, kMostCredit);
  return state;
}

}  // namespace skf::regex
