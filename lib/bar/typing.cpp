#include "bar/typing.hpp"

#include "text/code_points.hpp"

#include <algorithm>

namespace skf::bar {
namespace {

bool is_one_of(char16_t unit, std::u16string_view units) {
  return units.find(unit) != std::u16string_view::npos;
}

std::u16string template_for_escapes(std::u16string_view typed) {
  std::u16string result;
  for (size_t at = 0; at < typed.size(); ++at) {
    const std::u16string_view rest = typed.substr(at + 1);
    result += typed[at];
    if (typed[at] == u'$') result += u'$';
    if (typed[at] != u'\\') continue;
    if (rest.starts_with(u'0')) {
      result += u"u{0}";
      ++at;
    } else if (rest.starts_with(u"u{") || (!rest.empty() && is_one_of(rest[0], u"nrt\\"))) {
      result += typed[++at];
    } else {
      result += u'\\';
    }
  }
  return result;
}

constexpr std::u16string_view kBetweenWords = u" \t\n\u3000";
// Many keyboards and word processors make curly ones.
constexpr std::u16string_view kQuotes = u"\"“”„";

std::u16string one_term_a_line(std::u16string_view typed) {
  std::u16string terms;
  bool is_quoted = false;
  for (const char16_t unit : typed) {
    const bool is_quote = is_one_of(unit, kQuotes);
    if (is_quote) is_quoted = !is_quoted;
    if (!is_quote && unit != u'\n' && (is_quoted || !is_one_of(unit, kBetweenWords))) {
      terms += unit;
    } else if (!terms.empty() && terms.back() != u'\n') {
      terms += u'\n';
    }
  }
  return terms;
}

std::u16string escaped(std::u16string_view text, uint32_t flags) {
  const bool is_regex = (flags & SKF_REGEX) != 0;
  const bool is_vim = (flags & SKF_VIM) != 0;
  const std::u16string_view special = is_vim ? u"\\^$.*[~" : is_regex ? u"\\^$.|?*+()[]{}" : u"\\";
  // In the usual dialect, \n takes any one line end.
  const bool has_one_line_end = is_regex && !is_vim;
  std::u16string needle;
  for (size_t at = 0; at < text.size(); ++at) {
    const char16_t unit = text[at];
    if (has_one_line_end && text.substr(at).starts_with(u"\r\n")) continue;
    if (unit == u'\n' || unit == u'\r') {
      needle += has_one_line_end || unit == u'\n' ? u"\\n" : u"\\r";
    } else if (unit == u'\t') {
      needle += u"\\t";
    } else {
      if (is_one_of(unit, special)) needle += u'\\';
      needle += unit;
    }
  }
  return needle;
}

skf_span span_of(std::u16string_view text) { return {text.data(), text.size()}; }

}  // namespace

skf_query Query::for_library() const {
  return {sizeof(skf_query),  flags,           SKF_UTF16,
          SKF_ALGORITHM_AUTO, span_of(needle), span_of(word_characters)};
}

skf_replacement NewText::for_library(uint64_t numbered) const {
  return {sizeof(skf_replacement), flags, SKF_UTF16, 0, span_of(text), span_of(line_end), numbered};
}

std::u16string needle_for_field(std::u16string_view typed, uint32_t flags,
                                std::u16string_view line_end) {
  if ((flags & SKF_ANY_TERM) != 0) return one_term_a_line(typed);
  // Only these flags take an LF for the document's own line end.
  if ((flags & (SKF_ANY_NEWLINE | SKF_REGEX)) != 0 || line_end.empty())
    return std::u16string(typed);
  std::u16string needle;
  for (const char16_t& unit : typed)
    needle += unit == u'\n' ? line_end : std::u16string_view(&unit, 1);
  return needle;
}

std::u16string field_for_text(std::u16string_view text, uint32_t flags) {
  const std::u16string field =
      (flags & (SKF_REGEX | SKF_ESCAPES)) != 0 ? escaped(text, flags) : std::u16string(text);
  const bool is_phrase =
      (flags & SKF_ANY_TERM) != 0 && field.find_first_of(kBetweenWords) != field.npos;
  return is_phrase ? u'"' + field + u'"' : field;
}

NewText new_text_for(std::u16string_view typed, uint32_t query_flags, bool keep_case) {
  const uint32_t flags = keep_case ? uint32_t{SKF_KEEP_CASE} : 0;
  if ((query_flags & SKF_REGEX) != 0) return {std::u16string(typed), flags | SKF_TEMPLATE};
  if ((query_flags & SKF_ESCAPES) != 0) return {template_for_escapes(typed), flags | SKF_TEMPLATE};
  return {std::u16string(typed), flags};
}

std::optional<std::u16string> to_utf16(skf_span span, uint32_t encoding) {
  if (span.length == 0) return u"";
  if (encoding == SKF_UTF16)
    return std::u16string(static_cast<const char16_t*>(span.data), span.length);
  const std::vector<char32_t> code_points = text::decode_all(span, encoding);
  if (!std::ranges::all_of(code_points, text::is_scalar_value)) return std::nullopt;
  const std::vector<char16_t> units = text::encode_all<char16_t>(code_points);
  return std::u16string(units.begin(), units.end());
}

std::string from_utf16(std::u16string_view text, uint32_t encoding) {
  if (encoding == SKF_UTF16) return {reinterpret_cast<const char*>(text.data()), 2 * text.size()};
  const auto units = text::encode_all<char8_t>(text::decode_all(span_of(text), SKF_UTF16));
  return {units.begin(), units.end()};
}

}  // namespace skf::bar
