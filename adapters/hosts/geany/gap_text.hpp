// A Scintilla document's bytes, read in place. It is good until the widget is next sent a message.
#pragma once

#include <algorithm>
#include <string_view>

#include "gtk_support.hpp"

namespace geany_host {

class GapText {
 public:
  explicit GapText(Sender send) {
    const auto part = [&](uint64_t start, uint64_t length) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): every Scintilla result is an integer.
      const auto* bytes = reinterpret_cast<const char*>(send(SCI_GETRANGEPOINTER, start, length));
      return std::string_view(bytes, length);
    };
    // A range that straddled the gap would move it.
    const uint64_t gap = send(SCI_GETGAPPOSITION);
    before = part(0, gap);
    after = part(gap, send(SCI_GETLENGTH) - gap);
  }

  uint64_t length() const { return before.size() + after.size(); }

  // 0 outside the text.
  char operator[](uint64_t at) const {
    return at < before.size() ? before[at] : at < length() ? after[at - before.size()] : '\0';
  }

  // Whether the word starts at `at`, and ends by `end`.
  bool has(std::string_view word, uint64_t at, uint64_t end) const {
    return at + word.size() <= end &&
           std::ranges::all_of(word, [&](char wanted) { return (*this)[at++] == wanted; });
  }

  // Both give `end` if there is none.
  uint64_t find(std::string_view word, uint64_t at, uint64_t end) const {
    while (at < end && !has(word, at, end)) ++at;
    return std::min(at, end);
  }
  uint64_t find_any_of(std::string_view units, uint64_t at, uint64_t end) const {
    while (at < end && units.find((*this)[at]) == units.npos) ++at;
    return std::min(at, end);
  }

  std::string copy(uint64_t start, uint64_t end) const {
    std::string bytes;
    for (; start < end; ++start) bytes += (*this)[start];
    return bytes;
  }

  std::string_view before, after;
};

}  // namespace geany_host
