// Everything that reaches the terminal. Text from a file, a file's name or an argument is made
// harmless first: a control character is spelled out, and cannot move the cursor or send a command.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace cli {

bool is_unsafe(int32_t value);
void append_printable(std::string& output, std::string_view utf8);
std::string printable(std::string_view utf8);

// Thrown when standard output takes no more.
struct WriteFailure {
  int error_number;
};

bool output_is_terminal();
void write_output(std::string_view text);
void flush_output();

// A line on standard error.
void complain(std::string_view message);

}  // namespace cli
