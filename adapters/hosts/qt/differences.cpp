#include "differences.hpp"

#include <QString>
#include <algorithm>
#include <map>

namespace skipfind {
namespace {

// Looking for shared words takes the square of this.
constexpr int kLongestPhrase = 1000;

bool is_in_word(QChar unit) {
  return unit.isLetterOrNumber() || unit.isMark() || unit.isSurrogate();
}

bool is_inside(QStringView text, int at, bool of_word) {
  if (at == 0 || at == text.size()) return false;
  return text[at].isLowSurrogate() || text[at].isMark() ||
         (of_word && is_in_word(text[at - 1]) && is_in_word(text[at]));
}

std::vector<int> places_of(QStringView units, QStringView text, Span span) {
  std::vector<int> places;
  for (int at = span.start; at < span.end; ++at) {
    if (units.contains(text[at])) places.push_back(at);
  }
  return places;
}

Span word_at(QStringView text, int start, int limit) {
  int end = start;
  while (end < limit && is_in_word(text[end])) ++end;
  return {start, end};
}

// One that stands twice has an empty span.
std::map<QString, Span> words_in(QStringView text, Span span, bool ignores_case) {
  std::map<QString, Span> words;
  for (Span word{}; span.start < span.end; span.start = word.end + 1) {
    word = word_at(text, span.start, span.end);
    if (word.length() < 2) continue;
    const QString spelt = text.sliced(word.start, word.length()).toString();
    const auto [entry, is_new] = words.emplace(ignores_case ? spelt.toLower() : spelt, word);
    if (!is_new) entry->second = {};
  }
  return words;
}

struct Comparer {
  // Without what both start and end with, as far as that leaves words, or else characters, whole.
  Difference trimmed(Difference gap, bool by_words) const {
    Span was = gap.old;
    Span is = gap.written;
    const auto have_more = [&] { return !was.empty() && !is.empty(); };
    const auto cuts = [&](int in_old, int in_written) {
      return is_inside(old, in_old, by_words) || is_inside(written, in_written, by_words);
    };
    for (; have_more() && old[was.start] == written[is.start]; ++is.start) ++was.start;
    for (; was.start > gap.old.start && cuts(was.start, is.start); --is.start) --was.start;
    for (; have_more() && old[was.end - 1] == written[is.end - 1]; --is.end) --was.end;
    for (; was.end < gap.old.end && cuts(was.end, is.end); ++is.end) ++was.end;
    return {was, is};
  }

  // The longest that each holds just once.
  Difference shared_word(Difference gap, bool ignores_case) const {
    Difference best{};
    const std::map<QString, Span> new_words = words_in(written, gap.written, ignores_case);
    for (const auto& [word, span] : words_in(old, gap.old, ignores_case)) {
      const auto twin = new_words.find(word);
      if (twin != new_words.end() && !twin->second.empty() && span.length() > best.old.length())
        best = {span, twin->second};
    }
    return best;
  }

  // The same word; or the first, if it only gets an ending; or the same in another case.
  Difference paired_word(Difference gap) const {
    if (std::max(gap.old.length(), gap.written.length()) > kLongestPhrase) return {};
    if (const Difference same = shared_word(gap, false); !same.old.empty()) return same;
    const Span was = word_at(old, gap.old.start, gap.old.end);
    const Span is = word_at(written, gap.written.start, gap.written.end);
    const bool is_lengthened =
        was.length() > 1 && is.end < gap.written.end &&
        written.sliced(is.start, is.length()).startsWith(old.sliced(was.start, was.length()));
    return is_lengthened ? Difference{was, is} : shared_word(gap, true);
  }

  // The parts of a gap that stand for one another, in order.
  std::vector<Difference> pairs_in(Difference gap) const {
    std::vector<int> was = places_of(u"\n", old, gap.old);
    std::vector<int> is = places_of(u"\n", written, gap.written);
    if (const Difference word = paired_word(gap); !word.old.empty()) {
      // It must not make one line end go only for another to be added on its other side.
      const auto lost_before = (std::ranges::lower_bound(was, word.old.start) - was.begin()) -
                               (std::ranges::lower_bound(is, word.written.start) - is.begin());
      if (lost_before * (std::ssize(was) - std::ssize(is) - lost_before) >= 0) return {word};
    }
    if (was.empty() && is.empty()) {
      was = places_of(u" \u00A0", old, gap.old);
      is = places_of(u" \u00A0", written, gap.written);
      if (was.size() != is.size()) return {};
    } else if (was.size() > is.size()) {
      // Each <br> goes first. Then the first of the blocks' ends do, so the last line keeps its
      // own.
      std::stable_partition(was.begin(), was.end(), std::not_fn(std::cref(ends_block)));
      was.erase(was.begin(), was.end() - std::ssize(is));
      std::ranges::sort(was);
    }
    std::vector<Difference> pairs;
    for (size_t index = 0; index < std::min(was.size(), is.size()); ++index)
      pairs.push_back({{was[index], was[index] + 1}, {is[index], is[index] + 1}});
    return pairs;
  }

  void compare(Difference whole) {
    Difference gap = trimmed(whole, true);
    const std::vector<Difference> pairs = pairs_in(gap);
    if (pairs.empty()) return add(gap);
    for (const Difference& pair : pairs) {
      compare({{gap.old.start, pair.old.start}, {gap.written.start, pair.written.start}});
      add(pair);
      gap.old.start = pair.old.end;
      gap.written.start = pair.written.end;
    }
    compare(gap);
  }

  void add(Difference gap) {
    gap = trimmed(gap, false);
    if (!gap.old.empty() || !gap.written.empty()) found.push_back(gap);
  }

  QStringView old, written;
  const std::function<bool(int)>& ends_block;
  std::vector<Difference> found{};
};

}  // namespace

std::vector<Difference> differences(QStringView old, QStringView written,
                                    const std::function<bool(int)>& ends_block) {
  Comparer comparer = {old, written, ends_block};
  comparer.compare({{0, static_cast<int>(old.size())}, {0, static_cast<int>(written.size())}});
  return std::move(comparer.found);
}

}  // namespace skipfind
