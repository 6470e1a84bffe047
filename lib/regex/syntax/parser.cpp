#include "regex/syntax/parser.hpp"

#include <utility>

#include "regex/loose/typed_text.hpp"
#include "regex/syntax/named_sets.hpp"
#include "regex/syntax/openings.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;

constexpr size_t kMaxNesting = 250;
constexpr std::u32string_view kPatternSpace = U" \t\n\v\f\r\u0085\u200E\u200F\u2028\u2029";

// The groups that are still open stand on a stack of its own, so nesting costs no recursion.
class Parser {
 public:
  Parser(std::u32string_view regex, Lines lines, bool caseless, uint32_t flags)
      : in_(regex), tree_(lines, caseless, flags) {
    open_.push_back({{{Kind::kSequence}, kMultiline | (caseless ? Modes{kCaseless} : 0)}});
  }

  Tree read() {
    while (skip_nothings(), !in_.at_end()) {
      if (typed_.empty()) typed_from_ = tree_.is_empty() && open_.size() == 1 ? 0 : in_.offset();
      read_next();
    }
    if (open_.size() > 1)
      refuse({open_.back().start, in_.length()}, "Missing closing parenthesis.");
    if (keeps_out_in_look_) in_.fail("\\K cannot stand inside look-around.");
    const bool is_only_text = !typed_.empty() && typed_from_ == 0;
    end_typed_text();
    // As a needle that folds to nothing, it finds nothing.
    if (is_only_text && open_.back().items.empty()) append(tree_.add({Kind::kFail}));
    end_branch();
    tree_.add({Kind::kSequence, {tree_.add_choice(open_.back().branches)}});
    return tree_.finish();
  }

  const Sightings& sightings() const { return in_.sightings; }

 private:
  struct OpenGroup : Opening {
    size_t start = 0;
    uint32_t groups_before = 0;
    uint32_t most_groups = 0;
    bool is_in_look = false;
    std::optional<NodeId> look{};  // That of a condition.
    std::vector<NodeId> branches{};
    std::vector<NodeId> items{};

    bool awaits_look() const { return node.kind == Kind::kIfLook && !look; }
  };

  Modes modes() const { return open_.back().modes; }
  bool has(Mode mode) const { return (modes() & mode) != 0; }

  void append(NodeId item, bool repeatable = true) {
    end_typed_text();
    open_.back().items.push_back(item);
    may_repeat_ = repeatable;
  }
  void append(Item item) {
    append(item.groups.empty() ? tree_.add(std::move(item.node))
                               : tree_.add(std::move(item.node), std::move(item.groups)),
           item.repeatable);
  }
  void append(Assertion assertion) { append(tree_.add(assertion), false); }
  void append(const CharSet& set) { append(tree_.add(set)); }
  void append(Bracketed typed) {
    if (tree_.is_loose()) return append(loose::add_class(tree_, typed, modes()));
    const CharSet members = in_case(CharSet(typed.runs), modes()) | typed.named;
    append(typed.negated ? ~members : members);
  }
  void append_literal(char32_t value) {
    // A code such as \x20 means only what it says.
    if (value == U' ' && in_.has_just_taken_a_literal() && tree_.space_finds_no_break_space())
      return append(either_space());
    if (!tree_.is_loose()) return append(in_case({{value, value}}, modes()));
    typed_ += value;
    may_repeat_ = true;
  }

  // In a loose regex, text is folded a whole run at a time. A quantifier takes its last character.
  void end_typed_text(bool before_quantifier = false) try {
    if (typed_.empty()) return;
    const std::u32string typed = std::exchange(typed_, {});
    const bool caseless = has(kCaseless);
    const size_t end = before_quantifier
                           ? loose::start_of_last_character(typed, *tree_.fold(caseless).index)
                           : typed.size();
    std::vector<NodeId>& items = open_.back().items;
    for (const NodeId item : loose::add_text(tree_, typed.substr(0, end), caseless))
      items.push_back(item);
    if (before_quantifier)
      items.push_back(loose::add_repeatable(tree_, typed.substr(end), caseless));
  } catch (Problem& problem) {
    problem.where = {typed_from_, in_.offset()};
    throw;
  }

  void skip_nothings() {
    while (!in_.at_end()) {
      if (in_.take(U"\\E")) {
        quoting_ = false;
        continue;
      }
      if (quoting_) return;
      if (in_.take(U"\\Q")) {
        quoting_ = true;
      } else if (in_.take(U"(?#")) {
        in_.skip(std::min(in_.rest().find(U')'), in_.length()));
        if (!in_.take(U")")) in_.fail("The comment needs a closing parenthesis.");
      } else if (has(kExtended) && in_.take(U"#")) {
        in_.skip(std::min(in_.rest().find_first_of(U"\r\n"), in_.length()));
      } else if (has(kExtended) && in_.next_is_in(kPatternSpace)) {
        in_.skip();
      } else {
        return;
      }
    }
  }

