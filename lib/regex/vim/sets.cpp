#include "regex/vim/sets.hpp"

#include "regex/syntax/named_sets.hpp"

namespace skf::regex::vim {
namespace {

CharSet with_property(const char* name) { return property_set(name).value_or(CharSet()); }

// Each two code points are the ends of a run.
CharSet from_ends(std::u32string_view ends) {
  std::vector<CharSet::Run> runs;
  for (size_t at = 0; at < ends.size(); at += 2) runs.push_back({ends[at], ends[at + 1]});
  return CharSet(runs);
}

CharSet beyond_latin1() { return {{0x100, kLastCodePoint}}; }
CharSet identifier_set() { return from_ends(U"09AZ__azµµÀÿ"); }
CharSet file_name_set() { return from_ends(U"#%+9==AZ__az~~\u00A0\U0010FFFF"); }

CharSet printable_set() {
  return from_ends(U" ~\u00A0\U0010FFFF") -
         from_ends(
             U"\u070F\u070F\u180B\u180E\u200B\u200F\u202A\u202E\u2060\u206F\uFEFF\uFEFF"
             U"\uFFF9\uFFFB\uFFFE\uFFFF");
}

// Beyond Latin-1, everything else is part of a word. These are where Neovim's charclass() gives 0
// or 1.
CharSet blanks_and_punctuation() {
  return from_ends(
      U"\u037E\u037E\u0387\u0387\u055A\u055F\u0589\u0589\u05BE\u05BE\u05C0\u05C0\u05C3\u05C3"
      U"\u05F3\u05F4\u060C\u060C\u061B\u061B\u061F\u061F\u066A\u066D\u06D4\u06D4\u0700\u070D"
      U"\u0964\u0965\u0970\u0970\u0DF4\u0DF4\u0E4F\u0E4F\u0E5A\u0E5B\u0F04\u0F12\u0F3A\u0F3D"
      U"\u0F85\u0F85\u104A\u104F\u10FB\u10FB\u1361\u1368\u166D\u166E\u1680\u1680\u169B\u169C"
      U"\u16EB\u16ED\u1735\u1736\u17D4\u17DC\u1800\u180A\u2000\u206F\u20A0\u27FF\u2900\u2998"
      U"\u29D8\u29DB\u29FC\u29FD\u2E00\u2E7F\u3000\u3020\uFD3E\uFD3F\uFE30\uFE6B\uFF00\uFF0F"
      U"\uFF1A\uFF20\uFF3B\uFF40\uFF5B\uFF65\U0001D000\U0001D24F\U0001D400\U0001D7FF"
      U"\U0001F000\U0001F9FF");
}

std::vector<CharSet> special_kinds_of_word() {
  // U+FE0F and the skin tones only follow an emoji, and stand here for the character that they end.
  const CharSet emoji = (with_property("extendedpictographic") - ~beyond_latin1()) |
                        from_ends(U"\uFE0F\uFE0F\U0001F1E6\U0001F1FF\U0001F3FB\U0001F3FF");
  std::vector<CharSet> kinds = {emoji};
  // Superscripts, subscripts, braille, hiragana, katakana, Hangul and Chinese characters.
  for (const char32_t* ends :
       {U"\u2070\u207F", U"\u2080\u2094", U"\u2800\u28FF", U"\u3040\u309F", U"\u30A0\u30FF",
        U"\uAC00\uD7A3",
        U"\u3300\u9FFF\uF900\uFAFF\U00020000\U0002A6DF\U0002A700\U0002B81F\U0002F800\U0002FA1F"})
    kinds.push_back(from_ends(ends));
  return kinds;
}

}  // namespace

const CharSet& joiners() {
  static const CharSet set = with_property("m") | from_ends(U"\u200C\u200D\U0001F3FB\U0001F3FF");
  return set;
}

const CharSet& composing_marks() {
  static const CharSet set = with_property("mn") | with_property("me");
  return set;
}

CharSet within_line(const CharSet& typed) {
  const CharSet others = typed - CharSet{{0, 0}, {'\n', '\n'}};
  return typed.contains(U'\n') ? others | CharSet{{0, 0}} : others;
}

Classes::Classes(const CharSet& more_keywords) {
  static const std::vector<CharSet> special_kinds = special_kinds_of_word();
  kinds_of_word_ = special_kinds;
  CharSet special;
  for (const CharSet& kind : kinds_of_word_) special = special | kind;
  keywords_ =
      identifier_set() | (beyond_latin1() - blanks_and_punctuation()) | special | more_keywords;
  kinds_of_word_.insert(kinds_of_word_.begin(), keywords_ - special);
}

std::optional<CharSet> Classes::of_letter(char32_t letter) const {
  static constexpr std::pair<char32_t, const char32_t*> kAscii[] = {
      {U's', U"\t\t  "}, {U'd', U"09"},   {U'x', U"09AFaf"}, {U'o', U"07"}, {U'w', U"09AZ__az"},
      {U'h', U"AZ__az"}, {U'a', U"AZaz"}, {U'l', U"az"},     {U'u', U"AZ"}};
  const char32_t small = letter | 0x20U;
  for (const auto& [name, ends] : kAscii) {
    if (name == small) return letter == small ? from_ends(ends) : ~from_ends(ends);
  }
  const CharSet left_out = letter == small ? CharSet() : from_ends(U"09");
  if (small == U'k') return keywords_ - left_out;
  if (small == U'i') return identifier_set() - left_out;
  if (small == U'f') return file_name_set() - left_out;
  if (small == U'p') return printable_set() - left_out;
  return std::nullopt;
}

std::optional<CharSet> Classes::of_name(std::u32string_view name) const {
  static constexpr std::pair<std::u32string_view, const char32_t*> kAscii[] = {
      {U"alnum", U"09AZaz"},   {U"alpha", U"AZaz"},   {U"blank", U"\t\t  "},
      {U"digit", U"09"},       {U"graph", U"!~"},     {U"cntrl", U"\x01\x1F\x7F\x7F"},
      {U"punct", U"!/:@[`{~"}, {U"space", U"\t\r  "}, {U"xdigit", U"09AFaf"},
      {U"return", U"\r\r"},    {U"tab", U"\t\t"},     {U"escape", U"\x1B\x1B"},
      {U"backspace", U"\b\b"}};
  for (const auto& [known, ends] : kAscii) {
    if (known == name) return from_ends(ends);
  }
  if (name == U"lower") return with_property("changeswhenuppercased");
  if (name == U"upper") return with_property("changeswhenlowercased");
  if (name == U"print") return printable_set();
  if (name == U"ident") return identifier_set();
  if (name == U"keyword") return keywords_;
  if (name == U"fname") return file_name_set();
  return std::nullopt;
}

}  // namespace skf::regex::vim
