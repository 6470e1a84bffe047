// Prints matches in order, in time linear in the text however long its lines.
#pragma once

#include "options.hpp"
#include "text_stream.hpp"

namespace cli {

class MatchPrinter {
 public:
  MatchPrinter(const Options& options, std::string prefix)
      : options_(options), prefix_(std::move(prefix)) {}

  void print(const Window& window, skf_range match);
  // Takes note of the text before `offset`, which later windows may leave out.
  void pass(const Window& window, uint64_t offset);
  // Writes what has been printed.
  void flush();

 private:
  void append_number(uint64_t number, char after);
  void append_line(const Window& window, skf_range match);
  void append_match(std::string_view match);
  std::optional<std::string_view> short_line(const Window& window) const;

  const Options& options_;
  std::string prefix_;
  std::string output_;

  // All of these describe `offset_`.
  uint64_t offset_ = 0;
  uint64_t utf16_offset_ = 0;
  uint64_t line_ = 1;
  uint64_t line_start_ = 0;
  uint64_t column_ = 1;
};

}  // namespace cli
