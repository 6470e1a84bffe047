// Everything that reaches the terminal. Text from a file, a file's name or an argument is made
// harmless first: a control character is spelled out, and cannot move the cursor or send a command.
#pragma once

#include <skipfind/skipfind.h>

#include <string>
#include <string_view>

namespace cli {

std::string printable(std::u16string_view text);
std::string printable(std::string_view utf8);

// Thrown when standard output takes no more.
struct WriteFailure {
  int error_number;
};

void write_output(std::string_view text);
void flush_output();

// A line on standard error.
void complain(std::string_view message);

// Prints LINE:COLUMN:text for matches in order, in time linear in the text however long its lines.
class LinePrinter {
 public:
  LinePrinter(std::u16string_view text, std::string prefix, bool color);

  void print(skf_range match);

 private:
  void move_to(size_t offset);
  size_t whole_code_point(size_t offset) const;

  std::u16string_view text_;
  std::string prefix_;
  bool color_;
  size_t line_ = 1;
  size_t line_start_ = 0;
  size_t line_end_;  // Before the line's terminator.
  size_t column_ = 1;
  size_t column_offset_ = 0;
};

}  // namespace cli
