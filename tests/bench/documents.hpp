// Documents of the kinds that people type regexes for, of 300,000 UTF-16 units each.
#pragma once

#include "texts.hpp"

namespace bench {

// One of log, code, prose, csv, js, json, xml and html.
const Text& document(const std::string& kind);

}  // namespace bench
