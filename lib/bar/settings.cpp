#include "bar/settings.hpp"

#include <algorithm>
#include <charconv>

namespace skf::bar {
namespace {

constexpr std::string_view kHeader = "skipfind-bar 1";
constexpr size_t kHexDigits = 4;

// ASCII, so that no encoding or line end of the file can change an entry.
std::string encoded(std::u16string_view entry) {
  std::string line;
  for (const char16_t unit : entry) {
    if (unit > u' ' && unit <= u'~' && unit != u'%') {
      line += static_cast<char>(unit);
      continue;
    }
    line += '%';
    for (int shift = 12; shift >= 0; shift -= 4) line += "0123456789ABCDEF"[(unit >> shift) & 15];
  }
  return line;
}

// Empty if it is damaged.
std::u16string decoded(std::string_view line) {
  std::u16string entry;
  while (!line.empty()) {
    uint16_t unit = static_cast<unsigned char>(line.front());
    line.remove_prefix(1);
    if (unit > '~') return {};
    if (unit == '%') {
      if (line.size() < kHexDigits) return {};
      const char* end = line.data() + kHexDigits;
      if (std::from_chars(line.data(), end, unit, 16).ptr != end) return {};
      line.remove_prefix(kHexDigits);
    }
    entry += static_cast<char16_t>(unit);
  }
  return entry;
}

std::string_view take_until(std::string_view& rest, const char* separators) {
  const std::string_view taken = rest.substr(0, rest.find_first_of(separators));
  rest.remove_prefix(std::min(taken.size() + 1, rest.size()));
  return taken;
}

void choose(Choices& choices, std::string_view key, bool on) {
  for (const skf_bar_option& option : options()) {
    if (option.key != nullptr && option.key == key) choices.set(option.number, on);
  }
}

}  // namespace

std::string stored_form(const Settings& settings) {
  std::string stored = std::string(kHeader) + '\n';
  const auto write = [&](const char* kind, std::string_view value) {
    stored.append(kind).append(" ").append(value).append("\n");
  };
  // By number, so that the menu's order does not change what is saved.
  for (uint32_t number = 0; number < options().size(); ++number) {
    const char* key = std::ranges::find(options(), number, &skf_bar_option::number)->key;
    const bool on = settings.choices.is_on(number);
    // Later options are written only when on, so that an untouched form is saved as it was read.
    if (key != nullptr && (on || number < SKF_BAR_ANY_WORD)) write(on ? "on" : "off", key);
  }
  for (const auto& entry : settings.needles.entries()) write("needle", encoded(entry));
  for (const auto& entry : settings.replacements.entries()) write("replacement", encoded(entry));
  return stored;
}

std::optional<Settings> read_settings(std::string_view stored) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (stored.starts_with(kByteOrderMark)) stored.remove_prefix(kByteOrderMark.size());
  if (take_until(stored, "\r\n") != kHeader) return std::nullopt;
  Settings settings;
  while (!stored.empty()) {
    std::string_view value = take_until(stored, "\r\n");
    const std::string_view kind = take_until(value, " ");
    if (kind == "on" || kind == "off") choose(settings.choices, value, kind == "on");
    if (kind == "needle") settings.needles.add(decoded(value));
    if (kind == "replacement") settings.replacements.add(decoded(value));
  }
  return settings;
}

}  // namespace skf::bar
