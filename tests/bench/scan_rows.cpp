// The stateless calls on ordinary text.
#include <skipfind/skipfind.hpp>

#include "peers.hpp"
#include "test_rope.hpp"
#include "texts.hpp"

namespace bench {
namespace {

using skipfind::FlatText;
using skipfind::Pattern;
using Lengths = std::vector<size_t>;
using Names = std::vector<std::string>;
using MakeDuel = std::function<Duel(const Text& needle, const Text& haystack)>;

const Lengths kUsualLengths = {1, 2, 4, 8, 16, 32, 64};
const Names kAllTexts(std::begin(kTextNames), std::end(kTextNames));

void add_grid(const Row& row, const MakeDuel& make, const Lengths& lengths = kUsualLengths,
              size_t needle_count = 8, const Names& names = kAllTexts) {
  for (const std::string& name : names) {
    for (const size_t length : lengths) {
      add_duels(row, name + '/' + std::to_string(length), [=] {
        std::vector<Duel> duels;
        for (const Text& needle : needles(name, length, needle_count)) {
          duels.push_back(make(needle, text(name)));
          if (duels.back().units == 0)
            duels.back().units = static_cast<double>(text(name).utf16.size());
        }
        return duels;
      });
    }
  }
}

template <class String>
Job count_job(const String& needle, const String& haystack, uint32_t flags = 0,
              uint32_t algorithm = 0) {
  skf_query query = skipfind::make_query(needle, flags);
  query.algorithm = algorithm;
  return [pattern = Pattern(query), &haystack] { return pattern.count(FlatText(haystack)); };
}

template <class Unit>
Duel against_pcre2(const std::basic_string<Unit>& needle, const std::basic_string<Unit>& haystack,
                   uint32_t flags, uint32_t algorithm = 0) {
  return {count_job(needle, haystack, flags, algorithm),
          [peer = Pcre2<Unit>(needle, flags != 0), &haystack] { return peer.count(haystack); },
          static_cast<double>(haystack.size())};
}

MakeDuel pcre2_utf16(uint32_t flags, uint32_t algorithm = 0) {
  return [=](const Text& n, const Text& h) {
    return against_pcre2(n.utf16, h.utf16, flags, algorithm);
  };
}

MakeDuel pcre2_utf8(uint32_t flags) {
  return [=](const Text& n, const Text& h) { return against_pcre2(n.utf8, h.utf8, flags); };
}

// Collation equates a little more than the flags do, so here the count is checked against
// Boyer-Moore over folded windows, which shares no search code with the vector path.
Duel against_usearch(const Text& needle, const Text& haystack) {
  constexpr uint32_t kFlags = SKF_IGNORE_CASE | SKF_IGNORE_ACCENTS;
  const Job ours = count_job(needle.utf16, haystack.utf16, kFlags);
  if (ours() != count_job(needle.utf16, haystack.utf16, kFlags, SKF_ALGORITHM_BOYER_MOORE)()) {
    throw std::runtime_error("the algorithms disagree on " + needle.utf8);
  }
  return {ours, icu_usearch(needle.utf16, haystack.utf16), 0, false};
}

Duel gap_against_flat(const Text& needle, const Text& haystack) {
  const std::u16string& units = haystack.utf16;
  const size_t half = units.size() / 2;
  const skf_gap_buffer buffer = {{units.data(), half}, {units.data() + half, units.size() - half}};
  return {[buffer, pattern = Pattern(needle.utf16)] {
            skf_text gapped = {sizeof gapped, 0, 0, nullptr, nullptr};
            skf_gap_text(&buffer, SKF_UTF16, &gapped);
            return pattern.count(gapped);
          },
          count_job(needle.utf16, units)};
}

int32_t read_one_span(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                      uint32_t /*capacity*/) {
  const auto* text = static_cast<const skf_text*>(host);
  return text->read(text->host, offset, direction, spans, 1);
}

MakeDuel rope_against_flat(size_t leaf_units, bool one_leaf_to_a_read = false) {
  return [=](const Text& needle, const Text& haystack) -> Duel {
    const auto rope = std::make_shared<test::TestRope>();
    skf_text leaves = rope->text(rope->edited(haystack.utf16, leaf_units, 16));
    return {
        [rope, leaves, one_leaf_to_a_read, pattern = Pattern(needle.utf16)]() mutable {
          const skf_text singly = {sizeof singly, SKF_UTF16, leaves.length, &leaves, read_one_span};
          return pattern.count(one_leaf_to_a_read ? singly : leaves);
        },
        count_job(needle.utf16, haystack.utf16)};
  };
}

// Presses find-next, or find-previous, all the way through the text.
Job step_through(const std::u16string& needle, const std::u16string& haystack, uint32_t direction,
                 uint32_t flags = 0) {
  return [pattern = Pattern(needle, flags), &haystack, direction] {
    const FlatText flat(haystack);
    uint64_t count = 0;
    for (skf_range left = {0, haystack.size()};
         const auto match = pattern.find(flat, left, direction); ++count) {
      left =
          direction == SKF_FORWARD ? skf_range{match->end, left.end} : skf_range{0, match->start};
    }
    return count;
  };
}

// Presses find-next all the way through the text.
MakeDuel find_next_against_pcre2(uint32_t flags) {
  return [=](const Text& needle, const Text& haystack) -> Duel {
    Duel duel = against_pcre2(needle.utf16, haystack.utf16, flags);
    duel.ours = step_through(needle.utf16, haystack.utf16, SKF_FORWARD, flags);
    return duel;
  };
}

Duel find_all_against_pcre2(const Text& needle, const Text& haystack) {
  Duel duel = against_pcre2(needle.utf16, haystack.utf16, 0);
  duel.ours = [pattern = Pattern(needle.utf16), &haystack] {
    const FlatText flat(haystack.utf16);
    skipfind::Matches matches = pattern.matches(flat);
    return static_cast<uint64_t>(std::distance(matches.begin(), skipfind::Matches::end()));
  };
  return duel;
}

void add_large_text_row() {
  constexpr size_t kUnits = size_t{64} << 20;
  for (const size_t length : kUsualLengths) {
    add_duels({"large", "64M units, against a plain read of that memory", Goal::kMeanAtLeast, 0.8},
              std::to_string(length), [=] {
                std::vector<Duel> duels;
                const std::u16string& units = large_text(kUnits);
                for (const char* name : kTextNames) {
                  duels.push_back({count_job(needles(name, length, 1)[0].utf16, units),
                                   plain_read(units), kUnits, false});
                }
                return duels;
              });
  }
}

void add_goal_rows() {
  const auto goal = [](const char* key, const std::string& work, double bound) {
    return Row{key, work, Goal::kMeanAtLeast, bound};
  };
  add_grid(goal("exact16", "exact, UTF-16, against PCRE2", 2.6), pcre2_utf16(0));
  add_grid(goal("long16", "the same, needles of 256 and 1,024", 8.5), pcre2_utf16(0), {256, 1024});
  add_grid(goal("exact8", "exact, UTF-8, against PCRE2", 3.2), pcre2_utf8(0));
  add_grid(goal("caseless16", "ignore case, UTF-16, against PCRE2", 4.5),
           pcre2_utf16(SKF_IGNORE_CASE));
  add_grid(goal("caseless8", "ignore case, UTF-8, against PCRE2", 2.7),
           pcre2_utf8(SKF_IGNORE_CASE));
  add_grid(goal("accents", "ignore case and accents, against ICU usearch", 50), against_usearch,
           kUsualLengths, 3);
  const char* const kAccented[][3] = {{"accents-fr", "fr", "French"},
                                      {"accents-fr-nfd", "fr-nfd", "French, decomposed"},
                                      {"accents-vi", "vi", "Vietnamese"},
                                      {"accents-vi-nfd", "vi-nfd", "Vietnamese, decomposed"}};
  for (const auto& [key, name, title] : kAccented) {
    add_grid(goal(key, std::string("the same, ") + title, 50), against_usearch, kUsualLengths, 6,
             {name});
  }
  add_grid(goal("gap", "gap buffer, against flat", 0.95), gap_against_flat);
  add_grid(goal("rope1024", "rope of 1,024-unit leaves, against flat", 0.75),
           rope_against_flat(1024));
  add_grid(goal("rope-leaf", "the same, with one leaf to each read", 0.5),
           rope_against_flat(1024, true));
  add_grid(goal("rope64", "rope of 64-unit leaves, against flat", 0.2), rope_against_flat(64));
  add_grid(goal("backward", "backward, against forward", 0.85), [](const Text& n, const Text& h) {
    return Duel{step_through(n.utf16, h.utf16, SKF_BACKWARD),
                step_through(n.utf16, h.utf16, SKF_FORWARD)};
  });
  add_large_text_row();
  add_grid(goal("next", "find-next through a text, needles of 1 to 4, against PCRE2", 1),
           find_next_against_pcre2(0), {1, 2, 4});
  add_grid(goal("next-caseless", "the same, ignoring case", 1),
           find_next_against_pcre2(SKF_IGNORE_CASE), {1, 2, 4});
}

void add_other_peer_rows() {
  add_grid({"ceiling", "for scale: a plain read of the text, against caseless PCRE2"},
           [](const Text& n, const Text& h) {
             Duel duel = against_pcre2(n.utf16, h.utf16, SKF_IGNORE_CASE);
             return Duel{plain_read(h.utf16), duel.yardstick, 0, false};
           });
  add_grid({"dense", "listing a one-letter needle's matches, against PCRE2"},
           find_all_against_pcre2, {1});
  for (const bool caseless : {false, true}) {
    const Row row = caseless ? Row{"qt-caseless", "ignore case, UTF-16, against QStringMatcher"}
                             : Row{"qt", "exact, UTF-16, against QStringMatcher"};
    add_grid(
        row,
        [=](const Text& n, const Text& h) {
          return Duel{count_job(n.utf16, h.utf16, caseless ? SKF_IGNORE_CASE : 0),
                      qt_matcher(n.utf16, h.utf16, caseless)};
        },
        kUsualLengths, 3);
  }
  add_grid(
      {"std", "exact, UTF-16, against std::boyer_moore_horspool_searcher"},
      [](const Text& n, const Text& h) {
        return Duel{count_job(n.utf16, h.utf16), std_horspool(n.utf16, h.utf16)};
      },
      kUsualLengths, 3);
  add_grid(
      {"memmem", "exact, UTF-8, against memmem"},
      [](const Text& n, const Text& h) {
        return Duel{count_job(n.utf8, h.utf8), glibc_memmem(n.utf8, h.utf8),
                    static_cast<double>(h.utf8.size())};
      },
      kUsualLengths, 3);
}

}  // namespace

void add_scan_rows() {
  add_goal_rows();
  add_other_peer_rows();
  uint32_t algorithm = 0;
  for (const std::string name : {"AUTO", "Horspool", "Sunday", "Boyer-Moore"}) {
    add_grid({"by-length-" + name, name}, pcre2_utf16(0, algorithm++),
             {1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024}, 4);
  }
}

}  // namespace bench
