#include "file_choice.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace cli {
namespace {

std::string without_final_slashes(std::string path) {
  while (path.size() > 1 && path.back() == '/') path.pop_back();
  return path;
}

bool matches(const std::string& glob, const std::string& path) {
  for (size_t start = 0; start < path.size(); ++start) {
    const bool starts_a_name = start == 0 || (path[start - 1] == '/' && path[start] != '/');
    if (starts_a_name && fnmatch(glob.c_str(), path.c_str() + start, 0) == 0) return true;
  }
  return false;
}

}  // namespace

void FileChoice::add_folder_glob(std::string glob) {
  excluded_folders_.push_back(without_final_slashes(std::move(glob)));
}

bool FileChoice::takes_file(const std::string& path) const {
  const auto last = std::find_if(files_.rbegin(), files_.rend(),
                                 [&](const Rule& rule) { return matches(rule.glob, path); });
  if (last != files_.rend()) return last->includes;
  return files_.empty() || !files_.front().includes;
}

bool FileChoice::takes_folder(std::string path) const {
  path = without_final_slashes(std::move(path));
  return std::ranges::none_of(excluded_folders_,
                              [&](const std::string& glob) { return matches(glob, path); });
}

}  // namespace cli
