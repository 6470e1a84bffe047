#include "patterns.hpp"

#include "query.hpp"
#include "text_stream.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

void append_lines_of(const std::string& file, std::vector<std::string>& lines) try {
  constexpr size_t kMostBytes = size_t{1} << 26;
  Input input(file);
  TextStream stream(input, std::nullopt);
  while (!stream.window().is_last) {
    stream.read_more(kPieceBytes);
    if (stream.window().text.size() > kMostBytes) throw std::runtime_error("too many patterns");
  }
  if (stream.fault()) throw std::runtime_error(*stream.fault() + "; save the patterns as UTF-8");
  for (std::string_view text = stream.window().text; !text.empty();) {
    const size_t end = std::min(text.find_first_of("\r\n"), text.size());
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
} catch (const std::runtime_error& error) {
  throw std::runtime_error(display_name(file) + ": " + error.what());
}

// For a list under SKF_ESCAPES, where a raw line end would end the term.
std::string as_term(std::string_view literal, uint32_t flags) {
  std::string term;
  for (size_t at = 0; at < literal.size(); ++at) {
    const char byte = literal[at];
    if ((flags & SKF_ESCAPES) != 0 && byte == '\\' && at + 1 < literal.size() &&
        !is_line_end(literal[at + 1])) {
      term += literal.substr(at++, 2);
    } else if (byte == '\r' && (flags & SKF_ANY_NEWLINE) != 0) {
      // Written as an escape, it would turn that flag off.
      if (literal.substr(at, 2) != "\r\n") term += "\\n";
    } else {
      term += byte == '\n'   ? "\\n"
              : byte == '\r' ? "\\r"
              : byte == '\\' ? "\\\\"
                             : std::string{byte};
    }
  }
  return term;
}

// In a branch reset, each alternative numbers its groups from 1.
std::string as_one_regex(Options each, const skf_api& api) {
  const skipfind::Pattern call(R"(\\g[<']|\\.(*SKIP)(*F)|\(\?(?:R|[-+]?\d+\)|&|P>))", SKF_REGEX,
                               api);
  each.replacement.reset();  // It may name a group that only one of them has.
  std::string joined;
  for (const std::string& regex : each.patterns) {
    each.pattern = regex;
    const Query checked(each, api);
    if (call.find(skipfind::FlatText(regex, api)))
      throw std::runtime_error("a regex that calls a group must be the only pattern: " + regex);
    // \E ends an open \Q, and a line end a comment of (?x).
    const std::string closed = "(?:" + regex + "\\E)";
    const bool is_in_comment =
        skipfind::problem_with(skipfind::make_query(closed, checked.flags), api).has_value();
    joined += joined.empty() ? "(?|" : "|";
    joined += is_in_comment ? "(?:" + regex + "\n)" : closed;
  }
  joined += ')';
  if (const auto problem = skipfind::problem_with(skipfind::make_query(joined, each.flags), api))
    throw std::runtime_error("these regexes cannot be searched for together: " + problem->message);
  return joined;
}

}  // namespace

void join_patterns(Options& options, const skf_api& api) {
  const bool is_regex = (options.flags & SKF_REGEX) != 0;
  std::vector<std::string>& patterns = options.patterns;
  for (const std::string& file : options.pattern_files) append_lines_of(file, patterns);
  std::erase(patterns, "");
  if (patterns.size() < 2) {
    options.pattern = patterns.empty() ? "" : patterns.front();
  } else if ((options.flags & SKF_VIM) != 0) {
    // In Vim, \c and the groups' numbers hold for the whole of a pattern.
    throw std::runtime_error("--vim takes one pattern; join several with \\|");
  } else if (is_regex) {
    options.pattern = as_one_regex(options, api);
  } else if ((options.flags & (SKF_TYPOS | SKF_ANY_STYLE)) != 0) {
    throw std::runtime_error("--typos and --any-style take one pattern");
  } else if ((options.flags & SKF_ANY_TERM) != 0) {
    for (const std::string& terms : patterns) options.pattern += terms + '\n';
  } else {
    for (const std::string& literal : patterns)
      options.pattern += as_term(literal, options.flags) + '\n';
    options.flags |= SKF_ANY_TERM | SKF_ESCAPES;
  }
}

}  // namespace cli
