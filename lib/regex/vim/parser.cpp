// The functions follow Vim's own grammar, and use its names:
//
//   pattern = branch \| branch …     concat = piece piece …
//   branch  = concat \& concat …     piece  = atom, and perhaps a multi such as *
#include "regex/vim/parser.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

#include "regex/vim/match_end.hpp"
#include "regex/vim/pieces.hpp"

namespace skf::regex::vim {
namespace {

constexpr size_t kMaxGroupDepth = 50;
constexpr uint32_t kMaxGroups = 9;
constexpr std::u32string_view kMultis = U"*+=?{@";

// What is typed anywhere decides how all of it is read.
struct Reading {
  bool operator==(const Reading&) const = default;

  Lines lines = Lines::kOneByOne;
  bool cr_ends_lines = false;
  bool caseless = false;
  bool ignores_marks = false;
};

class PatternReader {
 public:
  PatternReader(std::u32string_view pattern, uint32_t flags, const Classes& classes,
                Reading reading)
      : in_(pattern),
        classes_(classes),
        tree_(reading.lines, reading.caseless, flags, reading.cr_ends_lines),
        pieces_(tree_, classes, reading.caseless, reading.ignores_marks),
        ends_(tree_) {}

  Tree read() {
    // It chooses between Vim's two engines.
    if (in_.take(U"\\%#=")) {
      if (digit_value(in_.take()) > 2) in_.fail("\\%#= must be followed by 0, 1 or 2.");
    }
    const NodeId body = read_pattern();
    if (!in_.take_token().is_end()) in_.fail("This closes no group.");
    tree_.add({Kind::kSequence, {ends_.resolved(body, has_references_)}});
    return tree_.finish();
  }

  const Switches& switches() const { return in_.switches; }
  bool spans_lines() const { return spans_lines_; }
  bool names_cr() const { return names_cr_; }
  bool names_no_break_space() const { return names_no_break_space_; }

 private:
  using Kind = Node::Kind;

  [[noreturn]] void unsupported(size_t start, std::string_view sentence) const {
    throw Problem(SKF_ERROR_UNSUPPORTED, {start, in_.offset()}, sentence);
  }

  NodeId read_pattern() {
    const size_t characters_before = most_characters_;
    std::vector<NodeId> branches = {read_branch()};
    while (in_.next().is(U'|')) {
      in_.take_token();
      const size_t longest = std::exchange(most_characters_, characters_before);
      branches.push_back(read_branch());
      most_characters_ = std::max(most_characters_, longest);
    }
    return tree_.add_list(Kind::kAlternation, std::move(branches));
  }

  NodeId read_branch() {
    std::vector<Piece> pieces;
    for (std::vector<Piece> concat = read_concat();; concat = read_concat()) {
      if (!in_.next().is(U'&')) {
        pieces.insert(pieces.end(), concat.begin(), concat.end());
        break;
      }
      in_.take_token();
      const NodeId condition = tree_.add_list(Kind::kSequence, pieces_.add_all(concat));
      pieces.push_back({.node = add_look(condition, false, false)});
    }
    return tree_.add_list(Kind::kSequence, depth_ == 0 ? pieces_.add_between_characters(pieces)
                                                       : pieces_.add_all(pieces));
  }

  std::vector<Piece> read_concat() {
    std::vector<Piece> pieces;
    while (!in_.at_end() && !in_.next().is_in(U"|&)")) {
      if (!in_.take_switch()) pieces.push_back(read_piece());
    }
    return pieces;
  }

  Piece read_piece() {
    const size_t start = in_.offset();
    const size_t characters_before = most_characters_;
    const bool is_marker = in_.rest().starts_with(U"\\zs") || in_.rest().starts_with(U"\\ze");
    Piece piece = read_atom();
    if (!in_.next().is_in(kMultis)) return piece;
    const Token multi = in_.take_token();
    if (is_marker && !multi.is_in(U"=?")) in_.fail("\\zs and \\ze cannot be repeated.");
    const size_t characters = most_characters_ - characters_before;
    if (multi.is(U'@')) {
      piece = {.node = read_look(pieces_.add(piece), start, characters)};
    } else {
      const bool is_lazy = multi.is(U'{') && in_.take(U"-");
      const Counts counts =
          multi.is(U'{') ? in_.take_counts()
                         : Counts{multi.is(U'+') ? 1U : 0U, multi.is_in(U"=?") ? 1 : kUnbounded};
      most_characters_ =
          characters_before + static_cast<size_t>(std::min<uint64_t>(
                                  uint64_t{characters} * counts.max, kManyCharacters));
      piece = pieces_.repeated(piece, counts, is_lazy ? Greed::kLazy : Greed::kGreedy);
    }
    if (in_.next().is_in(kMultis)) {
      in_.take_token();
      in_.fail("Two repeats cannot follow each other; put the first in \\%( \\).");
    }
    return piece;
  }

