// The code in Markdown is what its fences hold, if they name a known language. All else is prose.
#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// Four more columns would make a fence a line of code.
constexpr size_t kMostExtraIndent = 3;

// A line, read as if it were a fence.
struct Fence {
  Fence(const Lexer& in, size_t start) {
    // It may be indented or quoted, or begin an item of a list.
    margin = in.run_of(" \t>-+*.)0123456789", start);
    const size_t first = start + margin.size();
    signs = in.run_of(in.peek(first) == '~' ? "~" : "`", first);
    info = in.line(first + signs.size() + in.run_of(kBlanks, first + signs.size()).size());
  }

  bool is_in_list_or_quotation() const {
    return margin.size() > kMostExtraIndent || margin.find_first_not_of(' ') != margin.npos;
  }
  bool closes(std::string_view opening_signs, size_t opening_margin) const {
    return signs.starts_with(opening_signs) && info.empty() &&
           margin.size() <= opening_margin + kMostExtraIndent &&
           margin.find_first_not_of(" \t>") == margin.npos;
  }

  std::string_view margin, signs, info;
};

bool has_no_margin(const Lexer& in, size_t start) { return !is_one_of(in.peek(start), " \t\r\n>"); }

// The frame's count is the width of the opening fence's margin.
bool ends_fence(Lexer& in, size_t level) {
  const Frame& frame = in.frames()[level];
  return in.starts_line() && Fence(in, 0).closes(frame.closer, frame.count) &&
         in.close_from(level, 0) && in.take(in.line().size(), kProse);
}

// One in a list or a quotation also ends with that.
bool ends_contained_fence(Lexer& in, size_t level) {
  return ends_fence(in, level) ||
         (in.starts_line() && has_no_margin(in, 0) && in.close_from(level, 0));
}

// A fence that the writer forgot to close holds prose. That shows where the next one opens, or the
// text ends.
bool is_seen_to_be_left_open(const Lexer& in, const Fence& opening) {
  for (size_t at = in.line().size() + 1; at < in.ahead().size(); at += in.line(at).size() + 1) {
    const Fence fence(in, at);
    if (fence.closes(opening.signs, opening.margin.size()) ||
        (opening.is_in_list_or_quotation() && has_no_margin(in, at)))
      return false;
    if (fence.signs.starts_with(opening.signs) && fence.margin.size() <= opening.margin.size())
      return true;
  }
  return in.ahead().size() < kLookAhead;
}

bool prose(Lexer& in) { return in.take(in.line().empty() ? 1 : in.line().size(), kProse); }

bool fence(Lexer& in) {
  const Fence opening(in, 0);
  if (opening.signs.size() < 3 || (opening.signs[0] == '`' && holds(opening.info, '`')) ||
      is_seen_to_be_left_open(in, opening))
    return false;
  const std::string_view info = opening.info.substr(opening.info.starts_with("{.")  ? 2
                                                    : opening.info.starts_with('{') ? 1
                                                                                    : 0);
  Rule language = language_named(info.substr(0, info.find_first_of(" \t,:{}")));
  in.take(in.line().size(), kProse);
  in.take(in.sees("\r\n") ? 2 : 1, kProse);
  // Examples of PHP often leave out the <?php.
  if (language == php_page && in.peek(in.run_of(kSpaces).size()) != '<') language = php;
  // Those of TypeScript have JSX more often than casts.
  if (language == typescript) language = javascript;
  if (language == nullptr || language == markdown) language = prose;
  in.embed(0, language, opening.signs,
           opening.is_in_list_or_quotation() ? ends_contained_fence : ends_fence);
  in.top().count = static_cast<uint32_t>(opening.margin.size());
  // The language may use the count of its own frame.
  return in.open(0, kCode, "");
}

}  // namespace

bool markdown(Lexer& in) {
  if (in.starts_line() && fence(in)) return true;
  const size_t indent = in.run_of(kBlanks).size();
  if (in.starts_line() && in.sees("<!--", indent))
    return in.take(indent, kProse) && in.open(2, kComment, "-->");
  return prose(in);
}

}  // namespace skf::lexer
