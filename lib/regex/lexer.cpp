#include "regex/lexer.hpp"

#include <array>
#include <utility>

#include "text/utf.hpp"
#include "unicode/case.hpp"

namespace skf::regex {
namespace {

constexpr std::u16string_view kClassesOfEverything[] = {uR"([\s\S])", uR"([\S\s])", uR"([\w\W])",
                                                        uR"([\W\w])", uR"([\d\D])", uR"([\D\d])"};

uint32_t digit_value(char16_t unit) {
  if (unit >= u'0' && unit <= u'9') return unit - u'0';
  const uint32_t letter = (unit | 0x20U) - u'a';
  return letter < 6 ? 10 + letter : UINT32_MAX;
}

}  // namespace

bool Lexer::take(std::u16string_view expected) {
  if (!rest().starts_with(expected)) return false;
  skip(expected.size());
  return true;
}

std::u16string_view Lexer::take_through(std::u16string_view ends) {
  const std::u16string_view before = rest().substr(0, rest().find_first_of(ends));
  skip(before.size() + 1);
  return before;
}

uint32_t Lexer::take_number(uint32_t base, size_t max_digits) {
  constexpr uint32_t kLargest = 1 << 24;
  uint32_t value = 0;
  for (; max_digits > 0 && digit_value(peek()) < base; --max_digits, skip()) {
    value = std::min(value * base + digit_value(peek()), kLargest);
  }
  return value;
}

char32_t Lexer::take_literal() {
  if (at_end()) return 0;
  const text::CodePoint code_point = text::decode(rest().data(), rest().size());
  skip(code_point.length_units);
  syntax_.has_capital = syntax_.has_capital || unicode::is_capital(code_point.value);
  syntax_.has_non_ascii = syntax_.has_non_ascii || code_point.value >= 0x80;
  return code_point.value;
}

char32_t Lexer::take_escaped_value() {
  const auto braced = [&](uint32_t base) {
    while (next_is_in(u" \t")) skip();
    const uint32_t value = take_number(base);
    take_through(u"}");
    return value;
  };
  if (take(u"x{") || take(u"N{U+")) return braced(16);
  if (take(u"o{")) return braced(8);
  if (take(u"x")) return take_number(16, 2);
  if (next_is_in(u"01234567")) return take_number(8, 3);
  if (take(u"c")) {
    const char16_t letter = peek();
    skip();
    return (letter >= u'a' && letter <= u'z' ? letter ^ 0x20U : letter) ^ 0x40U;
  }
  const size_t named = std::u16string_view(u"abefnrt").find(peek());
  if (named == std::u16string_view::npos) return take_literal();
  skip();
  return U"\a\b\x1B\f\n\r\t"[named];
}

char32_t Lexer::take_escaped_literal() {
  const char32_t value = take_escaped_value();
  syntax_.has_non_ascii = syntax_.has_non_ascii || value >= 0x80;
  syntax_.has_cr = syntax_.has_cr || value == U'\r';
  syntax_.spans_lines = syntax_.spans_lines || value == U'\r' || value == U'\n';
  return value;
}

std::optional<CharSet> Lexer::take_escaped_set() {
  const char16_t letter = peek();
  if (!next_is_in(u"dhsvwDHSVWpP")) return std::nullopt;
  skip();
  ++syntax_.named_sets;
  syntax_.has_word_set = syntax_.has_word_set || letter == u'w' || letter == u'W';
  if (letter == u'p' || letter == u'P') {
    syntax_.has_property = true;
    // \p{Xwd} is \w. The few other names that start so need not be told from it.
    syntax_.has_word_set = syntax_.has_word_set || next_is_in(u"Xx^", 1);
    take(u"{") ? void(take_through(u"}")) : skip();
    return CharSet::all_but({});
  }
  const CharSet set = set_of_escape(letter | 0x20U);
  return letter >= u'a' ? set : CharSet::all_but(set.ascii());
}

std::optional<CharSet> Lexer::take_posix_set() {
  if (!rest().starts_with(u"[:")) return std::nullopt;
  const size_t end = rest().find_first_not_of(u"^abcdefghijklmnopqrstuvwxyz", 2);
  if (end == std::u16string_view::npos || !rest().substr(end).starts_with(u":]"))
    return std::nullopt;
  const std::u16string_view name = rest().substr(2, end - 2);
  skip(end + 2);
  ++syntax_.named_sets;
  syntax_.has_word_set = syntax_.has_word_set || name.ends_with(u"word");
  if (name == u"digit") return set_of_escape(U'd');
  return name == u"space" ? set_of_escape(U's') : CharSet::all_but({});
}

bool Lexer::is_at_graph_or_print() const {
  return std::ranges::any_of(std::array{u"[:graph:]", u"[:^graph:]", u"[:print:]", u"[:^print:]"},
                             [&](const char16_t* name) { return rest().starts_with(name); });
}

Node Lexer::take_class(const Modes& modes) {
  for (const std::u16string_view everything : kClassesOfEverything) {
    syntax_.spans_lines = syntax_.spans_lines || rest().starts_with(everything);
  }
  const auto skip_nothings = [&] {
    while (take(u"\\E") || take(u"\\Q\\E") ||
           (modes.extended_in_classes && (take(u" ") || take(u"\t")))) {
    }
  };
  skip();
  skip_nothings();
  const bool negated = take(u"^");

  Node node{Node::Kind::kSet};
  AsciiSet certain;  // What the members are known to hold, and so a negated class to lack.
  bool doubtful = false;
  char32_t previous = 0;
  bool may_start_range = false;
  bool in_range = false;
  bool has_graph_or_print = false;
  bool has_other_cases = false;
  const auto add = [&](char32_t value) {
    const CharSet::Run run = {in_range ? previous : value, value};
    node.set.add(run);
    for (char32_t member = run.first; member <= run.last && member < 0x80; ++member)
      certain[member] = true;
    node.comparisons += value > 0xFF ? 1 : 0;
    has_other_cases = has_other_cases || (modes.caseless && value >= U'A');
    previous = value;
    may_start_range = !in_range;
    in_range = false;
  };
  const auto add_set = [&](const CharSet& set) {
    node.set.add(set);
    // A property is taken to hold everything, which says nothing of what it does hold.
    if (!set.ascii().all()) certain |= set.ascii();
    ++node.comparisons;
    may_start_range = in_range = false;
  };
  for (bool first = true; skip_nothings(), !at_end() && (first || !take(u"]")); first = false) {
    has_graph_or_print = has_graph_or_print || is_at_graph_or_print();
    if (take(u"\\Q")) {
      while (!at_end() && !take(u"\\E")) add(take_literal());
      doubtful = true;
    } else if (const std::optional<CharSet> posix = take_posix_set()) {
      add_set(*posix);
    } else if (take(u"\\")) {
      const std::optional<CharSet> set = take_escaped_set();
      set ? add_set(*set) : add(take_escaped_literal());
    } else if (may_start_range && !in_range && take(u"-")) {
      in_range = true;
    } else {
      add(take_literal());
    }
  }
  if (std::exchange(in_range, false)) add(U'-');
  if (has_graph_or_print && (node.comparisons > 2 || has_other_cases))
    syntax_.mixes_graph_or_print = true;

  if (doubtful || negated) {
    node.set = CharSet::all_but(doubtful ? AsciiSet() : certain);
  } else if (modes.caseless) {
    node.set.add_other_cases();
  }
  return node;
}

}  // namespace skf::regex