  // After \@. The body takes at most so many characters.
  NodeId read_look(NodeId body, size_t start, size_t characters) {
    const uint32_t limit = in_.take_number(UINT16_MAX, "This limit is too large.").value_or(0);
    if (in_.take(U">")) {
      last_atomic_end_ = in_.offset();
      return tree_.add({Kind::kAtomic, {body}});
    }
    most_characters_ -= characters;
    const bool behind = in_.take(U"<");
    const char32_t sign = in_.take();
    if (sign != U'=' && sign != U'!') in_.fail("\\@ must be followed by =, !, <=, <! or >.");
    if (behind && limit != 0 && characters > limit)
      unsupported(start, "This look-behind may be longer than its limit; leave the number out.");
    // We match a look-behind leftward, and Vim rightward. Only here does that change the answer.
    if (behind && last_atomic_end_ > start)
      unsupported(start, "\\@> cannot stand in a look-behind.");
    return add_look(body, behind, sign == U'!');
  }

  NodeId add_look(NodeId body, bool behind, bool negative) {
    if (const std::optional<Range> place = ends_.place_in(body))
      throw Problem(SKF_ERROR_UNSUPPORTED, *place, "\\zs and \\ze cannot stand in a look-around.");
    return tree_.add_look(body, behind, negative);
  }

  Piece read_atom() {
    const size_t start = in_.offset();
    const Token token = in_.take_token();
    if (token.value == U' ' && tree_.space_finds_no_break_space()) {
      ++most_characters_;
      return pieces_.of_collection({either_space()});
    }
    if (!token.is_magic) return read_character(token.value);
    if (token.is_in(kMultis)) in_.fail("There is nothing repeatable before this.");
    if (token.value - U'1' < kMaxGroups) return reference_to(token.value - U'0');
    switch (token.value) {
      case U'<':
        return {Piece::Kind::kWordStart};
      case U'>':
        return {Piece::Kind::kWordEnd};
      case U'(':
        return read_group(start, true);
      case U'%':
        return read_percent(start);
      case U'n':
        spans_lines_ = true;
        ++most_characters_;
        return {.node = tree_.add(CharSet{{'\n', '\n'}})};
      case U'_':
        return read_class(in_.take(), true);
      case U'z':
        if (in_.take(U"s")) return {.node = ends_.add_start({start, in_.offset()})};
        if (in_.take(U"e")) return {.node = ends_.add_end({start, in_.offset()})};
        in_.skip();
        refuse({start, in_.offset()}, "In a search, \\z must be followed by s or e.");
      case U'~':
        unsupported(start, "~ stands for an editor's last replacement; write \\~ to find it.");
      default:
        return read_class(token.value, false);
    }
  }

  void note_named(char32_t value) {
    names_cr_ = names_cr_ || value == U'\r';
    names_no_break_space_ = names_no_break_space_ || value == unicode::kNoBreakSpace;
  }

  Piece read_character(char32_t first) {
    ++most_characters_;
    note_named(first);
    if (first > kLastCodePoint) return {.node = tree_.add({Kind::kFail})};
    std::u32string character = {first};
    while (joiners().contains(in_.peek())) character += in_.take();
    return pieces_.of_character(std::move(character));
  }

  // These are the signs that may follow \_.
  Piece read_class(char32_t sign, bool takes_line_end) {
    if (sign == U'^') return {.node = tree_.add(Assertion::kLineStart), .starts_line = true};
    if (sign == U'$') return {.node = tree_.add(Assertion::kLineEnd)};
    if (sign == U'.' && composing_marks().contains(in_.peek())) return read_character(in_.take());
    if (sign == U'[') return read_collection(takes_line_end);
    const std::optional<CharSet> members =
        sign == U'.' ? CharSet::everything() : classes_.of_letter(sign);
    if (!members) in_.fail("This cannot stand here.");
    ++most_characters_;
    spans_lines_ = spans_lines_ || takes_line_end;
    return pieces_.of_class(*members, takes_line_end);
  }

  Piece read_collection(bool takes_line_end) {
    std::optional<Collection> collection = in_.take_collection(classes_);
    if (!collection) return read_character(U'[');
    ++most_characters_;
    collection->takes_line_end = collection->takes_line_end || takes_line_end;
    spans_lines_ = spans_lines_ || collection->takes_line_end;
    for (const CharSet::Run run : collection->members.runs) {
      if (run.first == run.last) note_named(run.first);
    }
    return pieces_.of_collection(std::move(*collection));
  }

  Piece read_group(size_t start, bool captures) {
    if (++depth_ > kMaxGroupDepth) in_.fail("Groups can be nested 50 deep at most.");
    if (captures && groups_ == kMaxGroups)
      in_.fail("There can be nine of these; use \\%( for more.");
    const uint32_t number = captures ? ++groups_ : 0;
    const NodeId body = read_pattern();
    if (!in_.take_token().is(U')')) refuse({start, in_.length()}, "This group is never closed.");
    --depth_;
    closed_groups_.set(number);
    // The sequence keeps a repeat from taking a lone look-around for its own body.
    return {.node =
                captures ? tree_.add_capture(number, body) : tree_.add({Kind::kSequence, {body}})};
  }

