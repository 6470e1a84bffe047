#pragma once

#include <ostream>

#include "harness.hpp"

namespace bench {

// In Markdown, ready for the performance page.
void print_tables(std::ostream& out, const std::vector<Result>& results);

// Throughput by needle length, as SVG.
void draw_chart(std::ostream& out, const std::vector<Result>& results);

}  // namespace bench
