// The bar's commands, and the words for them.
#pragma once

#include <cstdint>

#include <skipfind/bar.h>

namespace find_bar {

enum class Field : uint8_t { kNeedle = SKF_BAR_NEEDLE, kReplacement = SKF_BAR_REPLACEMENT };

enum class Action : uint8_t {
  kPrevious = SKF_BAR_PREVIOUS,
  kNext = SKF_BAR_NEXT,
  kReplace = SKF_BAR_REPLACE,
  kReplaceAll = SKF_BAR_REPLACE_ALL,
  kSelectAll = SKF_BAR_SELECT_ALL,
  kMarkAll = SKF_BAR_MARK_ALL,
  kSearchAnyway = SKF_BAR_SEARCH_ANYWAY,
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
