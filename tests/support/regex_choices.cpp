#include "regex_choices.hpp"

#include <cstdio>

#include "compile.hpp"

namespace test {
namespace {

using Text = std::u32string;

class RegexMaker {
 public:
  RegexMaker(Choices& choices, const CodePoints& alphabet)
      : choices_(choices), alphabet_(alphabet) {}

  Text alternatives(int depth) {
    Text regex = sequence(depth);
    while (choices_.one_in(4)) regex += U'|' + (choices_.one_in(4) ? Text() : sequence(depth));
    return regex;
  }

 private:
  Text pick(std::initializer_list<const char32_t*> options) {
    return options.begin()[choices_.below(options.size())];
  }

  Text letter() {
    const int32_t c = choices_.among(alphabet_);
    if (c < 0 || (c >= 0xD800 && c < 0xE000)) return U"\\x{FFFD}";
    if (c == '\n' || c == '\r')
      return !choices_.one_in(3) ? U"a"
             : c == '\n'         ? pick({U"\\n", U"\\012"})
                                 : pick({U"\\r", U"\\x0D"});
    if (c > 0x7F && c < 0xFFFF && choices_.one_in(8)) {
      std::array<char, 8> escape{};
      std::snprintf(escape.data(), escape.size(), "\\u%04X", static_cast<uint16_t>(c));
      return {escape.begin(), escape.begin() + 6};
    }
    return (c == '-' || c == '(' || c == '.' ? U"\\" : U"") + Text(1, static_cast<char32_t>(c));
  }

  Text set() {
    Text members;
    do {
      members +=
          choices_.one_in(3)
              ? pick({U"a-c", U"\\d", U"\\s", U"\\W", U"[:alpha:]", U"[:^digit:]", U"[:^graph:]",
                      U"[:print:]", U"\\p{Lu}", U"а-я", U"\\Qa-\\E", U"\\x{100}-\\x{2FFF}"})
              : letter();
    } while (choices_.one_in(2));
    return pick({U"[", U"[", U"[^"}) + members + pick({U"]", U"]", U"]", U"-]"});
  }

  Text short_item() {
    Text text = choices_.one_in(4) ? set() : letter();
    if (choices_.one_in(6)) text = pick({U"(?<=", U"(?<!", U"(?="}) + short_item() + U')' + text;
    if (choices_.one_in(5)) text += pick({U"?", U"*", U"+?", U"{1,2}", U"|\\G", U"|^."});
    return choices_.one_in(2) ? text : text + pick({U"\\b", U".", U"\\s", U"a"});
  }

  Text look_behind_body() {
    if (!choices_.one_in(6)) return short_item();
    ++groups_;
    return U"(" + letter() + U'|' + set() + U')' + pick({U"", U"{2}", U"a"});
  }

  Text group(int depth) {
    const Text opening = pick({U"(", U"(", U"(", U"(?:", U"(?:", U"(?>", U"(?=", U"(?!", U"(?i:",
                               U"(?-i:", U"(?|", U"(?x:", U"(*pla:", U"(?*", U"(*sr:"});
    groups_ += opening == U"(" ? 1 : 0;
    return opening + alternatives(depth - 1) + U')';
  }

  Text repeatable(int depth) {
    switch (choices_.below(depth > 0 ? 14 : 10)) {
      case 0:
        return set();
      case 1:
      case 2:
        return pick({U".", U".", U"\\w", U"\\w", U"\\d", U"\\s", U"\\S", U"\\W", U"\\h", U"\\v",
                     U"\\N", U"\\p{L}", U"\\P{N}", U"\\D"});
      case 3:
        if (!choices_.one_in(3)) return letter();
        return groups_ > 0 && choices_.one_in(2)
                   ? pick({U"\\g{1}", U"\\g{-1}", U"(?1)", U"(?:a(?R)?b)", U"(?(1)a|b)"})
                   : pick({U"\\X", U"\\R", U"[\\s\\S]", U"\\Qa.\\E", U"\\Qab\\E"});
      case 10:
        return pick({U"(?(?=", U"(?(?!", U"(?(?<="}) + short_item() + U')' + sequence(depth - 1) +
               pick({U")", U"|a)"});
      case 11:
      case 12:
      case 13:
        return group(depth);
      default:
        return letter();
    }
  }

  Text sequence(int depth) {
    Text items;
    for (uint64_t count = 1 + choices_.below(4); count > 0; --count) {
      if (choices_.one_in(6)) {
        items += choices_.one_in(3) ? pick({U"(?<=", U"(?<!"}) + look_behind_body() + U')'
                 : choices_.one_in(3)
                     ? pick({U"(?i)", U"(?x)", U"(?s)", U"(?-m)", U"(?U)", U"(?#c)", U"\\A", U"\\z",
                             U"\\Z", U"\\E", U"\\G", U"\\G", U"(*SKIP)", U"(*SKIP)(*F)"})
                     : pick({U"^", U"$", U"\\b", U"\\B", U"\\K"});
        continue;
      }
      items += repeatable(depth);
      if (choices_.one_in(3)) {
        items += pick({U"*", U"*", U"+", U"+", U"?", U"{0}", U"{2}", U"{0,2}", U"{1,3}", U"{2,}"}) +
                 pick({U"", U"", U"", U"?", U"+"});
      }
    }
    return items;
  }

