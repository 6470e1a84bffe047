// Regexes that people really type, on the kinds of document that they type them for.
#include <algorithm>
#include <fstream>
#include <memory>
#include <skipfind/skipfind.hpp>
#include <sstream>

#include "documents.hpp"
#include "in_child.hpp"
#include "regex_peers.hpp"

namespace bench {
namespace {

using skipfind::FlatText;
using skipfind::Pattern;

struct Search {
  std::string name() const {
    std::string shown = regex;
    // A slash would part the name, and a bar the table.
    for (char& unit : shown) unit = unit == '/' ? '%' : unit == '|' ? '!' : unit;
    return shown + '/' + kind;
  }

  std::string regex;
  uint32_t flags;
  std::string kind;
};

std::vector<Search> typed_searches() {
  std::ifstream file(TYPED_REGEXES_PATH);
  std::vector<Search> searches;
  std::string kinds;
  std::string flags;
  std::string regex;
  for (bool is_header = true; std::getline(file, kinds, '\t') && std::getline(file, flags, '\t') &&
                              std::getline(file, regex);
       is_header = false) {
    std::istringstream list(kinds);
    for (std::string kind; !is_header && std::getline(list, kind, ',');)
      searches.push_back({regex, SKF_REGEX | (flags == "i" ? uint32_t{SKF_IGNORE_CASE} : 0), kind});
  }
  if (searches.empty()) throw std::runtime_error(TYPED_REGEXES_PATH " is missing");
  return searches;
}

// Kinds of regex in which a JIT is at its best: a match or a candidate every few units, and little
// for a scan to pass over. Each regex is run on all of its kind's documents.
struct DenseKind {
  const char* key;
  const char* work;
  std::vector<const char*> documents;
  std::vector<const char*> regexes;
};

const DenseKind kDenseKinds[] = {
    {"choice",
     "a few alternatives that start with literals",
     {"code", "js", "log", "prose"},
     {"error|warning", R"(\b(?:if|else|while)\b)", R"((?:get|set)[A-Z]\w+)", "ERROR.*|WARN.*",
      R"(https?://\S+|www\.\S+)", R"(return\s+\w+|throw\s+\w+)", R"(Debian\s+\w+|Linux\s+\w+)"}},
    {"lines",
     "a match on every short line",
     {"code", "log", "xml"},
     {"^", "$", "^.*$", ".+", R"(^\s*)", R"(^\s+)", R"(^\w+)", R"(^\s*$)", R"(\r?\n)", "^.{0,20}",
      "^[^ ]*"}},
    {"groups",
     "anchored lines with many groups",
     {"code", "log", "xml"},
     {R"(^(\d+)-(\d+)-(\d+) (\d+):(\d+))", R"(^(\S+) (\S+) (\S+) \[([^\]]+)\] (.*)$)",
      R"(^(\w+)\s+(\w+)\s+(\w+)\s+(.*)$)", R"(^(\s*)(\w+)\s*=\s*(.*);$)",
      "^(.*?) (.*?) (.*?) (.*)$", R"(^(\d+)\.(\d+)\.(\d+)\.(\d+) (\S+))"}},
    {"copy",
     "a back-reference and no literal",
     {"code", "csv", "prose"},
     {R"((.)\1{2,})", R"((\w)\1)", R"((\w+)\1)", R"((\w)(\w)\2\1)", R"(\b(\w+)\W+\1\b)",
      R"(\b(\w)\w*\1\b)", R"(\b\w*(\w)\1\w*\b)", R"((["']).*?\1)"}}};

// No regex that people type should be further behind than this.
constexpr double kWorstGoal = 0.6;

bool is_plain(const Search& search) {
  const auto has = [&](const char* part) { return search.regex.find(part) != std::string::npos; };
  return !has("(?=") && !has("(?!") && !has("(?<") && !has("\\1") && !has("(?R");
}

template <class String>
Job count_job(const Search& search, const String& units) {
  return [pattern = Pattern(search.regex, search.flags), &units] {
    return pattern.count(FlatText(units));
  };
}

bool is_answered(const Job& job) try {
  job();
  return true;
} catch (const std::runtime_error&) {
  return false;
}

// On a long line some would keep PCRE2 busy for hours.
bool is_answered_in_a_second(const Job& job) {
  return test::in_child([&] {
           alarm(1);
           return is_answered(job) ? 0 : 1;
         }) == 0;
}

// None if either side gives no answer.
template <class String>
std::vector<Duel> duels_for(const Search& search, const String& units) {
  const bool by_lines =
      (Pattern(search.regex, search.flags).traits().flags & SKF_TRAIT_BY_LINES) != 0;
  // A user waits for compiling too, so each side does that in every run.
  const Duel duel = {[search, &units] { return count_job(search, units)(); },
                     pcre2_match_set(search.regex, (search.flags & SKF_IGNORE_CASE) != 0, by_lines,
                                     units, Compiling::kTimed),
                     static_cast<double>(units.size())};
  return is_answered_in_a_second(duel.yardstick) && is_answered(duel.ours) ? std::vector{duel}
                                                                           : std::vector<Duel>();
}

double share_of_searches(const std::function<bool(const Search&)>& test) {
  const std::vector<Search> searches = typed_searches();
  return 100.0 * static_cast<double>(std::ranges::count_if(searches, test)) /
         static_cast<double>(searches.size());
}

double share_far_behind() {
  double cells = 0;
  double far_behind = 0;
  for (const Result& result : results()) {
    for (const Cell& cell :
         result.row.key.starts_with("typed16") ? result.cells : std::vector<Cell>()) {
      ++cells;
      far_behind += cell.figure < 0.25 ? 1 : 0;
    }
  }
  return 100 * far_behind / std::max(cells, 1.0);
}

void add_dense_rows(const DenseKind& kind) {
  const Row row = {std::string("typed-") + kind.key,
                   kind.work + std::string(", against PCRE2"),
                   Goal::kMeanAtLeast,
                   1,
                   false,
                   kWorstGoal};
  for (const char* regex : kind.regexes) {
    for (const char* name : kind.documents) {
      const Search search = {regex, SKF_REGEX, name};
      add_duels(row, search.name(), [=] { return duels_for(search, document(name).utf16); });
    }
  }
}

}  // namespace

void add_typed_rows() {
  for (const DenseKind& kind : kDenseKinds) add_dense_rows(kind);
  for (const Search& search : typed_searches()) {
    const bool plain = is_plain(search);
    const std::string kind = plain ? "plain" : "with look-around or references";
    const std::string key = plain ? "-plain" : "-other";
    const double goal = plain ? 6.5 : 3;
    add_duels({"typed16" + key, "typed, " + kind + ", against PCRE2", Goal::kMeanAtLeast, goal,
               false, kWorstGoal},
              search.name(), [=] { return duels_for(search, document(search.kind).utf16); });
    add_duels(
        {"typed8" + key, "typed, " + kind + ", UTF-8, against PCRE2", Goal::kMeanAtLeast, goal},
        search.name(), [=] { return duels_for(search, document(search.kind).utf8); });
    add_figure({"typed-key", "a new regex and its first 8,000 units, µs", Goal::kEachAtMost, 1000},
               search.name(), [=] {
                 const std::u16string screen = document(search.kind).utf16.substr(0, 8000);
                 const Job job = [&] { return count_job(search, screen)(); };
                 return 1e6 * std::min({seconds_for(job), seconds_for(job), seconds_for(job)});
               });
  }
  add_figure({"typed-slow", "typed: over 4 times slower than PCRE2, %", Goal::kEachAtMost, 4},
             "all", share_far_behind);
  add_figure({"typed-unanswered", "typed: unanswered, %", Goal::kEachAtMost, 0}, "all", [] {
    return share_of_searches([](const Search& search) {
      return !is_answered(count_job(search, document(search.kind).utf16));
    });
  });
}

}  // namespace bench
