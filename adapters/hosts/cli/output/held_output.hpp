// Output that can still be taken back.
#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace cli {

class HeldOutput {
 public:
  // Past a few megabytes, it goes to a temporary file if `holds_all`, and else is released.
  explicit HeldOutput(bool holds_all) : holds_all_(holds_all), overflow_(nullptr, std::fclose) {}

  bool holds_all() const { return holds_all_; }
  void write(std::string_view bytes);
  void release();

 private:
  bool holds_all_;
  std::string bytes_;
  std::unique_ptr<FILE, int (*)(FILE*)> overflow_;
};

}  // namespace cli
