#include "regex_reference.hpp"

#define PCRE2_CODE_UNIT_WIDTH 32
#include <pcre2.h>
#include <unicode/utf.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <regex>

#include "loose_reference.hpp"
#include "regex_reading.hpp"

namespace test {
namespace {

using Code = std::shared_ptr<pcre2_code>;

Code compile(const std::u32string& text, const Reading& reading) {
  const std::shared_ptr<pcre2_compile_context> context(pcre2_compile_context_create(nullptr),
                                                       pcre2_compile_context_free);
  pcre2_set_newline(context.get(), PCRE2_NEWLINE_ANYCRLF);
  int error = 0;
  size_t offset = 0;
  return {pcre2_compile(reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(),
                        PCRE2_UTF | PCRE2_UCP | PCRE2_MULTILINE | PCRE2_ALT_CIRCUMFLEX |
                            PCRE2_ANCHORED | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE |
                            (reading.caseless ? PCRE2_CASELESS : 0),
                        &error, &offset, context.get()),
          pcre2_code_free};
}

// It calls out at the end of each way of matching. The line feed ends a comment, if one is open.
Code compile_with_callout(const std::u32string& body, const Reading& reading) {
  return compile((reading.is_wrapped ? U"(" : U"(?:") + body + U"\\E(?x)\n)(?C1)", reading);
}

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

// PCRE2 ends a cluster between a flag's letter and an accent, where Unicode's rule GB9 does not.
bool has_accent_on_flag(const CodePoints& text) {
  return std::ranges::adjacent_find(text, [](int32_t left, int32_t right) {
           return left >= 0x1F1E6 && left <= 0x1F1FF && (right == 0x301 || right == 0x200D);
         }) != text.end();
}

// Runs PCRE2's interpreter at one place, and answers its callouts.
class Interpreter {
 public:
  using Accepts = std::function<bool(size_t end)>;

  explicit Interpreter(const Reading& reading)
      : code_(compile_with_callout(reading.respelled, reading)) {
    for (const std::u32string& body : reading.look_behinds)
      look_behinds_.push_back(compile_with_callout(body, reading));
    if (!code_ || reading.is_beyond_reference) throw NoAnswer();
  }

  // The offsets of the match and its groups, or none.
  std::vector<size_t> attempt(std::u32string_view text, size_t start, const Accepts& accepts) {
    text_ = text;
    skipped_to = 0;
    std::vector<size_t> offsets = run(code_, start, accepts);
    if (gave_up_) throw NoAnswer();
    return offsets;
  }

  size_t last_match_end = PCRE2_UNSET;
  size_t skipped_to = 0;

 private:
  std::vector<size_t> run(const Code& code, size_t start, const Accepts& accepts) {
    const std::shared_ptr<pcre2_match_data> data(
        pcre2_match_data_create_from_pattern(code.get(), nullptr), pcre2_match_data_free);
    const std::shared_ptr<pcre2_match_context> context(pcre2_match_context_create(nullptr),
                                                       pcre2_match_context_free);
    pcre2_set_match_limit(context.get(), kMostBacktracks);
    std::function answer = [&](uint32_t number, size_t at) {
      if (number == kBackingOverSkip) skipped_to = at;
      if (number == kBackingOverSkip || gave_up_) return PCRE2_ERROR_NOMATCH;
      const bool holds = number == kAtEnd ? accepts(at)
                         : number == kAtLastMatchEnd
                             ? at == last_match_end
                             : ends_at(look_behinds_[number - kFirstLookBehind], at);
      return holds ? 0 : 1;
    };
    pcre2_set_callout(
        context.get(),
        [](pcre2_callout_block* block, void* ask) {
          return (*static_cast<decltype(answer)*>(ask))(block->callout_number,
                                                        block->current_position);
        },
        &answer);
    const int status =
        pcre2_match(code.get(), reinterpret_cast<PCRE2_SPTR>(text_.data()), text_.size(), start,
                    PCRE2_NO_UTF_CHECK, data.get(), context.get());
    gave_up_ = gave_up_ || status < PCRE2_ERROR_NOMATCH;
    const size_t* found = pcre2_get_ovector_pointer(data.get());
    return {found, found + (status < 0 ? 0 : 2 * pcre2_get_ovector_count(data.get()))};
  }

  bool ends_at(const Code& body, size_t end) {
    for (size_t start = end + 1; start-- > 0 && !gave_up_;) {
      gave_up_ = ++looks_ > kMostBacktracks;
      if (!run(body, start, [&](size_t at) { return at == end; }).empty()) return true;
    }
    return false;
  }

