#include "match_stream.hpp"

#include <algorithm>

#include "utf8.hpp"

namespace cli {
namespace {

uint64_t minus(uint64_t value, uint64_t amount) { return value - std::min(value, amount); }

// At or before `offset`, and inside neither a code point nor a CRLF.
uint64_t clean_cut(const Window& window, uint64_t offset) {
  if (offset <= window.start) return window.start;
  size_t at = start_of_code_point(window.text, window.index(offset));
  if (at != 0 && window.text.substr(at - 1, 2) == "\r\n") --at;
  return window.start + at;
}

// Where the window's last line starts, if that is after `floor`. A final CR may be half a CRLF.
uint64_t last_line_start(const Window& window, uint64_t floor) {
  std::string_view text = window.between(floor, window.end());
  if (text.ends_with('\r')) text.remove_suffix(1);
  return floor + static_cast<uint64_t>(
                     std::find_if(text.rbegin(), text.rend(), is_line_end).base() - text.begin());
}

bool is_flag_half(CodePoint code_point) {
  return code_point.value >= 0x1F1E6 && code_point.value <= 0x1F1FF;
}

std::vector<skf_copy> copies_in_match(skipfind::Finder& finder, size_t index, skf_range match,
                                      const skf_api& api) {
  std::vector<skf_copy> copies;
  if (!skipfind::detail::has_version_1_3(api)) return copies;
  for (const auto& [from, at] : finder.copies(index)) {
    const skf_range inside = {std::max(from.start, match.start), std::min(from.end, match.end)};
    if (inside.start < inside.end)
      copies.push_back(
          {{inside.start - match.start, inside.end - match.start}, at + inside.start - from.start});
  }
  return copies;
}

// The same text, said to go on. Reading past its true end fails.
skf_text left_open(const skf_text& text) {
  const auto read = [](void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                       uint32_t capacity) {
    const auto& known = *static_cast<const skf_text*>(host);
    const bool is_known = offset + (direction == SKF_FORWARD ? 1 : 0) <= known.length;
    return is_known ? known.read(known.host, offset, direction, spans, capacity) : -1;
  };
  constexpr uint64_t kMoreBytes = 1 << 20;
  return {sizeof text, text.encoding, text.length + kMoreBytes, const_cast<skf_text*>(&text), read};
}

}  // namespace

uint64_t MatchStream::choose_cut(const Window& window) {
  cut_ = Cut::kOutOfReach;
  if (window.is_last) return UINT64_MAX;
  const uint64_t end = window.end();
  const bool is_regex = query_.has(SKF_REGEX);
  const uint64_t floor = is_regex ? resume_ : clean_cut(window, minus(end, kContextBytes));
  const uint64_t line_start =
      is_regex && !query_.is_by_lines() ? floor : last_line_start(window, floor);
  if (query_.is_by_lines() && line_start > std::max(floor, resume_)) {
    cut_ = Cut::kBetweenLines;
    return line_start;
  }
  // A longer term may reach past the window from where a shorter one matches.
  if (query_.has(SKF_ANY_TERM)) return clean_cut(window, minus(end, query_.bytes_ahead()));
  // A run of white space may go on.
  if (!is_regex)
    return query_.has(SKF_ANY_SPACING) ? std::min(line_start, minus(end, 1)) : line_start;
  if (query_.is_chained()) return resume_;
  if (query_.bytes_ahead() <= margin_bytes_) {
    // An excerpt needs the text after its match, too.
    const uint64_t ahead = std::max(query_.bytes_ahead(), kContextBytes);
    return end - resume_ >= 2 * ahead ? clean_cut(window, end - ahead) : resume_;
  }
  cut_ = Cut::kOpen;
  // Each try goes over the same text again, so it waits for twice as much.
  if (end - resume_ < 2 * std::max(margin_bytes_, too_few_bytes_)) return resume_;
  return clean_cut(window, end - margin_bytes_);
}

bool MatchStream::begin_step(const Window& window) {
  const uint64_t settled = choose_cut(window);
  if (settled <= resume_ || (settled <= settled_ && cut_ != Cut::kOpen)) {
    cut_ = Cut::kOutOfReach;
    return false;
  }
  settled_ = settled;
  left_a_match_ = false;
  within_ = {window.index(resume_),
             window.index(cut_ == Cut::kBetweenLines ? settled : window.end())};
  return true;
}

void MatchStream::give_changes(const Window& window, std::optional<skf_replacement> replacement,
                               const UseChange& use) {
  const HeldText held(window.text, buffer_, query_.pattern.api());
  const bool is_open = cut_ == Cut::kOpen;
  const skf_text text = is_open ? left_open(held.text()) : held.text();
  skipfind::Finder finder(query_.pattern.api());
  finder.set_pattern(query_.pattern);
  // \G holds at a range's start, and must not at the start of a later line.
  const uint64_t earlier = query_.is_chained() && resume_ != 0 ? 1 : 0;
  finder.set_scope({{within_.start - earlier, is_open ? text.length : within_.end}});
  skf_range starts = {within_.start, is_open ? window.index(settled_) : UINT64_MAX};
  too_few_bytes_ = 0;
  try {
    std::vector<skf_range> matches;
    bool goes_on = true;
    const auto give = [&](skf_range match, const NewText& new_text) {
      if (goes_on && !left_a_match_ && judge(window, match) == Verdict::kNew)
        goes_on = use(last_, new_text);
    };
    // A window's first match may be the last one's again, which must not take a number.
    if (replacement && count_ != 0 && query_.has(SKF_REGEX) && !query_.is_chained() &&
        skipfind::detail::has_version_1_3(query_.pattern.api())) {
      skf_range first = {starts.start, std::min(starts.start + 1, starts.end)};
      for (bool done = false; !done && starts.start == within_.start;) {
        done = finder.list(text, first, matches);
        if (!matches.empty() && is_passed_over(window, {window.start + matches[0].start,
                                                        window.start + matches[0].end}))
          starts.start = std::max(matches[0].end, matches[0].start + 1);
      }
    }
    for (bool done = false; !done && !left_a_match_;) {
      // Changes come with their groups, which can cost far more than the matches.
      if (!replacement && skipfind::detail::has_version_1_3(query_.pattern.api())) {
        done = finder.list(text, starts, matches);
        for (const skf_range match : matches) give(match, {});
      } else {
        if (replacement) replacement->numbered = count_;
        const auto batch = finder.changes(text, replacement, starts);
        for (size_t index = 0; index < batch.count; ++index) {
          const skf_change& change = batch.first[index];
          give(change.match,
               {{static_cast<const char*>(change.text.data), change.text.length}, [&] {
                  return copies_in_match(finder, index, change.match, query_.pattern.api());
                }});
        }
        done = batch.done;
      }
      if (!goes_on) return;
    }
  } catch (const skipfind::Error& error) {
    if (!is_open || error.status() != SKF_ERROR_READ) throw;
    settled_ = clean_cut(window, window.start + starts.start);
    too_few_bytes_ = window.end() - settled_;
  }
  end_step(window);
}

void MatchStream::end_step(const Window& window) {
  if (window.is_last) {
    resume_ = window.end();
    return;
  }
  const bool all_tried = cut_ == Cut::kBetweenLines || (query_.has(SKF_REGEX) && !left_a_match_);
  resume_ = std::max(
      resume_, all_tried ? settled_ : clean_cut(window, minus(settled_, query_.bytes_ahead())));
  if (count_ == 0) return;
  const uint64_t after_first =
      last_.start + (last_.start >= window.start && last_.start < window.end()
                         ? code_point_at(window.text, window.index(last_.start)).bytes
                         : 0);
  resume_ = std::max(resume_, query_.has(SKF_OVERLAPPING) ? after_first : last_.end);
}

// As the library would within one search, and as grep does after a final line end.
bool MatchStream::is_passed_over(const Window& window, skf_range match) const {
  if (count_ != 0 && (match.start == last_.start || match.end == last_.end)) return true;
  return match.start == window.end() && (window.text.empty() || is_line_end(window.text.back()));
}

uint64_t MatchStream::needed_from(const Window& window) const {
  const uint64_t behind = cut_ == Cut::kBetweenLines ? kContextBytes : query_.bytes_behind();
  const uint64_t cut = clean_cut(window, minus(resume_, behind));
  // Flags pair up from the start of their run, so an even number of halves must go.
  constexpr size_t kHalfBytes = 4;
  size_t halves = 0;
  for (size_t at = window.index(cut); at > 0 && is_flag_half(code_point_before(window.text, at));
       at -= kHalfBytes) {
    ++halves;
  }
  return cut - halves % 2 * kHalfBytes;
}

}  // namespace cli
