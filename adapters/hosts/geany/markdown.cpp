#include "markdown.hpp"

namespace geany_host {
namespace {

struct Line {
  Line(const GapText& text, uint64_t at) : start(at) {
    end = text.find_any_of("\r\n", at, text.length());
    next = std::min(end + (text.has("\r\n", end, text.length()) ? 2 : 1), text.length());
    // It may be indented, or begin an item of a list.
    constexpr std::string_view kLeading = " \t-+*.)0123456789";
    while (at < end && kLeading.find(text[at]) != kLeading.npos) ++at;
    first = at;
    sign = text[at];
    while ((sign == '`' || sign == '~') && text[at] == sign) ++at;
    signs = at - first;
    while (at < end && g_ascii_isspace(text[at])) ++at;
    rest = at;
  }

  uint64_t start, end, next;
  uint64_t first;  // After what leads it.
  char sign;
  uint64_t signs;  // Of a fence.
  uint64_t rest;   // After those, and any spaces.
};

}  // namespace

Fences find_fences(const GapText& text, uint64_t start, uint64_t least_end) {
  const uint64_t length = text.length();
  Fences found = {{}, start};
  while (found.end < std::min(least_end, length)) {
    const Line opening(text, found.end);
    found.end = opening.next;
    if (text.has("<!--", opening.first, length))
      found.end = Line(text, text.find("-->", opening.first, length)).next;
    const bool is_inline =
        opening.sign == '`' && text.find("`", opening.rest, opening.end) < opening.end;
    // One that is never closed may be a slip, and the rest is left as prose.
    while (opening.signs >= 3 && !is_inline && found.end < length) {
      const Line line(text, found.end);
      found.end = line.next;
      if (line.sign != opening.sign || line.signs < opening.signs) continue;
      // Another opening fence at the same margin shows that this one was not closed.
      if (line.rest != line.end) {
        if (line.first - line.start > opening.first - opening.start) continue;
        found.end = line.start;
        break;
      }
      const uint64_t name_end = text.find_any_of(" \t,{:", opening.rest, opening.end);
      found.all.push_back({text.copy(opening.rest, name_end), {opening.next, line.start}});
      break;
    }
  }
  return found;
}

}  // namespace geany_host
