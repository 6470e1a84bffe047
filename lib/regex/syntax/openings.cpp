#include "regex/syntax/openings.hpp"

#include <algorithm>
#include <utility>

namespace skf::regex {
namespace {

using Kind = Node::Kind;
using Result = std::variant<Opening, Item, Modes>;

struct LookSpelling {
  std::u32string_view short_form, abbreviation, long_form;
  bool behind, negative, atomic;
};

constexpr LookSpelling kLooks[] = {
    {U"?=", U"*pla:", U"*positive_lookahead:", false, false, true},
    {U"?!", U"*nla:", U"*negative_lookahead:", false, true, true},
    {U"?*", U"*napla:", U"*non_atomic_positive_lookahead:", false, false, false},
    {U"?<=", U"*plb:", U"*positive_lookbehind:", true, false, true},
    {U"?<!", U"*nlb:", U"*negative_lookbehind:", true, true, true},
    {U"?<*", U"*naplb:", U"*non_atomic_positive_lookbehind:", true, false, false},
};

constexpr std::u32string_view kVerbs[] = {U"",     U"ACCEPT", U"COMMIT", U"F",   U"FAIL",
                                          U"MARK", U"PRUNE",  U"SKIP",   U"THEN"};
// What (?(VERSION>=10.4)…) is compared with.
constexpr std::pair<uint32_t, uint32_t> kDialectVersion = {10, 42};
constexpr std::string_view kNoSuchGroup = "The regex has no such group.";

Item reference_to(GroupName group, Modes modes) {
  const Casing casing = (modes & kCaseless) == 0           ? Casing::kExact
                        : (modes & kCaseStaysInAscii) == 0 ? Casing::kIgnored
                                                           : Casing::kIgnoredOnEachSideOfAscii;
  return {{.kind = Kind::kReference, .casing = casing}, {std::move(group)}};
}

GroupName take_named(Lexer& in, char32_t closing) {
  const size_t start = in.offset();
  return {0, in.take_name(closing), start};
}

class OpeningReader {
 public:
  OpeningReader(Lexer& in, Modes modes, uint32_t groups_so_far)
      : in_(in), modes_(modes), groups_so_far_(groups_so_far), start_(in.offset() - 1) {}

  Result read() {
    if (const LookSpelling* look = take_look()) {
      return Opening{{.kind = Kind::kLook,
                      .behind = look->behind,
                      .negative = look->negative,
                      .atomic = look->atomic},
                     modes_};
    }
    if (in_.take(U"?>") || in_.take(U"*atomic:")) return group(Kind::kAtomic);
    if (in_.take(U"*")) return read_starred();
    if (!in_.take(U"?"))
      return group((modes_ & kNoCaptures) == 0 ? Kind::kCapture : Kind::kSequence);
    if (in_.take(U"|"))
      return Opening{.node = {Kind::kSequence}, .modes = modes_, .resets_numbers = true};
    if (in_.take(U"<") || in_.take(U"P<")) return named_capture(U'>');
    if (in_.take(U"'")) return named_capture(U'\'');
    if (in_.take(U"P=")) return reference_to(take_named(in_, U')'), modes_);
    if (in_.take(U"&") || in_.take(U"P>")) return read_named_call();
    if (in_.take(U"P")) {
      fail_if_at_end();
      in_.fail("(?P goes on with <name>, =name or >name.");
    }
    if (in_.take(U"C")) refuse({start_, in_.offset()}, "Callouts are not supported.");
    if (in_.take(U"(")) return read_condition();
    if (in_.take(U"R")) {
      if (in_.peek() != U')' && !is_at_list())
        in_.fail("(?R needs a closing parenthesis straight after it.");
      return finish_call({0, {}, in_.offset()});
    }
    if (const std::optional<uint32_t> number = in_.take_group_number(groups_so_far_))
      return finish_call({*number, {}, in_.offset()});
    if (in_.peek() == U'+') in_.fail("(?+ needs a number, as in (?+1).");
    read_modes();
    if (in_.take(U":")) return group(Kind::kSequence);
    close();
    return modes_;
  }

