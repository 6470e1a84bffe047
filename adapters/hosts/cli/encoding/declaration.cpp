#include "encoding/declaration.hpp"

#include <algorithm>

#include "encoding/decoding.hpp"

namespace cli {
namespace {

constexpr size_t kNone = std::string_view::npos;

// The name after `key` and its colon, equals sign or quote.
std::string_view value_of(std::string_view key, std::string_view text) {
  const size_t at = text.find(key);
  if (at == kNone) return {};
  text.remove_prefix(at + key.size());
  const size_t start = text.find_first_not_of(" \t=:\"'");
  if (start == kNone || text.substr(0, start).find_first_of("=:\"") == kNone) return {};
  text.remove_prefix(start);
  return text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-"));
}

// From each `opening` to the next of `ends`, the first value of `key`.
std::string_view value_within(std::string_view opening, std::string_view ends, std::string_view key,
                              std::string_view text) {
  for (size_t at = text.find(opening); at != kNone; at = text.find(opening, at + 1)) {
    const std::string_view value =
        value_of(key, text.substr(at, text.find_first_of(ends, at) - at));
    if (!value.empty()) return value;
  }
  return {};
}

// Only a comment counts: code that opens a file says nothing of its own.
std::string_view value_in_first_comments(std::string_view text) {
  for (int number = 0; number < 2 && !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(text.size(), 1));
    if (!line.starts_with('#') && line.find("-*-") == kNone && line.find("vim:") == kNone) continue;
    for (const char* key : {"coding", "fenc"}) {
      if (const std::string_view value = value_of(key, line); !value.empty()) return value;
    }
  }
  return {};
}

std::string_view declared_name(std::string_view text) {
  if (text.starts_with("@charset")) return value_of("@charset", text);
  for (const std::string_view name :
       {text.starts_with("<?xml") ? value_of("encoding", text.substr(0, text.find('>'))) : "",
        value_in_first_comments(text), value_within("<meta", ">", "charset", text),
        value_within("content-type:", "\r\n", "charset", text)}) {
    if (!name.empty()) return name;
  }
  return {};
}

}  // namespace

std::optional<std::string> declared_encoding(std::string_view head) {
  std::string text(head.substr(0, kDeclarationBytes));
  for (char& byte : text) byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte | 0x20) : byte;
  std::string_view name = declared_name(text);
  // Emacs's additions.
  for (const std::string_view line_end : {"-unix", "-dos", "-mac"}) {
    if (name.ends_with(line_end)) name.remove_suffix(line_end.size());
  }
  if (name.starts_with("iso-latin")) name.remove_prefix(4);
  if (name.empty()) return std::nullopt;
  std::string as_written(head.substr(static_cast<size_t>(name.data() - text.data()), name.size()));
  if (!is_known_encoding(as_written) || decode(as_written, as_written) != as_written) {
    return std::nullopt;
  }
  return as_written;
}

}  // namespace cli
