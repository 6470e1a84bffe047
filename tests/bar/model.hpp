// What a bar should find and change, worked out afresh from the editor's text by the references.
#pragma once

#include "checks.hpp"
#include "plain_editor.hpp"

namespace test {

inline uint32_t where_of(const PlainEditor& editor) {
  for (const uint32_t option : {SKF_BAR_IN_CODE, SKF_BAR_IN_COMMENTS, SKF_BAR_IN_STRINGS}) {
    if (editor.is_on(option)) return option;
  }
  return 0;
}

inline Ranges area_of(const PlainEditor& editor) {
  const Ranges scope = editor.scope();
  const std::vector<uint32_t> tags = tag_of_each_unit(editor.text);
  const uint32_t where = where_of(editor);
  const uint32_t wanted = where == SKF_BAR_IN_COMMENTS  ? SKF_BAR_COMMENT
                          : where == SKF_BAR_IN_STRINGS ? SKF_BAR_STRING
                                                        : 0;
  if (scope.empty() && where == 0) return {{0, tags.size()}};
  Ranges ranges;
  for (const skf_range part : scope.empty() ? Ranges{{0, tags.size()}} : scope) {
    for (auto at = static_cast<size_t>(part.start); at < part.end && at < tags.size(); ++at) {
      if (where != 0 && tags[at] != wanted) continue;
      if (at == part.start || ranges.empty() || ranges.back().end != at) ranges.push_back({at, at});
      ++ranges.back().end;
    }
  }
  return ranges;
}

inline Ranges expected_matches(const PlainEditor& editor) {
  const Query query = {editor.fields[0], editor.bar.state().query_flags};
  const Ranges ranges = editor.fields[0].empty() ? Ranges{} : area_of(editor);
  const std::vector<uint32_t> tags = tag_of_each_unit(editor.text);
  const bool is_regex = (query.flags & SKF_REGEX) != 0;
  const Ranges occurrences =
      is_regex ? Ranges{} : reference_occurrences(query, editor.text).value_or(Ranges{});
  Ranges all;
  for (size_t index = 0; index < ranges.size(); ++index) {
    const skf_range range = ranges[index];
    const auto start = static_cast<size_t>(range.start);
    const bool touches = index + 1 < ranges.size() && ranges[index + 1].start == range.end;
    const bool follows_token = where_of(editor) != 0 && start != 0 && tags[start - 1] != 0 &&
                               tags[start - 1] != tags[start];
    for (const skf_range match :
         is_regex ? ranges_of(reference_regex(query, editor.text, range, touches))
                  : match_set(occurrences, range, query.flags)) {
      if (match.end != range.start || !follows_token) all.push_back(match);
    }
  }
  return all;
}

inline std::string with_replaced(std::string text, const Ranges& matches,
                                 const std::string& insert) {
  for (auto match = matches.rbegin(); match != matches.rend(); ++match)
    text.replace(static_cast<size_t>(match->start), static_cast<size_t>(match->end - match->start),
                 insert);
  return text;
}

// A 1 for each unit in the scope, and a 0 for each other.
inline std::string membership(const Ranges& scope, size_t length) {
  std::string units(length, '0');
  for (const skf_range range : scope) {
    for (auto at = static_cast<size_t>(range.start); at < range.end; ++at) units.at(at) = '1';
  }
  return units;
}

}  // namespace test
