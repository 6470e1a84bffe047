// The tags of the commonest template languages in a page: {{ }}, {% %}, <% %> and their comments.
#pragma once

#include "lexer/lexer.hpp"

namespace skf::lexer {

bool template_tag(Lexer& in);

// The watch of a script, a style sheet or an attribute that holds code. A template is filled in
// before the page is read, so its tags may stand anywhere in those, and what they hold closes
// nothing. A closer that starts with < is left to be read as a tag.
bool ends_code_in_page(Lexer& in, size_t level);

}  // namespace skf::lexer
