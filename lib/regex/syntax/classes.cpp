// Reads a class in brackets, such as [^a-z\d[:punct:]].
#include "regex/syntax/lexer.hpp"
#include "regex/syntax/named_sets.hpp"
#include "unicode/case.hpp"

namespace skf::regex {
namespace {

constexpr std::u32string_view kClassesOfEverything[] = {UR"([\s\S])", UR"([\S\s])", UR"([\w\W])",
                                                        UR"([\W\w])", UR"([\d\D])", UR"([\D\d])"};
constexpr std::string_view kSetInRange =
    "A range needs one character at each end; write \\- to find a hyphen.";
constexpr std::string_view kCollating = "Collating elements such as [.a.] are not supported.";

// The length of the [:name:], [.name.] or [=name=] that `text` starts with, or else 0.
size_t posix_length(std::u32string_view text) {
  if (text.size() < 2 || text[0] != U'[' || std::u32string_view(U":.=").find(text[1]) == SIZE_MAX)
    return 0;
  for (size_t at = 2; at + 1 < text.size(); ++at) {
    if (text[at] == U'\\' && (text[at + 1] == U']' || text[at + 1] == U'\\')) {
      ++at;
    } else if (text[at] == U']' || (text[at] == U'[' && text[at + 1] == text[1])) {
      return 0;
    } else if (text[at] == text[1] && text[at + 1] == U']') {
      return at + 2;
    }
  }
  return 0;
}

bool has_closing_bracket(std::u32string_view text) {
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == U']') return true;
    if (text.substr(at).starts_with(U"\\Q")) {
      at = std::min(text.find(U"\\E", at), text.size());
    } else if (const size_t length = posix_length(text.substr(at)); length != 0) {
      at += length - 1;
    } else if (text[at] == U'\\') {
      ++at;
    }
  }
  return false;
}

}  // namespace

class Lexer::ClassReader {
 public:
  ClassReader(Lexer& in, Modes modes) : in_(in), modes_(modes), start_(in.offset()) {}

  Bracketed read() {
    in_.skip();
    skip_nothings();
    const bool negated = in_.take(U"^");
    skip_nothings();
    // A bracket that comes first is a member.
    do {
      if (in_.at_end()) {
        refuse({start_, in_.length()}, "Missing closing ] for this class; write \\[ to find a [.");
      }
      read_member();
    } while (quoting_ || !in_.take(U"]"));
    if (last_ == Last::kHyphen) typed_.push_back({U'-', U'-'});
    return {std::move(typed_), std::move(named_), negated};
  }

 private:
  enum class Last : uint8_t { kOther, kCodePoint, kHyphen };

  bool take_blank() {
    return (modes_ & kExtendedInClasses) != 0 && (in_.take(U" ") || in_.take(U"\t"));
  }

  void skip_nothings() {
    while (in_.take(U"\\E") || in_.take(U"\\Q\\E") || take_blank()) {
    }
  }

  void read_member() {
    if (in_.take(U"\\E")) {
      quoting_ = false;
      return;
    }
    if (quoting_) return add(in_.take_literal());
    if (in_.take(U"\\Q")) {
      quoting_ = true;
    } else if (const size_t length = posix_length(in_.rest()); length != 0) {
      read_posix(length);
    } else if (last_ == Last::kCodePoint && in_.take(U"-")) {
      last_ = Last::kHyphen;
    } else if (in_.take(U"\\")) {
      read_escape();
    } else if (!take_blank()) {
      add(in_.take_literal());
    }
  }

  void read_escape() {
    if (last_ == Last::kHyphen && in_.next_is_in(U"dhpsvwDHPSVW"))
      refuse_before(in_.offset() + 1, kSetInRange);
    const std::optional<CharSet> set = in_.take_escaped_set(modes_);
    set ? add(*set) : add(in_.take_escaped_literal());
  }

  void read_posix(size_t length) {
    const size_t start = in_.offset();
    if (last_ == Last::kHyphen) refuse_before(start + 1, kSetInRange);
    if (in_.peek(1) == U'=') return read_equivalents(length);
    if (in_.peek(1) != U':') in_.fail(kCollating);
    in_.skip(2);
    const bool negated = in_.take(U"^");
    const std::u32string_view name = in_.rest().substr(0, start + length - 2 - in_.offset());
    std::optional<CharSet> set = posix_set(name);
    if (!set) in_.fail("There is no such class; try [:alpha:], [:digit:] or [:space:].");
    in_.skip(name.size() + 2);
    if ((modes_ & (name == U"digit" ? kAsciiPosixDigits : kAsciiPosix)) != 0) {
      const bool cased = name == U"lower" || name == U"upper";
      set = *set - ~ascii_set();
      if (cased) set = in_case(*set, modes_ | kCaseStaysInAscii);
    }
    add(negated ? ~*set : *set);
  }

  // [=e=]
  void read_equivalents(size_t length) {
    const std::u32string_view typed = in_.rest().substr(2, length - 4);
    const std::optional<CharSet> set = equivalence_class(typed);
    if (!set) in_.fail("An equivalence class holds one character, as in [[=e=]].");
    in_.sightings.capital = in_.sightings.capital || unicode::is_capital(typed[0]);
    in_.skip(length);
    add(in_case(*set, modes_));
  }

  void add(const CharSet& set) {
    if (in_.peek() == U'-' && in_.peek(1) != U']' && in_.peek(1) != kEnd) in_.fail(kSetInRange);
    named_ = named_ | set;
    last_ = Last::kOther;
  }

  void add(char32_t value) {
    if (last_ != Last::kHyphen) {
      typed_.push_back({value, value});
      last_ = Last::kCodePoint;
      return;
    }
    if (value < typed_.back().first) {
      refuse_before(in_.offset() - 1, "This range runs backward; write its lower end first.");
    }
    typed_.back().last = value;
    last_ = Last::kOther;
  }

  Lexer& in_;
  Modes modes_;
  size_t start_;
  std::vector<CharSet::Run> typed_;
  CharSet named_;
  Last last_ = Last::kOther;
  bool quoting_ = false;
};

Bracketed Lexer::take_class(Modes modes) {
  if (posix_length(rest()) != 0) {
    fail(peek(1) == U':' ? "A named class needs a second pair of brackets, as in [[:alpha:]]."
                         : kCollating);
  }
  if (rest().starts_with(U"[^]") && !has_closing_bracket(rest().substr(3))) {
    skip(3);
    sightings.line_end = true;
    return {{}, CharSet::everything()};
  }
  for (const std::u32string_view everything : kClassesOfEverything)
    sightings.line_end = sightings.line_end || rest().starts_with(everything);
  return ClassReader(*this, modes).read();
}

}  // namespace skf::regex
