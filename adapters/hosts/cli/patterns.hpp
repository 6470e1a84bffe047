// The patterns of -e and -f as one needle.
#pragma once

#include <skipfind/skipfind.hpp>

#include "options.hpp"

namespace cli {

// Sets `pattern`, and adds to `flags`. Throws std::runtime_error.
void join_patterns(Options& options, const skf_api& api);

}  // namespace cli
