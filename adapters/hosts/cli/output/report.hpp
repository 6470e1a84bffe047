// What the search of one file has to say. Files are searched side by side but reported in order, so
// a report is held until its turn.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

class Report {
 public:
  // It is this one's turn already.
  Report() = default;
  // `wait_for_turn` is called if there is too much to hold.
  explicit Report(std::function<void()> wait_for_turn) : wait_for_turn_(std::move(wait_for_turn)) {}

  void write(std::string_view bytes);
  // A line for standard error.
  void tell(std::string message);
  // The reader is not to wait for later files to fill a buffer.
  void flush();

  size_t held_bytes() const;
  // Prints what is held, once its turn has come.
  void release();

 private:
  std::function<void()> wait_for_turn_;  // Empty once it has.
  std::string output_;
  std::vector<std::string> messages_;
  bool wants_flush_ = false;
};

}  // namespace cli
