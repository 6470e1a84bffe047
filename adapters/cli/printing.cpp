#include "printing.hpp"

#include <unicode/utf16.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>

#include "decoding.hpp"

namespace cli {
namespace {

// A paragraph is printed whole; a minified file is not.
constexpr size_t kMaxLineUnits = 1000;
constexpr size_t kExcerptContextUnits = 60;
constexpr size_t kExcerptMatchUnits = 200;

// Controls, and the overrides that reorder what follows them on the line.
bool is_unsafe(UChar32 value) {
  return (value < 0x20 && value != '\t') || (value >= 0x7F && value < 0xA0) ||
         (value >= 0x2028 && value <= 0x202E) || (value >= 0x2066 && value <= 0x2069);
}

size_t find_line_end(std::u16string_view text, size_t from) {
  const auto is_terminator = [](char16_t unit) { return unit == u'\n' || unit == u'\r'; };
  return static_cast<size_t>(std::find_if(text.begin() + from, text.end(), is_terminator) -
                             text.begin());
}

}  // namespace

std::string printable(std::u16string_view text) {
  std::string bytes;
  for (size_t at = 0; at < text.size();) {
    UChar32 value = 0;
    U16_NEXT_OR_FFFD(text.data(), at, text.size(), value);
    std::array<char, 16> buffer{};
    int length = 0;
    if (is_unsafe(value)) {
      length = std::snprintf(buffer.data(), buffer.size(), "\\u{%X}", static_cast<unsigned>(value));
    } else {
      U8_APPEND_UNSAFE(buffer.data(), length, value);
    }
    bytes.append(buffer.data(), static_cast<size_t>(length));
  }
  return bytes;
}

std::string printable(std::string_view utf8) { return printable(decode(utf8, "UTF-8")); }

void write_output(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) throw WriteFailure{errno};
}

void flush_output() {
  if (std::fflush(stdout) != 0) throw WriteFailure{errno};
}

void complain(std::string_view message) {
  std::fprintf(stderr, "skipfind: %s\n", printable(message).c_str());
}

LinePrinter::LinePrinter(std::u16string_view text, std::string prefix, bool color)
    : text_(text), prefix_(std::move(prefix)), color_(color), line_end_(find_line_end(text, 0)) {}

size_t LinePrinter::whole_code_point(size_t offset) const {
  if (offset < text_.size()) U16_SET_CP_START(text_.data(), 0, offset);
  return offset;
}

void LinePrinter::move_to(size_t offset) {
  while (line_end_ < text_.size()) {
    const size_t next_start = line_end_ + (text_.substr(line_end_, 2) == u"\r\n" ? 2 : 1);
    if (offset < next_start) break;
    ++line_;
    column_ = 1;
    column_offset_ = line_start_ = next_start;
    line_end_ = find_line_end(text_, line_start_);
  }
  for (; column_offset_ < offset; ++column_) {
    U16_FWD_1(text_.data(), column_offset_, text_.size());
  }
}

void LinePrinter::print(skf_range match) {
  move_to(match.start);
  // A match that spans lines is shown on its first.
  const size_t start = std::min<size_t>(match.start, line_end_);
  size_t end = std::min<size_t>(match.end, line_end_);
  size_t shown_start = line_start_;
  size_t shown_end = line_end_;
  if (line_end_ - line_start_ > kMaxLineUnits) {
    shown_start = whole_code_point(start - std::min(start - line_start_, kExcerptContextUnits));
    shown_end = whole_code_point(
        std::min({line_end_, end + kExcerptContextUnits, start + kExcerptMatchUnits}));
    end = std::min(end, shown_end);
  }
  const auto part = [&](size_t from, size_t to) {
    return printable(text_.substr(from, to - from));
  };
  write_output(prefix_ + std::to_string(line_) + ':' + std::to_string(column_) + ':' +
               (shown_start > line_start_ ? "…" : "") + part(shown_start, start) +
               (color_ ? "\x1B[1;31m" : "") + part(start, end) + (color_ ? "\x1B[0m" : "") +
               part(end, shown_end) + (shown_end < line_end_ ? "…\n" : "\n"));
}

}  // namespace cli
