// The one place that chooses the kind of a pattern.
#pragma once

#include "search/pattern.hpp"

namespace skf {

// The query's pointers and encoding must have been checked.
search::PatternRef compile(const skf_query& query);

}  // namespace skf
