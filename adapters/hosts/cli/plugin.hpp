#pragma once

#include <skipfind/skipfind.h>

#include <string>

namespace cli {

// Loads the library at `path` for good, or with an empty path the one that was built or installed
// with this command. Throws std::runtime_error.
const skf_api& load_plugin(const std::string& path);

}  // namespace cli
