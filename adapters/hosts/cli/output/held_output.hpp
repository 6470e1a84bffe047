// Output that can still be taken back. Past a few megabytes, it is held in a temporary file.
#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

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
  std::unique_ptr<FILE, int (*)(FILE*)> overflow_{nullptr, std::fclose};
};

}  // namespace cli
