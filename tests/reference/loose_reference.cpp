#include "loose_reference.hpp"

#include <unicode/uchar.h>

#include <algorithm>
#include <functional>
#include <utility>

namespace test {
namespace {

bool is_line_end(int32_t c) { return c == '\n' || c == '\r'; }
bool is_word(int32_t c) {
  return (U_GET_GC_MASK(c) & (U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK | U_GC_PC_MASK)) != 0 ||
         c == 0x200C || c == 0x200D;
}

class Matcher {
 public:
  using Next = std::function<bool(size_t at)>;
  // Matches from a character on, and asks `next` about each way until one is taken.
  using Item = std::function<bool(size_t at, const Next& next)>;

  Matcher(const Query& query, const CodePoints& text)
      : flags_(query.flags & ~uint32_t{SKF_ANY_NEWLINE}), regex_(decode(query.needle)) {
    for (const Character& one : characters_of(text, flags_)) {
      if (!one.fold || one.start > (seen.empty() ? 0 : seen.back().end) + 60) throw NoAnswer();
      if (one.fold->empty()) continue;
      const bool ends_crlf =
          text[one.start] == '\n' && one.start > 0 && text[one.start - 1] == '\r';
      ends_crlf ? void(seen.back().end = one.end) : seen.push_back(one);
    }
    if (text.size() > (seen.empty() ? 0 : seen.back().end) + 60) throw NoAnswer();
    for (size_t at = 0; at < seen.size(); ++at) {
      const Character& one = seen[at];
      const bool is_bare = one.end == one.start + 1 || ends_line(at);
      goes_on_.push_back(has(SKF_ANY_SPACING) && is_bare && is_space(text[one.start]) &&
                         one.end < text.size() && is_space(text[one.end]));
    }
    regex = alternatives();
  }

  bool ends_line(size_t at) const { return is_line_end(seen[at].first_in_nfc); }

  std::vector<Character> seen;
  Item regex;
  std::vector<std::pair<size_t, size_t>> groups;

 private:
  bool has(uint32_t flag) const { return (flags_ & flag) != 0; }
  bool can_take(size_t at) {
    if (++steps_ > 200000) throw NoAnswer();
    return at < seen.size() && (has(SKF_ACROSS_LINES) || !ends_line(at));
  }
  bool is_space(int32_t c) const {
    return c > 0 && u_isUWhiteSpace(c) != 0 && (has(SKF_ACROSS_LINES) || !is_line_end(c));
  }
  int32_t peek(size_t ahead = 0) const {
    return place_ + ahead < regex_.size() ? regex_[place_ + ahead] : 0;
  }
  bool next_is_in(std::u32string_view signs) const {
    return signs.find(static_cast<char32_t>(peek())) != SIZE_MAX;
  }
  bool take(std::u32string_view signs) {
    for (size_t i = 0; i < signs.size(); ++i) {
      if (peek(i) != static_cast<int32_t>(signs[i])) return false;
    }
    place_ += signs.size();
    return true;
  }

  CodePoints fold_of(const CodePoints& typed) const {
    CodePoints folded;
    bool after_space = false;
    for (const Character& one : characters_of(typed, flags_)) {
      if (!one.fold) throw NoAnswer();
      const bool starts_as_space = has(SKF_ANY_SPACING) && u_isUWhiteSpace(typed[one.start]) != 0;
      folded.insert(folded.end(), one.fold->begin() + (after_space && starts_as_space ? 1 : 0),
                    one.fold->end());
      after_space = starts_as_space && one.end == one.start + 1;
    }
    return folded;
  }

  // Typed text takes a run of white space only from its start.
  enum class Runs : uint8_t { kNo, kWhole, kRest };
  bool match_text(const CodePoints& folded, Runs runs, size_t at, const Next& next) {
    for (size_t done = 0; done < folded.size(); ++at) {
      if (runs != Runs::kNo && folded[done] == ' ') {
        if (runs == Runs::kWhole && at > 0 && goes_on_[at - 1] && !ends_line(at - 1)) return false;
        while (at < seen.size() && goes_on_[at]) ++at;
      }
      if (!can_take(at) || (runs == Runs::kNo && ends_line(at))) return false;
      for (const int32_t c :
           seen[at].first_in_nfc == 0xFFFD ? with_first(*seen[at].fold, 0xFFFD) : *seen[at].fold) {
        if (done == folded.size() || folded[done++] != (c == '\r' ? '\n' : c)) return false;
      }
    }
    return next(at);
  }
  static CodePoints with_first(CodePoints all, int32_t first) {
    all[0] = first;
    return all;
  }

