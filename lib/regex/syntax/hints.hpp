// Syntax that other dialects have, and that is valid here but means something else.
#pragma once

#include <skipfind/skipfind.h>

namespace skf::regex {

// As skf_query_hint; null if there is none.
const char* hint_for(const skf_query& query);

}  // namespace skf::regex
