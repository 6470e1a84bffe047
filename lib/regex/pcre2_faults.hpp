// The shapes of regex for which PCRE2 10.42 or 10.46 gives wrong results, and the way round each.
// None of these ways changes what a regex means, so each is taken from the first version with the
// fault on.
#pragma once

#include "regex/program.hpp"
#include "regex/syntax.hpp"

namespace skf::regex {

// Puts (?: ) between a quantifier and a group that it must not repeat directly. Returns whether
// there was any.
bool wrap_fragile_groups(std::u16string& source, const Syntax& syntax);

// `plain` is the regex compiled with no precautions.
Program::Precautions precautions_for(const Syntax& syntax, const Program& plain);

// PCRE2 takes . and \R to have nothing in common, and so makes the repeat of .+\R possessive. That
// is several times faster, and wrong only in a text with VT, FF, NEL, LS or PS.
bool mistakes_rare_line_breaks(const Syntax& syntax);
bool has_rare_line_break(std::u16string_view text);

}  // namespace skf::regex
