// Elements that stand in code, as in JSX and Scala. Tags are code, and the text between them is a
// string.
#pragma once

#include "lexer/lexer.hpp"

namespace skf::lexer {

// From the < of its first tag.
bool element(Lexer& in);

// A word, a sign or some spaces of the text between tags. The spaces around a text are only layout,
// and so are code.
bool text_between_tags(Lexer& in);

}  // namespace skf::lexer
