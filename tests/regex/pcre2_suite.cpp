// pcre2_suite FOLDER DIFFERENCES: runs the patterns and subjects of PCRE2's own tests, which are in
// FOLDER, through the library and the reference. It prints each pattern on which they differ, and
// fails unless those are exactly the ones that DIFFERENCES explains.
#include <fstream>
#include <iostream>
#include <map>
#include <regex>
#include <skipfind/skipfind.hpp>

#include "../../plugin_api/src/boundary.hpp"
#include "checks.hpp"
#include "compile.hpp"
#include "cut_text.hpp"

namespace test {
namespace {

struct Entry {
  size_t line;
  std::string pattern;
  std::vector<CodePoints> subjects;
};

// As pcre2test reads a subject.
CodePoints unescaped(const std::string& line) {
  static const std::regex kEscape(
      R"(\\(?:x\{([0-9a-fA-F]{1,6})\}|x([0-9a-fA-F]{1,2})|([0-7]{1,3})|(.)))");
  const size_t first = line.find_first_not_of(" \t");
  std::string rest =
      line.substr(first, std::min(line.find("\\="), line.find_last_not_of(" \t") + 1) - first);
  CodePoints subject;
  const auto append = [&](const std::string& utf8) {
    for (const int32_t value : decode(Units(utf8))) subject.push_back(value);
  };
  for (std::smatch found; std::regex_search(rest, found, kEscape); rest = found.suffix()) {
    append(found.prefix());
    const std::string hex = found.str(1) + found.str(2);
    const size_t named = std::string_view("abefnrtv").find(found.str(4));
    if (found[4].matched && named == std::string::npos) {
      append(found.str(4));
    } else {
      const int value = found[4].matched ? "\a\b\x1B\f\n\r\t\v"[named]
                        : hex.empty()    ? std::stoi(found.str(3), nullptr, 8)
                                         : std::stoi(hex, nullptr, 16);
      subject.push_back(std::min(value, 0x10FFFF));
    }
  }
  append(rest);
  return subject;
}

// Those modifiers that a regex can set for itself.
std::string options_for(const std::string& modifiers) {
  const std::string first = modifiers.substr(0, modifiers.find(','));
  std::string letters;
  if (first.find_first_not_of("BIgimnsx") == std::string::npos)
    std::ranges::copy_if(first, std::back_inserter(letters), [](char one) { return one > 'g'; });
  if (modifiers.find("dupnames") != std::string::npos) letters += 'J';
  return letters.empty() ? "" : "(?" + letters + ')';
}

std::vector<Entry> read_entries(const std::string& path) {
  std::ifstream file(path);
  std::vector<Entry> entries;
  size_t number = 0;
  for (std::string line; std::getline(file, line);) {
    ++number;
    if (line.find_first_of("/!\"'`-=_:;,%&@~") != 0) continue;
    Entry& entry = entries.emplace_back(Entry{number, {}, {}});
    size_t end = 1;
    for (std::string more; end >= line.size() || line[end] != line[0];
         end += line[end] == '\\' ? 2 : 1) {
      if (end + 1 < line.size()) continue;
      if (!std::getline(file, more)) return entries;
      line += '\n' + more;
      ++number;
    }
    entry.pattern = options_for(line.substr(end + 1)) + line.substr(1, end - 1);
    while (++number,
           std::getline(file, line) && line.find_first_not_of(" \t") != std::string::npos) {
      if (!line.starts_with("\\=")) entry.subjects.push_back(unescaped(line));
    }
  }
  return entries;
}

struct Tally {
  size_t patterns = 0;
  size_t subjects = 0;
  size_t unanswered = 0;
};

// Throws a Mismatch.
void compare(const Entry& entry, Tally& tally) {
  const Query query = {entry.pattern, SKF_REGEX};
  if (std::ranges::any_of(decode(query.needle), [](int32_t value) { return value < 0; })) return;
  ++tally.patterns;
  const bool accepted = !skipfind::problem_with(query.as_struct());
  require_equal("accepted", accepted, is_valid_regex(query).value_or(accepted));
  if (!accepted) return;
  const skf_pattern pattern = {skf::compile(query.as_struct())};
  for (const CodePoints& subject : entry.subjects) {
    ++tally.subjects;
    try {
      for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
        const Units text = encode(subject, encoding);
        const Matches set = reference_regex(query, text, {0, text.length()});
        CutText host(text);
        check_regex_groups(pattern, host.text(), {0, text.length()}, set);
        check_regex_calls(&pattern, host.text(), {0, text.length()}, ranges_of(set),
                          set.size() + 1);
      }
    } catch (const NoAnswer&) {
      ++tally.unanswered;
    } catch (const skf::Error& error) {
      throw Mismatch(skf_status_message(error.status));
    }
  }
}

int run(const std::string& folder, const std::string& differences) {
  std::map<std::string, std::string> reasons;
  std::ifstream file(differences);
  for (std::string place, reason; std::getline(file, place, '\t') && std::getline(file, reason);)
    reasons[place] = reason;

  Tally tally;
  size_t failed = 0;
  for (const std::string name : {"testinput1", "testinput2", "testinput4", "testinput5"}) {
    for (const Entry& entry : read_entries(folder + '/' += name)) {
      try {
        compare(entry, tally);
      } catch (const Mismatch& mismatch) {
        const std::string place = name + ':' + std::to_string(entry.line);
        const auto reason = reasons.extract(place);
        failed += reason ? 0 : 1;
        std::cout << place << '\t' << entry.pattern.substr(0, 90) << '\t'
                  << (reason ? reason.mapped()
                             : "UNEXPLAINED: " + std::string(mismatch.what()).substr(0, 90))
                  << '\n';
      }
    }
  }
  for (const auto& [place, reason] : reasons) std::cout << place << " no longer differs\n";
  failed += reasons.size();
  std::cout << tally.patterns << " patterns and " << tally.subjects
            << " subjects, of which the reference gave up on " << tally.unanswered << '\n';
  return failed == 0 && tally.subjects - tally.unanswered > 5000 ? 0 : 1;
}

}  // namespace
}  // namespace test

int main(int argc, char** argv) try {
  return argc == 3 ? test::run(argv[1], argv[2]) : 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
