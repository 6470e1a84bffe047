// Turns a query into a pattern. This and regex/compile.cpp alone choose its strategy.
#pragma once

#include "regex/tuning.hpp"
#include "search/pattern.hpp"

namespace skf {

// The query's pointers and encoding must have been checked. Only tests give a tuning.
search::PatternRef compile(const skf_query& query, const regex::Tuning& tuning = {});

}  // namespace skf
