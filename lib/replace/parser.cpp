#include "replace/parser.hpp"

#include <algorithm>
#include <charconv>

#include "base/error.hpp"
#include "text/code_points.hpp"
#include "text/escapes.hpp"
#include "unicode/properties.hpp"

namespace skf::replace {
namespace {

using unicode::Case;

constexpr size_t kMaxNesting = 32;
constexpr const char* kCounterForms = "Write a counter as ${#}, ${#:first} or ${#:first:step}.";

bool is_digit(char32_t value) { return value - U'0' < 10; }
bool is_in_name(char32_t value) { return value == U'_' || unicode::is_letter_or_digit(value); }

class Parser {
 public:
  Parser(const skf_replacement& replacement, const search::Pattern* pattern)
      : encoding_(replacement.encoding),
        typed_(text::decode_all(replacement.text, encoding_)),
        line_end_(text::decode_all(replacement.line_end, encoding_)),
        pattern_(pattern),
        group_count_(pattern != nullptr ? pattern->group_count : 0) {}

  std::vector<Piece> read(bool as_template) {
    while (offset_ < typed_.size()) {
      if (!as_template || !read_special()) write(typed_[offset_++]);
    }
    if (!open_.empty()) fail(open_.back().typed, "This condition has no closing brace.");
    return std::move(pieces_);
  }

 private:
  // A condition whose closing brace is still to come.
  struct Condition {
    Range typed;
    size_t jump;  // The piece that jumps over what is being read.
    bool in_last_branch;
  };

  [[noreturn]] void fail(Range where, const char* message,
                         skf_status status = SKF_ERROR_SYNTAX) const {
    where.end = std::min<uint64_t>(where.end, typed_.size());
    throw Problem(status, text::units_of(where, typed_, encoding_), message);
  }
  Range next(size_t length) const { return {offset_, offset_ + length}; }

  std::u32string_view rest() const { return {typed_.data() + offset_, typed_.size() - offset_}; }
  char32_t peek(size_t ahead) const { return ahead < rest().size() ? rest()[ahead] : 0; }

  bool is_vim() const {
    return pattern_ != nullptr && pattern_->has(SKF_REGEX) && pattern_->has(SKF_VIM);
  }

  // This and each of its parts returns false if the next code point stands for itself.
  bool read_special() {
    return is_vim() ? read_vim() : read_logic() || read_dollar() || read_backslash();
  }

  bool read_vim() {
    const auto refuse = [&](size_t length, const char* message) {
      fail(next(length), message, SKF_ERROR_UNSUPPORTED);
    };
    if (peek(0) == U'&') return take_group(0, 1);
    if (peek(0) == U'~') refuse(1, "~ stands for Vim's last replacement; write \\~ for a tilde.");
    if (peek(0) != U'\\' || rest().size() == 1) return false;
    const char32_t sign = peek(1);
    if (sign == U'n') refuse(2, "\\n writes a NUL in Vim; write \\r for a line end.");
    if (sign == U'=') refuse(2, "\\= needs Vim to work an expression out; write = for that sign.");
    if (is_digit(sign)) return take_group(sign - U'0', 2);
    if (sign == U'r') {
      after_cr_ = false;
      return take_text(U'\n', 2);
    }
    if (sign == U'e' || sign == U'E') {
      take({Piece::Kind::kCaseOfNext, Case::kAsItIs}, 0);
      return take({Piece::Kind::kCaseFromHere, Case::kAsItIs}, 2);
    }
    return read_case() || take_text(sign == U't' ? U'\t' : sign == U'b' ? U'\b' : sign, 2);
  }

  bool read_dollar() {
    if (peek(0) != U'$') return false;
    if (peek(1) == U'$') return take_text(U'$', 2);
    if (peek(1) == U'&') return take_group(0, 2);
    if (peek(1) == U'{' || peek(1) == U'<') return read_name(2, peek(1) == U'{' ? U'}' : U'>');
    if (peek(1) == U'+' && peek(2) == U'{') return read_name(3, U'}');
    if (!is_digit(peek(1))) return false;
    uint32_t number = peek(1) - U'0';
    size_t length = 2;
    for (; is_digit(peek(length)) && 10 * number + (peek(length) - U'0') <= group_count_;
         ++length) {
      number = 10 * number + (peek(length) - U'0');
    }
    return take_group(number, length);
  }