 private:
  Opening group(Kind kind) const { return {{kind}, modes_}; }

  Opening named_capture(char32_t closing) {
    std::u32string name = in_.take_name(closing);
    return {{Kind::kCapture}, modes_, GroupName{0, std::move(name), in_.offset()}};
  }

  void fail_if_at_end() const {
    if (in_.at_end()) refuse({start_, in_.length()}, "Missing closing parenthesis.");
  }

  void close() {
    if (!in_.take(U")")) refuse({start_, in_.length()}, "Missing closing parenthesis.");
  }

  const LookSpelling* take_look() {
    const auto* found = std::ranges::find_if(kLooks, [&](const LookSpelling& look) {
      return in_.take(look.short_form) || in_.take(look.abbreviation) || in_.take(look.long_form);
    });
    return found != std::end(kLooks) ? found : nullptr;
  }

  // After "(*".
  Result read_starred() {
    const bool atomic = in_.take(U"asr:") || in_.take(U"atomic_script_run:");
    if (atomic || in_.take(U"sr:") || in_.take(U"script_run:"))
      return Opening{.node = {Kind::kScriptRun}, .modes = modes_, .is_atomic_inside = atomic};
    if (in_.take(U"SKIP)") || in_.take(U"SKIP:)")) return Item{{Kind::kSkip}, {}, false};
    for (const std::u32string_view spelling : {U"F)", U"F:)", U"FAIL)", U"FAIL:)"}) {
      if (in_.take(spelling)) return Item{{Kind::kFail}, {}, false};
    }
    if (in_.at_end() || in_.peek() == U')')
      in_.fail("There is nothing repeatable before this *; write \\* to find it.");
    const auto is_in_word = [](char32_t value) {
      return is_digit(value) || value == U'_' || (value | 0x20U) - U'a' < 26;
    };
    std::u32string word;
    while (is_in_word(in_.peek())) word += in_.take();
    const bool is_setting = start_ == 0 && !word.empty() && word[0] < U'a';
    const size_t end = in_.rest().find_first_of(U":)");
    if (in_.rest().find(U')') == SIZE_MAX && end == 0) in_.skip(in_.length());
    if (in_.at_end() || end == SIZE_MAX ||
        !(is_setting || (end == 0 && std::ranges::count(kVerbs, word) != 0)))
      in_.fail("This is not a verb or a kind of group; write \\* to find a star.");
    refuse({start_, in_.offset() + end + 1},
           "Verbs and settings are not supported, apart from (*SKIP) and (*FAIL).");
  }

  Item read_named_call() {
    const size_t end = in_.rest().find_first_of(U"()");
    const bool has_list =
        end != SIZE_MAX && in_.peek(end) == U'(' && !in_.next_is_in(U"?*", end + 1);
    GroupName called = take_named(in_, has_list ? U'(' : U')');
    return has_list ? read_kept_groups(std::move(called))
                    : Item{{Kind::kCall}, {std::move(called)}};
  }

  bool is_at_list() const { return in_.peek() == U'(' && in_.next_is_in(U"0123456789+-<'", 1); }

  Item finish_call(GroupName called) {
    if (in_.take(U"(")) return read_kept_groups(std::move(called));
    close();
    return {{Kind::kCall}, {std::move(called)}};
  }

  // The list in (?1(2,<name>)), after its parenthesis.
  Item read_kept_groups(GroupName called) {
    Item call = {{Kind::kCall}, {std::move(called)}};
    do {
      if (const std::optional<uint32_t> number = in_.take_group_number(groups_so_far_)) {
        if (*number == 0) in_.fail(kNoSuchGroup);
        call.groups.push_back({*number, {}, in_.offset()});
      } else if (in_.next_is_in(U"<'")) {
        call.groups.push_back(take_named(in_, in_.take() == U'<' ? U'>' : U'\''));
      } else {
        refuse({start_, in_.length()}, "Missing closing parenthesis.");
      }
    } while (in_.take(U","));
    close();
    close();
    return call;
  }