  static constexpr uint32_t kMostBacktracks = 20000;

  Code code_;
  std::vector<Code> look_behinds_;
  std::u32string_view text_;
  uint32_t looks_ = 0;
  bool gave_up_ = false;
};

}  // namespace

Ranges ranges_of(const Matches& matches) {
  Ranges ranges;
  for (const Match& match : matches) ranges.push_back(match.range);
  return ranges;
}

std::optional<bool> is_valid_regex(const Query& query) {
  const Reading reading(query, Reading::Purpose::kValidating);
  // PCRE2 has neither equivalence classes nor blocks.
  const std::string typed = encode(decode(query.needle), SKF_UTF8).bytes;
  static const std::regex kOurOwn(R"(\[=|\\p\{[\s^_-]*(i[\s_-]*n|b[\s_-]*l))", std::regex::icase);
  if (std::regex_search(typed, kOurOwn)) return std::nullopt;
  if (reading.is_refused) return false;
  if (reading.is_beyond_reference) return std::nullopt;
  const auto compiles = [&](const std::u32string& text) {
    return compile(text, reading) != nullptr;
  };
  return compiles(reading.respelled) &&
         std::ranges::all_of(reading.look_behinds, [&](const std::u32string& body) {
           return compiles(U"(?=" + body + U")");
         });
}

bool is_linear_regex(const Query& query) { return Reading(query).is_linear; }

size_t count_groups(const Query& query) {
  if ((query.flags & SKF_REGEX) == 0) return 0;
  const Reading reading(query);
  uint32_t count = 0;
  pcre2_pattern_info(compile_with_callout(reading.respelled, reading).get(),
                     PCRE2_INFO_CAPTURECOUNT, &count);
  return count - (reading.is_wrapped ? 1 : 0);
}

Matches reference_regex(const Query& query, const Units& text, skf_range within,
                        bool touches_next) {
  if (query.needle.length() == 0) return {};
  if (is_loose(query.flags)) return reference_loose_regex(query, text, within, touches_next);
  const Reading reading(query);
  if (reading.respelled.find(U"\\X") != std::u32string::npos && has_accent_on_flag(decode(text)))
    throw NoAnswer();
  Interpreter interpreter(reading);
  const CodePoints code_points = decode(text);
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
    const auto passes = [&](size_t index) {
      return edge_passes(query, code_points, seen.places[index]);
    };
    // A callout is not told where \K put the start. So each way is let through in turn, and looked
    // at.
    const auto attempt = [&](size_t index) {
      for (size_t way = 0;; ++way) {
        if (way > 0 && ++retries > 200) throw NoAnswer();
        size_t ways_to_refuse = way;
        std::vector<size_t> found = interpreter.attempt(seen.code_points, index, [&](size_t end) {
          return offset_of(end) <= within.end && passes(end) && ways_to_refuse-- == 0;
        });
        if (found.empty() || passes(found[0])) return found;
      }
    };
    interpreter.last_match_end = PCRE2_UNSET;
    for (size_t index = 0; index <= seen.code_points.size(); ++index) {
      if (offset_of(index) == (set.empty() ? within.start : set.back().range.end))
        interpreter.last_match_end = index;
      if (offset_of(index) < next_start || offset_of(index) > within.end) continue;
      if (!reading.keeps_out && !passes(index)) continue;
      const std::vector<size_t> found = attempt(index);
      if (found.empty()) {
        next_start = std::max(next_start, offset_of(interpreter.skipped_to));
        continue;
      }
      if (found[0] < index || found[0] > found[1]) throw NoAnswer();
      Match match = {{offset_of(found[0]), offset_of(found[1])}};
      if (!set.empty() &&
          (match.range.start == set.back().range.start || match.range.end == set.back().range.end))
        continue;
      if (match.range.start == within.end &&
          (touches_next || (within.end < text.length() && starts_line(seen.places[found[0]]))))
        continue;
      for (size_t at = reading.is_wrapped ? 4 : 2; at < found.size(); at += 2)
        match.groups.push_back({offset_of(found[at]), offset_of(found[at + 1])});
      if (reading.has_calls && may_be_left_from_a_call(match.groups)) throw NoAnswer();
      next_start = match.range.end;
      interpreter.last_match_end = found[1];
      set.push_back(std::move(match));
    }
  }
  return set;
}

}  // namespace test
