#include "tree/folders.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

namespace cli {
namespace {

// Some file systems do not tell. One that cannot be examined is left for opening it to explain.
unsigned char type_of(DIR* folder, const dirent& entry) {
  struct stat status {};
  if (entry.d_type != DT_UNKNOWN) return entry.d_type;
  if (fstatat(dirfd(folder), entry.d_name, &status, AT_SYMLINK_NOFOLLOW) != 0) return DT_REG;
  return IFTODT(status.st_mode);
}

bool is_never_met(std::string_view name) {
  return name == "." || name == ".." || name == ".git" || name == ".hg" || name == ".svn";
}

}  // namespace

bool is_folder(const std::string& path) {
  std::error_code missing;
  return path != "-" && std::filesystem::is_directory(path, missing);
}

Walk::Walk(const std::string& folder, const FileChoice& choice, bool follows_git)
    : choice_(choice), follows_git_(follows_git) {
  enter(folder, "");
}

// A folder is read whole and closed, so that no tree can use up the process's descriptors.
// std::filesystem would parse each entry's whole path, which adds a fifteenth to a tree's search.
void Walk::enter(const std::string& folder, const std::string& name) {
  const std::string path = folder.empty() ? "." : folder;
  Level level = {folder.empty() || folder.ends_with('/') ? folder : folder + '/'};
  try {
    const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir(path.c_str()), closedir);
    if (!listing) throw std::runtime_error(std::strerror(errno));
    if (follows_git_)
      level.ignore =
          levels_.empty() ? GitIgnore::at(path) : levels_.back().ignore.below(path, name);
    while (const dirent* entry = (errno = 0, readdir(listing.get()))) {
      const unsigned char type = type_of(listing.get(), *entry);
      if ((type == DT_REG || type == DT_DIR) && !is_never_met(entry->d_name))
        level.entries_left.push_back({entry->d_name, type == DT_DIR});
    }
    if (errno != 0) throw std::runtime_error(std::strerror(errno));
  } catch (const std::runtime_error& error) {
    trouble_ = {Step::Kind::kError, path, error.what()};
  }
  std::ranges::sort(level.entries_left, std::greater(), &Entry::name);
  levels_.push_back(std::move(level));
}

std::optional<Walk::Step> Walk::next() {
  while (!trouble_ && !levels_.empty()) {
    Level& level = levels_.back();
    if (auto warning = level.ignore.take_warning())
      return Step{Step::Kind::kWarning, level.prefix.empty() ? "." : level.prefix, *warning};
    if (level.entries_left.empty()) {
      levels_.pop_back();
      continue;
    }
    const Entry entry = std::move(level.entries_left.back());
    level.entries_left.pop_back();
    // A bare "-" would be standard input.
    std::string path =
        level.prefix.empty() && entry.name == "-" ? "./-" : level.prefix + entry.name;
    const bool is_chosen = entry.is_folder ? choice_.takes_folder(path, levels_.size())
                                           : choice_.takes_file(path, levels_.size());
    if (!is_chosen || level.ignore.passes_over(entry.name, entry.is_folder)) continue;
    if (!entry.is_folder) return Step{Step::Kind::kFile, std::move(path)};
    enter(path, entry.name);
  }
  return std::exchange(trouble_, std::nullopt);
}

}  // namespace cli
