#include "report.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <map>
#include <sstream>

namespace bench {
namespace {

constexpr std::string_view kByLength = "by-length-";

std::string rounded(double value) {
  const int decimals = value >= 100 ? 0 : value >= 10 ? 1 : 2;
  return (std::ostringstream() << std::fixed << std::setprecision(decimals) << value).str();
}

double geometric_mean(const std::vector<Cell>& cells, double Cell::*field) {
  double logs = 0;
  for (const Cell& cell : cells) logs += std::log(cell.*field);
  return std::exp(logs / static_cast<double>(cells.size()));
}

void print_row(std::ostream& out, const Result& result) {
  const auto& [row, cells] = result;
  const bool lower_is_better = row.goal == Goal::kEachAtMost || row.goal == Goal::kCost;
  const auto [lowest, highest] = std::ranges::minmax(cells, {}, &Cell::figure);
  const Cell& worst = lower_is_better ? highest : lowest;
  const double mean = geometric_mean(cells, &Cell::figure);
  const double speed = geometric_mean(cells, &Cell::units_per_second);
  out << "| " << row.work << " | " << rounded(mean) << " | ";
  if (cells.size() > 1) out << rounded(worst.figure) << " (" << worst.name << ')';
  out << " | " << (speed > 0 ? rounded(speed / 1e9) : "") << " | ";
  if (row.goal != Goal::kNone && row.goal != Goal::kCost) {
    const bool met = lower_is_better ? worst.figure <= row.bound : mean >= row.bound;
    out << (lower_is_better ? "worst ≤ " : "≥ ") << row.bound << (met ? "" : ", **missed**");
    if (row.least != 0)
      out << "; worst ≥ " << row.least << (worst.figure >= row.least ? "" : ", **missed**");
  }
  out << " |\n";
}

void print_items(std::ostream& out, const Result& result) {
  std::map<std::string, std::vector<Cell>> items;
  for (const Cell& cell : result.cells)
    items[cell.name.substr(0, cell.name.find('/'))].push_back(cell);
  out << '\n' << result.row.work << ':';
  for (const auto& [name, cells] : items)
    out << ' ' << name << ' ' << rounded(geometric_mean(cells, &Cell::figure)) << ';';
  out << '\n';
}

// Billions of units a second, by needle length.
struct Series {
  std::string name;
  std::map<int, double> speeds;
};

Series series_of(const std::string& name, const Result& result, double Cell::*field) {
  std::map<int, std::vector<Cell>> by_length;
  for (const Cell& cell : result.cells) {
    by_length[std::stoi(cell.name.substr(cell.name.rfind('/') + 1))].push_back(cell);
  }
  Series series = {name, {}};
  for (const auto& [length, cells] : by_length)
    series.speeds[length] = geometric_mean(cells, field) / 1e9;
  return series;
}

std::vector<Series> all_series(const std::vector<Result>& results) {
  std::vector<Series> all;
  const Result* last = nullptr;
  for (const Result& result : results) {
    if (!result.row.key.starts_with(kByLength) || result.cells.empty()) continue;
    all.push_back(series_of(result.row.work, result, &Cell::units_per_second));
    last = &result;
  }
  if (last != nullptr)
    all.push_back(series_of("PCRE2 JIT", *last, &Cell::yardstick_units_per_second));
  return all;
}

}  // namespace

void print_tables(std::ostream& out, const std::vector<Result>& results) {
  out << "\n| Work | Mean | Worst | G units/s | Goal |\n|---|--:|---|--:|---|\n";
  for (const Result& result : results) {
    if (!result.cells.empty() && !result.row.key.starts_with(kByLength)) print_row(out, result);
  }
  for (const Result& result : results) {
    if (!result.cells.empty() && result.row.itemized) print_items(out, result);
  }
  const std::vector<Series> all = all_series(results);
  if (all.empty()) return;
  std::string rule = "|---|";
  out << "\n| G units/s, by needle length |";
  for (const auto& point : all[0].speeds) {
    out << ' ' << point.first << " |";
    rule += "--:|";
  }
  out << '\n' << rule << '\n';
  for (const Series& series : all) {
    out << "| " << series.name << " |";
    for (const auto& point : series.speeds) out << ' ' << rounded(point.second) << " |";
    out << '\n';
  }
}

void draw_chart(std::ostream& out, const std::vector<Result>& results) {
  // Both axes are logarithmic.
  const auto x_of = [](double length) { return std::lround(60 + 52 * std::log2(length)); };
  const auto y_of = [](double speed) { return std::lround(330 - 75 * (std::log10(speed) + 1)); };
  const auto label = [&](long x, long y, const char* anchor, const char* colour, const auto& text) {
    out << "<text x='" << x << "' y='" << y << "' text-anchor='" << anchor << "' fill='" << colour
        << "'>" << text << "</text>\n";
  };
  out << "<svg xmlns='http://www.w3.org/2000/svg' width='720' height='380' "
         "font-family='sans-serif' font-size='13'>\n"
         "<rect width='720' height='380' fill='white'/>\n";
  label(60, 18, "start", "#222", "Exact search in UTF-16, billions of units a second");
  label(320, 370, "middle", "#222", "needle length, units");
  for (const double speed : {0.1, 1.0, 10.0, 100.0, 1000.0}) {
    out << "<path d='M60 " << y_of(speed) << "H582' stroke='#ddd'/>\n";
    label(52, y_of(speed) + 4, "end", "#555", speed);
  }
  for (int length = 1; length <= 1024; length *= 2)
    label(x_of(length), 349, "middle", "#555", length);

  const char* const colours[] = {"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#555555"};
  long number = 0;
  for (const Series& series : all_series(results)) {
    const char* colour = colours[number % std::ssize(colours)];
    out << "<polyline fill='none' stroke-width='2' stroke='" << colour << "' points='";
    for (const auto& [length, speed] : series.speeds)
      out << x_of(length) << ',' << y_of(speed) << ' ';
    out << "'/>\n";
    label(600, 60 + 22 * number++, "start", colour, series.name);
  }
  out << "</svg>\n";
}

}  // namespace bench
