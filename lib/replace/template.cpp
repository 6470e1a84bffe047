#include "replace/template.hpp"

#include "base/error.hpp"
#include "text/code_points.hpp"
#include "text/escapes.hpp"

namespace skf::replace {
namespace {

using unicode::Case;

// Each line feed is written out as one.
constexpr size_t kMaxLineEndUnits = 16;

std::string_view bytes_of(skf_span span, uint32_t encoding) {
  return {static_cast<const char*>(span.data), span.length * (encoding == SKF_UTF8 ? 1 : 2)};
}

bool is_digit(char32_t value) { return value - U'0' < 10; }
bool is_in_name(char32_t value) { return value == U'_' || unicode::is_letter_or_digit(value); }

class Reader {
 public:
  Reader(const skf_replacement& replacement, const search::Pattern* pattern)
      : encoding_(replacement.encoding),
        typed_(text::decode_all(replacement.text, encoding_)),
        line_end_(text::decode_all(replacement.line_end, encoding_)),
        pattern_(pattern),
        group_count_(pattern != nullptr ? pattern->group_count() : 0),
        takes_codes_((replacement.flags & SKF_TEMPLATE_CODES) != 0) {}

  std::vector<Piece> read(bool as_template) {
    while (offset_ < typed_.size()) {
      if (!as_template || !(read_dollar() || read_backslash())) write(typed_[offset_++]);
    }
    return std::move(pieces_);
  }

 private:
  std::u32string_view rest() const { return {typed_.data() + offset_, typed_.size() - offset_}; }
  char32_t peek(size_t ahead) const { return ahead < rest().size() ? rest()[ahead] : 0; }

  bool read_dollar() {
    if (peek(0) != U'$') return false;
    if (peek(1) == U'$') return take_text(U'$', 2);
    if (peek(1) == U'&') return take_group(0, 2);
    if (peek(1) == U'{' || peek(1) == U'<') return read_name(2, peek(1) == U'{' ? U'}' : U'>');
    if (takes_codes_ && peek(1) == U'+' && peek(2) == U'{') return read_name(3, U'}');
    if (!is_digit(peek(1))) return false;
    uint32_t number = peek(1) - U'0';
    size_t length = 2;
    for (; is_digit(peek(length)) && 10 * number + (peek(length) - U'0') <= group_count_;
         ++length) {
      number = 10 * number + (peek(length) - U'0');
    }
    return take_group(number, length);
  }

  bool read_name(size_t start, char32_t closing) {
    size_t end = start;
    while (is_in_name(peek(end))) ++end;
    if (end == start || peek(end) != closing) return false;
    const std::u32string_view name = rest().substr(start, end - start);
    if (!std::ranges::all_of(name, is_digit)) {
      return take_groups(
          pattern_ != nullptr ? pattern_->groups_named(name) : std::vector<uint32_t>(), end + 1);
    }
    uint32_t number = 0;
    for (const char32_t digit : name)
      number = std::min(10 * number + (digit - U'0'), group_count_ + 1);
    return take_group(number, end + 1);
  }

  bool read_backslash() {
    if (peek(0) != U'\\') return false;
    if (is_digit(peek(1))) return take_group(peek(1) - U'0', 2);
    if (const auto escape = text::parse_escape(rest()))
      return take_text(escape->value, escape->length);
    if (const auto code = takes_codes_ ? text::parse_code(rest()) : std::nullopt) {
      if (text::is_scalar_value(code->value)) return take_text(code->value, code->length);
      throw Problem(SKF_ERROR_SYNTAX,
                    text::units_of({offset_, offset_ + code->length}, typed_, encoding_),
                    "This is half of a surrogate pair, or past the last code point.");
    }
    switch (peek(1)) {
      case U'$':
        return take_text(U'$', 2);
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

  bool take_groups(std::vector<uint32_t> numbers, size_t length) {
    if (numbers.empty()) {
      throw Problem(SKF_ERROR_SYNTAX,
                    text::units_of({offset_, offset_ + length}, typed_, encoding_),
                    "The pattern has no such group; write $$ for a dollar sign.");
    }
    after_cr_ = false;
    return take({.kind = Piece::Kind::kGroup, .groups = std::move(numbers)}, length);
  }

  void write(char32_t value) {
    if (pieces_.empty() || pieces_.back().kind != Piece::Kind::kText)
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
  bool takes_codes_;
  size_t offset_ = 0;
  bool after_cr_ = false;
  std::vector<Piece> pieces_;
};

}  // namespace

Template::Template(const skf_replacement& replacement, const search::Pattern* pattern)
    : flags_(replacement.flags),
      encoding_(replacement.encoding),
      turkic_(pattern != nullptr && pattern->has(SKF_TURKIC)) {
  if (flags_ > (SKF_TEMPLATE | SKF_KEEP_CASE | SKF_TEMPLATE_CODES) || replacement.reserved != 0) {
    throw Problem(SKF_ERROR_UNSUPPORTED, {},
                  "A flag of the replacement is unknown to this version.");
  }
  if (replacement.text.length > search::kMaxNeedleUnits) {
    throw Problem(SKF_ERROR_LIMIT, {search::kMaxNeedleUnits, replacement.text.length},
                  "The replacement is over 1,048,576 units long.");
  }
  if (replacement.line_end.length > kMaxLineEndUnits)
    throw Problem(SKF_ERROR_LIMIT, {}, "The line end is over 16 units long.");
  typed_ = bytes_of(replacement.text, encoding_);
  line_end_ = bytes_of(replacement.line_end, encoding_);
  pieces_ = Reader(replacement, pattern).read((flags_ & SKF_TEMPLATE) != 0);
  changes_case_ =
      keeps_case() || std::ranges::any_of(pieces_, [](const Piece& piece) {
        return piece.kind == Piece::Kind::kCaseFromHere || piece.kind == Piece::Kind::kCaseOfNext;
      });
}

bool Template::was_read_from(const skf_replacement& replacement) const {
  return replacement.flags == flags_ && replacement.encoding == encoding_ &&
         replacement.reserved == 0 && bytes_of(replacement.text, encoding_) == typed_ &&
         bytes_of(replacement.line_end, encoding_) == line_end_;
}

}  // namespace skf::replace
