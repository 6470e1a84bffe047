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
uint64_t last_line_start(const Window& window, uint64_t floor, const Query& query) {
  std::string_view text = window.between(floor, window.end());
  if (text.ends_with('\r')) text.remove_suffix(1);
  const auto line_end =
      std::find_if(text.rbegin(), text.rend(), [&](char byte) { return query.ends_line(byte); });
  return floor + static_cast<uint64_t>(line_end.base() - text.begin());
}

std::string_view first_line_end(const Window& window) {
  const size_t at = std::min(window.text.find('\n'), window.text.find('\r'));
  if (at == std::string_view::npos) return {};
  const std::string_view rest = window.text.substr(at, 2);
  if (rest == "\r" && !window.is_last) return {};
  return rest == "\r\n" ? "\r\n" : rest[0] == '\r' ? "\r" : "\n";
}

bool is_flag_half(CodePoint code_point) {
  return code_point.value >= 0x1F1E6 && code_point.value <= 0x1F1FF;
}

}  // namespace

void MatchStream::search_in(const skf_text& whole) {
  // A file that has grown since it was opened is longer than `whole`.
  if (resume_ >= whole.length) return;
  cut_ = Cut::kSeenInWholeText;
  open_cursor(whole, {resume_, whole.length});
}

// New lines end as the text's first does.
bool MatchStream::waits_for_line_end(const Window& window) {
  constexpr uint64_t kLongestWaitBytes = 2 << 20;
  if (!replacement_ || replacement_->line_end.length != 0) return false;
  const std::string_view line_end = first_line_end(window);
  replacement_->line_end = {line_end.data(), line_end.size()};
  return line_end.empty() && !window.is_last && window.end() < kLongestWaitBytes;
}

uint64_t MatchStream::choose_cut(const Window& window) {
  const uint64_t end = window.end();
  const bool is_regex = query_.has(SKF_REGEX);
  if (cut_ != Cut::kSeenInWholeText) cut_ = Cut::kOutOfReach;
  if (window.is_last) return UINT64_MAX;
  // An excerpt needs the text after its match, too.
  const uint64_t before_context = clean_cut(window, minus(end, kContextBytes));
  if (cut_ == Cut::kSeenInWholeText) return before_context;

  const uint64_t floor = is_regex ? resume_ : before_context;
  const uint64_t line_start =
      is_regex && !query_.is_by_lines() ? floor : last_line_start(window, floor, query_);
  if (query_.is_by_lines() && line_start > std::max(floor, resume_)) {
    cut_ = Cut::kBetweenLines;
    return line_start;
  }
  // A longer term may reach past the window from where a shorter one matches.
  if (query_.has(SKF_ANY_TERM)) return clean_cut(window, minus(end, query_.bytes_ahead()));
  // A run of white space may go on.
  if (!is_regex)
    return query_.has(SKF_ANY_SPACING) ? std::min(line_start, minus(end, 1)) : line_start;
  const uint64_t ahead = std::max(query_.bytes_ahead(), kContextBytes);
  return query_.is_chained() || (end - resume_) / 2 < ahead ? resume_
                                                            : clean_cut(window, end - ahead);
}

bool MatchStream::begin_step(const Window& window) {
  if (waits_for_line_end(window)) return false;
  const uint64_t settled = choose_cut(window);
  if (settled <= std::max(resume_, settled_)) {
    if (cut_ == Cut::kBetweenLines) cut_ = Cut::kOutOfReach;
    return false;
  }
  settled_ = settled;
  left_for_later_.reset();
  if (cut_ == Cut::kSeenInWholeText) return true;
  within_ = {window.index(resume_),
             window.index(cut_ == Cut::kBetweenLines ? settled : window.end())};
  if (replacement_ || query_.is_chained()) {
    held_ = std::make_unique<HeldText>(window.text, buffer_, query_.pattern.api());
    open_cursor(held_->text(), within_);
  }
  return true;
}

void MatchStream::open_cursor(const skf_text& text, skf_range within) {
  // \G holds at a range's start, and must not at the start of a later line.
  const uint64_t earlier = query_.is_chained() && resume_ != 0 ? 1 : 0;
  cursor_.emplace(query_.pattern, text, skf_range{within.start - earlier, within.end}, within.start,
                  replacement_);
}

bool MatchStream::take_from_cursor(const Window& window) {
  const uint64_t origin = cut_ == Cut::kSeenInWholeText ? 0 : window.start;
  MatchCursor& cursor = cursor_.value();
  while (const std::optional<skf_range> found = cursor.peek(count_)) {
    const Verdict verdict = judge(window, {origin + found->start, origin + found->end});
    if (verdict == Verdict::kTooEarlyToTell) break;
    if (verdict == Verdict::kNew) {
      cursor.take();
      return true;
    }
    cursor.pass_over();
  }
  return false;
}

void MatchStream::end_step(const Window& window) {
  if (window.is_last) {
    resume_ = window.end();
    return;
  }
  uint64_t tried_to = settled_;
  if (cut_ == Cut::kSeenInWholeText) {
    tried_to = std::min(settled_, left_for_later_.value_or(settled_));
  } else if (cut_ == Cut::kOutOfReach && (!query_.has(SKF_REGEX) || left_for_later_)) {
    tried_to = clean_cut(window, minus(settled_, query_.bytes_ahead()));
  }
  resume_ = std::max(resume_, tried_to);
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
  return match.start == window.end() &&
         (window.text.empty() || query_.ends_line(window.text.back()));
}

uint64_t MatchStream::needed_from(const Window& window) const {
  const uint64_t behind = cut_ == Cut::kOutOfReach ? query_.bytes_behind() : kContextBytes;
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
