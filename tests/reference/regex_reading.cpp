#include "regex_reading.hpp"

#include <unicode/uchar.h>

#include <algorithm>

namespace test {
namespace {

using Text = std::u32string;
using View = std::u32string_view;
using Spellings = std::initializer_list<View>;

const Text kWordMembers = UR"(\p{L}\p{N}\p{M}\p{Pc}\x{200C}\x{200D})";
const Text kWord = U"[" + kWordMembers + U"]";
const Text kNotWord = U"[^" + kWordMembers + U"]";
const Text kNotInsideCrlf = UR"((?!(?<=\r)\n))";

Text spelled(size_t number) {
  const std::string digits = std::to_string(number);
  return {digits.begin(), digits.end()};
}

Text callout(size_t number) { return U"(?C" + spelled(number) + U")"; }

class Reader {
 public:
  Reader(View source, Reading& reading)
      : rest_(source), reading_(reading), out_(reading.respelled) {
    while (!rest_.empty()) read_next();
  }

  bool saw_capital = false;

 private:
  struct Group {
    size_t start = 0;  // In the output, after its opening.
    Text modes{};      // The changes of mode that hold in it.
    bool is_extended = false;
    bool is_look = false;
    bool is_look_behind = false;
    bool varies = false;
    bool is_plain = true;  // Its order of matching leaves no trace.
  };

  bool at(Spellings spellings) const {
    return std::ranges::any_of(spellings, [&](View one) { return rest_.starts_with(one); });
  }
  bool is_one_of(size_t index, View values) const {
    return index < rest_.size() && values.find(rest_[index]) != View::npos;
  }
  Text take(size_t count) {
    Text taken(rest_.substr(0, count));
    rest_.remove_prefix(taken.size());
    return taken;
  }
  Text take_through(View ends, size_t from = 1) {
    return take(std::min(rest_.find_first_of(ends, from), rest_.size() - 1) + 1);
  }
  bool drop(Spellings spellings) {
    return std::ranges::any_of(spellings,
                               [&](View one) { return at({one}) && !take(one.size()).empty(); });
  }
  Text take_literal() {
    const auto value = static_cast<UChar32>(rest_[0]);
    saw_capital = saw_capital || u_isUUppercase(value) != 0 || u_istitle(value) != 0;
    return take(1);
  }
  void note_not_plain(bool is_linear) {
    groups_.back().is_plain = false;
    reading_.is_linear = reading_.is_linear && is_linear;
  }

  void read_next() {
    if (at({U"(?#"})) {
      out_ += take_through(U")");
    } else if (groups_.back().is_extended && at({U"#"})) {
      out_ += take_through(U"\r\n");
    } else if (at({U"\\"})) {
      out_ += read_escape();
    } else if (drop({U"[[:<:]]"})) {
      out_ += U"(?<!" + kWord + U")(?=" + kWord + U")";
    } else if (drop({U"[[:>:]]"})) {
      out_ += U"(?!" + kWord + U")(?<=" + kWord + U")";
    } else if (at({U"["})) {
      out_ += read_class();
    } else if (at({U"("})) {
      read_opening();
    } else if (at({U")"}) && groups_.size() > 1) {
      close_group();
    } else if (at({U"^", U"$"})) {
      out_ += kNotInsideCrlf + take(1);
    } else {
      const bool counts = at({U"{"}) && rest_.find(U',') < rest_.find(U'}');
      if (counts || at({U"*", U"+", U"?"}) || (at({U"|"}) && !groups_.back().is_look_behind))
        groups_.back().varies = true;
      if (at({U"*+", U"++", U"?+", U"}+"})) note_not_plain(true);
      out_ += take_literal();
    }
  }

  Text take_quotation() {
    Text text = take(2);
    while (!rest_.empty() && !at({U"\\E"})) text += take_literal();
    return text + take(2);
  }

  // An escape that stands for one code point or a set.
  Text take_plain_escape() {
    if (at({U"\\Q"})) return take_quotation();
    if (at({U"\\p{", U"\\P{"})) return take_through(U"}");
    if (at({U"\\p", U"\\P"})) return take(3);
    size_t length = at({U"\\c"}) ? 3 : 2;
    if (at({U"\\x{", U"\\o{", U"\\N{U+", U"\\u{"})) length = rest_.find(U'}') + 1;
    const View digits = at({U"\\x", U"\\u"}) ? U"0123456789abcdefABCDEF" : U"01234567";
    const size_t longest = at({U"\\u"}) ? 6 : at({U"\\x"}) || is_one_of(1, U"01234567") ? 4 : 0;
    while (length < longest && is_one_of(length, digits)) ++length;
    if (length == 2 && rest_.size() > 1 && rest_[1] >= 0x80) {
      const Text backslash = take(1);
      return backslash + take_literal();
    }
    Text escape = take(std::max<size_t>(length, 2));
    if (escape.starts_with(U"\\u{")) escape[1] = U'x';
    if (escape.starts_with(U"\\u") && escape.size() == 6)
      escape = U"\\x{" + escape.substr(2) + U"}";
    const auto is = [&](Spellings spellings) { return std::ranges::count(spellings, escape) != 0; };
    if (is({U"\\r", U"\\x0D", U"\\x0d", U"\\xd", U"\\015", U"\\15", U"\\x{d}", U"\\x{0d}",
            U"\\x{000d}", U"\\cM"})) {
      reading_.has_cr = true;
    }
    if (is({U"\\n", U"\\x0A", U"\\x0a", U"\\xa", U"\\012", U"\\12", U"\\x{a}", U"\\x{0a}",
            U"\\x{000a}", U"\\cJ"})) {
      reading_.whole_text = true;
    }
    return escape;
  }

