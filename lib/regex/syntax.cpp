#include "regex/syntax.hpp"

#include "base/error.hpp"
#include "regex/lexer.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;

struct Opening {
  std::u16string_view text;  // After the parenthesis.
  Kind kind;
  bool looks_behind = false;
};

constexpr Opening kAssertions[] = {
    {u"?=", Kind::kLookAhead},
    {u"?*", Kind::kLookAhead},
    {u"*pla:", Kind::kLookAhead},
    {u"*napla:", Kind::kLookAhead},
    {u"*positive_lookahead:", Kind::kLookAhead},
    {u"*non_atomic_positive_lookahead:", Kind::kLookAhead},
    {u"?!", Kind::kNegativeLook},
    {u"*nla:", Kind::kNegativeLook},
    {u"*negative_lookahead:", Kind::kNegativeLook},
    {u"?<=", Kind::kLookBehind, true},
    {u"?<*", Kind::kLookBehind, true},
    {u"*plb:", Kind::kLookBehind, true},
    {u"*naplb:", Kind::kLookBehind, true},
    {u"*positive_lookbehind:", Kind::kLookBehind, true},
    {u"*non_atomic_positive_lookbehind:", Kind::kLookBehind, true},
    {u"?<!", Kind::kNegativeLook, true},
    {u"*nlb:", Kind::kNegativeLook, true},
    {u"*negative_lookbehind:", Kind::kNegativeLook, true},
};

constexpr std::u16string_view kDigits = u"0123456789";
constexpr std::u16string_view kPatternSpace = u" \t\n\v\f\r\u0085\u200E\u200F\u2028\u2029";

// Recursive descent. PCRE2 has already held the nesting to its limit.
class Parser {
 public:
  Parser(std::u16string_view regex, Syntax& syntax) : syntax_(syntax), in_(regex, syntax) {}

  // The alternatives of a group, through its closing parenthesis.
  void read_body(Node& group, Modes modes, bool resets_numbers = false) {
    const uint32_t groups_before = groups_;
    uint32_t most_groups = 0;
    do {
      if (resets_numbers) groups_ = groups_before;
      group.children.push_back(read_sequence(modes));
      most_groups = std::max(most_groups, groups_);
    } while (in_.take(u"|"));
    groups_ = most_groups;
    in_.take(u")");
  }

 private:
  [[noreturn]] void refuse(size_t start, const char* message) const {
    throw Problem(SKF_ERROR_SYNTAX, {start, in_.offset()}, message);
  }

  Node read_sequence(Modes& modes) {
    Node sequence{Kind::kSequence};
    while (skip_nothings(modes), !in_.at_end() && (quoting_ || !in_.next_is_in(u"|)"))) {
      const size_t start = in_.offset();
      if (!quoting_ && !sequence.children.empty() &&
          read_quantifier(sequence.children.back(), modes)) {
        sequence.children.back().source.end = in_.offset();
      } else if (std::optional<Node> item = read_item(modes)) {
        item->source = {start, in_.offset()};
        sequence.children.push_back(std::move(*item));
      }
    }
    return sequence;
  }

  void skip_nothings(const Modes& modes) {
    while (!in_.at_end()) {
      if (in_.take(u"\\E")) {
        quoting_ = false;
        continue;
      }
      if (quoting_) return;
      if (in_.take(u"\\Q")) {
        quoting_ = true;
      } else if (in_.take(u"(?#")) {
        in_.take_through(u")");
      } else if (modes.extended && in_.take(u"#")) {
        const size_t left = in_.rest().size();
        if (in_.take_through(u"\r\n").size() == left) syntax_.closing = u"\n";
      } else if (modes.extended && in_.next_is_in(kPatternSpace)) {
        in_.skip();
      } else {
        return;
      }
    }
    if (quoting_) syntax_.closing = u"\\E";
  }

  bool read_counts(uint32_t& min, uint32_t& max) {
    const size_t end = in_.rest().find_first_not_of(u"0123456789, \t", 1);
    if (in_.peek() != u'{' || end == std::u16string_view::npos || in_.peek(end) != u'}')
      return false;
    const std::u16string_view counts = in_.rest().substr(1, end - 1);
    if (!in_.next_is_in(kDigits, 1) || counts.find_first_of(u" \t") != std::u16string_view::npos ||
        std::ranges::count(counts, u',') > 1) {
      // {,3} and { 1, 3 } are quantifiers from PCRE2 10.43 on, and text before.
      syntax_.is_doubtful =
          syntax_.is_doubtful || counts.find_first_of(kDigits) != std::u16string_view::npos;
      return false;
    }
    in_.skip();
    min = max = in_.take_number(10);
    if (in_.take(u",")) max = in_.peek() == u'}' ? kUnbounded : in_.take_number(10);
    in_.skip();
    return true;
  }

