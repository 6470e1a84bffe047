#include "bar/words.hpp"

namespace skf::bar {
namespace {

constexpr skf_bar_control control(uint32_t number, const char* label, const char* description,
                                  const char* keys = "", const char* mac_keys = "") {
  return {sizeof(skf_bar_control), number, label, description, keys, mac_keys};
}

// keys.cpp has what the keys do.
constexpr skf_bar_control kControls[] = {
    control(SKF_BAR_PREVIOUS, "Previous match", "Previous match", "Shift+Enter", "⇧Enter"),
    control(SKF_BAR_NEXT, "Next match", "Next match", "Enter", "Enter"),
    control(SKF_BAR_REPLACE, "Replace", "Replace this match and go on", "Enter", "Enter"),
    control(SKF_BAR_REPLACE_ALL, "Replace all", "Replace all matches", "Ctrl+Alt+Enter", "⌥⌘Enter"),
    control(SKF_BAR_SELECT_ALL, "Select all matches", "Select all matches", "Alt+Enter", "⌥Enter"),
    control(SKF_BAR_MARK_ALL, "Mark all matches", "Mark all matches"),
    control(SKF_BAR_COPY_MATCHES, "Copy matches", "Copy the matches, one a line"),
    control(SKF_BAR_COPY_LINES, "Copy matching lines", "Copy each line that has a match"),
    control(SKF_BAR_SEARCH_ANYWAY, "Search anyway", "Search for as long as it takes", "Enter",
            "Enter"),
    control(SKF_BAR_ACCEPT_NEAR_MISS, "Show them", "Change the option, and show those matches",
            "Alt+Y", "⌥⌘Y"),
    control(SKF_BAR_FIND, "Find", "Find", "Ctrl+F", "⌘F"),
    control(SKF_BAR_FIND_AND_REPLACE, "Find and replace", "Find and replace", "Ctrl+H", "⌥⌘F"),
    control(SKF_BAR_TOGGLE_REPLACE_ROW, "Replace row", "Show or hide the replace row", "Ctrl+H",
            "⌥⌘F"),
    control(SKF_BAR_TOGGLE_LIST, "Find all", "Show or hide the list of matches", "Alt+A", "⌥⌘A"),
    control(SKF_BAR_CLOSE, "Close", "Close", "Escape", "Escape"),
    control(SKF_BAR_NEEDLE_FIELD, "Find", "What to find"),
    control(SKF_BAR_REPLACEMENT_FIELD, "Replace with", "What to put in its place"),
    control(SKF_BAR_MENU, "More options", "More options"),
    control(SKF_BAR_REMINDER, "Regex and template syntax", "Regex and template syntax"),
};

constexpr skf_bar_reminder for_needle(const char* syntax, const char* meaning) {
  return {sizeof(skf_bar_reminder), 0, syntax, meaning};
}

constexpr skf_bar_reminder for_replacement(const char* syntax, const char* meaning) {
  return {sizeof(skf_bar_reminder), 1, syntax, meaning};
}

constexpr skf_bar_reminder kReminder[] = {
    for_needle(".", "any character on the line"),
    for_needle(R"(\d  \w  \s)", "a digit, word character, space"),
    for_needle("[a-z]  [^,]", "one of these, none of these"),
    for_needle("*  +  ?  {2,5}", "any number, some, maybe, 2 to 5"),
    for_needle("*?  +?", "as few as will do"),
    for_needle(R"(^  $  \b)", "line start, line end, word edge"),
    for_needle(R"(\n  \t  \.)", "a line end, a tab, a dot"),
    for_needle("(a|b)", "a group of a or b"),
    for_needle("(?=x)  (?<=x)", "before x, after x"),
    for_replacement("$0  $1  ${name}", "replace with the match, or a group"),
    for_replacement("${#}  ${1:+yes:no}", "the match's number; a choice by a group"),
    for_replacement(R"(\U  \L  \E  \u)", "upper, lower, as it is, capital"),
    for_replacement(R"(\n  \t  \u00A0  $$)", "a line end, a tab, a code, a dollar"),
};

constexpr skf_bar_reminder kVimReminder[] = {
    for_needle(".", "any character on the line"),
    for_needle(R"(\d  \w  \s)", "a digit, word character, space"),
    for_needle("[a-z]  [^,]", "one of these, none of these"),
    for_needle(R"(*  \+  \=  \{2,5})", "any number, some, maybe, 2 to 5"),
    for_needle(R"(\{-})", "as few as will do"),
    for_needle(R"(^  $  \<  \>)", "line start, line end, word start, word end"),
    for_needle(R"(\n  \t  \.)", "a line end, a tab, a dot"),
    for_needle(R"(\(a\|b\))", "a group of a or b"),
    for_needle(R"(\zs  \ze)", "the match starts here, ends here"),
    for_replacement(R"(&  \1)", "replace with the match, or a group"),
    for_replacement(R"(\U  \L  \e  \u)", "upper, lower, as it is, capital"),
    for_replacement(R"(\r  \t  \&)", "a line end, a tab, an ampersand"),
};

// The first is that of any match. None is near the current match's orange.
constexpr uint32_t kTermColours[] = {0xFFD20055, 0x00BEFF55, 0xFF46AA55, 0x28C84655,
                                     0xA064FF55, 0x00C8B455, 0x96969655};

}  // namespace

std::span<const skf_bar_control> controls() { return kControls; }

std::span<const skf_bar_reminder> reminder(uint32_t query_flags) {
  if ((query_flags & SKF_VIM) != 0) return kVimReminder;
  return kReminder;
}

uint32_t colour_of(uint32_t layer, uint32_t term) {
  const size_t index = term % std::size(kTermColours);
  switch (layer) {
    case SKF_BAR_SCOPE:
      return 0x4682FF2D;
    case SKF_BAR_MATCHES:
      return kTermColours[index];
    case SKF_BAR_CURRENT:
      return 0xFF8214FF;
    case SKF_BAR_SCROLL_BAR:
      // Yellow would not show on a light one.
      return index == 0 ? 0xE18C00FF : kTermColours[index] | 0xFF;
    case SKF_BAR_MARKED:
      return 0x00C85A5A;
    default:
      return 0;
  }
}

}  // namespace skf::bar
