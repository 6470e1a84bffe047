// A file with no name, which lasts as long as something has it open.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace cli {

// Every call throws std::runtime_error with the cause.
class TemporaryFile {
 public:
  TemporaryFile();

  void seek(uint64_t offset);
  void write(std::string_view bytes);
  // By which to open it, and read all that has been written.
  std::string path();

 private:
  std::unique_ptr<FILE, int (*)(FILE*)> file_;
};

}  // namespace cli