  // After "(?(".
  Opening read_condition() {
    if (in_.at_end()) refuse({start_ + 2, in_.length()}, "Missing closing parenthesis.");
    Opening opening = {.node = {Kind::kIfGroupIsSet}, .modes = modes_, .most_branches = 2};
    if (in_.next_is_in(U"?*")) {
      const bool is_named = in_.peek() == U'*' && in_.peek(1) - U'a' < 26;
      if (!is_named && !in_.next_is_in(U"=!C", 1) &&
          !(in_.peek(1) == U'<' && in_.next_is_in(U"=!", 2)))
        refuse_before(start_ + 2, kConditionUsage);
      // The parser reads the look-around as the group's first item.
      in_.back();
      opening.node.kind = Kind::kIfLook;
      return opening;
    }
    if (const std::optional<uint32_t> number = in_.take_group_number(groups_so_far_)) {
      if (*number == 0) in_.fail(kNoSuchGroup);
      opening.group = {*number, {}, in_.offset() - 2};
    } else if (in_.rest().starts_with(U"DEFINE)")) {
      in_.take(U"DEFINE");
      opening.node.kind = Kind::kNever;
      opening.most_branches = 1;
    } else if (in_.rest().starts_with(U"VERSION") && in_.peek(7) != U')' &&
               in_.rest().size() >= 10) {
      opening.node.kind = Kind::kNever;
      opening.always_holds = read_version_test();
    } else if (in_.next_is_in(U"<'")) {
      opening.group = take_named(in_, in_.take() == U'<' ? U'>' : U'\'');
    } else {
      read_bare_name(opening);
    }
    if (!in_.take(U")")) in_.fail("The condition needs a closing parenthesis here.");
    return opening;
  }

  void read_bare_name(Opening& condition) {
    if (in_.take(U"R&")) condition.node.kind = Kind::kIfInCall;
    GroupName group = take_named(in_, U')');
    in_.back();
    const std::u32string_view digits = std::u32string_view(group.name).substr(1);
    group.may_name_a_call = condition.node.kind == Kind::kIfGroupIsSet && group.name[0] == U'R' &&
                            std::ranges::all_of(digits, is_digit);
    for (const char32_t digit : group.may_name_a_call ? digits : U"")
      group.number = std::min(10 * group.number + digit_value(digit), kUnbounded / 16);
    condition.group = std::move(group);
  }

  bool read_version_test() {
    constexpr std::string_view kUsage = "A test of the version is written as (?(VERSION>=10.4)…).";
    in_.take(U"VERSION");
    const bool or_later = in_.take(U">");
    if (!in_.take(U"=") || !is_digit(in_.peek())) in_.fail(kUsage);
    std::pair<uint32_t, uint32_t> version = {in_.take_number(1000, kUsage).value_or(0), 0};
    if (in_.take(U".")) {
      if (!is_digit(in_.peek())) in_.fail(kUsage);
      version.second = 10 * digit_value(in_.take());
      if (is_digit(in_.peek())) version.second += digit_value(in_.take());
    }
    return or_later ? kDialectVersion >= version : kDialectVersion == version;
  }

  // The letters of (?i-x) or (?^s:.
  void read_modes() {
    bool may_negate = !in_.take(U"^");
    if (!may_negate) {
      modes_ &= ~(kCaseless | kMultiline | kNoCaptures | kDotTakesAll | kExtended |
                  kExtendedInClasses | kCaseStaysInAscii);
    }
    Modes on = 0;
    Modes off = 0;
    for (Modes* changed = &on; !in_.at_end() && !in_.next_is_in(U":)");) {
      if (in_.peek() != U'-') {
        *changed |= take_mode();
        continue;
      }
      if (!std::exchange(may_negate, false)) in_.fail("The options cannot have a hyphen here.");
      in_.skip();
      changed = &off;
    }
    if ((on & (kExtended | kExtendedInClasses)) == kExtended || (off & kExtended) != 0)
      off |= kExtendedInClasses;
    in_.sightings.line_end = in_.sightings.line_end || (on & kDotTakesAll) != 0;
    modes_ = (modes_ | on) & ~off;
  }