  // To a group that took no part, it matches the empty string.
  Piece reference_to(uint32_t number) {
    if (!closed_groups_[number]) in_.fail("No such group has ended before this.");
    has_references_ = true;
    most_characters_ += kManyCharacters;
    const Casing casing = tree_.is_caseless() ? Casing::kIgnored : Casing::kExact;
    const NodeId copy = tree_.add({.kind = Kind::kReference, .casing = casing}, {{number}});
    return {.node =
                tree_.add({Kind::kIfGroupIsSet, {copy, tree_.add({Kind::kSequence})}}, {{number}})};
  }

  Piece read_percent(size_t start) {
    if (const std::optional<char32_t> code = in_.take_code()) return read_character(*code);
    const char32_t sign = in_.take();
    if (sign == U'(') {
      in_.note_group_start();
      return read_group(start, false);
    }
    if (sign == U'[') return read_optional_atoms(start);
    if (sign == U'C') return pieces_.any_marks();
    if (sign == U'^' || sign == U'$') {
      spans_lines_ = true;
      return {.node = tree_.add(sign == U'^' ? Assertion::kTextStart : Assertion::kTextEnd)};
    }
    in_.back();
    if (!in_.next_is_in(U"V#<>'.0123456789")) {
      in_.skip();
      refuse({start, in_.offset()}, "This cannot follow \\%.");
    }
    if (in_.next_is_in(U"<>")) in_.skip();
    while (in_.next_is_in(U".0123456789")) in_.skip();
    in_.skip(in_.peek() == U'\'' ? 2 : 1);
    unsupported(start, "This depends on an editor's cursor, selection, marks, lines or columns.");
  }

  // \%[abc] is (a(bc?)?)?
  Piece read_optional_atoms(size_t start) {
    if (std::exchange(is_in_optional_atoms_, true)) in_.fail("\\%[ cannot be nested.");
    std::vector<NodeId> atoms;
    while (!in_.take(U"]")) {
      if (in_.at_end()) refuse({start, in_.length()}, "This \\%[ is never closed.");
      atoms.push_back(pieces_.add(read_atom()));
    }
    if (atoms.empty()) refuse({start, in_.offset()}, "\\%[] cannot be empty.");
    is_in_optional_atoms_ = false;
    NodeId rest = tree_.add({Kind::kSequence});
    for (; !atoms.empty(); atoms.pop_back()) {
      if (const std::optional<Range> place = ends_.place_in(atoms.back()))
        throw Problem(SKF_ERROR_UNSUPPORTED, *place, "\\zs and \\ze cannot stand in \\%[].");
      const NodeId body = tree_.add({Kind::kSequence, {atoms.back(), rest}});
      rest = tree_.add({.kind = Kind::kRepeat, .children = {body}, .min = 0});
    }
    return {.node = rest};
  }

  static constexpr size_t kManyCharacters = UINT16_MAX + 1;

  Lexer in_;
  const Classes& classes_;
  TreeBuilder tree_;
  PieceBuilder pieces_;
  MatchEnds ends_;
  size_t depth_ = 0;
  uint32_t groups_ = 0;
  std::bitset<kMaxGroups + 1> closed_groups_;
  size_t most_characters_ = 0;  // That what has been read can take.
  size_t last_atomic_end_ = 0;
  bool is_in_optional_atoms_ = false;
  bool has_references_ = false;
  bool spans_lines_ = false;
  bool names_cr_ = false;
  bool names_no_break_space_ = false;
};

}  // namespace

Tree parse(std::u32string_view pattern, uint32_t flags, std::span<const char32_t> word_characters) {
  std::vector<CharSet::Run> more_keywords;
  for (const char32_t value : word_characters) {
    if (value <= kLastCodePoint) more_keywords.push_back({value, value});
  }
  const Classes classes{CharSet(more_keywords)};
  const Reading guess = {.cr_ends_lines = (flags & SKF_ANY_NEWLINE) != 0,
                         .caseless = (flags & SKF_SMART_CASE) != 0
                                         ? !has_capital(pattern)
                                         : (flags & SKF_IGNORE_CASE) != 0};
  PatternReader first(pattern, flags, classes, guess);
  Tree tree = first.read();
  const Switches& switches = first.switches();
  // One that names a CR must see it, and so cannot take it for a line end.
  const bool shows_cr = guess.cr_ends_lines && first.names_cr();
  const Reading reading = {first.spans_lines() || shows_cr ? Lines::kAsLineFeeds : Lines::kOneByOne,
                           guess.cr_ends_lines && !shows_cr,
                           switches.ignores_case || (guess.caseless && !switches.matches_case),
                           switches.ignores_marks};
  if (first.names_no_break_space()) flags &= ~unicode::kSpaceFindsNoBreakSpace;
  if (reading == guess && flags == tree.flags) return tree;
  return PatternReader(pattern, flags, classes, reading).read();
}

}  // namespace skf::regex::vim
