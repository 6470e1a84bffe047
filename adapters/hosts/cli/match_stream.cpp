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

}  // namespace

bool MatchStream::begin_step(const Window& window) {
  const uint64_t end = window.end();
  uint64_t settled = UINT64_MAX;
  cut_between_lines_ = false;
  if (!window.is_last && !query_.has(SKF_REGEX)) {
    settled = last_line_start(window, clean_cut(window, minus(end, kContextBytes)));
    // The run of white space may go on.
    if (query_.has(SKF_ANY_SPACING)) settled = std::min(settled, minus(end, 1));
  } else if (!window.is_last) {
    settled = query_.is_regex_by_lines ? last_line_start(window, resume_) : resume_;
    cut_between_lines_ = settled > resume_;
    if (!cut_between_lines_ && end - resume_ >= 2 * query_.bytes_ahead) {
      settled = clean_cut(window, end - query_.bytes_ahead);
    }
  }
  if (settled <= std::max(resume_, settled_)) return false;
  settled_ = settled;
  left_a_match_ = false;
  within_ = {window.index(resume_), window.index(cut_between_lines_ ? settled : end)};
  return true;
}

void MatchStream::end_step(const Window& window) {
  if (window.is_last) {
    resume_ = window.end();
    return;
  }
  const bool all_tried = cut_between_lines_ || (query_.has(SKF_REGEX) && !left_a_match_);
  resume_ = std::max(resume_,
                     all_tried ? settled_ : clean_cut(window, minus(settled_, query_.bytes_ahead)));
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
  const uint64_t behind = cut_between_lines_ ? kContextBytes : query_.bytes_behind;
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