  void read_next() {
    if (open_.back().awaits_look() && (quoting_ || in_.peek() != U'('))
      refuse_before(in_.offset(), kConditionUsage);
    if (quoting_) return append_literal(in_.take_literal());
    if (read_quantifier()) return;
    if (in_.take(U"(")) return read_opening();
    if (in_.take(U")")) return close_group();
    if (in_.take(U"|")) return end_branch();
    if (in_.take(U"\\")) return read_escape();
    if (in_.take(U"^")) return append(edge(Assertion::kLineStart, Assertion::kTextStart));
    if (in_.take(U"$")) return append(edge(Assertion::kLineEnd, Assertion::kLastLineEnd));
    if (in_.take(U".")) return append(has(kDotTakesAll) ? CharSet::everything() : ~line_end_set());
    if (in_.take(U"[[:<:]]")) return append_side_of_word(false);
    if (in_.take(U"[[:>:]]")) return append_side_of_word(true);
    in_.peek() == U'[' ? append(in_.take_class(modes())) : append_literal(in_.take_literal());
  }

  // A regex that sees one line at a time has no other text than that.
  Assertion edge(Assertion of_line, Assertion of_text) const {
    return has(kMultiline) || tree_.lines() == Lines::kOneByOne ? of_line : of_text;
  }

  CharSet word_set() const {
    return has(kAsciiWords) ? set_of_escape(U'w') - ~ascii_set() : set_of_escape(U'w');
  }

  void append_word_edge(bool negative) {
    append(has(kAsciiWords) ? tree_.add_word_edge(word_set(), negative)
                            : tree_.add(negative ? Assertion::kNoWordEdge : Assertion::kWordEdge),
           false);
  }

  void append_side_of_word(bool end) {
    append_word_edge(false);
    append(tree_.add_look(tree_.add(word_set()), end));
  }

  bool read_quantifier(bool loosely = false) {
    std::optional<Counts> counts = in_.take_counts(loosely);
    if (!counts && in_.next_is_in(U"*+?")) {
      const char32_t sign = in_.take();
      counts = {sign == U'+' ? 1U : 0U, sign == U'?' ? 1 : kUnbounded};
    }
    if (!counts) return false;
    if (!may_repeat_) {
      in_.fail("There is nothing repeatable before this; put a backslash before it to find it.");
    }
    end_typed_text(true);
    skip_nothings();
    const bool possessive = !quoting_ && in_.take(U"+");
    const bool lazy = !possessive && (!quoting_ && in_.take(U"?")) != has(kUngreedy);
    NodeId& item = open_.back().items.back();
    item = tree_.add({.kind = Kind::kRepeat,
                      .children = {item},
                      .min = counts->min,
                      .max = counts->max,
                      .greed = possessive ? Greed::kPossessive
                               : lazy     ? Greed::kLazy
                                          : Greed::kGreedy});
    may_repeat_ = false;
    return true;
  }

  void read_escape() {
    const size_t start = in_.offset() - 1;
    if (in_.next_is_in(U"AzZR")) in_.sightings.line_end = true;
    if (in_.take(U"A")) return append(Assertion::kTextStart);
    if (in_.take(U"z")) return append(Assertion::kTextEnd);
    if (in_.take(U"Z")) return append(Assertion::kLastLineEnd);
    if (in_.take(U"G")) return append(Assertion::kLastMatchEnd);
    if (in_.next_is_in(U"bB")) return append_word_edge(in_.take() == U'B');
    if (in_.take(U"R")) return append(tree_.add_line_break());
    if (in_.take(U"X")) return append(tree_.add({Kind::kCluster}));
    if (in_.take(U"K")) {
      keeps_out_in_look_ = keeps_out_in_look_ || open_.back().is_in_look;
      return append(tree_.add({Kind::kKeepOut}), false);
    }
    if (in_.take(U"C"))
      refuse({start, in_.offset()}, "\\C is not supported: it would split a character.");
    if (in_.peek() == U'N' && read_any_but_line_end()) return;
    if (std::optional<Item> reference = take_escaped_reference(in_, modes(), groups_))
      return append(std::move(*reference));
    const std::optional<CharSet> set = in_.take_escaped_set(modes());
    set ? append(*set) : append_literal(in_.take_escaped_literal());
  }

  // At the N of \N. Returns false if braces follow that hold no counts, as in \N{U+E9}.
  bool read_any_but_line_end() {
    const size_t inside = in_.rest().find_first_not_of(U" \t,", 2);
    if (in_.peek(1) == U'{' && !is_digit(in_.peek(inside))) return false;
    in_.skip();
    append(~line_end_set());
    if (in_.peek() == U'{' && !read_quantifier(true)) in_.fail("\\N{ needs a count, or U+.");
    return true;
  }

