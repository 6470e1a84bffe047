// Two ways to look for a few characters in any spelling, where a text is full of unusual ones.
#pragma once

#include "literal/layout.hpp"

namespace skf::literal {

// The tables of the sweep for any spelling, and the characters that they take from `first` on.
template <class Unit>
Run any_spelling_run_from(const Layout<Unit>& layout, size_t first);
template <class Unit>
scan::AnySpelling<Unit> any_spelling_of(const Layout<Unit>& layout, Run run);

// A filter, which is quicker and passes more. Its run is empty unless it starts with ASCII.
template <class Unit>
Run loose_run_from(const Layout<Unit>& layout, size_t first);
template <class Unit>
scan::Filter<Unit> loose_filter_for(const Layout<Unit>& layout, Run run);

}  // namespace skf::literal
