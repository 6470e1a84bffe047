// A glob for paths. Each name is matched by fnmatch, and ** stands for any number of names.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

// Without those that are empty or ".".
std::vector<std::string> names_in(std::string_view path);

class Glob {
 public:
  // One with no slash, but for any at its end, is for the last name of a path alone.
  explicit Glob(std::string_view glob);

  // `flags` are fnmatch's.
  bool matches(std::span<const std::string> path, int flags = 0) const;

 private:
  std::vector<std::string> names_;
  bool is_for_path_;
};

}  // namespace cli
