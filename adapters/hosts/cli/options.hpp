#pragma once

#include <skipfind/skipfind.h>

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "tree/file_choice.hpp"

namespace cli {

// As grep's.
enum ExitStatus : int { kFound = 0, kNotFound = 1, kTrouble = 2 };

enum class BufferKind : uint8_t { kFlat, kGap, kRope };
enum class Output : uint8_t {
  kLines,
  kCount,
  kOffsets,
  kNames,
  kNothing,
  kJson,
  kReplaced,
  kDiff,
  kWrite
};

struct Options {
  std::vector<std::string> patterns;
  std::vector<std::string> pattern_files;
  std::string pattern;             // All of those, once they are joined.
  std::vector<std::string> files;  // With none, the current folder is walked.
  FileChoice choice;
  uint32_t flags = 0;
  uint32_t algorithm = SKF_ALGORITHM_AUTO;
  std::string word_characters;
  BufferKind buffer = BufferKind::kFlat;
  Output output = Output::kLines;
  std::string encoding;  // Empty if none is named.
  std::string plugin;    // Empty for the command's own.
  std::optional<std::string> replacement;
  bool keep_case = false;
  bool is_template = false;
  bool recursive = false;
  bool follows_git = false;
  bool with_names = false;
  bool null_after_names = false;
  bool only_matching = false;
  bool vimgrep = false;
  bool color = false;
  bool version = false;
};

struct Help {
  std::string text;
};

// Throws std::runtime_error for a command line that makes no sense.
std::variant<Options, Help> parse_command_line(int argc, char** argv);

}  // namespace cli
