// The menu's short reminder of regex and template syntax.
#pragma once

namespace find_bar {

struct ReminderLine {
  const char* syntax;  // Null for a separator.
  const char* meaning;
};

inline constexpr const char* kReminderTitle = "Regex and template syntax";

inline constexpr ReminderLine kReminder[] = {
    {".", "any character on the line"},
    {R"(\d  \w  \s)", "a digit, word character, space"},
    {"[a-z]  [^,]", "one of these, none of these"},
    {"*  +  ?  {2,5}", "any number, some, maybe, 2 to 5"},
    {"*?  +?", "as few as will do"},
    {R"(^  $  \b)", "line start, line end, word edge"},
    {R"(\n  \t  \.)", "a line end, a tab, a dot"},
    {"(a|b)", "a group of a or b"},
    {"(?=x)  (?<=x)", "before x, after x"},
    {nullptr, nullptr},
    {"$0  $1  ${name}", "replace with the match, or a group"},
    {"${#}  ${1:+yes:no}", "the match's number; a choice by a group"},
    {R"(\U  \L  \E  \u)", "upper, lower, as it is, capital"},
    {R"(\n  \t  \u00A0  $$)", "a line end, a tab, a code, a dollar"},
};

}  // namespace find_bar
