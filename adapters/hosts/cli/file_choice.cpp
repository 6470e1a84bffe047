#include "file_choice.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <clocale>

namespace cli {
namespace {

std::string without_final_slashes(std::string path) {
  while (path.size() > 1 && path.back() == '/') path.pop_back();
  return path;
}

// Globs are UTF-8 like the pattern, whatever the user's locale. A name that is not counts in bytes.
bool matches_whole(const std::string& glob, const char* name) {
  static const auto utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const auto before = uselocale(utf8);
  const int result = fnmatch(glob.c_str(), name, 0);
  uselocale(before);
  return result == 0 || (result != FNM_NOMATCH && fnmatch(glob.c_str(), name, 0) == 0);
}

bool matches(const std::string& glob, const std::string& path) {
  for (size_t start = 0; start < path.size(); ++start) {
    const bool starts_a_name = start == 0 || (path[start - 1] == '/' && path[start] != '/');
    if (starts_a_name && matches_whole(glob, path.c_str() + start)) return true;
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
