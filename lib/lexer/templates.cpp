#include "lexer/templates.hpp"

#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

bool is_in_template_above(Lexer& in, size_t level) {
  for (const Frame& frame : in.frames().subspan(level + 1)) {
    if ((frame.quoting & kRunsFirst) != 0) return true;
  }
  return false;
}

// Even inside a string, but not at the braces of {{ {a: {b: 1}} }}.
bool ends_template_code(Lexer& in, size_t level) {
  const Frame& frame = in.frames()[level];
  const bool is_nested = in.top().tag == kCode && in.top().depth != 0 && in.peek() == '}';
  return in.sees(frame.closer.c_str()) && !is_nested && !is_in_template_above(in, level) &&
         in.close_from(level, 2);
}

// Its signs may be something else's, so it must close in sight, and code before any element does.
bool template_part(Lexer& in, const char* opening, const char* closer, Tag tag) {
  if (!in.sees(opening)) return false;
  const size_t end = in.ahead().find(closer, 2);
  if (end == std::string_view::npos || (tag == kCode && holds(in.ahead(0, end), "</")))
    return false;
  tag == kCode ? in.embed(2, typescript, closer, ends_template_code) : in.open(2, tag, closer);
  in.top().quoting = kRunsFirst;
  return true;
}

// Those whose signs are not valid in a script or a style sheet.
bool unmistakable_template_tag(Lexer& in) {
  if (in.sees("<%--")) return in.open(4, kComment, "--%>", kRunsFirst);
  if (in.sees("{{--") || in.sees("{{!--")) return in.open(4, kComment, "--}}", kRunsFirst);
  // What stands between these and their ends is shown as it is.
  if (in.sees("{% raw ")) return in.open(2, kString, "endraw", kRunsFirst);
  if (in.sees("{% verbatim ")) return in.open(2, kString, "endverbatim", kRunsFirst);
  if (in.sees("{% comment ")) return in.open(2, kComment, "endcomment", kRunsFirst);
  // As in @media print{#id{...}}
  const bool is_selector =
      in.sees("{#") && is_letter(in.peek(2)) && !in.until_any_of("{}\r\n", 2).ends_with('#');
  return template_part(in, "<%#", "%>", kComment) || template_part(in, "<%", "%>", kString) ||
         template_part(in, "<?php", "?>", kString) || template_part(in, "<?=", "?>", kString) ||
         (!is_selector && template_part(in, "{#", "#}", kComment)) ||
         template_part(in, "{%", "%}", kCode);
}

}  // namespace

bool template_tag(Lexer& in) {
  if (!is_one_of(in.peek(), "<{") || in.top().language == xml) return false;
  // Handlebars' {{!a remark}} has words, and Vue's {{!name}} is a negation.
  const size_t gap = 3 + in.name(3).size();
  const bool is_remark =
      is_one_of(in.peek(gap), kSpaces) && (gap == 3 || is_in_name(in.peek(gap + 1)));
  return unmistakable_template_tag(in) || (is_remark && template_part(in, "{{!", "}}", kComment)) ||
         template_part(in, "{{", "}}", kCode);
}

bool ends_code_in_page(Lexer& in, size_t level) {
  const std::string& closer = in.frames()[level].closer;
  if ((in.peek() != closer[0] && !is_one_of(in.peek(), "<{")) || is_in_template_above(in, level))
    return false;
  if (in.sees_caseless(closer.c_str()))
    return in.close_from(level, closer[0] == '<' ? 0 : closer.size());
  // In a script's string, {{ may as well be for the script to fill in, so it is left as text.
  const bool is_in_string = in.top().tag == kString && in.sees("{{") && holds(in.line(), "}}");
  return unmistakable_template_tag(in) || (is_in_string && template_part(in, "{{", "}}", kString));
}

}  // namespace skf::lexer
