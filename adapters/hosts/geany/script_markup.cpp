// JSX, and HTML and Vue with their style sheets. Tags are code, and the text between them is a
// string.
#include <utility>

#include "script_scanner.hpp"

namespace geany_host {
namespace {

// Past the template's tag that starts at `at` and closes on its line, or else `at`.
uint64_t past_template(const GapText& text, uint64_t at, uint64_t end) {
  for (const auto& [opening, closing] :
       {std::pair{"{{", "}}"}, {"{%", "%}"}, {"{#", "#}"}, {"<?", "?>"}}) {
    if (!text.has(opening, at, end)) continue;
    const uint64_t near = text.find_any_of("\r\n", at, std::min(at + 512, end));
    if (const uint64_t found = text.find(closing, at + 2, near); found < near) return found + 2;
  }
  return at;
}

}  // namespace

// Type parameters start alike: <T,>(x) => x, <T extends U>(x) => x, or <T>(x: T) => T.
bool ScriptScanner::starts_element() const {
  if (unit() != '<' || !(g_ascii_isalpha(unit(1)) || unit(1) == '>' || unit(1) == '_'))
    return false;
  const uint64_t near = std::min(at_ + 4096, end_);
  const uint64_t name_end = text_.find_any_of(" \t\r\n,=>/<{", at_ + 1, near);
  const auto goes_on = [&](std::string_view word) { return text_.has(word, name_end, end_); };
  if (goes_on(",") || goes_on("=") || goes_on(" =") || goes_on(" extends ") || sees("<const "))
    return false;
  return !goes_on(">(") ||
         text_.find("</" + text_.copy(at_ + 1, name_end) + ">", name_end, near) < near;
}

void ScriptScanner::element() {
  for (int64_t open = 0; at_ < end_;) {
    if (unit() == '{') {
      bracketed_code();
    } else if (unit() != '<') {
      text_until(text_.find_any_of("<{", at_, end_));
    } else {
      const bool closes = unit(1) == '/';
      const bool is_whole = jsx_tag();
      open += closes ? -1 : is_whole ? 0 : 1;
      if (open <= 0) return;
    }
  }
}

// Returns whether it ends in />. A component's type arguments nest in it.
bool ScriptScanner::jsx_tag() {
  bool is_after_slash = false;
  for (int64_t open = 0; at_ < end_;) {
    const char next = unit();
    if (next == '"' || next == '\'') {
      string({.closing = {next}, .escape = "", .spans_lines = true});
    } else if (next == '{') {
      bracketed_code();
    } else if (sees("=>")) {
      at_ += 2;
    } else if (!comment()) {
      ++at_;
      open += next == '<' ? 1 : next == '>' ? -1 : 0;
      if (open == 0) break;
    }
    if (!g_ascii_isspace(next)) is_after_slash = next == '/';
  }
  return is_after_slash;
}

// The spaces around it are only layout.
void ScriptScanner::text_until(uint64_t end) {
  while (at_ < end && g_ascii_isspace(unit())) ++at_;
  uint64_t last = end;
  while (last > at_ && g_ascii_isspace(text_[last - 1])) --last;
  take(last, SKF_BAR_STRING);
  at_ = end;
}

void ScriptScanner::page_node() {
  const auto starts_node = [&](uint64_t at) {
    const char next = text_[at + 1];
    return text_[at] == '<' ? g_ascii_isalpha(next) || next == '/' || next == '!'
                            : text_[at] == '{' && (next == '{' || next == '%');
  };
  if (!starts_node(at_)) {
    uint64_t end = at_;
    while (end < end_ && !starts_node(end)) ++end;
    return text_until(end);
  }
  if (sees("<!--")) return take(text_.find("-->", at_, end_) + 3, SKF_BAR_COMMENT);
  if (sees("{{!--") || sees("{{--"))
    return take(text_.find("--}}", at_, end_) + 4, SKF_BAR_COMMENT);
  if (sees("{{! ")) return take(text_.find("}}", at_, end_) + 2, SKF_BAR_COMMENT);
  if (unit() == '<') return page_tag();
  const uint64_t end = text_.find(sees("{{") ? "}}" : "%}", at_ + 2, end_);
  end == end_ ? take(end, SKF_BAR_STRING) : code_until(end, kTypeScript);
}

void ScriptScanner::page_tag() {
  ++at_;
  const std::string tag = name("-");
  std::string language;
  bool holds_markup = false;
  while (at_ < end_ && unit() != '>') {
    if (const uint64_t past = past_template(text_, at_, end_); past != at_) {
      take(past, SKF_BAR_STRING);
      continue;
    }
    const std::string attribute = name("-:@#.[]");
    if (attribute.empty()) {
      unit() == '"' ? string({.closing = "\"", .escape = ""}) : void(++at_);
      continue;
    }
    skip_spaces();
    if (unit() != '=') continue;
    ++at_;
    skip_spaces();
    const bool is_quoted = unit() == '"' || unit() == '\'';
    const uint64_t start = at_ + (is_quoted ? 1 : 0);
    const std::string stops = is_quoted ? std::string{unit()} : " \t\r\n>";
    uint64_t end = start;
    while (end < end_ && stops.find(text_[end]) == stops.npos)
      end = std::max(end + 1, past_template(text_, end, end_));
    if (attribute == "type")
      holds_markup =
          text_.find("template", start, end) < end || text_.find("html", start, end) < end;
    if (attribute == "lang") language = text_.copy(start, end);
    const bool is_directive = attribute.starts_with("v-") || attribute.find_first_of(":@#.") == 0;
    if (is_directive && end < end_) {
      at_ = start;
      code_until(end, kTypeScript);
      at_ += is_quoted ? 1 : 0;
    } else {
      take(end + (is_quoted ? 1 : 0), SKF_BAR_STRING);
    }
  }
  at_ = std::min(at_ + 1, end_);
  const auto is = [&](const char* wanted) { return g_ascii_strcasecmp(tag.c_str(), wanted) == 0; };
  if ((!is("script") && !is("style")) || text_[at_ - 2] == '/' || holds_markup) return;
  uint64_t end = text_.find("</" + tag, at_, end_);
  if (is("script")) return code_until(end, language == "ts" ? kTypeScript : kScript);
  std::swap(end_, end);
  while (at_ < end_) style_token(!language.empty() && language != "css");
  end_ = end;
}

void ScriptScanner::code_until(uint64_t end, Language language) {
  std::swap(end_, end);
  std::swap(language_, language);
  for (Context context; at_ < end_;) token(context);
  end_ = end;
  language_ = language;
}

void ScriptScanner::style_token(bool has_line_comments) {
  if (unit() == '"' || unit() == '\'') {
    string({.closing = {unit()}});
  } else if (sees("url(") && unit(4) != '"' && unit(4) != '\'') {
    at_ += 4;
    take(text_.find_any_of(")\r\n", at_, end_), SKF_BAR_STRING);
  } else if (!((has_line_comments || sees("/*")) && comment())) {
    ++at_;
  }
}

}  // namespace geany_host
