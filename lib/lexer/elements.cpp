#include "lexer/elements.hpp"

#include <algorithm>

#include "lexer/common.hpp"

namespace skf::lexer {
namespace {

// The frame's depth is that of a component's type arguments.
bool inside_element_tag(Lexer& in) {
  if (slash_comment(in) || quoted(in, "\"'", 0)) return true;
  if (in.peek() == '{') return in.open(1, kCode, "}");
  if (in.peek() == '<' && in.previous() == '=') return element(in);
  if (in.sees("=>")) return in.take(2, kCode);
  if (in.peek() == '/' && in.peek(1 + in.run_of(kSpaces, 1).size()) == '>') {
    in.close(2 + in.run_of(kSpaces, 1).size());
    return --in.top().count != 0 || in.close(0);
  }
  if (in.peek() == '>' && in.top().depth == 0)
    return in.close(1) && (in.top().count != 0 || in.close(0));
  if (in.peek() == '<') ++in.top().depth;
  if (in.peek() == '>') --in.top().depth;
  return in.take(std::max<size_t>(in.name().size(), 1), kCode);
}

// The frame's count is that of the open elements.
bool inside_element(Lexer& in) {
  if (in.peek() == '{') return in.open(1, kCode, "}");
  if (in.peek() != '<') return text_between_tags(in);
  if (in.sees("<!--")) return in.open(4, kComment, "-->");
  if (in.sees("<![CDATA[")) return in.open(9, kString, "]]>");
  const bool closes = in.peek(1) == '/';
  closes ? --in.top().count : ++in.top().count;
  return in.open(closes ? 2 : 1, kCode, "", 0, inside_element_tag);
}

}  // namespace

bool element(Lexer& in) { return in.open(0, kCode, "", 0, inside_element) && inside_element(in); }

bool text_between_tags(Lexer& in) {
  if (!is_one_of(in.peek(), kSpaces))
    return in.take(std::max<size_t>(in.name().size(), 1), kString);
  bool is_within = in.follows(kString);
  if (is_within && !is_one_of(in.previous(), kSpaces)) {
    const char next = in.peek(in.run_of(kSpaces).size());
    is_within = next != '\0' && next != '<' && next != '{';
  }
  // The next line may close a fence in Markdown, so no token goes past its start.
  return in.take(std::max<size_t>(in.run_of(kBlanks).size(), 1), is_within ? kString : kCode);
}

}  // namespace skf::lexer
