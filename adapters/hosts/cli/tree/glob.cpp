#include "tree/glob.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <optional>

namespace cli {

std::vector<std::string> names_in(std::string_view path) {
  std::vector<std::string> names;
  for (size_t start = 0, end = 0; start < path.size(); start = end + 1) {
    end = std::min(path.find('/', start), path.size());
    const std::string_view name = path.substr(start, end - start);
    if (!name.empty() && name != ".") names.emplace_back(name);
  }
  return names;
}

Glob::Glob(std::string_view glob)
    : names_(names_in(glob)),
      is_for_path_(glob.substr(0, glob.find_last_not_of('/') + 1).find('/') != glob.npos) {
  // "a/**" is all that is inside a, and not a itself.
  if (is_for_path_ && !names_.empty() && names_.back() == "**") names_.emplace_back("*");
}

bool Glob::matches(std::span<const std::string> path, int flags) const {
  if (path.empty() || names_.empty()) return false;
  if (!is_for_path_) return fnmatch(names_[0].c_str(), path.back().c_str(), flags) == 0;
  // After a mismatch, it is enough to let the latest ** take one more name.
  std::optional<size_t> after_stars;
  size_t taken_to = 0;
  size_t next = 0;
  for (size_t at = 0; at < path.size();) {
    if (next < names_.size() && names_[next] == "**") {
      after_stars = ++next;
      taken_to = at;
    } else if (next < names_.size() &&
               fnmatch(names_[next].c_str(), path[at].c_str(), flags) == 0) {
      ++next;
      ++at;
    } else if (after_stars) {
      next = *after_stars;
      at = ++taken_to;
    } else {
      return false;
    }
  }
  return next == names_.size();
}

}  // namespace cli
