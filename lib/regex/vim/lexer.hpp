// Reads the smallest parts of a Vim pattern. Whether a sign is special depends on the last of \v,
// \m, \M and \V, and for ^, $ and * on its place too. The parser is told only the outcome: `\(`
// under \m and `(` under \v are the same token.
#pragma once

#include <optional>

#include "regex/syntax/lexer.hpp"
#include "regex/vim/sets.hpp"

namespace skf::regex::vim {

struct Token {
  bool is(char32_t sign) const { return is_magic && value == sign; }
  bool is_in(std::u32string_view signs) const {
    return is_magic && signs.find(value) != std::u32string_view::npos;
  }
  bool is_end() const { return value == Source::kEnd; }

  char32_t value = Source::kEnd;
  bool is_magic = false;
  size_t length = 0;
};

struct Collection {
  Bracketed members;
  bool takes_line_end = false;
};

// What was typed that decides how the whole pattern is to be read.
struct Switches {
  bool ignores_case = false;   // \c
  bool matches_case = false;   // \C
  bool ignores_marks = false;  // \Z
};

class Lexer : public Source {
 public:
  using Source::Source;

  Token next() const;
  Token take_token();
  // One of \c, \v and the others that match nothing. Returns whether there was one.
  bool take_switch();
  // For the ( of \%(, after which ^ is special.
  void note_group_start() { place_ = Place::kAfterPlainGroupStart; }

  // After \{, and any hyphen.
  Counts take_counts();
  // At the d of \%d123 or [\d123], or another such letter. Nothing unless a digit follows.
  std::optional<char32_t> take_code();
  // After a [. Nothing if it is never closed, and so stands for itself.
  std::optional<Collection> take_collection(const Classes& classes);

  Switches switches;

 private:
  enum class Magic : uint8_t { kNone, kOff, kOn, kAll };
  enum class Place : uint8_t { kStart, kAfterCaret, kAfterPlainGroupStart, kAfterLineEnd, kOther };

  bool is_magic_by_mode(char32_t sign) const;
  bool ends_concat(size_t ahead) const;
  std::optional<CharSet> take_named_members(const Classes& classes);
  char32_t take_member();

  Magic magic_ = Magic::kOn;
  Place place_ = Place::kStart;
  size_t unclosed_brackets_ = 0;
};

// As 'smartcase' sees it: the letters of \S, \_S and \%V do not count.
bool has_capital(std::u32string_view pattern);

}  // namespace skf::regex::vim
