// A Scintilla document's bytes, read in place. It is good until the widget is next sent a message.
#pragma once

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

  std::string_view before, after;
};

}  // namespace geany_host
