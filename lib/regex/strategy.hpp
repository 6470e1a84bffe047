// The strategies for a regex that is more than literal text.
#pragma once

#include "regex/regex.hpp"
#include "search/pattern.hpp"

namespace skf::regex {

std::unique_ptr<const search::Strategy> strategy_for(std::unique_ptr<const Regex> regex);

}  // namespace skf::regex
