#include "typing.hpp"

#include <algorithm>

namespace find_bar {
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

}  // namespace

std::u16string needle_for(std::u16string_view text, uint32_t flags) {
  if ((flags & (SKF_REGEX | SKF_ESCAPES)) == 0) return std::u16string(text);
  const bool regex = (flags & SKF_REGEX) != 0;
  std::u16string needle;
  for (size_t at = 0; at < text.size(); ++at) {
    const char16_t unit = text[at];
    // A regex's \n takes any one line end.
    if (regex && text.substr(at).starts_with(u"\r\n")) continue;
    if (unit == u'\n' || unit == u'\r') {
      needle += regex || unit == u'\n' ? u"\\n" : u"\\r";
    } else if (unit == u'\t') {
      needle += u"\\t";
    } else {
      if (is_one_of(unit, regex ? u"\\^$.|?*+()[]{}" : u"\\")) needle += u'\\';
      needle += unit;
    }
  }
  return needle;
}

NewText new_text_for(std::u16string_view typed, uint32_t query_flags, bool keep_case) {
  const uint32_t flags = keep_case ? uint32_t{SKF_KEEP_CASE} : 0;
  if ((query_flags & SKF_REGEX) != 0)
    return {std::u16string(typed), flags | SKF_TEMPLATE | SKF_TEMPLATE_CODES | SKF_TEMPLATE_LOGIC};
  if ((query_flags & SKF_ESCAPES) != 0) return {template_for_escapes(typed), flags | SKF_TEMPLATE};
  return {std::u16string(typed), flags};
}

Status status_for(const skipfind::Problem& problem, std::u16string_view typed, Field field) {
  if (problem.status != SKF_ERROR_SYNTAX) return {problem.message, true, field};
  const auto is_trail = [](char16_t unit) { return (unit & 0xFC00) == 0xDC00; };
  const std::u16string_view before = typed.substr(0, problem.where.start);
  const size_t place =
      1 + before.size() - static_cast<size_t>(std::ranges::count_if(before, is_trail));
  const char* lead = field == Field::kNeedle ? "Character " : "Replacement, character ";
  return {lead + with_commas(place) + ": " + problem.message, true, field};
}

}  // namespace find_bar
