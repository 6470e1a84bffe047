#include "output/line_counter.hpp"

#include "utf8.hpp"

namespace cli {

size_t count_line_ends(std::string_view text) {
  const size_t line_feeds = count_indexes(text.size(), [&](size_t at) { return text[at] == '\n'; });
  if (text.find('\r') == std::string_view::npos) return line_feeds;
  return line_feeds + (text.back() == '\r' ? 1 : 0) +
         count_indexes(text.size() - 1, [&](size_t at) {
           return static_cast<int>(text[at] == '\r') & static_cast<int>(text[at + 1] != '\n');
         });
}

void LineCounter::pass(const Window& window, uint64_t offset) {
  if (offset <= offset_) return;
  // The LF of a CRLF is still on the CR's line.
  const bool splits_line_end = window.text.substr(window.index(offset) - 1, 2) == "\r\n";
  const std::string_view passed = window.between(offset_, offset - (splits_line_end ? 1 : 0));
  if (const size_t count = count_line_ends(passed); count != 0) {
    const auto last_end = std::find_if(passed.rbegin(), passed.rend(), is_line_end);
    line_ += count;
    line_start_ = offset_ + static_cast<uint64_t>(last_end.base() - passed.begin());
  }
  offset_ = offset;
}

}  // namespace cli
