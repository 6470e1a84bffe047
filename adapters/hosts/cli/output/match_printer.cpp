#include "output/match_printer.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "output/printing.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

// In UTF-16 units. A paragraph is printed whole; a minified file is not.
constexpr size_t kMaxLineUnits = 1000;
constexpr size_t kExcerptContextUnits = 60;
constexpr size_t kExcerptMatchUnits = 200;
constexpr size_t kMaxBytesPerUnit = 3;

std::string_view first_line(std::string_view text) {
  text = text.substr(0, text.find('\n'));
  return text.substr(0, text.find('\r'));
}

// The bytes of the whole code points that fit in `units`.
size_t bytes_in_first(size_t units, std::string_view text) {
  size_t at = 0;
  while (at < text.size()) {
    const CodePoint code_point = code_point_at(text, at);
    if (code_point.utf16_units() > units) break;
    units -= code_point.utf16_units();
    at += code_point.bytes;
  }
  return at;
}

// The code points that the last `units` touch.
std::string_view last_units(size_t units, std::string_view text) {
  size_t at = text.size();
  while (at > 0 && units > 0) {
    const CodePoint code_point = code_point_before(text, at);
    units -= std::min(units, code_point.utf16_units());
    at -= code_point.bytes;
  }
  return text.substr(at);
}

}  // namespace

uint64_t MatchPrinter::advance(const Window& window, MatchStream& matches) {
  matches.each_match(window, [&](skf_range match) {
    print(window, match, matches);
    return true;
  });
  flush();
  const uint64_t needed_from = matches.needed_from(window);
  if (!window.is_last) pass(window, needed_from);
  return needed_from;
}

void MatchPrinter::pass(const Window& window, uint64_t offset) {
  if (offset <= offset_) return;
  if (options_.output == Output::kOffsets) {
    utf16_offset_ += count_utf16_units(window.between(offset_, offset));
  } else {
    lines_.pass(window, offset);
    if (lines_.line_start() > offset_) column_ = 1;
    const std::string_view passed = window.between(std::max(offset_, lines_.line_start()), offset);
    column_ += options_.vimgrep ? passed.size() : count_code_points(passed);
  }
  offset_ = offset;
}

void MatchPrinter::append_number(uint64_t number, char after) {
  std::array<char, 24> digits;
  char* end = std::to_chars(digits.data(), digits.data() + digits.size() - 1, number).ptr;
  *end = after;
  output_.append(digits.data(), static_cast<size_t>(end + 1 - digits.data()));
}

void MatchPrinter::append_match(std::string_view match) {
  if (options_.color) output_ += "\x1B[1;31m";
  append_printable(output_, match);
  if (options_.color) output_ += "\x1B[0m";
}

std::optional<std::string_view> MatchPrinter::short_line(const Window& window) const {
  constexpr size_t kMaxBytes = kMaxLineUnits * kMaxBytesPerUnit;
  if (offset_ - lines_.line_start() > kMaxBytes + 1) return std::nullopt;
  const std::string_view line =
      first_line(window.text.substr(window.index(lines_.line_start()), kMaxBytes + 1));
  if (line.size() > kMaxLineUnits && count_utf16_units(line) > kMaxLineUnits) return std::nullopt;
  return line;
}

// A match that spans lines is shown on its first.
void MatchPrinter::append_line(const Window& window, skf_range match) {
  const std::optional<std::string_view> whole = short_line(window);
  if (whole && !options_.color) return append_printable(output_, *whole);

  std::string_view before =
      window.between(std::max(lines_.line_start(), window.start), match.start);
  std::string_view rest =
      first_line(window.text.substr(window.index(match.start), kMaxLineUnits * kMaxBytesPerUnit));
  if (before.ends_with('\r')) before.remove_suffix(1);
  auto length = static_cast<size_t>(std::min<uint64_t>(match.end - match.start, rest.size()));
  bool goes_on = false;
  if (!whole) {
    const std::string_view context = last_units(kExcerptContextUnits, before);
    if (context.size() < before.size()) output_ += "…";
    before = context;
    const size_t shown =
        std::min(bytes_in_first(kExcerptMatchUnits, rest),
                 length + bytes_in_first(kExcerptContextUnits, rest.substr(length)));
    goes_on = shown < rest.size();
    rest = rest.substr(0, shown);
    length = std::min(length, shown);
  }
  append_printable(output_, before);
  append_match(rest.substr(0, length));
  append_printable(output_, rest.substr(length));
  if (goes_on) output_ += "…";
}

void MatchPrinter::print(const Window& window, skf_range match, MatchStream& matches) {
  pass(window, match.start);
  const std::string_view text = window.between(match.start, match.end);
  output_ += prefix_;
  if (options_.output == Output::kOffsets) {
    append_number(utf16_offset_, ' ');
    append_number(utf16_offset_ + count_utf16_units(text), '\n');
  } else {
    append_number(lines_.line(), ':');
    append_number(column_, ':');
    if (options_.only_matching) {
      append_match(options_.replacement ? matches.new_text().text : text);
    } else {
      append_line(window, match);
    }
    output_ += '\n';
  }
  if (output_.size() >= kPieceBytes / 2) flush();
}

void MatchPrinter::flush() {
  report_.write(output_);
  output_.clear();
}

}  // namespace cli
