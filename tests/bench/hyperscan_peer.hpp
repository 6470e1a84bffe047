// Hyperscan, on the whole of a flat UTF-8 text that outlives its jobs.
#pragma once

#include "harness.hpp"

namespace bench {

// Each gives how many ends it reported. Those are not a match set, so counts are checked elsewhere.
Job hyperscan_words(const std::vector<std::string>& words, bool caseless, const std::string& text);
// Empty if it refuses the regex.
Job hyperscan_regex(const std::string& regex, const std::string& text);

}  // namespace bench
