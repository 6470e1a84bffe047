#include "tree/folders.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

namespace cli {

bool is_folder(const std::string& path) {
  std::error_code missing;
  return path != "-" && std::filesystem::is_directory(path, missing);
}

Walk::Walk(const std::string& folder, const FileChoice& choice, bool follows_git)
    : choice_(choice), follows_git_(follows_git) {
  enter(folder, "");
}

// A folder is read whole and closed, so that no tree can use up the process's descriptors.
void Walk::enter(const std::string& folder, const std::string& name) {
  const std::string path = folder.empty() ? "." : folder;
  Level level = {folder.empty() || folder.ends_with('/') ? folder : folder + '/'};
  try {
    const std::filesystem::directory_iterator listing(path);
    if (follows_git_)
      level.ignore =
          levels_.empty() ? GitIgnore::at(path) : levels_.back().ignore.below(path, name);
    for (const std::filesystem::directory_entry& entry : listing) {
      std::error_code vanished;
      if (entry.is_symlink(vanished)) continue;
      const bool has_entries = entry.is_directory(vanished);
      // One that cannot be examined is left for opening it to explain.
      if (!has_entries && !entry.is_regular_file(vanished) && !vanished) continue;
      const std::string& whole = entry.path().native();
      level.entries_left.push_back({whole.substr(whole.rfind('/') + 1), has_entries});
    }
  } catch (const std::system_error& error) {
    trouble_ = {Step::Kind::kError, path, error.code().message()};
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
    if (entry.name == ".git" || entry.name == ".hg" || entry.name == ".svn") continue;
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
