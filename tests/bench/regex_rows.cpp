// Regexes and replace-all, through the C ABI.
#include <skipfind/skipfind.hpp>
#include <span>

#include "hard_regexes.hpp"
#include "hyperscan_peer.hpp"
#include "regex_peers.hpp"
#include "test_rope.hpp"

namespace bench {
namespace {

using skipfind::FlatText;
using skipfind::Pattern;

struct Typed {
  const char* name;
  std::u16string_view regex;
};

// None can take a line end, so that a peer given the whole text finds the same matches.
constexpr Typed kWithLiteral[] = {
    {"call", uR"(\w+_type\w*\()"},
    {"todo", u"TODO|FIXME|XXX"},
    {"address", uR"([\w.+-]+@[\w.-]+\.\w+)"},
    {"url", uR"(https?://[^\s"<>]+)"},
    {"include", uR"(^\h*#\h*include\h*<.+>)"},
    {"whole word", uR"(\bstatic\b)"},
    {"caseless", uR"((?i)warn(?:ing)?s?\b)"},
    {"suffix", uR"(\w+ness\b)"},
    {"line with", u"^.*kernel.*$"},
    {"two in order", u"apt.*install"},
    {"spelling", u"colou?r"},
    {"look-behind", uR"((?<=std::)\w+)"},
    {"file name", uR"(\b\w+\.conf\b)"},
    {"hex", u"0x[0-9a-fA-F]+"},
    {"russian", uR"((?i)версия\h+\w+)"},
    {"chinese", u"安装.{0,10}软件"},
};
constexpr Typed kWithout[] = {
    {"year", uR"(\d{4})"},
    {"trailing space", uR"(\h+$)"},
    {"word", uR"(\w+)"},
    {"capitals", uR"(\b[A-Z]{3,}\b)"},
    {"camel case", uR"(\b[a-z]+[A-Z]\w*)"},
    {"doubled word", uR"(\b(\w+)\h+\1\b)"},
    {"long line", u"^.{80,}$"},
    {"number", uR"(\d+(?:[.,]\d+)?)"},
    {"long word", uR"(\p{L}{14,})"},
    {"not ascii", uR"([^\x00-\x7F]+)"},
};
constexpr const char* kTexts[] = {"c++", "en", "ru", "zh-cn"};

Job count_job(std::u16string_view regex, const skf_text& text) {
  return [pattern = Pattern(regex, SKF_REGEX), text] { return pattern.count(text); };
}

template <class String>
Job flat_count_job(std::u16string_view regex, const String& units) {
  return [pattern = Pattern(regex, SKF_REGEX), &units] { return pattern.count(FlatText(units)); };
}

// A duel with no yardstick is left out, as is one whose peer reads the regex differently.
void add_grid(const Row& row, std::span<const Typed> regexes,
              Duel (*make)(std::u16string_view, const Text&), bool where_it_agrees = false) {
  for (const Typed& typed : regexes) {
    for (const char* name : kTexts) {
      add_duels(row, typed.name + std::string("/") + name, [=] {
        Duel duel = make(typed.regex, text(name));
        duel.units = static_cast<double>(text(name).utf16.size());
        const bool left_out =
            !duel.yardstick || (where_it_agrees && duel.ours() != duel.yardstick());
        return left_out ? std::vector<Duel>() : std::vector{duel};
      });
    }
  }
}

Duel against_pcre2(std::u16string_view regex, const Text& text) {
  return {flat_count_job(regex, text.utf16), pcre2_regex(regex, text.utf16)};
}

Duel against_icu(std::u16string_view regex, const Text& text) {
  return {flat_count_job(regex, text.utf16), icu_regex(regex, text.utf16)};
}

Duel against_re2(std::u16string_view regex, const Text& text) {
  std::u16string spelled(regex);
  for (size_t at = 0; (at = spelled.find(u"\\h")) != std::u16string::npos;)
    spelled.replace(at, 2, u"[ \\t]");
  return {flat_count_job(regex, text.utf8), re2_regex(spelled, text.utf8)};
}

Duel against_hyperscan(std::u16string_view regex, const Text& text) {
  const Job ours = flat_count_job(regex, text.utf8);
  if (ours() != pcre2_regex(regex, text.utf16)())
    throw std::runtime_error("a count differs from PCRE2's");
  return {ours, hyperscan_regex({regex.begin(), regex.end()}, text.utf8), 0, false};
}

void add_plain_text_rows() {
  for (const char* name : kTexts) {
    for (const size_t length : {2, 4, 8, 16}) {
      add_duels({"regex-plain", "a regex that is a literal, against that literal",
                 Goal::kMeanAtLeast, 0.95},
                name + ('/' + std::to_string(length)), [=] {
                  std::vector<Duel> duels;
                  const std::u16string& units = text(name).utf16;
                  for (const Text& needle : needles(name, length, 8)) {
                    if (needle.utf16.find_first_of(u"\r\n") != std::u16string::npos) continue;
                    duels.push_back({flat_count_job(u"\\Q" + needle.utf16, units),
                                     [literal = Pattern(needle.utf16), &units] {
                                       return literal.count(FlatText(units));
                                     },
                                     static_cast<double>(units.size())});
                  }
                  return duels;
                });
    }
  }
}

Duel leaves_against_flat(std::u16string_view regex, const Text& text) {
  const auto rope = std::make_shared<test::TestRope>();
  return {[rope, job = count_job(regex, rope->text(rope->edited(text.utf16, 1024, 16)))] {
            return job();
          },
          flat_count_job(regex, text.utf16)};
}

// Part of the work is left to the first search, so each side makes one.
void add_compile_rows(const Typed& typed) {
  static constexpr std::u16string_view kScreen = u"a line of text\n";
  const auto ours = [=] { return Pattern(typed.regex, SKF_REGEX).count(FlatText(kScreen)); };
  add_duels({"regex-compile", "compiling a regex, against PCRE2 and its JIT"}, typed.name, [=] {
    return std::vector{Duel{ours, [=] { return pcre2_regex(typed.regex, kScreen)(); }}};
  });
  add_figure({"regex-compile-time", "the same, µs", Goal::kEachAtMost, 1000}, typed.name, [=] {
    return 1e6 * std::min({seconds_for(ours), seconds_for(ours), seconds_for(ours)});
  });
}

void add_hard_rows(const test::HardRegex& hard) {
  const auto run = [&hard](bool longest_call) {
    const std::u16string units = hard.text();
    const FlatText flat(units);
    skipfind::Finder finder;
    finder.set_pattern(Pattern(hard.regex, SKF_REGEX));
    skf_progress progress = {sizeof progress, 0, 0, 0};
    double longest = 0;
    double total = 0;
    for (skf_status status = SKF_PENDING; status == SKF_PENDING;) {
      const double seconds = seconds_for([&] {
        status =
            skf_finder_count(finder.get(), &static_cast<const skf_text&>(flat), 1000, &progress);
      });
      longest = std::max(longest, seconds);
      total += seconds;
    }
    return 1000 * (longest_call ? longest : total);
  };
  add_figure(
      {"regex-longest-call", "runaway and huge regexes: longest call with a budget of 1 ms, ms",
       Goal::kEachAtMost, 17},
      hard.name, [=] { return run(true); });
  add_figure(
      {"regex-verdict", "the same: time to the answer or refusal, ms", Goal::kEachAtMost, 5000},
      hard.name, [=] { return run(false); });
}

// Writes the whole new text, as pcre2_substitute does.
Job replace_all(std::u16string_view regex, std::u16string_view replacement,
                std::u16string_view units) {
  return [pattern = Pattern(regex, SKF_REGEX), replacement, units,
          out = std::u16string(2 * units.size(), 0)]() mutable {
    skipfind::Finder finder;
    finder.set_pattern(pattern);
    const FlatText flat(units);
    char16_t* next = out.data();
    uint64_t copied = 0;
    skf_range starts = {0, UINT64_MAX};
    for (bool done = false; !done;) {
      const auto batch =
          finder.changes(flat, skipfind::make_replacement(replacement, SKF_TEMPLATE), starts);
      for (const skf_change& change : batch) {
        next = std::copy(units.data() + copied, units.data() + change.match.start, next);
        next =
            std::copy_n(static_cast<const char16_t*>(change.text.data), change.text.length, next);
        copied = change.match.end;
      }
      done = batch.done;
    }
    return static_cast<uint64_t>(
        std::copy(units.data() + copied, units.data() + units.size(), next) - out.data());
  };
}

void add_replace_rows(const std::string& name, std::u16string_view regex,
                      std::u16string_view replacement, bool one_line) {
  // Each period has one match.
  const auto text_with = [=](size_t matches) {
    const std::u16string period =
        u"  total = width(box) + 12;" + std::u16string(one_line ? u" " : u"\n");
    return std::make_shared<std::u16string>(test::cycled(period, matches * period.size()));
  };
  const std::string cell = name + (one_line ? "/one line" : "/lines");
  add_duels(
      {"replace", "replacing a million matches, against pcre2_substitute", Goal::kMeanAtLeast, 1.8,
       false, 1},
      cell, [=] {
        const auto units = text_with(1000000);
        return std::vector{Duel{
            [units, job = replace_all(regex, replacement, *units)] { return job(); },
            pcre2_replace_all(regex, replacement, *units), static_cast<double>(units->size())}};
      });
  add_figure({"replace-growth", "replacing: time for 10× the matches", Goal::kEachAtMost, 15}, cell,
             [=] {
               const auto seconds = [&](size_t matches) {
                 const auto units = text_with(matches);
                 const Job job = replace_all(regex, replacement, *units);
                 return std::min(seconds_for(job), seconds_for(job));
               };
               return seconds(1000000) / seconds(100000);
             });
}

}  // namespace

