// Output that can still be taken back. Past a few megabytes, it is held in a temporary file.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "temporary_file.hpp"

namespace cli {

class HeldOutput {
 public:
  static constexpr size_t kMostBytesInMemory = size_t{4} << 20;

  size_t bytes_in_memory() const { return bytes_.size(); }
  void write(std::string_view bytes);
  // Gives it all to `use`, in pieces, and starts afresh.
  void release(const std::function<void(std::string_view)>& use);

 private:
  std::string bytes_;
  std::optional<TemporaryFile> overflow_;
};

}  // namespace cli
