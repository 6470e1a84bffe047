// HTML, with Vue's and Angular's attributes and the commonest templates, and XML. Tags are code,
// and the text between them is a string.
#include "lexer/common.hpp"
#include "lexer/elements.hpp"
#include "lexer/languages.hpp"
#include "lexer/templates.hpp"

namespace skf::lexer {
namespace {

// Elements that do not hold markup. A tag's frame has one more than the index as its count, and the
// language of the content as its own.
constexpr const char* kRawElements[] = {"script", "style", "textarea", "title"};
constexpr uint32_t kScriptElement = 1;
constexpr uint32_t kStyleElement = 2;
// The count for one with Vue's v-pre, whose {{ is text. That is followed only to the next end tag.
constexpr uint32_t kLiteralElement = std::size(kRawElements) + 1;

bool raw_text(Lexer& in) { return template_tag(in) || text_between_tags(in); }

bool unquoted_value(Lexer& in) {
  return is_one_of(in.peek(), " \t\r\n>") ? in.close(0) : template_tag(in);
}

bool holds_code(std::string_view attribute, std::string_view value) {
  // The lexer would miss a quote that is written as an entity.
  if (holds(value, "&quot;") || holds(value, "&apos;") || holds(value, "&#")) return false;
  // `only` and `online` are no handlers of events, and their values call nothing.
  if (attribute.starts_with("on"))
    return value.find_first_of("(=") != value.npos || value.starts_with("return ");
  return attribute.starts_with("v-") || attribute.find_first_of(":@#[(*") == 0;
}

// From a script's `type`.
Rule language_of_type(std::string_view type) {
  type = type.substr(0, type.find(';'));
  const std::string_view last_part = type.substr(type.find_last_of("/+-") + 1);
  if (is_among(last_part, "babel ecmascript importmap json module")) return javascript;
  return language_named(last_part);
}

void note_content(Frame& tag, bool is_type, std::string_view value) {
  const Rule named = is_type ? language_of_type(value) : language_named(value);
  tag.language = named != nullptr ? named : raw_text;
  if (holds(value, "template") || holds(value, "html")) tag.count = 0;
}

bool attribute(Lexer& in) {
  const std::string_view name = in.until_any_of(" \t\r\n/<>={");
  // After a template's tag, the rest of the name may be empty.
  if (name.empty() && in.peek() != '=') return false;
  Frame& tag = in.top();
  if (name == "v-pre") {
    tag.count = kLiteralElement;
    tag.language = text_between_tags;
  }
  const bool is_type = name.size() == 4 && in.sees_caseless("type");
  const size_t equals = name.size() + in.run_of(kSpaces, name.size()).size();
  if (in.peek(equals) != '=') return in.take(name.size(), kCode);
  in.take(equals + 1 + in.run_of(kSpaces, equals + 1).size(), kCode);
  const bool is_quoted = is_one_of(in.peek(), "\"'");
  const char* const quote = in.peek() == '"' ? "\"" : "'";
  const std::string_view value =
      is_quoted ? in.until_any_of(quote, 1) : in.until_any_of(" \t\r\n>");
  const bool has_language = tag.count == kScriptElement || tag.count == kStyleElement;
  if (has_language && (is_type || name == "lang") && !value.empty())
    note_content(tag, is_type, value);
  if (!is_quoted) return in.open(0, kString, "", 0, unquoted_value);
  if (in.top().language != xml && holds_code(name, value))
    return in.embed(1, typescript, quote, ends_code_in_page);
  return in.open(1, kString, quote, 0, template_tag);
}

bool inside_tag(Lexer& in) {
  if (in.peek() != '>') return template_tag(in) || attribute(in) || in.take(1, kCode);
  const uint32_t raw_element = in.previous() == '/' ? 0 : in.top().count;
  const Rule content = in.top().language;
  in.close(1);
  if (raw_element == 0) return true;
  in.embed(0, content, "</", ends_code_in_page);
  if (raw_element != kLiteralElement) in.top().closer += kRawElements[raw_element - 1];
  return true;
}

// <!DOCTYPE ...> or <?xml ...?>
bool inside_declaration(Lexer& in) {
  if (is_one_of(in.peek(), ">[")) return in.close(1);
  return (!is_in_name(in.previous()) && quoted(in, "\"'", 0)) || in.take(1, kCode);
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
    if (!in.sees_caseless(kRawElements[index], 1) ||
        !is_one_of(in.peek(1 + name.size()), " \t\r\n>"))
      continue;
    in.open(1 + name.size(), kCode, "", 0, inside_tag);
    in.top().count = index + 1;
    in.top().language = in.top().count == kScriptElement  ? javascript
                        : in.top().count == kStyleElement ? css
                                                          : raw_text;
    return true;
  }
  return xml(in);
}

}  // namespace skf::lexer
