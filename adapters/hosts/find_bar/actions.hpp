// The bar's commands, and the words for them.
#pragma once

#include <cstdint>

#include "status.hpp"

namespace find_bar {

enum class Action : uint8_t {
  kPrevious,
  kNext,
  kReplace,
  kReplaceAll,
  kSelectAll,
  kMarkAll,
  kSearchAnyway
};

struct Words {
  const char* name;  // Also what a screen reader says.
  const char* tip;
};

inline constexpr Words kPreviousWords = {"Previous match", "Previous match (Shift+Enter)"};
inline constexpr Words kNextWords = {"Next match", "Next match (Enter)"};
inline constexpr Words kReplaceWords = {"Replace", "Replace this match and go on (Enter)"};
inline constexpr Words kReplaceAllWords = {"Replace all", "Replace all matches (Ctrl+Alt+Enter)"};
inline constexpr Words kSearchAnywayWords = {"Search anyway",
                                             "Search for as long as it takes (Enter)"};
inline constexpr Words kReplaceRowWords = {"Replace row", "Show or hide the replace row (Ctrl+H)"};
inline constexpr Words kMenuWords = {"More options", "More options"};
inline constexpr Words kCloseWords = {"Close", "Close (Escape)"};

struct Modifiers {
  bool shift, control, alt;
};

inline Action action_of_enter(Field field, Modifiers modifiers) {
  if (modifiers.alt) return modifiers.control ? Action::kReplaceAll : Action::kSelectAll;
  if (modifiers.shift) return Action::kPrevious;
  return field == Field::kNeedle ? Action::kNext : Action::kReplace;
}

}  // namespace find_bar
