// What the lexer makes of a text, as a letter for each unit: c, m, s or p for code, comment, string
// or prose.
#pragma once

#include "choices.hpp"
#include "cut_text.hpp"
#include "lexer/languages.hpp"
#include "lexer/reading.hpp"

namespace test {

// One name for each that the lexer knows.
inline constexpr const char* kLanguages[] = {
    "c",        "csharp",     "css",    "dart",  "go",         "groovy", "html",
    "java",     "javascript", "kotlin", "lua",   "markdown",   "perl",   "php",
    "php-code", "powershell", "python", "r",     "ruby",       "rust",   "scala",
    "scss",     "shell",      "sql",    "swift", "typescript", "xml"};

// Reads the rest of the text. `letters` has those of what was read before.
inline void read_on(skf::lexer::Reading& reading, const Units& units, std::string& letters) {
  CutText host(units, CutText::every(1000, units.length()));
  letters.resize(static_cast<size_t>(reading.offset()));
  while (reading.offset() < units.length()) {
    const skf::lexer::Tokens found = reading.read_more(host.text());
    for (size_t index = 0; index < found.ranges.size(); ++index) {
      const auto [start, end] = found.ranges[index];
      if (start < letters.size() || end <= start || end > reading.offset()) std::abort();
      letters.resize(static_cast<size_t>(start), 'c');
      letters.resize(static_cast<size_t>(end), "cmsp"[found.tags[index]]);
    }
    letters.resize(static_cast<size_t>(reading.offset()), 'c');
  }
}

inline std::string lexed(std::string_view language, const Units& units) {
  skf::lexer::Reading reading(skf::lexer::language_named(language));
  std::string letters;
  read_on(reading, units, letters);
  return letters;
}

// Signs and words that mean something in one language or another, in no order.
inline std::string token_soup(Choices& choices, size_t length) {
  static constexpr const char* kTokens[] = {
      "\"",       "'",     "`",       "\"\"\"",   "\\",     "/",       "//",          "/*",
      "*/",       "#",     "$",       "${",       "$(",     "#{",      "{",           "}",
      "(",        ")",     "[",       "]",        "<",      ">",       "</",          "/>",
      "{{",       "}}",    "{%",      "%}",       "<<",     "<<<",     "A",           "\nA\n",
      "\n",       "\r\n",  "\r",      " ",        " ",      "=",       ":",           ",",
      "?",        "%",     "@",       "!",        "-",      "--",      ".",           "a",
      "s",        "q",     "r",       "f",        "e",      "R",       "1",           "é",
      "<?",       "?>",    "<!--",    "-->",      "<a ",    "<script", "</script>",   "<style>",
      "url(",     "\n```", "```sh\n", "```php\n", "\n=pod", "\n=cut",  "case $a in ", "esac",
      "format!(", "if",    "return ", "onclick=", "lang=",  "<%"};
  // With a few at a time, those that belong together meet more often.
  std::vector<const char*> some(2 + choices.below(20));
  for (const char*& token : some) token = choices.among(kTokens);
  std::string soup;
  while (soup.size() < length) soup += choices.among(some);
  return soup;
}

// Whether going on after each of a few edits gives what a fresh reading does.
inline bool follows_edits(std::string_view language, std::string text, Choices& choices) {
  skf::lexer::Reading reading(skf::lexer::language_named(language));
  std::string letters;
  read_on(reading, Units(text), letters);
  for (int edit = 0; edit < 3; ++edit) {
    const auto offset = static_cast<size_t>(choices.up_to(text.size()));
    text.replace(offset, static_cast<size_t>(choices.below(4)), token_soup(choices, 2));
    reading.edited_at(offset);
    read_on(reading, Units(text), letters);
    if (letters != lexed(language, Units(text))) return false;
  }
  return true;
}

}  // namespace test
