// Typos, beside edlib and ugrep -Z. Neither has our rule for an occurrence, so their counts differ
// from ours, which is instead checked against what an exact search and the command find.
#include <edlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <skipfind/skipfind.hpp>

#include "harness.hpp"
#include "texts.hpp"

namespace bench {
namespace {

using skipfind::FlatText;
using skipfind::Pattern;

constexpr const char* kTexts[] = {"en", "de", "fr", "ru", "c++"};
constexpr size_t kLengths[] = {4, 6, 8, 12, 20};
constexpr uint32_t kFlags = SKF_IGNORE_CASE | SKF_SMART_CANONICAL | SKF_ANY_NEWLINE;

struct Needle {
  std::string utf8;
  int typos;
};

// Whole words of the text, or a few in a row, that have so many letters and spaces.
std::vector<Needle> words_from(const std::string& name, size_t letters, size_t count) {
  const std::string& units = text(name).utf8;
  const Pattern words(
      R"((?<![\w'-])\p{L}[\p{L} ]{)" + std::to_string(letters - 2) + R"(}\p{L}(?![\w'-]))",
      SKF_REGEX);
  std::vector<std::string> all;
  const FlatText flat(units);
  for (const skf_range match : words.matches(flat))
    all.push_back(units.substr(match.start, match.end - match.start));
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  std::vector<Needle> drawn;
  for (size_t index = 0; index < count && all.size() >= count; ++index)
    drawn.push_back({all[(2 * index + 1) * all.size() / (2 * count)], letters < 8 ? 1 : 2});
  return drawn;
}

uint64_t checked_count(const Needle& needle, const std::string& units) {
  const uint64_t count = Pattern(needle.utf8, kFlags | SKF_TYPOS).count(FlatText(units));
  if (count < Pattern(needle.utf8, kFlags | SKF_WHOLE_WORD).count(FlatText(units)))
    throw std::runtime_error("typos missed an exact " + needle.utf8);
  return count;
}

// It has the easier job: bytes, one case, no swaps or edges, and only the ends of the best matches.
Job edlib_job(const Needle& needle, const std::string& units) {
  return [needle, &units] {
    const EdlibAlignResult result = edlibAlign(
        needle.utf8.data(), static_cast<int>(needle.utf8.size()), units.data(),
        static_cast<int>(units.size()),
        edlibNewAlignConfig(needle.typos, EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, nullptr, 0));
    const auto ends = static_cast<uint64_t>(result.numLocations);
    edlibFreeAlignResult(result);
    return ends;
  };
}

// Enough copies of a text that starting a process counts for little. It has no name, so nothing is
// left behind.
struct LargeFile {
  explicit LargeFile(const std::string& units) : copies(64'000'000 / units.size() + 1) {
    for (size_t copy = 0; copy < copies; ++copy) {
      if (!file || std::fwrite(units.data(), units.size(), 1, file.get()) != 1 ||
          std::fputc('\n', file.get()) == EOF || std::fflush(file.get()) != 0)
        throw std::runtime_error("cannot write a temporary file");
    }
  }

  struct Close {
    void operator()(FILE* open) const { std::fclose(open); }
  };
  size_t copies;
  std::unique_ptr<FILE, Close> file{std::tmpfile()};
};

// Runs a command that prints a count.
Job command_job(std::vector<std::string> words, const std::shared_ptr<LargeFile>& large) {
  words.push_back("/dev/fd/" + std::to_string(fileno(large->file.get())));
  return [words, large]() mutable {
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    int output[2];
    if (pipe(output) != 0) throw std::runtime_error("cannot make a pipe");
    const pid_t child = fork();
    if (child == 0) {
      dup2(output[1], STDOUT_FILENO);
      execvp(arguments[0], arguments.data());
      _exit(2);
    }
    close(output[1]);
    int status = 0;
    const bool ran =
        waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) < 2;
    char digits[32] = {};
    const bool printed = read(output[0], digits, sizeof digits - 1) > 0;
    close(output[0]);
    if (!ran || !printed) throw std::runtime_error(words[0] + " failed");
    return static_cast<uint64_t>(std::stoull(digits));
  };
}

std::vector<Duel> against_edlib(const std::string& name, size_t letters) {
  const std::string& units = text(name).utf8;
  std::vector<Duel> duels;
  for (const Needle& needle : words_from(name, letters, 4)) {
    checked_count(needle, units);
    const Pattern pattern(needle.utf8, kFlags | SKF_TYPOS);
    duels.push_back({[pattern, &units] { return pattern.count(FlatText(units)); },
                     edlib_job(needle, units), static_cast<double>(units.size()), false});
  }
  return duels;
}

std::vector<Duel> against_ugrep(const std::string& name, size_t letters) {
  const std::string& units = text(name).utf8;
  const auto large = std::make_shared<LargeFile>(units);
  std::vector<Duel> duels;
  for (const Needle& needle : words_from(name, letters, 1)) {
    const Job ours = command_job({COMMAND_PATH, "--typos", "-ic", needle.utf8}, large);
    if (ours() != large->copies * checked_count(needle, units))
      throw std::runtime_error("the command miscounted " + needle.utf8);
    // It wants the first letter to be right, which spares it most of the text.
    const Job peer =
        command_job({"ugrep", "-Z" + std::to_string(needle.typos), "-Fiwco", needle.utf8}, large);
    duels.push_back({ours, peer, static_cast<double>(large->copies * units.size()), false});
  }
  return duels;
}

}  // namespace

void add_typos_rows() {
  const Row edlib = {"typos-edlib", "typos, against edlib", Goal::kMeanAtLeast, 12, true};
  const Row ugrep = {"typos-ugrep", "the command's `--typos`, against `ugrep -Z`",
                     Goal::kMeanAtLeast, 12, true};
  for (const size_t letters : kLengths) {
    for (const std::string name : kTexts) {
      const std::string cell = std::to_string(letters) + '/' + name;
      add_duels(edlib, cell, [=] { return against_edlib(name, letters); });
      if (name == "en" || name == "ru")
        add_duels(ugrep, cell, [=] { return against_ugrep(name, letters); });
    }
  }
}

}  // namespace bench
