#include "regex_reference.hpp"

#define PCRE2_CODE_UNIT_WIDTH 32
#include <pcre2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <functional>
#include <memory>

namespace test {
namespace {

using Code = std::shared_ptr<pcre2_code>;

// What the rules say of a regex by its look. It knows only the spellings that the tests use.
struct Reading {
  explicit Reading(const Query& query) {
    for (const int32_t c : decode(query.needle)) source += static_cast<char32_t>(c);
    has_cr = source.find(U'\r') != std::u32string::npos;
    whole_text =
        (query.flags & SKF_ACROSS_LINES) != 0 || source.find(U'\n') != std::u32string::npos;
    bool capital = false;
    bool quoted = false;
    for (std::u32string_view rest = source; !rest.empty();
         rest.remove_prefix(std::min<size_t>(rest.size(), 1))) {
      const auto at = [&](std::initializer_list<std::u32string_view> spellings) {
        return std::ranges::any_of(spellings, [&](auto one) { return rest.starts_with(one); });
      };
      if (quoted && !at({U"\\E"})) {
        capital = capital || u_isUUppercase(static_cast<UChar32>(rest[0])) != 0;
        continue;
      }
      quoted = at({U"\\Q"});
      const size_t offset = source.size() - rest.size();
      if (at({U"\\X"})) clusters.push_back(offset);
      const bool negates = offset > 0 && (source[offset - 1] == U'[' || source[offset - 1] == U':');
      if (at({U"$", U"\\Z"}) || (at({U"^"}) && !negates)) line_edges.push_back(offset);
      has_cr = has_cr || at({U"\\r", U"\\x0D"});
      whole_text = whole_text || at({U"\\n", U"\\012", U"\\R", U"\\A", U"\\z", U"\\Z", U"(?s",
                                     U"[\\s\\S]", U"[\\W\\w]"});
      has_calls = has_calls || at({U"(?1)", U"(?R)"});
      may_lack_jit = may_lack_jit || at({U"graph:]", U"print:]", U"(?(?"}) ||
                     (PCRE2_MINOR >= 43 && at({U"(?<"}));
      refused = refused || at({U"\\G", U"\\C", U"(?C", U"(*S", U"(*F"});
      if (at({U"\\p{", U"\\P{", U"\\x{", U"\\x0D", U"(?R", U"(?<N", U"\\k<", U"(?(D", U"(?U",
              U"(?J", U"(?#"})) {
        rest.remove_prefix(
            std::min(rest.size(), rest.find_first_of(at({U"\\x0D"}) ? U"D" : U"})>")));
      } else if (rest[0] == U'\\') {
        rest.remove_prefix(1);
      } else {
        capital = capital || u_isUUppercase(static_cast<UChar32>(rest[0])) != 0;
      }
    }
    whole_text = whole_text || has_cr;
    caseless =
        (query.flags & SKF_SMART_CASE) != 0 ? !capital : (query.flags & SKF_IGNORE_CASE) != 0;
  }

  Code compile(const std::u32string& text) const {
    const std::shared_ptr<pcre2_compile_context> context(pcre2_compile_context_create(nullptr),
                                                         pcre2_compile_context_free);
    pcre2_set_newline(context.get(), PCRE2_NEWLINE_ANYCRLF);
    int error = 0;
    size_t offset = 0;
    return {pcre2_compile(reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(),
                          PCRE2_UTF | PCRE2_UCP | PCRE2_MULTILINE | PCRE2_ALT_CIRCUMFLEX |
                              PCRE2_ANCHORED | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE |
                              (caseless ? PCRE2_CASELESS : 0),
                          &error, &offset, context.get()),
            pcre2_code_free};
  }

  // It calls out at the end of each way of matching. The line feed ends a comment, if one is open.
  Code compile_with_callout() const {
    std::u32string grouped = source;
    // Backing out of a bare \X*, the interpreter takes a whole run of flag emoji for one cluster.
    for (size_t at = source.size(); at-- > 0;) {
      if (std::ranges::count(clusters, at) != 0) grouped.replace(at, 2, U"(?:\\X)");
      // No line starts or ends between a CR and its LF.
      if (std::ranges::count(line_edges, at) != 0) grouped.insert(at, U"(?!(?<=\\r)\\n)");
    }
    // Before 10.43 it never backtracks into (?R), but does into a group. So all is put in group 1.
    for (const auto& [typed, renumbered] : {std::pair{U"\\g{1}", U"\\g{2}"},
                                            {U"\\1", U"\\2"},
                                            {U"(?(1)", U"(?(2)"},
                                            {U"(?1)", U"(?2)"},
                                            {U"(?R)", U"(?1)"}}) {
      for (size_t at = 0; (at = grouped.find(typed, at)) != std::u32string::npos;)
        grouped.replace(at, std::u32string_view(typed).size(), renumbered);
    }
    return compile(U"(" + grouped + U"\\E(?x)\n)(?C)");
  }