  bool read_quantifier(Node& node, const Modes& modes) {
    uint32_t min = in_.peek() == u'+' ? 1 : 0;
    uint32_t max = in_.peek() == u'?' ? 1 : kUnbounded;
    if (in_.next_is_in(u"*+?")) {
      in_.skip();
    } else if (!read_counts(min, max)) {
      return false;
    }
    // A second quantifier, as in (?x)a* +, repeats the first or modifies it, by the version.
    syntax_.is_doubtful = syntax_.is_doubtful || last_quantified_ == node.source.start;
    last_quantified_ = node.source.start;
    node.quantifier_start = node.source.end;
    node.min = min;
    node.max = max;
    if (in_.take(u"+")) {
      node.atomic = syntax_.peeks = true;
      syntax_.has_atomic_groups = syntax_.has_atomic_groups || node.kind != Kind::kSet;
    } else {
      node.lazy = in_.take(u"?") != modes.ungreedy;
    }
    return true;
  }

  static Node set_node(CharSet set, uint32_t comparisons = 1) {
    return {.kind = Kind::kSet, .comparisons = comparisons, .set = std::move(set)};
  }

  static Node literal_node(char32_t value, const Modes& modes) {
    Node node = set_node({{value, value}});
    if (modes.caseless) node.set.add_other_cases();
    return node;
  }

  // Nothing for a change of modes.
  std::optional<Node> read_item(Modes& modes) {
    if (quoting_) return literal_node(in_.take_literal(), modes);
    if (in_.take(u"(")) return read_group(modes);
    if (in_.take(u"\\")) return read_escape(modes);
    if (in_.take(u"^") || in_.take(u"$")) return Node{Kind::kAnchor};
    if (in_.take(u".")) return dot(modes.dot_takes_all);
    if (in_.take(u"[[:<:]]") || in_.take(u"[[:>:]]")) {
      syntax_.peeks = true;
      syntax_.look_behind_depth = std::max(syntax_.look_behind_depth, looking_behind_ + 1);
      return Node{Kind::kAnchor};
    }
    return in_.peek() == u'[' ? in_.take_class(modes) : literal_node(in_.take_literal(), modes);
  }

  Node dot(bool takes_all) {
    syntax_.has_dot = syntax_.has_dot || !takes_all;
    return set_node(CharSet::all_but(takes_all ? AsciiSet() : AsciiSet().set('\n').set('\r')));
  }

  Node back_reference() {
    syntax_.has_back_references = true;
    return {Kind::kBackReference};
  }

  Node call(std::u16string_view end) {
    in_.take_through(end);
    syntax_.has_calls = syntax_.peeks = true;
    return {Kind::kOpaque};
  }

  // A number too large to name a group so far is octal.
  bool take_group_number() {
    if (!in_.next_is_in(u"123456789")) return false;
    const uint32_t number = Lexer(in_).take_number(10);
    if (number >= 10 && number > groups_ && !in_.next_is_in(u"89")) return false;
    in_.take_number(10);
    return true;
  }

  Node read_escape(const Modes& modes) {
    const size_t start = in_.offset() - 1;
    if (in_.take(u"G"))
      refuse(start, "\\G is not supported: a match cannot depend on where the search began.");
    if (in_.take(u"C")) refuse(start, "\\C is not supported: it would split a character.");
    if (in_.next_is_in(u"bBKAzZ")) {
      syntax_.has_keep_out = syntax_.has_keep_out || in_.peek() == u'K';
      syntax_.spans_lines = syntax_.spans_lines || in_.next_is_in(u"AzZ");
      in_.skip();
      return {Kind::kAnchor};
    }
    if (in_.take(u"R")) {
      // One or two code points of this set.
      syntax_.spans_lines = syntax_.has_line_break = true;
      Node line_end = set_node(set_of_escape(U'v'));
      line_end.max = 2;
      return {.kind = Kind::kGroup,
              .atomic = true,
              .children = {{.kind = Kind::kSequence, .children = {line_end}}}};
    }
    if (in_.take(u"X")) {
      syntax_.has_graphemes = syntax_.peeks = true;
      return {Kind::kOpaque};
    }
    if (in_.take(u"g<")) return call(u">");
    if (in_.take(u"g'")) return call(u"'");
    if (in_.take(u"g{") || in_.take(u"k{") || in_.take(u"k<") || in_.take(u"k'")) {
      in_.take_through(u"}>'");
      return back_reference();
    }
    if (in_.take(u"g")) {
      if (in_.next_is_in(u"+-")) in_.skip();
      in_.take_number(10);
      return back_reference();
    }
    if (take_group_number()) return back_reference();
    if (!in_.rest().starts_with(u"N{U+") && in_.take(u"N")) return dot(false);
    if (std::optional<CharSet> set = in_.take_escaped_set()) return set_node(std::move(*set), 2);
    return literal_node(in_.take_escaped_literal(), modes);
  }

