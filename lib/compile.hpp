// Turns a query into a pattern. It settles the flags, and chooses the strategy.
#pragma once

#include "regex/tuning.hpp"
#include "search/pattern.hpp"

namespace skf {

// The query's pointers and encoding must have been checked. Only tests give a tuning.
search::PatternRef compile(const skf_query& query, const regex::Tuning& tuning = {});

}  // namespace skf