  Item text(const CodePoints& typed, Runs runs) {
    return [this, folded = fold_of(typed), runs](size_t at, const Next& next) {
      return match_text(folded, runs, at, next);
    };
  }
  Item one_of(const std::function<bool(const Character&)>& takes) {
    return [this, takes](size_t at, const Next& next) {
      return can_take(at) && takes(seen[at]) && next(at + 1);
    };
  }
  static Item test(const std::function<bool(size_t)>& holds) {
    return [holds](size_t at, const Next& next) { return holds(at) && next(at); };
  }
  static Item in_turn(const Item& first, const Item& second) {
    return [=](size_t at, const Next& next) {
      return first(at, [&](size_t end) { return second(end, next); });
    };
  }
  static bool repeat(const Item& item, bool lazy, size_t at, const Next& next) {
    return (lazy && next(at)) ||
           item(
               at,
               [&](size_t end) { return end == at ? next(end) : repeat(item, lazy, end, next); }) ||
           (!lazy && next(at));
  }

  Item alternatives() {
    Item first = test([](size_t /*at*/) { return true; });
    while (place_ < regex_.size() && !next_is_in(U"|)")) first = in_turn(first, quantified(atom()));
    if (!take(U"|")) return first;
    return [first, rest = alternatives()](size_t at, const Next& next) {
      return first(at, next) || rest(at, next);
    };
  }

  Item quantified(const Item& item) {
    if (!next_is_in(U"*+?")) return item;
    const int32_t sign = regex_[place_++];
    const bool lazy = take(U"?");
    if (sign == '?')
      return [=](size_t at, const Next& next) {
        return lazy ? next(at) || item(at, next) : item(at, next) || next(at);
      };
    return [=](size_t at, const Next& next) {
      return sign == '*' ? repeat(item, lazy, at, next) : item(at, [&](size_t end) {
        return end == at ? next(end) : repeat(item, lazy, end, next);
      });
    };
  }

  Item atom() {
    if (take(U"(")) return group();
    if (take(U"[")) return set();
    if (take(U".")) return one_of([](const Character& c) { return !is_line_end(c.first_in_nfc); });
    if (take(U"\\w")) return one_of([](const Character& c) { return is_word(c.first_in_nfc); });
    if (take(U"\\W")) return one_of([](const Character& c) { return !is_word(c.first_in_nfc); });
    if (take(U"\\p{Lu}"))
      return one_of(
          [](const Character& c) { return u_charType(c.first_in_nfc) == U_UPPERCASE_LETTER; });
    if (take(U"^")) return test([this](size_t at) { return at == 0 || ends_line(at - 1); });
    if (take(U"$")) return test([this](size_t at) { return at == seen.size() || ends_line(at); });
    if (take(U"\\b")) {
      return test([this](size_t at) {
        return (at > 0 && is_word(seen[at - 1].first_in_nfc)) !=
               (at < seen.size() && is_word(seen[at].first_in_nfc));
      });
    }
    if (take(U"\\g{1}"))
      return [this](size_t at, const Next& next) { return match_copy(at, next); };
    CodePoints typed;
    while (place_ < regex_.size() && !next_is_in(U"()[|.\\^$*+?"))
      typed.push_back(regex_[place_++]);
    if (!next_is_in(U"*+?")) {
      if (typed.size() == regex_.size() && fold_of(typed).empty())
        return test([](size_t /*at*/) { return false; });
      return text(typed, Runs::kWhole);
    }
    const auto last =
        typed.begin() + static_cast<ptrdiff_t>(characters_of(typed, flags_).back().start);
    return in_turn(text({typed.begin(), last}, Runs::kWhole),
                   quantified(text({last, typed.end()}, Runs::kNo)));
  }

  bool match_copy(size_t at, const Next& next) {
    const auto [start, end] = groups[0];
    CodePoints folded;
    for (size_t i = start; i < end; ++i) {
      if (goes_on_[i] && i + 1 < end) continue;
      for (const int32_t c :
           seen[i].first_in_nfc == 0xFFFD ? with_first(*seen[i].fold, 0xFFFD) : *seen[i].fold)
        folded.push_back(c == '\r' ? '\n' : c);
    }
    return start != SIZE_MAX && match_text(folded, Runs::kRest, at, next);
  }

