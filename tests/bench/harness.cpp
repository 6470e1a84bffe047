#include "harness.hpp"

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <stdexcept>

namespace bench {
namespace {

std::vector<Result> all_results;

// Each side runs at least twice, and again while the cell has time, so that one run finds the
// caches warm and the machine quiet.
constexpr int kMinRounds = 2;
constexpr int kMaxRounds = 12;
constexpr double kSecondsPerDuel = 0.01;

void add_cell(const Row& row, const std::string& name, std::function<Cell()> measure) {
  auto known = std::ranges::find(all_results, row.key, [](const Result& r) { return r.row.key; });
  if (known == all_results.end()) known = all_results.insert(known, {row, {}});
  const auto index = static_cast<size_t>(known - all_results.begin());
  const auto run = [index, name, measure = std::move(measure)](benchmark::State& state) {
    Cell cell{};
    while (state.KeepRunning()) cell = measure();
    cell.name = name;
    state.counters["figure"] = cell.figure;
    if (cell.units_per_second != 0) {
      state.counters["units/s"] = cell.units_per_second;
      state.counters["yardstick"] = cell.yardstick_units_per_second;
    }
    if (!std::isnan(cell.figure)) all_results[index].cells.push_back(cell);
  };
  benchmark::RegisterBenchmark((row.key + '/' + name).c_str(), run)
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

std::pair<double, double> best_times(const Duel& duel, const std::string& name) {
  double ours = HUGE_VAL;
  double theirs = HUGE_VAL;
  double spent = 0;
  for (int round = 0; round < kMinRounds || (round < kMaxRounds && spent < kSecondsPerDuel);
       ++round) {
    uint64_t our_count = 0;
    uint64_t their_count = 0;
    // A short job runs twice in a row, so that neither side is timed on caches the other has left.
    for (int repeat = 0; repeat < 2; ++repeat) {
      if (duel.before) duel.before();
      ours = std::min(ours, seconds_for([&] { our_count = duel.ours(); }));
      if (ours > kSecondsPerDuel) break;
    }
    for (int repeat = 0; repeat < 2; ++repeat) {
      theirs = std::min(theirs, seconds_for([&] { their_count = duel.yardstick(); }));
      if (theirs > kSecondsPerDuel) break;
    }
    spent += 2 * (ours + theirs);
    if (duel.same_count && our_count != their_count) {
      throw std::runtime_error(name + ": counted " + std::to_string(our_count) + " against " +
                               std::to_string(their_count));
    }
  }
  return {ours, theirs};
}

}  // namespace

double seconds_for(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

size_t heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

void add_duels(const Row& row, const std::string& cell,
               std::function<std::vector<Duel>()> prepare) {
  add_cell(row, cell, [name = row.key + '/' + cell, prepare = std::move(prepare)] {
    const std::vector<Duel> duels = prepare();
    if (duels.empty()) return Cell{"", NAN, 0, 0};
    Cell mean = {"", 1, 1, 1};
    const double share = 1.0 / static_cast<double>(duels.size());
    for (const Duel& duel : duels) {
      const auto [ours, theirs] = best_times(duel, name);
      mean.figure *= std::pow(theirs / ours, share);
      mean.units_per_second *= std::pow(duel.units / ours, share);
      mean.yardstick_units_per_second *= std::pow(duel.units / theirs, share);
    }
    return mean;
  });
}

void add_figure(const Row& row, const std::string& cell, std::function<double()> measure) {
  add_cell(row, cell, [measure = std::move(measure)] { return Cell{"", measure(), 0, 0}; });
}

const std::vector<Result>& results() { return all_results; }

}  // namespace bench