void add_regex_rows() {
  add_grid({"regex-literal", "regex with a required literal, against PCRE2", Goal::kMeanAtLeast, 8,
            true},
           kWithLiteral, against_pcre2);
  add_grid({"regex-none", "regex without one, against PCRE2", Goal::kMeanAtLeast, 3, true},
           kWithout, against_pcre2);
  add_grid({"regex-hyperscan", "the same, UTF-8, against Hyperscan", Goal::kMeanAtLeast, 1, true},
           kWithout, against_hyperscan);
  add_plain_text_rows();
  for (const std::span<const Typed> regexes :
       {std::span<const Typed>(kWithLiteral), std::span<const Typed>(kWithout)}) {
    add_grid({"regex-re2", "regex, UTF-8, against RE2 where it agrees"}, regexes, against_re2,
             true);
    add_grid({"regex-icu", "regex, against ICU where it agrees"}, regexes, against_icu, true);
    add_grid({"regex-rope", "regex in 1,024-unit leaves, against flat", Goal::kMeanAtLeast, 0.8},
             regexes, leaves_against_flat);
    for (const Typed& typed : regexes) add_compile_rows(typed);
  }
  for (const test::HardRegex& hard : test::kHardRegexes) add_hard_rows(hard);
  for (const bool one_line : {false, true}) {
    add_replace_rows("word", u"width", u"height", one_line);
    add_replace_rows("groups", uR"((\w+)\((\w+)\))", u"$2.$1()", one_line);
    add_replace_rows("number", uR"(\d+)", u"<$0>", one_line);
  }
}

}  // namespace bench