  size_t end_of_name(size_t start) const {
    while (is_in_name(peek(start))) ++start;
    return start;
  }

  // None if the pattern has no such group.
  std::vector<uint32_t> groups_named(size_t start, size_t end) const {
    const std::u32string name(rest().substr(start, end - start));
    if (!std::ranges::all_of(name, is_digit)) {
      const bool is_known = pattern_ != nullptr && pattern_->group_names.contains(name);
      return is_known ? pattern_->group_names.at(name) : std::vector<uint32_t>();
    }
    uint32_t number = 0;
    for (const char32_t digit : name)
      number = std::min(10 * number + (digit - U'0'), group_count_ + 1);
    return number <= group_count_ ? std::vector{number} : std::vector<uint32_t>();
  }

  bool read_name(size_t start, char32_t closing) {
    const size_t end = end_of_name(start);
    return end != start && peek(end) == closing && take_groups(groups_named(start, end), end + 1);
  }

  bool read_logic() {
    if (rest().starts_with(U"${#")) return read_counter();
    if (rest().starts_with(U"${")) return open_condition();
    if (rest().starts_with(U"\\g<")) return read_name(3, U'>');
    if (!rest().starts_with(U"\\k<")) return !open_.empty() && read_in_condition();
    if (!read_name(3, U'>')) fail(next(end_of_name(3)), "Write a group as \\k<name>.");
    return true;
  }

  // ${1:+yes:no} is: unless 1 jump to A, yes, jump to B, A: no, B.
  bool open_condition() {
    const size_t end = end_of_name(2);
    const char32_t sign = peek(end + 1);
    if (end == 2 || peek(end) != U':' || (sign != U'+' && sign != U'-')) return false;
    if (open_.size() == kMaxNesting)
      fail(next(end + 2), "Conditions are nested over 32 deep.", SKF_ERROR_LIMIT);
    const std::vector<uint32_t> groups = groups_named(2, end);
    open_.push_back({next(end + 2), pieces_.size(), false});
    take_groups(groups, end + 2, Piece::Kind::kJumpUnlessGroup);
    if (sign == U'-') {
      take_groups(groups, 0);
      start_last_branch();
    }
    return true;
  }

  bool read_in_condition() {
    if (peek(0) == U'\\' && (peek(1) == U':' || peek(1) == U'}')) return take_text(peek(1), 2);
    if (peek(0) == U'}') {
      land(open_.back().jump);
      open_.pop_back();
    } else if (peek(0) == U':' && !open_.back().in_last_branch) {
      start_last_branch();
    } else {
      return false;
    }
    ++offset_;
    return true;
  }

  void start_last_branch() {
    pieces_.push_back({Piece::Kind::kJump});
    land(std::exchange(open_.back().jump, pieces_.size() - 1));
    open_.back().in_last_branch = true;
  }

  void land(size_t jump) {
    pieces_[jump].target = last_target_ = pieces_.size();
    after_cr_ = false;
  }

  bool read_counter() {
    Counter counter;
    size_t end = 3;
    if (peek(end) == U':') {
      const size_t first_digit = peek(end + 1) == U'-' ? end + 2 : end + 1;
      counter.first = read_integer(++end);
      if (peek(first_digit) == U'0') counter.least_digits = end - first_digit;
      if (peek(end) == U':') counter.step = read_integer(++end);
    }
    if (peek(end) != U'}') fail(next(end + 1), kCounterForms);
    after_cr_ = false;
    return take({.kind = Piece::Kind::kCounter, .counter = counter}, end + 1);
  }

