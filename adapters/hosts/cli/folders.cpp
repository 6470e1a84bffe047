#include "folders.hpp"

#include <filesystem>
#include <map>

namespace cli {

namespace fs = std::filesystem;

bool is_folder(const std::string& path) {
  std::error_code ignored;
  return path != "-" && fs::is_directory(path, ignored);
}

bool walk_folder(const std::string& folder, const FolderVisitor& visitor) {
  const std::string opened = folder.empty() ? "." : folder;
  std::map<std::string, bool> is_folder_by_name;
  std::error_code error;
  for (fs::directory_iterator entry(opened, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    // One that cannot be examined is left for opening it to explain.
    std::error_code unknown;
    if (entry->is_symlink(unknown) || entry->is_other(unknown)) continue;
    is_folder_by_name[entry->path().filename()] = entry->is_directory(unknown);
  }
  if (error) visitor.fail(opened, error.message());
  for (const auto& [name, holds_more] : is_folder_by_name) {
    // A bare "-" would be standard input.
    const std::string path = fs::path(name == "-" ? opened : folder) / name;
    if (!(holds_more ? walk_folder(path, visitor) : visitor.visit(path))) return false;
  }
  return true;
}

}  // namespace cli
