// Reads the smallest parts of a regex: code points, escapes and classes.
#pragma once

#include <optional>

#include "regex/syntax.hpp"

namespace skf::regex {

// Those of (?i) and the like that change how the rest is read.
struct Modes {
  bool caseless = false;
  bool extended = false;
  bool extended_in_classes = false;
  bool dot_takes_all = false;
  bool ungreedy = false;
  bool captures = true;
};

class Lexer {
 public:
  // Notes capitals, line ends and named sets in `syntax`.
  Lexer(std::u16string_view regex, Syntax& syntax) : regex_(regex), syntax_(syntax) {}

  size_t offset() const { return offset_; }
  bool at_end() const { return offset_ >= regex_.size(); }
  std::u16string_view rest() const { return regex_.substr(std::min(offset_, regex_.size())); }
  // 0 past the end.
  char16_t peek(size_t ahead = 0) const { return ahead < rest().size() ? rest()[ahead] : u'\0'; }
  bool next_is_in(std::u16string_view units, size_t ahead = 0) const {
    return units.find(peek(ahead)) != std::u16string_view::npos;
  }

  void skip(size_t units = 1) { offset_ += units; }
  bool take(std::u16string_view expected);
  // Takes all up to the first of `ends`, and that too, and returns what came before it.
  std::u16string_view take_through(std::u16string_view ends);
  uint32_t take_number(uint32_t base, size_t max_digits = SIZE_MAX);

  // A code point typed as itself.
  char32_t take_literal();
  // After a backslash: an escape that stands for one code point, such as \n or \x{E9}.
  char32_t take_escaped_literal();
  // After a backslash: \d, \p{L} and the like.
  std::optional<CharSet> take_escaped_set();
  // At an opening bracket.
  Node take_class(const Modes& modes);

 private:
  char32_t take_escaped_value();
  std::optional<CharSet> take_posix_set();
  bool is_at_graph_or_print() const;

  std::u16string_view regex_;
  Syntax& syntax_;
  size_t offset_ = 0;
};

}  // namespace skf::regex
