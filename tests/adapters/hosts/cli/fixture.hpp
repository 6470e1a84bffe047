// Runs the command as a user does, in a folder of its own.
#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace test {

namespace fs = std::filesystem;
using namespace std::string_literals;

class Command : public testing::Test {
 protected:
  struct Result {
    int status;
    std::string out;
    std::string error;
  };

  Command() {
    std::string name = (fs::temp_directory_path() / "skipfind-XXXXXX").string();
    folder_ = mkdtemp(name.data());
  }
  ~Command() override { fs::remove_all(folder_); }

  fs::path path(const std::string& name) const { return folder_ / name; }

  void write(const std::string& name, const std::string& bytes) const {
    fs::create_directories(path(name).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
  }

  std::string read(const std::string& name) const {
    return (std::ostringstream() << std::ifstream(path(name)).rdbuf()).str();
  }

  Result shell(const std::string& line) const {
    const std::string script = "cd '" + folder_.string() +
                               "' && PATH='" COMMAND_DIR "':$PATH && { " + line +
                               "; } >out 2>error";
    const int status = std::system(script.c_str());
    return {WEXITSTATUS(status), read("out"), read("error")};
  }

  Result search(const std::string& arguments, const std::string& input) const {
    write("input", input);
    return shell("<input skipfind " + arguments);
  }

 private:
  fs::path folder_;
};

// By ICU, which the command does not convert with.
inline std::string saved_as(const char* encoding, const std::string& utf8) {
  const auto text = icu::UnicodeString::fromUTF8(utf8);
  std::string bytes(utf8.size() * 4 + 16, '\0');
  bytes.resize(static_cast<size_t>(
      text.extract(0, text.length(), bytes.data(), static_cast<uint32_t>(bytes.size()), encoding)));
  return bytes;
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

inline std::string repeated(const std::string& text, size_t times) {
  std::string all;
  for (; times > 0; --times) all += text;
  return all;
}

}  // namespace test
