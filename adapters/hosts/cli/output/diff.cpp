#include "output/diff.hpp"

#include <array>
#include <cstdio>
#include <filesystem>

#include "output/printing.hpp"

namespace cli {
namespace {

constexpr size_t kContextLines = 3;

std::string_view first_whole_line(std::string_view bytes) {
  return bytes.substr(0, std::min(bytes.find('\n'), bytes.size() - 1) + 1);
}

std::string_view last_whole_line(std::string_view bytes) {
  return bytes.substr(bytes.substr(0, bytes.size() - 1).rfind('\n') + 1);
}

bool is_at_line_start(std::string_view bytes) { return bytes.empty() || bytes.ends_with('\n'); }

// patch refuses a symbolic link, and a path that is absolute or has "..".
std::string path_for_patch(const std::string& file) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path real = fs::relative(file, error);
  if (file == "-" || error || real.empty()) return file;
  if (*real.begin() == ".." && !fs::is_symlink(file, error)) return file;
  return file == "./" + real.string() ? file : real.string();
}

// As C would, and as patch reads.
std::string quoted_if_needed(const std::string& name) {
  const bool is_printable = printable(name) == name;
  if (is_printable && name.find_first_of(" \t\"\\") == std::string::npos) return name;
  std::string quoted = "\"";
  for (const char byte : name) {
    const auto value = static_cast<uint8_t>(byte);
    if (value < ' ' || (value >= 0x7F && !is_printable)) {
      std::array<char, 8> escape{};
      std::snprintf(escape.data(), escape.size(), "\\%03o", value);
      quoted += escape.data();
      continue;
    }
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += byte;
  }
  return quoted + '"';
}

// An empty range is named by the line before it.
std::string hunk_range(skf_range lines) {
  const uint64_t count = lines.end - lines.start;
  if (count == 1) return std::to_string(lines.end);
  return std::to_string(lines.start + (count == 0 ? 0 : 1)) + ',' + std::to_string(count);
}

}  // namespace

Diff::Diff(const std::string& file, bool color, Report& report) : color_(color), report_(report) {
  const std::string name = quoted_if_needed(path_for_patch(file));
  header_ = "--- " + name + "\n+++ " + name + '\n';
}

bool Diff::is_terminal() const { return output_is_terminal(); }

void Diff::keep(std::string_view bytes) {
  for (std::string_view line; !bytes.empty(); bytes.remove_prefix(line.size())) {
    line = first_whole_line(bytes);
    change(line, line);
  }
}

void Diff::change(std::string_view old_bytes, std::string_view new_bytes) {
  old_ += old_bytes;
  new_ += new_bytes;
  if (is_at_line_start(old_) && is_at_line_start(new_)) compare_lines();
}

// A match may span lines that come out as they were, at its start or its end.
void Diff::compare_lines() {
  std::string_view removed = old_;
  std::string_view added = new_;
  while (!removed.empty() && first_whole_line(removed) == first_whole_line(added)) {
    const std::string_view line = first_whole_line(removed);
    add_unchanged(line);
    removed.remove_prefix(line.size());
    added.remove_prefix(line.size());
  }
  size_t same_bytes = 0;
  while (!removed.empty() && last_whole_line(removed) == last_whole_line(added)) {
    const size_t bytes = last_whole_line(removed).size();
    removed.remove_suffix(bytes);
    added.remove_suffix(bytes);
    same_bytes += bytes;
  }
  add_changed('-', removed);
  add_changed('+', added);
  std::string_view same = std::string_view(old_).substr(old_.size() - same_bytes);
  for (; !same.empty(); same.remove_prefix(first_whole_line(same).size()))
    add_unchanged(first_whole_line(same));
  old_.clear();
  new_.clear();
}

void Diff::add_unchanged(std::string_view line) {
  context_.emplace_back(line);
  if (is_in_hunk_ && context_.size() > 2 * kContextLines) end_hunk();
  while (!is_in_hunk_ && context_.size() > kContextLines) {
    context_.pop_front();
    old_lines_.start = ++old_lines_.end;
    new_lines_.start = ++new_lines_.end;
  }
}

void Diff::add_changed(char sign, std::string_view lines) {
  for (std::string_view line; !lines.empty(); lines.remove_prefix(line.size())) {
    line = first_whole_line(lines);
    is_in_hunk_ = true;
    if (!context_.empty()) write_context(context_.size());
    write_line(sign == '-' ? hunk_ : added_, sign, line);
    ++(sign == '-' ? old_lines_ : new_lines_).end;
  }
}

void Diff::write_context(size_t count) {
  added_.release([this](std::string_view bytes) { hunk_.write(bytes); });
  for (; count > 0; --count) {
    write_line(hunk_, ' ', context_.front());
    context_.pop_front();
    ++old_lines_.end;
    ++new_lines_.end;
  }
}

void Diff::end_hunk() {
  write_context(std::min(context_.size(), kContextLines));
  output_.write(std::exchange(header_, {}));
  output_.write("@@ -" + hunk_range(old_lines_) + " +" + hunk_range(new_lines_) + " @@\n");
  hunk_.release([this](std::string_view bytes) { output_.write(bytes); });
  old_lines_.start = old_lines_.end;
  new_lines_.start = new_lines_.end;
  is_in_hunk_ = false;
}

void Diff::write_line(HeldOutput& output, char sign, std::string_view line) const {
  const bool has_end = line.ends_with('\n');
  if (has_end) line.remove_suffix(1);
  const bool is_colored = color_ && sign != ' ';
  if (is_colored) output.write(sign == '-' ? "\x1B[31m" : "\x1B[32m");
  output.write({&sign, 1});
  is_terminal() ? output.write(printable(line)) : output.write(line);
  if (is_colored) output.write("\x1B[0m");
  output.write(has_end ? "\n" : "\n\\ No newline at end of file\n");
}

void Diff::finish() {
  compare_lines();
  if (is_in_hunk_) end_hunk();
  output_.release([this](std::string_view bytes) { report_.write(bytes); });
}

}  // namespace cli
