// The searches that need no finder. The public header says what each means.
#pragma once

#include "search/pattern.hpp"

namespace skf {

bool find(const search::PatternRef& pattern, Direction direction, const skf_text& text,
          Range within, skf_range& match);

// Fills the sink. Returns where a fresh search goes on as this one would, unless it is over.
// Throws SKF_ERROR_UNSUPPORTED if there is no such place.
std::optional<uint64_t> find_all(const search::Pattern& pattern, const skf_text& text, Range within,
                                 search::Sink& sink);

std::optional<uint32_t> term_at(const search::PatternRef& pattern, const skf_text& text,
                                Range match);

uint64_t count(const search::Pattern& pattern, const skf_text& text, Range within);

}  // namespace skf