  // Each member is written as a range, of which some have the same two ends.
  Item set() {
    const bool negated = take(U"^");
    std::vector<int32_t> judged;
    std::vector<CodePoints> folds;
    for (; !take(U"]"); place_ += 3) {
      const bool widens = peek() == peek(2) || (u_isalpha(peek()) != 0 && u_isalpha(peek(2)) != 0);
      for (int32_t c = peek(); c <= peek(2); ++c) {
        judged.push_back(c);
        if (widens) folds.push_back(fold_of({c}));
      }
    }
    const bool pairs_cases = has(SKF_IGNORE_CASE);
    if (pairs_cases && has(SKF_TURKIC)) throw NoAnswer();
    return one_of([=](const Character& c) {
      const auto is_it = [&](int32_t member) {
        return pairs_cases ? u_foldCase(member, 0) == u_foldCase(c.first_in_nfc, 0)
                           : member == c.first_in_nfc;
      };
      const CodePoints fold = c.first_in_nfc == 0xFFFD ? with_first(*c.fold, 0xFFFD) : *c.fold;
      return (std::ranges::any_of(judged, is_it) ||
              (!is_line_end(c.first_in_nfc) && std::ranges::count(folds, fold) != 0)) != negated;
    });
  }

  Item group() {
    const bool behind = peek(1) == '<' && peek() == '?';
    const bool negative = take(U"?!") || take(U"?<!");
    const bool looks = negative || take(U"?=") || take(U"?<=");
    const size_t number = looks || take(U"?:") ? SIZE_MAX : groups.size();
    if (number != SIZE_MAX) groups.emplace_back();
    Item body = alternatives();
    take(U")");
    if (looks) {
      return test([=](size_t at) {
        bool found = false;
        for (size_t start = behind ? 0 : at; start <= at && !found; ++start)
          found = body(start, [&](size_t end) { return !behind || end == at; });
        return found != negative;
      });
    }
    if (number == SIZE_MAX) return body;
    return [this, body, number](size_t at, const Next& next) {
      return body(at, [&](size_t end) {
        const auto old = std::exchange(groups[number], {at, end});
        if (next(end)) return true;
        groups[number] = old;
        return false;
      });
    };
  }

  uint32_t flags_;
  CodePoints regex_;
  size_t place_ = 0;
  std::vector<bool> goes_on_;  // It is white space, and so is the very next code point.
  uint64_t steps_ = 0;
};

}  // namespace

Matches reference_loose_regex(const Query& query, const Units& text, skf_range within,
                              bool touches_next) {
  const CodePoints code_points = decode(text);
  // It recurses for each character.
  if (code_points.size() > 300) throw NoAnswer();
  const std::vector<uint64_t> offsets = code_point_offsets(text);
  Matcher matcher(query, code_points);
  const std::vector<Character>& seen = matcher.seen;
  const auto start_of = [&](size_t at) {
    return at < seen.size() ? seen[at].start : code_points.size();
  };
  const auto end_of = [&](size_t at) { return at > 0 ? seen[at - 1].end : start_of(0); };
  const auto range_of = [&](size_t start, size_t end) {
    return skf_range{offsets[start_of(start)],
                     offsets[start == end ? start_of(start) : end_of(end)]};
  };
  Matches set;
  size_t last_end = SIZE_MAX;
  for (size_t start = 0; start <= seen.size(); ++start) {
    const uint64_t offset = offsets[start_of(start)];
    if (offset < within.start || offset > within.end ||
        (last_end != SIZE_MAX && start < last_end) ||
        !edge_passes(query, code_points, start_of(start)))
      continue;
    std::ranges::fill(matcher.groups, std::pair(SIZE_MAX, SIZE_MAX));
    size_t end = 0;
    const auto accepts = [&](size_t at) {
      end = at;
      return range_of(start, end).end <= within.end && edge_passes(query, code_points, end_of(end));
    };
    if (!matcher.regex(start, accepts) || end == last_end) continue;
    const bool starts_line = start == 0 || matcher.ends_line(start - 1);
    if (offset == within.end && (touches_next || (within.end < text.length() && starts_line)))
      continue;
    Match match = {range_of(start, end)};
    for (const auto& [from, to] : matcher.groups) {
      match.groups.push_back(from == SIZE_MAX ? skf_range{UINT64_MAX, UINT64_MAX}
                             : from == end    ? skf_range{match.range.end, match.range.end}
                                              : range_of(from, to));
    }
    last_end = end;
    set.push_back(std::move(match));
  }
  return set;
}

}  // namespace test
