// The command beside grep, as whole processes, by the processor time that the kernel reports, and
// beside ripgrep by the clock.
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

#include "harness.hpp"
#include "texts.hpp"

namespace bench {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr size_t kFileBytes = 400'000'000;
constexpr rlim_t kMemoryCapBytes = 300'000'000;

struct Files {
  Files() {
    std::string name = (fs::temp_directory_path() / "skipfind-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    folder = name;
    std::ofstream file(folder / "text", std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    for (size_t bytes = 0, index = 0; bytes < kFileBytes; ++index) {
      const std::string& piece = text(kTextNames[index % std::size(kTextNames)]).utf8;
      file << piece;
      bytes += piece.size();
    }
  }
  ~Files() {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
  }

  fs::path folder;
};

// The output goes to a file, since grep stops at the first match if it goes nowhere.
double processor_seconds(Words words, const fs::path& folder, const fs::path& searched = "text") {
  const bool is_tree = searched != "text";
  words.push_back(folder / searched);
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  setenv("LC_ALL", "C.UTF-8", 1);
  const int output = open((folder / "output").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  const pid_t child = fork();
  if (child == 0) {
    const rlimit cap = {kMemoryCapBytes, kMemoryCapBytes};
    dup2(output, STDOUT_FILENO);
    // A header that is not UTF-8 gets a message in every round.
    if (is_tree) dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    // Each thread of a search reserves much address space.
    if (!is_tree) setrlimit(RLIMIT_AS, &cap);
    execvp(arguments[0], arguments.data());
    _exit(2);
  }
  close(output);
  int status = 0;
  rusage usage{};
  if (wait4(child, &status, 0, &usage) != child || !WIFEXITED(status) || WEXITSTATUS(status) > 1) {
    throw std::runtime_error(words[0] + " failed");
  }
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

const fs::path& folder() {
  static const Files files;
  return files.folder;
}

std::ptrdiff_t printed_lines() {
  std::ifstream output(folder() / "output");
  return std::count(std::istreambuf_iterator<char>(output), {}, '\n');
}

// grep -c counts lines, so the matches are compared by printing each.
void check_count(const std::string& flags, const std::string& needle) {
  processor_seconds({COMMAND_PATH, flags + "c", needle}, folder());
  std::ptrdiff_t ours = 0;
  std::ifstream(folder() / "output") >> ours;
  processor_seconds({"grep", flags + "o", needle}, folder());
  if (printed_lines() != ours) {
    throw std::runtime_error("the command and grep disagree on " + needle);
  }
}

void add_row(const Row& row, const std::string& flags, char output) {
  for (const std::string needle :
       {"the", "Debian", "template", "paquet", "файл", "パッケージ", "Zqxj"}) {
    add_figure(row, needle, [=] {
      if (output == 'c') check_count(flags, needle);
      double ours = HUGE_VAL;
      double grep = HUGE_VAL;
      for (int round = 0; round < 3; ++round) {
        ours = std::min(ours, processor_seconds({COMMAND_PATH, flags + output, needle}, folder()));
        if (round == 0 || grep < 1) {
          grep = std::min(grep, processor_seconds({"grep", flags + output, needle}, folder()));
        }
      }
      return grep / ours;
    });
  }
}

// The system's headers are thousands of small files. Both only name those that match, since one
// prints lines and the other matches.
void add_tree_rows() {
  for (const std::string needle : {"Zqxj", "pthread_mutex", "deprecated"}) {
    add_figure({"command-tree", "the command's `-rl` on /usr/include, against grep's",
                Goal::kMeanAtLeast, 1},
               needle, [=] {
                 double ours = HUGE_VAL;
                 double grep = HUGE_VAL;
                 for (int round = 0; round < 5; ++round) {
                   ours = std::min(ours, processor_seconds({COMMAND_PATH, "-rl", needle}, folder(),
                                                           "/usr/include"));
                   grep = std::min(
                       grep, processor_seconds({"grep", "-Frl", needle}, folder(), "/usr/include"));
                 }
                 return grep / ours;
               });
  }
}

// ripgrep prints in no order, since with --sort it would use one core.
void add_clock_row(const Row& row, const std::string& option) {
  for (const std::string needle : {"Zqxj", "pthread_mutex", "deprecated"}) {
    add_figure(row, needle, [=] {
      const Words ours = {COMMAND_PATH, "-r", option, needle};
      const Words ripgrep = {"rg", "--no-config", "--no-ignore", "--hidden", "-F", option, needle};
      const auto seconds = [&](const Words& words) {
        return seconds_for([&] { processor_seconds(words, folder(), "/usr/include"); });
      };
      double our_best = HUGE_VAL;
      double ripgrep_best = HUGE_VAL;
      for (int round = 0; round < 9; ++round) {
        our_best = std::min(our_best, seconds(ours));
        const std::ptrdiff_t lines = printed_lines();
        ripgrep_best = std::min(ripgrep_best, seconds(ripgrep));
        if (printed_lines() != lines)
          throw std::runtime_error("the command and ripgrep disagree on " + needle);
      }
      return ripgrep_best / our_best;
    });
  }
}

}  // namespace

void add_command_rows() {
  add_clock_row(
      {"command-tree-clock", "the command's `-rl` on /usr/include, against ripgrep's, by the clock",
       Goal::kMeanAtLeast, 1},
      "-l");
  add_clock_row({"command-tree-lines", "the same, with `--vimgrep`", Goal::kMeanAtLeast, 1},
                "--vimgrep");
  add_clock_row({"command-tree-json", "the same, with `--json`", Goal::kMeanAtLeast, 1}, "--json");
  add_tree_rows();
  add_row({"command-count", "the command, counting in 400 MB, against `grep -Fc`",
           Goal::kMeanAtLeast, 1},
          "-F", 'c');
  add_row({"command-count-caseless", "the same, caseless"}, "-Fi", 'c');
  add_row({"command-print", "the command, printing, against `grep -Fn`"}, "-F", 'n');
  add_row({"command-print-caseless", "the same, caseless"}, "-Fi", 'n');
}

}  // namespace bench