  std::u32string source;
  std::vector<size_t> clusters;    // Where each \X is.
  std::vector<size_t> line_edges;  // And each ^, $ and \Z.
  bool has_cr;
  bool whole_text;
  bool caseless;
  bool has_calls = false;
  bool may_lack_jit = false;
  bool refused = false;
};

// A line, or the whole text, as the regex sees it.
struct Seen {
  std::u32string code_points;
  std::vector<size_t> places;  // In the text's code points. One more than those here.
};

std::vector<Seen> as_seen(const CodePoints& text, const Reading& reading) {
  std::vector<Seen> all(1);
  for (size_t index = 0; index < text.size(); ++index) {
    const int32_t c = text[index];
    all.back().places.push_back(index);
    if ((c != '\r' && c != '\n') || reading.has_cr) {
      all.back().code_points += c < 0 || U_IS_SURROGATE(c) ? 0xFFFD : static_cast<char32_t>(c);
      continue;
    }
    if (c == '\r' && index + 1 < text.size() && text[index + 1] == '\n') ++index;
    reading.whole_text ? void(all.back().code_points += U'\n') : void(all.emplace_back());
  }
  all.back().places.push_back(text.size());
  return all;
}

// Before 10.43, a group that was set inside a call reappears once a later group is set.
bool may_be_left_from_a_call(const Ranges& groups) {
  const auto is_set = [](skf_range group) { return group.start != UINT64_MAX; };
  return PCRE2_MINOR < 43 && std::ranges::count_if(groups, is_set) > 1;
}

}  // namespace

Ranges ranges_of(const Matches& matches) {
  Ranges ranges;
  for (const Match& match : matches) ranges.push_back(match.range);
  return ranges;
}

bool is_valid_regex(const Query& query) {
  const Reading reading(query);
  return !reading.refused && reading.compile(reading.source) != nullptr;
}

size_t count_groups(const Query& query) {
  if ((query.flags & SKF_REGEX) == 0) return 0;
  uint32_t count = 0;
  pcre2_pattern_info(Reading(query).compile_with_callout().get(), PCRE2_INFO_CAPTURECOUNT, &count);
  return count - 1;
}

Matches reference_regex(const Query& query, const Units& text, skf_range within, bool touches_next,
                        uint32_t most_backtracks) {
  if (query.needle.length() == 0) return {};
  const Reading reading(query);
  // The library then shares the interpreter's faults in calls.
  if (reading.has_calls && reading.may_lack_jit && PCRE2_MINOR < 43) throw NoAnswer();
  const CodePoints code_points = decode(text);
  // And its fault in \X* over flags.
  if (!reading.clusters.empty() && reading.may_lack_jit &&
      std::ranges::count(code_points, 0x1F1E6) > 2)
    throw NoAnswer();
  const Code code = reading.compile_with_callout();
  if (!code) throw NoAnswer();
  const std::shared_ptr<pcre2_match_data> data(
      pcre2_match_data_create_from_pattern(code.get(), nullptr), pcre2_match_data_free);
  const std::shared_ptr<pcre2_match_context> context(pcre2_match_context_create(nullptr),
                                                     pcre2_match_context_free);
  pcre2_set_match_limit(context.get(), most_backtracks);

  const std::vector<uint64_t> offsets = code_point_offsets(text);
  const auto starts_line = [&](size_t place) {
    return place == 0 || code_points[place - 1] == '\n' ||
           (code_points[place - 1] == '\r' && code_points[place] != '\n');
  };
  Matches set;
  uint64_t next_start = within.start;
  size_t retries = 0;
  for (const Seen& seen : as_seen(code_points, reading)) {
    const auto offset_of = [&](size_t index) {
      return index == PCRE2_UNSET ? UINT64_MAX : offsets[seen.places[index]];
    };
    // A callout is not told where \K put the start. So each way is let through in turn, and looked
    // at.
    size_t ways_to_refuse = 0;
    std::function accepts = [&](size_t end) {
      return offset_of(end) <= within.end && edge_passes(query, code_points, seen.places[end]) &&
             ways_to_refuse-- == 0;
    };
    pcre2_set_callout(
        context.get(),
        [](pcre2_callout_block* block, void* test) {
          return (*static_cast<decltype(accepts)*>(test))(block->current_position) ? 0 : 1;
        },
        &accepts);
    const size_t* found = pcre2_get_ovector_pointer(data.get());
    const auto attempt = [&](size_t index) {
      for (size_t way = 0;; ++way) {
        if (way > 0 && ++retries > 200) throw NoAnswer();
        ways_to_refuse = way;
        const int status = pcre2_match(
            code.get(), reinterpret_cast<PCRE2_SPTR>(seen.code_points.data()),
            seen.code_points.size(), index, PCRE2_NO_UTF_CHECK, data.get(), context.get());
        if (status < 0 || edge_passes(query, code_points, seen.places[found[0]])) return status;
      }
    };
    const bool keeps_out = reading.source.find(U"\\K") != std::u32string::npos;
    for (size_t index = 0; index <= seen.code_points.size(); ++index) {
      if (offset_of(index) < next_start || offset_of(index) > within.end) continue;
      if (!keeps_out && !edge_passes(query, code_points, seen.places[index])) continue;
      const int status = attempt(index);
      if (status == PCRE2_ERROR_NOMATCH) continue;
      if (status < 0 || found[0] < index || found[0] > found[1]) throw NoAnswer();
      Match match = {{offset_of(found[0]), offset_of(found[1])}};
      if (!set.empty() &&
          (match.range.start == set.back().range.start || match.range.end == set.back().range.end))
        continue;
      if (match.range.start == within.end &&
          (touches_next || (within.end < text.length() && starts_line(seen.places[found[0]]))))
        continue;
      for (size_t group = 2; group < pcre2_get_ovector_count(data.get()); ++group) {
        match.groups.push_back({offset_of(found[2 * group]), offset_of(found[2 * group + 1])});
      }
      if (reading.has_calls && may_be_left_from_a_call(match.groups)) throw NoAnswer();
      next_start = match.range.end;
      set.push_back(std::move(match));
    }
  }
  return set;
}

bool may_be_too_costly(const Query& query, const Units& text, skf_range within) {
  try {
    for (uint64_t start = within.start; start <= within.end; ++start)
      reference_regex(query, text, {start, within.end}, false, 100);
  } catch (const NoAnswer&) {
    return true;
  }
  return false;
}

}  // namespace test