  Node group_of(Kind kind, const Modes& modes, bool resets_numbers = false) {
    Node group{kind};
    read_body(group, modes, resets_numbers);
    return group;
  }

  Node capture(const Modes& modes) {
    ++groups_;
    Node group = group_of(Kind::kGroup, modes);
    group.captures = true;
    return group;
  }

  Node read_assertion(const Opening& opening, const Modes& modes) {
    syntax_.peeks = true;
    looking_behind_ += opening.looks_behind ? 1 : 0;
    syntax_.look_behind_depth = std::max(syntax_.look_behind_depth, looking_behind_);
    Node assertion = group_of(opening.kind, modes);
    assertion.looks_behind = opening.looks_behind;
    looking_behind_ -= opening.looks_behind ? 1 : 0;
    return assertion;
  }

  // After the opening parenthesis.
  std::optional<Node> read_group(Modes& modes) {
    const size_t start = in_.offset() - 1;
    for (const Opening& opening : kAssertions) {
      if (in_.take(opening.text)) return read_assertion(opening, modes);
    }
    const bool script_run = in_.take(u"*sr:") || in_.take(u"*script_run:") || in_.take(u"*asr:") ||
                            in_.take(u"*atomic_script_run:");
    if (script_run || in_.take(u"?>") || in_.take(u"*atomic:")) {
      syntax_.has_script_runs = syntax_.has_script_runs || script_run;
      syntax_.has_atomic_groups = syntax_.peeks = true;
      Node group = group_of(Kind::kGroup, modes);
      group.atomic = true;
      return group;
    }
    if (in_.take(u"*")) {
      in_.take_through(u":)");
      refuse(start, "Verbs and settings such as (*SKIP) and (*CRLF) are not supported.");
    }
    if (in_.take(u"?C")) refuse(start, "Callouts are not supported.");
    if (in_.take(u"?[")) refuse(start, "Extended classes such as (?[ ]) are not supported.");
    if (!in_.take(u"?")) return modes.captures ? capture(modes) : group_of(Kind::kGroup, modes);
    if (in_.take(u"|")) return group_of(Kind::kGroup, modes, true);
    if (in_.take(u"<") || in_.take(u"'") || in_.take(u"P<")) {
      in_.take_through(u">'");
      return capture(modes);
    }
    if (in_.take(u"P=")) {
      in_.take_through(u")");
      return back_reference();
    }
    if (in_.next_is_in(u"PR&+0123456789") || (in_.peek() == u'-' && in_.next_is_in(kDigits, 1))) {
      return call(u")");
    }
    if (in_.peek() == u'(') {
      if (!in_.next_is_in(u"?*", 1)) in_.take_through(u")");
      syntax_.peeks = true;
      return group_of(Kind::kCondition, modes);
    }
    const Modes changed = read_modes(modes);
    if (in_.take(u":")) return group_of(Kind::kGroup, changed);
    in_.skip();
    modes = changed;
    return std::nullopt;
  }

  Modes read_modes(Modes modes) {
    for (bool on = true; !in_.at_end() && !in_.next_is_in(u":)"); in_.skip()) {
      switch (in_.peek()) {
        case u'^':
          modes = {.ungreedy = modes.ungreedy};
          syntax_.turns_multiline_off = true;
          break;
        case u'-':
          on = false;
          break;
        case u'i':
          modes.caseless = on;
          break;
        case u'm':
          syntax_.turns_multiline_off = syntax_.turns_multiline_off || !on;
          break;
        case u'n':
          modes.captures = !on;
          break;
        case u's':
          modes.dot_takes_all = on;
          syntax_.spans_lines = syntax_.spans_lines || on;
          break;
        case u'U':
          modes.ungreedy = on;
          break;
        case u'x':
          modes.extended = on;
          modes.extended_in_classes = on && in_.peek(1) == u'x';
          if (modes.extended_in_classes) in_.skip();
          break;
        default:
          syntax_.is_doubtful = syntax_.is_doubtful || in_.peek() != u'J';
      }
    }
    return modes;
  }

  Syntax& syntax_;
  Lexer in_;
  bool quoting_ = false;
  uint32_t groups_ = 0;
  uint32_t looking_behind_ = 0;
  uint64_t last_quantified_ = UINT64_MAX;
};

}  // namespace

Syntax read_syntax(std::u16string_view regex, bool caseless) {
  Syntax syntax;
  syntax.has_cr = regex.find(u'\r') != std::u16string_view::npos;
  syntax.spans_lines = regex.find_first_of(u"\r\n") != std::u16string_view::npos;
  Parser(regex, syntax).read_body(syntax.root, {.caseless = caseless});
  return syntax;
}

}  // namespace skf::regex