  Text group_number() {
    if (!is_one_of(0, U"0123456789")) return {};
    size_t number = 0;
    while (is_one_of(0, U"0123456789")) number = 10 * number + (take(1)[0] - U'0');
    return spelled(number + (reading_.is_wrapped ? 1 : 0));
  }

  Text read_escape() {
    if (at({U"\\A", U"\\z", U"\\Z", U"\\R"})) reading_.whole_text = true;
    if (at({U"\\R", U"\\X"})) groups_.back().varies = true;
    if (at({U"\\C"})) reading_.is_refused = true;
    if (at({U"\\K"})) reading_.keeps_out = true;
    if (drop({U"\\w", U"\\p{Xwd}"})) return kWord;
    if (drop({U"\\W", U"\\P{Xwd}", U"\\p{^Xwd}"})) return kNotWord;
    if (at({U"\\b", U"\\B"})) {
      const bool edge = take(2) == U"\\b";
      // The empty change of mode keeps a quantifier after it an error.
      return U"(?(?<=" + kWord + U")(?" + (edge ? U"!" : U"=") + kWord + U")|(?" +
             (edge ? U"=" : U"!") + kWord + U"))(?)";
    }
    if (drop({U"\\G"})) return callout(kAtLastMatchEnd);
    if (drop({U"\\Z"})) return kNotInsideCrlf + U"\\Z";
    // PCRE2 takes a CRLF for two line ends when it gives back part of \R*.
    if (drop({U"\\R"})) return U"(?:\\R)";
    if (drop({U"\\X"})) {
      note_not_plain(false);
      // Backing out of a bare \X*, the interpreter takes a whole run of flags for one cluster.
      return U"(?:\\X)";
    }
    // From 10.45 on, these ignore case.
    if (at({U"\\p{Lu}", U"\\p{Ll}", U"\\P{Lu}", U"\\P{Ll}"})) return U"(?-i:" + take(6) + U")";
    if (is_one_of(1, U"123456789") && !is_one_of(2, U"0123456789")) {
      note_not_plain(false);
      const Text backslash = take(1);
      return backslash + group_number();
    }
    if (!at({U"\\g", U"\\k"})) return take_plain_escape();
    note_not_plain(false);
    reading_.has_calls = reading_.has_calls || at({U"\\g<", U"\\g'"});
    const bool is_bracketed = is_one_of(2, U"{<'");
    Text text = take(is_bracketed ? 3 : 2);
    text += group_number();
    return is_bracketed && !rest_.empty() ? text + take_through(U"}>'", 0) : text;
  }

  Text read_class() {
    if (at({UR"([\s\S])", UR"([\S\s])", UR"([\w\W])", UR"([\W\w])", UR"([\d\D])", UR"([\D\d])"}))
      reading_.whole_text = true;
    if (at({U"[^]"}) && rest_.find(U']', 3) == View::npos) {
      reading_.whole_text = drop({U"[^]"});
      return UR"([\s\S])";
    }
    const bool negated = at({U"[^"});
    Text text = take(negated ? 2 : 1);
    // What cannot be spelled inside the brackets is tested beside them.
    Text beside;
    const auto move_out = [&](const Text& member) {
      beside += U"|" + member;
      text += U"\\p{Cs}";
    };
    for (bool first = true; !rest_.empty() && (first || !at({U"]"})); first = false) {
      if (drop({U"\\w", U"[:word:]", U"\\p{Xwd}"})) {
        move_out(kWord);
      } else if (drop({U"\\W", U"[:^word:]", U"\\P{Xwd}", U"\\p{^Xwd}"})) {
        move_out(kNotWord);
      } else if (at({U"\\p{Lu}", U"\\p{Ll}"})) {
        move_out(U"(?-i:" + take(6) + U")");
      } else if (at({U"[:"}) && rest_.find(U":]") == rest_.find(U']') - 1) {
        text += take_through(U"]");
      } else {
        text += at({U"\\"}) ? take_plain_escape() : take_literal();
      }
    }
    text += take(1);
    if (beside.empty()) return text;
    return negated ? U"(?:(?!" + beside.substr(1) + U")" + text + U")"
                   : U"(?>" + text + beside + U")";
  }

