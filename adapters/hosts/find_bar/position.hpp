// Where a session stands in its document: what is selected, who selected it, and which match it is.
#pragma once

#include <optional>

#include "ranges.hpp"

namespace find_bar {

struct Position {
  enum class Chosen : uint8_t {
    kByUser,
    kAsMatch,
    // The first occurrence after new text, which need not be in the match set.
    kAfterNewText,
  };
  enum class Standing : uint8_t {
    kUnknown,
    kOffMatch,
    kOnMatch,
    kOnMatchOfUnknownIndex,  // The count may have reached it since.
  };

  // Where the user has put it.
  static Position at(skf_range selection) {
    return {.origin = selection.start, .selection = selection, .current = selection};
  }

  bool is_ours() const { return chosen != Chosen::kByUser; }
  bool is_on_match() const { return standing >= Standing::kOnMatch; }
  bool needs_locating() const {
    return standing == Standing::kUnknown || standing == Standing::kOnMatchOfUnknownIndex;
  }

  void follow(const skf_edit& edit) {
    const uint64_t old_end = edit.offset + edit.removed;
    const auto shifted = [&](uint64_t offset) { return offset - edit.removed + edit.inserted; };
    if (origin > edit.offset) origin = shifted(std::max(origin, old_end));
    // The editor moves its selection too, which is no choice of the user's.
    if (is_ours() && old_end <= selection.start)
      selection = {shifted(selection.start), shifted(selection.end)};
    current = selection;
    wrapped = false;
  }

  uint64_t origin = 0;    // Typing searches from here.
  skf_range selection{};  // As last seen or set, to tell the user's moves from ours.
  // The same, unless the editor could not select a match exactly, as across table cells.
  skf_range current{};
  Chosen chosen = Chosen::kByUser;
  Standing standing = Standing::kUnknown;
  std::optional<uint64_t> index{};
  bool wrapped = false;
};

}  // namespace find_bar