  // Moves `at` past it.
  int64_t read_integer(size_t& at) const {
    const size_t start = at;
    std::string digits = peek(at) == U'-' ? (++at, "-") : "";
    while (is_digit(peek(at))) digits += static_cast<char>(peek(at++));
    int64_t value = 0;
    const std::errc error = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec;
    if (error == std::errc::result_out_of_range)
      fail({offset_ + start, offset_ + at}, "This number is too large.", SKF_ERROR_LIMIT);
    if (error != std::errc()) fail(next(at + 1), kCounterForms);
    return value;
  }

  bool read_backslash() {
    if (peek(0) != U'\\') return false;
    if (is_digit(peek(1))) return take_group(peek(1) - U'0', 2);
    if (const auto escape = text::parse_escape(rest()))
      return take_text(escape->value, escape->length);
    if (const auto code = text::parse_code(rest())) {
      if (text::is_scalar_value(code->value)) return take_text(code->value, code->length);
      fail(next(code->length), "This is half of a surrogate pair, or past the last code point.");
    }
    return read_case();
  }

  // At a backslash.
  bool read_case() {
    switch (peek(1)) {
      case U'U':
        return take({Piece::Kind::kCaseFromHere, Case::kUpper}, 2);
      case U'L':
        return take({Piece::Kind::kCaseFromHere, Case::kLower}, 2);
      case U'E':
        return take({Piece::Kind::kCaseFromHere, Case::kAsItIs}, 2);
      case U'u':
        return take({Piece::Kind::kCaseOfNext, Case::kTitle}, 2);
      case U'l':
        return take({Piece::Kind::kCaseOfNext, Case::kLower}, 2);
      default:
        return false;
    }
  }

  bool take(Piece piece, size_t length) {
    pieces_.push_back(std::move(piece));
    offset_ += length;
    return true;
  }

  bool take_text(char32_t value, size_t length) {
    write(value);
    offset_ += length;
    return true;
  }

  bool take_group(uint32_t number, size_t length) {
    return take_groups(number <= group_count_ ? std::vector{number} : std::vector<uint32_t>(),
                       length);
  }

  bool take_groups(std::vector<uint32_t> numbers, size_t length,
                   Piece::Kind kind = Piece::Kind::kGroup) {
    if (numbers.empty()) {
      fail(next(length), peek(0) == U'$'
                             ? "The pattern has no such group; write $$ for a dollar sign."
                             : "The pattern has no such group; write \\\\ for a backslash.");
    }
    after_cr_ = false;
    return take({.kind = kind, .groups = std::move(numbers)}, length);
  }

  void write(char32_t value) {
    if (pieces_.size() == last_target_ || pieces_.back().kind != Piece::Kind::kText)
      pieces_.push_back({Piece::Kind::kText});
    const bool ends_line = value == U'\n' && !after_cr_ && !line_end_.empty();
    after_cr_ = value == U'\r';
    for (const char32_t written :
         ends_line ? std::span(line_end_) : std::span<const char32_t>(&value, 1)) {
      append(written, std::get<0>(pieces_.back().text));
      append(written, std::get<1>(pieces_.back().text));
    }
  }

  // What is ill-formed in the other encoding's way cannot be written in this one.
  template <class Unit>
  static void append(char32_t value, std::vector<Unit>& units) {
    const text::Encoded<Unit> encoded(text::Encoded<Unit>(value).size() != 0 ? value : 0xFFFD);
    units.insert(units.end(), encoded.begin(), encoded.end());
  }

  uint32_t encoding_;
  const std::vector<char32_t> typed_;
  const std::vector<char32_t> line_end_;
  const search::Pattern* pattern_;
  uint32_t group_count_;
  size_t offset_ = 0;
  bool after_cr_ = false;
  std::vector<Piece> pieces_;
  std::vector<Condition> open_;
  size_t last_target_ = 0;  // Text after a jump's target must not join the piece before it.
};

}  // namespace

std::vector<Piece> parse(const skf_replacement& replacement, const search::Pattern* pattern) {
  return Parser(replacement, pattern).read((replacement.flags & SKF_TEMPLATE) != 0);
}

}  // namespace skf::replace
