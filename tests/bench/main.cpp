// Takes Google Benchmark's options, and --chart=FILE to draw throughput by needle length.
#include <benchmark/benchmark.h>
#include <skipfind/skipfind.h>

#include <fstream>
#include <iostream>

#include "report.hpp"

// CMake lists the files of rows in rows.inc.
namespace bench {
#define ROWS(add) void add();
#include "rows.inc"
#undef ROWS
}  // namespace bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  constexpr std::string_view kChartOption = "--chart=";
  const bool chart = argc == 2 && std::string_view(argv[1]).starts_with(kChartOption);
  if (!chart && benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;

#define ROWS(add) bench::add();
#include "rows.inc"
#undef ROWS
  benchmark::RunSpecifiedBenchmarks();

  std::cout << "\nskipfind " << skf_get_info()->version << " on " << skf_get_info()->vector_target
            << '\n';
  bench::print_tables(std::cout, bench::results());
  if (chart) {
    std::ofstream file(argv[1] + kChartOption.size());
    file.exceptions(std::ios::failbit | std::ios::badbit);
    bench::draw_chart(file, bench::results());
    file.close();
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "benchmark: " << error.what() << '\n';
  return 2;
}
