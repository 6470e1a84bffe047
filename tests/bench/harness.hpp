// Every figure is a ratio taken in one run. A row of the final table is made of cells, such as one
// text at one needle length; each cell is one Google Benchmark, and usually a set of duels in which
// skipfind and its yardstick take turns at the same job and must give the same count.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace bench {

enum class Goal : uint8_t {
  kNone,
  kCost,         // No goal, and lower is better.
  kMeanAtLeast,  // The geometric mean of the cells.
  kEachAtMost,
};

struct Row {
  std::string key;   // Starts the names of its benchmarks.
  std::string work;  // What is measured, and against what.
  Goal goal = Goal::kNone;
  double bound = 0;
  bool itemized = false;  // Whether to show a figure for each first part of its cells' names.
  double least = 0;       // A further goal, for the worst cell.
};

using Job = std::function<uint64_t()>;

struct Duel {
  Job ours;
  Job yardstick;
  double units = 0;  // Of text, for the throughput.
  bool same_count = true;
  std::function<void()> before = nullptr;  // Untimed, ahead of each run of `ours`.
};

// The cell's figure is the geometric mean of the yardstick's best time over ours. A cell with no
// duel is left out.
void add_duels(const Row& row, const std::string& cell, std::function<std::vector<Duel>()> prepare);
void add_figure(const Row& row, const std::string& cell, std::function<double()> measure);

double seconds_for(const std::function<void()>& work);
size_t heap_bytes();

struct Cell {
  std::string name;
  double figure;
  double units_per_second;  // Ours; 0 if it has no meaning.
  double yardstick_units_per_second;
};

struct Result {
  Row row;
  std::vector<Cell> cells;
};

// In the order that the rows were added.
const std::vector<Result>& results();

}  // namespace bench