  Modes take_mode() {
    constexpr Modes kPosix = kAsciiPosix | kAsciiPosixDigits;
    constexpr std::pair<std::u32string_view, Modes> kLetters[] = {
        {U"aD", kAsciiDigits},     {U"aP", kPosix},
        {U"aS", kAsciiSpaces},     {U"aT", kAsciiPosixDigits},
        {U"aW", kAsciiWords},      {U"a", kAsciiDigits | kPosix | kAsciiSpaces | kAsciiWords},
        {U"i", kCaseless},         {U"J", kSharedNames},
        {U"m", kMultiline},        {U"n", kNoCaptures},
        {U"r", kCaseStaysInAscii}, {U"s", kDotTakesAll},
        {U"U", kUngreedy},         {U"xx", kExtended | kExtendedInClasses},
        {U"x", kExtended}};
    for (const auto& [letters, modes] : kLetters) {
      if (in_.take(letters)) return modes;
    }
    in_.fail("After (? comes a kind of group, such as : or =, or an option, such as i.");
  }

  Lexer& in_;
  Modes modes_;
  uint32_t groups_so_far_;
  size_t start_;
};

// \1 and the like. A larger number that no group has so far is octal.
std::optional<Item> take_plain_reference(Lexer& in, Modes modes, uint32_t groups_so_far) {
  constexpr size_t kMostDigits = 8;
  uint32_t number = 0;
  size_t digits = 0;
  for (; is_digit(in.peek(digits)) && digits < kMostDigits; ++digits)
    number = 10 * number + digit_value(in.peek(digits));
  if (is_digit(in.peek(digits)) ||
      (number >= 10 && number > groups_so_far && !in.next_is_in(U"89"))) {
    return std::nullopt;
  }
  in.skip(digits);
  return reference_to({number, {}, in.offset() - 1}, modes);
}

}  // namespace

Result take_opening(Lexer& in, Modes modes, uint32_t groups_so_far) {
  return OpeningReader(in, modes, groups_so_far).read();
}

std::optional<Item> take_escaped_reference(Lexer& in, Modes modes, uint32_t groups_so_far) {
  if (in.next_is_in(U"123456789")) return take_plain_reference(in, modes, groups_so_far);
  if (!in.next_is_in(U"gk")) return std::nullopt;
  const bool only_names = in.take() == U'k';
  const size_t after_letter = in.offset();
  constexpr std::string_view kUsage = "A group is named as in \\g{1}, \\g{name} or \\k<name>.";
  const char32_t closing = in.take(U"{") ? U'}' : in.take(U"<") ? U'>' : in.take(U"'") ? U'\'' : 0;
  if (closing == U'}') in.skip_blanks();
  const std::optional<uint32_t> number =
      only_names ? std::nullopt : in.take_group_number(groups_so_far);
  if (closing == 0 && !number) in.fail(kUsage);
  if (closing == U'}') in.skip_blanks();
  if (closing != 0 && number && !in.take({&closing, 1})) refuse_before(after_letter, kUsage);
  GroupName group = number ? GroupName{*number, {}, in.offset() - 1} : take_named(in, closing);
  if (!only_names && (closing == U'>' || closing == U'\'')) return Item{{Kind::kCall}, {group}};
  if (group.name.empty() && group.number == 0) in.fail(kNoSuchGroup);
  return reference_to(std::move(group), modes);
}

}  // namespace skf::regex
