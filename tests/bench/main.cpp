// Takes Google Benchmark's options, and --chart=FILE to draw throughput by needle length.
#include <benchmark/benchmark.h>
#include <skipfind/skipfind.h>

#include <fstream>
#include <iostream>

#include "report.hpp"

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  constexpr std::string_view kChartOption = "--chart=";
  const bool chart = argc == 2 && std::string_view(argv[1]).starts_with(kChartOption);
  if (!chart && benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;

  bench::add_robustness_rows();
  bench::add_scan_rows();
  bench::add_regex_rows();
  bench::add_loose_regex_rows();
  bench::add_terms_rows();
  bench::add_typed_rows();
  bench::add_finder_rows();
  bench::add_command_rows();
  bench::add_qt_rows();
  bench::add_scintilla_rows();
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