  Choices& choices_;
  const CodePoints& alphabet_;
  int groups_ = 0;
};

// Writes the small dialect that the reference for loose regexes reads.
class LooseMaker {
 public:
  LooseMaker(Choices& choices, const CodePoints& alphabet)
      : choices_(choices), alphabet_(alphabet) {}

  Text alternatives(int depth, bool in_look) {
    Text regex;
    for (uint64_t count = 1 + choices_.below(3); count > 0; --count) regex += item(depth, in_look);
    return choices_.one_in(4) ? regex + U'|' + alternatives(depth, in_look) : regex;
  }

 private:
  Text pick(std::initializer_list<const char32_t*> options) {
    return options.begin()[choices_.below(options.size())];
  }

  Text letter() {
    const auto c = static_cast<char32_t>(choices_.among(alphabet_));
    const bool is_plain = c <= 0x10FFFF && (c < 0xD800 || c >= 0xE000) && c > 1 &&
                          std::u32string_view(U"\n\r\\()[]{}|.^$*+?-=<:").find(c) == SIZE_MAX;
    return {is_plain ? c : U'a'};
  }

  Text item(int depth, bool in_look) {
    const Text quantifier =
        choices_.one_in(3) ? pick({U"*", U"+", U"?", U"*?", U"+?", U"??"}) : U"";
    switch (choices_.below(depth > 0 ? 10 : 7)) {
      case 0:
        return pick({U".", U".", U"\\w", U"\\W", U"\\p{Lu}"}) + quantifier;
      case 1:
        return has_group_ && !in_look && choices_.one_in(2) ? U"\\g{1}"
                                                            : pick({U"^", U"$", U"\\b"});
      case 2: {
        const Text member = letter();
        return pick({U"[", U"[^"}) +
               (choices_.one_in(2) ? member + U'-' + member : pick({U"a-z", U"а-я", U"!-~"})) +
               U']' + quantifier;
      }
      case 7:
        return pick({U"(?=", U"(?!", U"(?<=", U"(?<!"}) + alternatives(depth - 1, true) + U')';
      case 8:
      case 9: {
        const bool captures = !in_look && choices_.one_in(2);
        const Text body = alternatives(depth - 1, in_look);
        has_group_ = has_group_ || (captures && depth == 1);
        return (captures ? U"(" : U"(?:") + body + U')' + quantifier;
      }
      default:
        return (choices_.one_in(2) ? letter() : letter() + letter()) + quantifier;
    }
  }

