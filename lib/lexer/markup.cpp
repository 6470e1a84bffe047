// HTML, with Vue's and Angular's attributes and the commonest templates, and XML. Tags are code,
// and the text between them is a string.
#include "lexer/common.hpp"
#include "lexer/elements.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// Elements that do not hold markup. A tag's frame has one more than the index as its count, and the
// language of the content as its own.
constexpr const char* kRawElements[] = {"script", "style", "textarea", "title"};

// PHP runs before the page is read, so what it holds closes nothing there.
bool ends_outside_php(Lexer& in, size_t level) {
  const std::string& closer = in.frames()[level].closer;
  return in.top().language != php && in.sees_caseless(closer) &&
         in.close_from(level, closer[0] == '<' ? 0 : closer.size());
}

bool is_closed_in_sight(Lexer& in, std::string_view opening, std::string_view closer) {
  return in.sees(opening) && in.ahead(opening.size()).find(closer) != std::string_view::npos;
}

bool template_tag(Lexer& in) {
  if (in.sees("<%")) return is_closed_in_sight(in, "<%", "%>") && in.open(2, kString, "%>");
  if (in.peek() != '{') return false;
  if (in.sees("{{--") || in.sees("{{!--")) return in.open(4, kComment, "--}}");
  if (in.sees("{{!")) return !in.sees("{{!!") && in.peek(3) == ' ' && in.open(3, kComment, "}}");
  if (is_closed_in_sight(in, "{#", "#}")) return in.open(2, kComment, "#}");
  if (is_closed_in_sight(in, "{{", "}}")) return in.embed(2, typescript, "}}", ends_outside_php);
  return is_closed_in_sight(in, "{%", "%}") && in.embed(2, typescript, "%}", ends_outside_php);
}

bool raw_text(Lexer& in) { return template_tag(in) || text_between_tags(in); }

bool unquoted_value(Lexer& in) {
  return is_one_of(in.peek(), " \t\r\n>") ? in.close(0) : template_tag(in);
}

bool has(std::string_view text, std::string_view word) { return text.find(word) != text.npos; }

bool holds_code(std::string_view attribute, std::string_view value) {
  // The lexer would miss a quote that is written as an entity.
  if (has(value, "&quot;") || has(value, "&apos;") || has(value, "&#")) return false;
  // `only` and `online` are no handlers of events, and their values call nothing.
  if (attribute.starts_with("on"))
    return value.find_first_of("(=") != value.npos || value.starts_with("return ");
  return attribute.starts_with("v-") || is_one_of(attribute[0], ":@#[(*");
}

void note_content(Frame& tag, std::string_view attribute, std::string_view value) {
  if (tag.count == 0 || value.empty()) return;
  if (attribute == "lang" && tag.language != raw_text) {
    const Rule named = language_named(value);
    tag.language = named != nullptr ? named : raw_text;
  } else if (attribute == "type" && tag.language == javascript) {
    if (has(value, "template") || has(value, "html")) tag.count = 0;
    const bool is_script = has(value, "script") || has(value, "Script") || has(value, "json") ||
                           is_among(value, "module importmap text/babel text/jsx");
    if (!is_script) tag.language = raw_text;
  }
}

bool attribute(Lexer& in) {
  const std::string_view name = in.until_any_of(" \t\r\n/<>={");
  if (name.empty()) return false;
  const size_t equals = name.size() + in.run_of(kSpaces, name.size()).size();
  if (in.peek(equals) != '=') return in.take(name.size(), kCode);
  in.take(equals + 1 + in.run_of(kSpaces, equals + 1).size(), kCode);
  const bool is_quoted = is_one_of(in.peek(), "\"'");
  const std::string_view quote = in.ahead(0, 1);
  const std::string_view value =
      is_quoted ? in.until_any_of(quote, 1) : in.until_any_of(" \t\r\n>");
  note_content(in.top(), name, value);
  if (!is_quoted) return in.open(0, kString, "", 0, unquoted_value);
  if (in.top().language != xml && holds_code(name, value))
    return in.embed(1, typescript, quote, ends_outside_php);
  return in.open(1, kString, quote, 0, template_tag);
}

bool inside_tag(Lexer& in) {
  if (in.peek() != '>') return template_tag(in) || attribute(in) || in.take(1, kCode);
  const uint32_t raw_element = in.previous() == '/' ? 0 : in.top().count;
  const Rule content = in.top().language;
  in.close(1);
  if (raw_element == 0) return true;
  in.embed(0, content, "</", ends_outside_php);
  in.top().closer += kRawElements[raw_element - 1];
  return true;
}

// <!DOCTYPE ...> or <?xml ...?>
bool inside_declaration(Lexer& in) {
  return is_one_of(in.peek(), ">[") ? in.close(1) : quoted(in, "\"'", 0) || in.take(1, kCode);
}

}  // namespace

bool xml(Lexer& in) {
  if (template_tag(in)) return true;
  if (in.peek() != '<') return text_between_tags(in);
  if (in.sees("<!--")) return in.sees("<!-->") ? in.take(5, kComment) : in.open(4, kComment, "-->");
  if (in.sees("<![CDATA[")) return in.open(9, kString, "]]>");
  if (is_one_of(in.peek(1), "!?")) return in.open(2, kCode, "", 0, inside_declaration);
  if (in.peek(1) != '/' && (!is_in_name(in.peek(1)) || is_digit(in.peek(1))))
    return text_between_tags(in);
  return in.open(1, kCode, "", 0, inside_tag);
}

bool html(Lexer& in) {
  for (uint32_t index = 0; in.peek() == '<' && index < std::size(kRawElements); ++index) {
    const std::string_view name = kRawElements[index];
    if (!in.sees_caseless(name, 1) || !is_one_of(in.peek(1 + name.size()), " \t\r\n>")) continue;
    in.open(1 + name.size(), kCode, "", 0, inside_tag);
    in.top().count = index + 1;
    in.top().language = index == 0 ? javascript : index == 1 ? css : raw_text;
    return true;
  }
  return xml(in);
}

}  // namespace skf::lexer
