// Where a search stands in its document: what is selected, who selected it, and which match it is.
#pragma once

#include <optional>

#include "bar/ranges.hpp"

namespace skf::bar {

struct Position {
  enum class Chosen : uint8_t {
    kByUser,
    kAsMatch,
    kToReplace,  // It was a match before the replacing began, and need not be in the set now.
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

  bool is_touched_by(const skf_edit& edit) const {
    return edit.offset <= selection.end && selection.start <= edit.offset + edit.removed;
  }

  // The editor moves its selection too, which is no choice of the user's.
  void follow(const skf_edit& edit) {
    origin = after_edit({origin, origin}, edit).start;
    current = selection = after_edit(selection, edit);
    wrapped = is_tentative = false;
  }

  uint64_t origin = 0;    // Typing searches from here.
  skf_range selection{};  // As last seen or set, to tell the user's moves from ours.
  // The same, unless the editor could not select a match exactly, as across table cells.
  skf_range current{};
  Chosen chosen = Chosen::kByUser;
  Standing standing = Standing::kUnknown;
  std::optional<uint64_t> index{};
  bool wrapped = false;
  bool is_tentative = false;  // It was chosen for a needle that is still being typed.
};

}  // namespace skf::bar
