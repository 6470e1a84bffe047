#include "regex/syntax/hints.hpp"

#include "regex/syntax/source.hpp"
#include "text/code_points.hpp"

namespace skf::regex {
namespace {

// After the opening bracket. Returns whether the set has &&, and else passes it.
bool take_set_with_intersection(Source& in) {
  in.take(U"^");
  in.take(U"]");
  while (!in.at_end() && !in.take(U"]")) {
    if (in.take(U"&&")) return true;
    const size_t name_end =
        in.rest().starts_with(U"[:") ? in.rest().find(U":]") : std::u32string_view::npos;
    in.skip(name_end != std::u32string_view::npos ? name_end + 2 : in.peek() == U'\\' ? 2 : 1);
  }
  return false;
}

bool starts_with_open_counts(const Source& in) {
  const size_t end = in.rest().find_first_not_of(U"0123456789", 2);
  return in.rest().starts_with(U"{,") && end > 2 && in.peek(end) == U'}';
}

}  // namespace

const char* hint_for(const skf_query& query) {
  if ((query.flags & (SKF_REGEX | SKF_VIM)) != SKF_REGEX) return nullptr;
  const std::vector<char32_t> regex = text::decode_all(query.needle, query.encoding);
  for (Source in({regex.data(), regex.size()}); !in.at_end();) {
    if (in.take(U"\\<") || in.take(U"\\>"))
      return R"(Here \< and \> are just < and >; a word's edge is \b.)";
    if (in.take(U"\\{-")) return R"(Here \{-} is plain text; as few as will do is *?.)";
    if (starts_with_open_counts(in)) return "Here {,2} is plain text; up to two is {0,2}.";
    if (in.take(U"\\Q")) {
      in.skip(std::min(in.rest().find(U"\\E"), in.length()));
    } else if (!in.take(U"[")) {
      in.skip(in.peek() == U'\\' ? 2 : 1);
    } else if (take_set_with_intersection(in)) {
      return "Here && in a set is just &; for what is in both sets, write (?=[a-z])[^aeiou].";
    }
  }
  return nullptr;
}

}  // namespace skf::regex
