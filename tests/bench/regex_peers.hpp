// Other regex engines, on the whole of a flat text that outlives their jobs. No regex given to them
// may match nothing, or a line end.
#pragma once

#include "harness.hpp"
#include "texts.hpp"

namespace bench {

// With its JIT, and the options of our dialect.
Job pcre2_regex(std::u16string_view regex, std::u16string_view text);

enum class Compiling : uint8_t { kUntimed, kTimed };

// Counts by the rules of the match set, one line at a time if `by_lines`. The text's line ends must
// be LFs. The job throws if PCRE2 passes one of its limits.
Job pcre2_match_set(const std::string& regex, bool caseless, bool by_lines,
                    const std::u16string& text, Compiling compiling = Compiling::kUntimed);
Job pcre2_match_set(const std::string& regex, bool caseless, bool by_lines, const std::string& text,
                    Compiling compiling = Compiling::kUntimed);
// Gives the length of the text with every match replaced.
Job pcre2_replace_all(std::u16string_view regex, std::u16string_view replacement,
                      std::u16string_view text);
Job icu_regex(std::u16string_view regex, std::u16string_view text);
// On UTF-8. Empty if RE2 lacks the syntax.
Job re2_regex(std::u16string_view regex, std::string_view text);

}  // namespace bench