  Choices& choices_;
  const CodePoints& alphabet_;
  bool has_group_ = false;
};

}  // namespace

uint32_t loose_flags(Choices& choices) {
  constexpr uint32_t kLeftOut =
      SKF_OVERLAPPING | SKF_OPEN_END | SKF_SMART_CASE | SKF_SMART_CANONICAL;
  uint32_t flags = choices.flags() & ~kLeftOut;
  if (!is_loose(flags)) flags |= SKF_IGNORE_ACCENTS;
  return flags | SKF_REGEX | (choices.one_in(4) ? uint32_t{SKF_ACROSS_LINES} : 0);
}

CodePoints made_up_loose_regex(Choices& choices, const CodePoints& alphabet) {
  const Text regex =
      LooseMaker(choices, alphabet).alternatives(static_cast<int>(choices.below(3)), false);
  return {regex.begin(), regex.end()};
}

CodePoints regex_alphabet(Choices& choices) {
  static const CodePoints kOthers = {
      'A',  'c',   ' ',    ' ',     '\n',    '\n',    '\r',    '\r',   '1',       '-',   '(',
      '.',  '_',   'k',    'S',     0x212A,  0x17F,   0xE9,    0xC9,   0x436,     0x416, 0x663,
      0xA0, 0x301, 0x4E2D, 0x1D7D8, 0x10400, 0x10428, 0x1F1E6, 0xDC00, -1 - 0x82, '\f'};
  CodePoints alphabet = {'a', 'b'};
  for (uint64_t count = choices.below(7); count > 0; --count)
    alphabet.push_back(choices.among(kOthers));
  if (choices.one_in(4)) alphabet.insert(alphabet.end(), {'\r', '\n'});
  return alphabet;
}

uint32_t regex_flags(Choices& choices) {
  uint32_t flags = SKF_REGEX;
  for (const uint32_t flag : {SKF_IGNORE_CASE, SKF_SMART_CASE, SKF_WHOLE_WORD, SKF_WHOLE_GRAPHEME,
                              SKF_ACROSS_LINES, SKF_ANY_NEWLINE, SKF_ESCAPES}) {
    if (choices.one_in(7)) flags |= flag;
  }
  return flags;
}

CodePoints made_up_regex(Choices& choices, const CodePoints& alphabet) {
  Text regex = RegexMaker(choices, alphabet).alternatives(static_cast<int>(choices.below(3)));
  if (choices.one_in(30)) regex += choices.one_in(2) ? U"\\Qa(" : U"(?x) # a(";
  return {regex.begin(), regex.end()};
}

CodePoints made_up_far_reaching_regex(Choices& choices, const CodePoints& alphabet) {
  static const Text kModes[] = {U"", U"(?s)", U"(?s)"};
  static const Text kRuns[] = {U".*",          U".*?",         U"[^Z]*", U"[^Z]*+",
                               U"(?:a|[^a])*", U"(?:(?!Z).)*", U"(.*)"};
  static const Text kShapes[] = {
      U"(?<=Z@)#", U"(?<!Z@)#", U"#(?=@Z)",          U"#(?!@Z)",        U"#@Z|#",
      U"#@Z",      U"Z@#",      U"#@\\KZ|#",         U"#(?=@(?<=Z@)b)", U"(?<=^@Z@)#",
      U"b@Z|b|#+", U"^@Z|#+b?", U"#@Z(*SKIP)(*F)|#", U"\\G#@Z|#?",      U"#@Z\\K|#*"};
  const Text run = choices.among(kRuns);
  const Text item =
      U"(?:" + (choices.one_in(2) ? U"a" : RegexMaker(choices, alphabet).alternatives(0)) + U')';
  Text regex = choices.among(kModes);
  for (const char32_t part : choices.among(kShapes))
    regex += part == U'@' ? run : part == U'#' ? item : Text(1, part);
  return {regex.begin(), regex.end()};
}

Replacement made_up_replacement(Choices& choices) {
  static const Text kParts[] = {
      U"$0",    U"$&",      U"$1",      U"\\1",       U"${1}",    U"$<0>",      U"$00",
      U"$$",    U"\\$",     U"\\\\",    U"\\n",       U"\\r",     U"\n",        U"\\U",
      U"\\L",   U"\\E",     U"\\u",     U"\\l",       U"\\u{DF}", U"\\u{D800}", U"$",
      U"\\",    U"${",      U"}",       U"0",         U" ",       U"-",         U"ab",
      U"Ab",    U"AB",      U"ß",       U"ǆ",         U"ΟΣ",      U"iI",        U"\xDC01",
      U"\\x0A", U"\\u00A0", U"\\uD83D", U"\\x{DC0D}", U"\\(",     U"$+{1}",     U"\\g<0>"};
  Text text;
  for (uint64_t count = choices.below(6); count > 0; --count) text += choices.among(kParts);
  const bool has_logic = choices.one_in(3);
  static const Text kLogic[] = {U"${1:+@}",          U"${1:+@:x}", U"${1:+\\::@}", U"${1:-@}",
                                U"${0:+${1:-@}\\}}", U"@${#}",     U"\\k<0>@",     U"${#:007:-3}@"};
  for (uint64_t count = has_logic ? 1 + choices.below(2) : 0; count > 0; --count) {
    Text around = choices.among(kLogic);
    text = around.replace(around.find(U'@'), 1, text);
  }
  const uint32_t encoding = choices.encoding();
  return {encode(text, encoding),
          (choices.one_in(5) ? 0U : uint32_t{SKF_TEMPLATE}) |
              (choices.one_in(3) ? uint32_t{SKF_KEEP_CASE} : 0U),
          encode(choices.one_in(2) ? U"" : U"\r\n", encoding)};
}

skf::search::PatternRef compile_with_any_tuning(const Query& query, Choices& choices) {
  if ((query.flags & SKF_REGEX) == 0 || query.needle.length() == 0 || choices.one_in(5))
    return skf::compile(query.as_struct());
  const auto either = [&](uint64_t small_bound, uint64_t usual) {
    return choices.one_in(2) ? choices.below(small_bound) : usual;
  };
  const skf::regex::Tuning usual;
  return skf::compile(
      query.as_struct(),
      skf::regex::Tuning{
          .uses_prefilter = !choices.one_in(3),
          .uses_automaton = !choices.one_in(3),
          .cache_bytes = static_cast<size_t>(either(1000, usual.cache_bytes)),
          .least_units_per_state = choices.one_in(2) ? 0 : usual.least_units_per_state,
          .waste_before_memo = choices.one_in(2) ? 0 : 1 + either(100, usual.waste_before_memo),
          .slice = 1 + either(choices.one_in(2) ? 10 : 1000, usual.slice),
          .window_units = 1 + either(12, usual.window_units),
          .single_steps = 1 + either(2, usual.single_steps),
          .least_stretch_units = static_cast<size_t>(1 + either(12, usual.least_stretch_units)),
          .checkpoint_units = 1 + either(4, usual.checkpoint_units),
          .look_table_units = 1 + either(6, usual.look_table_units)});
}

}  // namespace test
