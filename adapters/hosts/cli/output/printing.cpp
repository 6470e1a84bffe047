#include "output/printing.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>

#include "utf8.hpp"

namespace cli {
namespace {

bool may_start_unsafe(char byte) {
  return (static_cast<uint8_t>(byte) < 0x20 && byte != '\t') || byte == '\x7F' || byte == '\xC2' ||
         byte == '\xE2';
}

}  // namespace

// Controls, and the overrides that reorder what follows them on the line.
bool is_unsafe(int32_t value) {
  return (value < 0x20 && value != '\t') || (value >= 0x7F && value < 0xA0) ||
         (value >= 0x2028 && value <= 0x202E) || (value >= 0x2066 && value <= 0x2069);
}

void append_printable(std::string& output, std::string_view utf8) {
  if (count_indexes(utf8.size(), [&](size_t at) { return may_start_unsafe(utf8[at]); }) == 0 &&
      is_valid_utf8(utf8)) {
    output += utf8;
    return;
  }
  size_t safe_from = 0;
  for (size_t at = 0; at < utf8.size();) {
    const CodePoint code_point = code_point_at(utf8, at);
    at += code_point.bytes;
    if (!code_point.is_stray() && !is_unsafe(code_point.value)) continue;
    std::array<char, 16> escape{};
    std::snprintf(escape.data(), escape.size(), "\\u{%X}", static_cast<unsigned>(code_point.value));
    output += utf8.substr(safe_from, at - code_point.bytes - safe_from);
    output += code_point.is_stray() ? "\uFFFD" : escape.data();
    safe_from = at;
  }
  output += utf8.substr(safe_from);
}

std::string printable(std::string_view utf8) {
  std::string output;
  append_printable(output, utf8);
  return output;
}

bool output_is_terminal() {
  static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  return is_terminal;
}

void write_output(std::string_view text) {
  if (text.empty()) return;
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) throw WriteFailure{errno};
}

void flush_output() {
  if (std::fflush(stdout) != 0) throw WriteFailure{errno};
}

void complain(std::string_view message) {
  std::fprintf(stderr, "skipfind: %s\n", printable(message).c_str());
}

}  // namespace cli