  // Returns false unless the parenthesis begins an item with no body.
  bool read_item() {
    if (drop({U"(*SKIP)"})) {
      note_not_plain(false);
      has_skip_ = true;
      const bool is_in_look = std::ranges::any_of(groups_, &Group::is_look);
      reading_.is_beyond_reference = reading_.is_beyond_reference || is_in_look;
      out_ += U"(?:|" + callout(kBackingOverSkip) + U")(?)";
    } else if (at({U"(*F)", U"(*FAIL)"})) {
      out_ += take_through(U")");
    } else if (at({U"(?C"}) || (at({U"(*"}) && !is_one_of(2, U"anps"))) {
      reading_.is_refused = true;
      out_ += take_through(U")");
    } else if (drop({U"(?R)"})) {
      note_call();
      out_ += reading_.is_wrapped ? U"(?1)" : U"(?R)";
    } else if (at({U"(?&", U"(?P>", U"(?P=", U"(?+"}) ||
               (at({U"(?"}) && is_one_of(2, U"0123456789")) ||
               (at({U"(?-"}) && is_one_of(3, U"0123456789"))) {
      at({U"(?P="}) ? note_not_plain(false) : note_call();
      out_ += take(2);
      out_ += group_number();
      if (!rest_.empty()) out_ += take_through(U")", 0);
    } else {
      return false;
    }
    reading_.is_beyond_reference =
        reading_.is_beyond_reference || (has_skip_ && reading_.has_calls);
    return true;
  }

  void note_call() {
    note_not_plain(false);
    reading_.has_calls = true;
  }

  void read_opening() {
    if (read_item()) return;
    Group group = {.modes = groups_.back().modes, .is_extended = groups_.back().is_extended};
    const size_t letters_end = rest_.find_first_not_of(U"imnsxJU^-", 2);
    if (at({U"(?"}) && is_one_of(letters_end, U":)")) {
      const Text letters(rest_.substr(2, letters_end - 2));
      Group& changed = rest_[letters_end] == U')' ? groups_.back() : group;
      changed.modes += U"(?" + letters + U")";
      if (letters.find_first_of(U"x^") != Text::npos)
        changed.is_extended = letters.find(U'x') < letters.find(U'-');
      if (letters.find(U's') < letters.find(U'-')) reading_.whole_text = true;
      out_ += take(letters_end + 1);
      if (&changed != &group) return;
    } else if (at({U"(?=", U"(?!", U"(?*", U"(?<=", U"(?<!", U"(?<*"})) {
      group.is_look = true;
      group.is_look_behind = at({U"(?<=", U"(?<!"});
      out_ += take(at({U"(?<"}) ? 4 : 3);
    } else if (at({U"(?("})) {
      note_not_plain(false);
      out_ += take(at({U"(?(?", U"(?(*"}) ? 2 : at({U"(?(R"}) ? 4 : 3);
      out_ += group_number();
      if (!at({U"("}) && !rest_.empty()) out_ += take_through(U")", 0);
    } else {
      group.is_look = at({U"(*p", U"(*n"});
      note_not_plain(!at({U"(*s", U"(*as", U"(*atomic_s"}));
      out_ += at({U"(*"})                     ? take_through(U":")
              : at({U"(?<", U"(?P<", U"(?'"}) ? take_through(U">'", 3)
                                              : take(at({U"(?"}) ? 3 : 1);
    }
    group.start = out_.size();
    groups_.push_back(group);
  }

  void close_group() {
    const Group group = groups_.back();
    groups_.pop_back();
    if (!group.is_plain) note_not_plain(true);
    if (!group.is_look) groups_.back().varies = groups_.back().varies || group.varies;
    if (group.is_look_behind && group.varies && group.is_plain) {
      reading_.look_behinds.push_back(groups_.back().modes + U"(?:" + out_.substr(group.start) +
                                      U")");
      const char32_t sign = out_[group.start - 1];
      out_.resize(group.start - 2);
      out_ += sign + callout(kFirstLookBehind + reading_.look_behinds.size() - 1);
    } else if (group.is_look_behind && group.varies) {
      reading_.is_beyond_reference = true;
    }
    out_ += take(1);
  }

  View rest_;
  Reading& reading_;
  Text& out_;
  std::vector<Group> groups_{1};
  bool has_skip_ = false;
};

}  // namespace

Reading::Reading(const Query& query, Purpose purpose) {
  Text source;
  for (const int32_t c : decode(query.needle)) source += static_cast<char32_t>(c);
  const auto holds = [&](View part) { return source.find(part) != Text::npos; };
  is_wrapped =
      purpose == Purpose::kMatching && (holds(U"(?R)") || holds(U"(?0)") || holds(U"\\g<0>"));
  const bool saw_capital = Reader(source, *this).saw_capital;
  has_cr = has_cr || holds(U"\r");
  whole_text = whole_text || has_cr || holds(U"\n") || (query.flags & SKF_ACROSS_LINES) != 0;
  caseless =
      (query.flags & SKF_SMART_CASE) != 0 ? !saw_capital : (query.flags & SKF_IGNORE_CASE) != 0;
}

}  // namespace test
