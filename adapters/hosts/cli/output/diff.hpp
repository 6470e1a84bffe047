// Prints one file's changes as a unified diff. It is made of the file's own bytes, and its lines
// end at each LF byte whatever the encoding, since that is how patch reads both.
#pragma once

#include <deque>

#include "output/replacing.hpp"

namespace cli {

class Diff : public Destination {
 public:
  Diff(const std::string& file, bool color, Report& report);

  void keep(std::string_view bytes) override;
  void change(std::string_view old_bytes, std::string_view new_bytes) override;
  bool is_terminal() const override;
  void finish() override;

 private:
  void compare_lines();
  void add_unchanged(std::string_view line);
  void add_changed(char sign, std::string_view lines);
  void write_context(size_t count);
  void end_hunk();
  void write_line(HeldOutput& output, char sign, std::string_view line) const;

  std::string header_;  // Empty once it has been written.
  bool color_;
  Report& report_;
  HeldOutput output_;

  // Since the last place where both texts were at the start of a line.
  std::string old_;
  std::string new_;
  std::deque<std::string> context_;  // The latest unchanged lines, which are in no hunk yet.

  // A hunk's header has its lengths, so it is held until it ends. So are the new lines of a run of
  // changed ones, to follow all of the old.
  bool is_in_hunk_ = false;
  HeldOutput hunk_;
  HeldOutput added_;
  // Of lines, from 0. Outside a hunk, both are empty and lie before `context_`.
  skf_range old_lines_{};
  skf_range new_lines_{};
};

}  // namespace cli
