// Takes a walk's steps on every core, and prints their reports in the walk's order.
#pragma once

#include "output/report.hpp"
#include "tree/folders.hpp"

namespace cli {

// `take` is called by several threads at once, and returns whether to go on. If it throws, the walk
// stops, and so does this call.
void take_on_every_core(Walk& walk, const std::function<bool(const Walk::Step&, Report&)>& take);

}  // namespace cli
