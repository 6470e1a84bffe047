// A place in the text of a regex, and the errors that point at one.
#pragma once

#include <optional>
#include <string_view>

#include "base/error.hpp"

namespace skf::regex {

inline bool is_digit(char32_t value) { return value - U'0' < 10; }

// The value of a digit up to base 16; more than that for anything else.
inline uint32_t digit_value(char32_t value) {
  if (is_digit(value)) return value - U'0';
  const uint32_t letter = (value | 0x20U) - U'a';
  return letter < 6 ? 10 + letter : UINT32_MAX;
}

// Places count code points.
[[noreturn]] inline void refuse(Range place, std::string_view sentence) {
  throw Problem(SKF_ERROR_SYNTAX, place, sentence);
}

// Blames the code point before `offset`, or else the first.
[[noreturn]] inline void refuse_before(size_t offset, std::string_view sentence) {
  refuse(offset == 0 ? Range{0, 1} : Range{offset - 1, offset}, sentence);
}

class Source {
 public:
  static constexpr char32_t kEnd = UINT32_MAX;

  explicit Source(std::u32string_view regex) : regex_(regex) {}

  size_t offset() const { return offset_; }
  size_t length() const { return regex_.size(); }
  bool at_end() const { return offset_ == regex_.size(); }
  std::u32string_view rest() const { return regex_.substr(offset_); }
  char32_t peek(size_t ahead = 0) const { return ahead < rest().size() ? rest()[ahead] : kEnd; }
  bool next_is_in(std::u32string_view values, size_t ahead = 0) const {
    return values.find(peek(ahead)) != std::u32string_view::npos;
  }

  void skip(size_t count = 1) { offset_ = std::min(offset_ + count, regex_.size()); }
  void back() { --offset_; }
  void skip_blanks() {
    while (next_is_in(U" \t")) skip();
  }
  char32_t take() {
    const char32_t value = peek();
    skip();
    return value;
  }
  bool take(std::u32string_view expected) {
    if (!rest().starts_with(expected)) return false;
    skip(expected.size());
    return true;
  }

  // Nothing unless a decimal digit is next.
  std::optional<uint32_t> take_number(uint32_t most, std::string_view if_larger) {
    if (!is_digit(peek())) return std::nullopt;
    uint32_t value = 0;
    while (is_digit(peek())) {
      value = 10 * value + digit_value(take());
      if (value > most) fail(if_larger);
    }
    return value;
  }

  // Blames the code point that was taken last.
  [[noreturn]] void fail(std::string_view sentence) const { refuse_before(offset_, sentence); }

 private:
  std::u32string_view regex_;
  size_t offset_ = 0;
};

}  // namespace skf::regex