  void read_opening() {
    end_typed_text();
    const size_t start = in_.offset() - 1;
    std::variant<Opening, Item, Modes> opened = take_opening(in_, modes(), groups_);
    Opening* opening = std::get_if<Opening>(&opened);
    if (open_.back().awaits_look() &&
        (opening == nullptr || opening->node.kind != Kind::kLook || !opening->node.atomic)) {
      refuse_before(start, kConditionUsage);
    }
    may_repeat_ = false;
    if (opening != nullptr) return open_group(std::move(*opening), start);
    if (Item* item = std::get_if<Item>(&opened)) return append(std::move(*item));
    open_.back().modes = std::get<Modes>(opened);
  }

  void open_group(Opening opening, size_t start) {
    if (open_.size() > kMaxNesting) in_.fail("Groups can be nested 250 deep at most.");
    if (opening.node.kind == Kind::kCapture) {
      opening.node.number = ++groups_;
      if (opening.group)
        tree_.name_group(groups_, opening.group->name, has(kSharedNames), opening.group->blamed);
    }
    const bool is_in_look = open_.back().is_in_look || opening.node.kind == Kind::kLook;
    open_.push_back({std::move(opening), start, groups_, groups_, is_in_look});
  }

  void end_branch() {
    end_typed_text();
    OpenGroup& group = open_.back();
    group.branches.push_back(tree_.add_list(Kind::kSequence, std::exchange(group.items, {})));
    group.most_groups = std::max(group.most_groups, groups_);
    if (group.resets_numbers) groups_ = group.groups_before;
    may_repeat_ = false;
  }

  void close_group() {
    if (open_.size() == 1) in_.fail("This closing parenthesis has no opening one; write \\).");
    end_branch();
    OpenGroup group = std::move(open_.back());
    open_.pop_back();
    groups_ = group.most_groups;
    const NodeId node = group.most_branches == SIZE_MAX ? add_group(group) : add_condition(group);
    if (open_.back().awaits_look()) {
      open_.back().look = node;
    } else {
      append(node);
    }
  }

  NodeId add_group(OpenGroup& group) {
    NodeId body = group.is_in_look ? tree_.add_list(Kind::kAlternation, std::move(group.branches))
                                   : tree_.add_choice(std::move(group.branches));
    // It stays a node, since (?:(?=a))* and (?=a)* are not the same.
    if (group.node.kind == Kind::kSequence && tree_.kind_of(body) != Kind::kLook) return body;
    if (group.node.kind == Kind::kCapture) return tree_.add_capture(group.node.number, body);
    if (group.is_atomic_inside) body = tree_.add({Kind::kAtomic, {body}});
    group.node.children = {body};
    return tree_.add(std::move(group.node));
  }

  NodeId add_condition(OpenGroup& group) {
    if (group.branches.size() > group.most_branches) {
      refuse_before(group.node.kind == Kind::kIfLook ? group.start + 1 : group.start + 3,
                    group.most_branches == 1 ? "(?(DEFINE) can have only one branch."
                                             : "A condition can have two branches at most.");
    }
    Node& node = group.node;
    node.children = std::move(group.branches);
    if (node.children.size() == 1) node.children.push_back(tree_.add({Kind::kSequence}));
    if (group.always_holds) std::swap(node.children[0], node.children[1]);
    if (group.look) node.children.push_back(*group.look);
    return group.group ? tree_.add(std::move(node), {*group.group}) : tree_.add(std::move(node));
  }

  Lexer in_;
  TreeBuilder tree_;
  std::vector<OpenGroup> open_;
  std::u32string typed_;
  size_t typed_from_ = 0;
  uint32_t groups_ = 0;
  bool quoting_ = false;
  bool may_repeat_ = false;
  bool keeps_out_in_look_ = false;
};

}  // namespace

Tree parse(std::u32string_view regex, uint32_t flags) {
  // What is typed anywhere decides how all of it is read, so a first reading may have to be redone.
  const bool smart_case = (flags & SKF_SMART_CASE) != 0;
  Parser first(regex, Lines::kOneByOne, smart_case || (flags & SKF_IGNORE_CASE) != 0, flags);
  Tree tree = first.read();
  const Sightings& seen = first.sightings();
  const bool whole_text = seen.line_end || (flags & SKF_ACROSS_LINES) != 0 ||
                          regex.find(U'\n') != std::u32string_view::npos;
  const Lines lines = seen.cr || regex.find(U'\r') != std::u32string_view::npos ? Lines::kAsTheyAre
                      : whole_text ? Lines::kAsLineFeeds
                                   : Lines::kOneByOne;
  const bool caseless = tree.caseless && !(smart_case && seen.capital);
  if ((flags & SKF_SMART_CANONICAL) != 0 && seen.two_spellings.were_seen()) flags |= SKF_CANONICAL;
  if (seen.no_break_space) flags &= ~unicode::kSpaceFindsNoBreakSpace;
  if (lines == tree.lines && caseless == tree.caseless && flags == tree.flags) return tree;
  return Parser(regex, lines, caseless, flags).read();
}

}  // namespace skf::regex
