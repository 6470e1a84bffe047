#include "folders.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>
#include <optional>

#include "git_ignore.hpp"

namespace cli {
namespace {

struct Entry {
  std::string name;
  bool is_folder;
};

// Some file systems do not tell. One that cannot be examined is left for opening it to explain.
unsigned char type_of(DIR* folder, const dirent& entry) {
  struct stat status {};
  if (entry.d_type != DT_UNKNOWN) return entry.d_type;
  if (fstatat(dirfd(folder), entry.d_name, &status, AT_SYMLINK_NOFOLLOW) != 0) return DT_REG;
  return IFTODT(status.st_mode);
}

// `folder` is null if it could not be opened, and errno then says why.
std::vector<Entry> entries_of(DIR* folder, const std::string& path, const FolderVisitor& visitor) {
  std::vector<Entry> entries;
  while (const dirent* entry = folder ? (errno = 0, readdir(folder)) : nullptr) {
    const std::string name = entry->d_name;
    const unsigned char type = type_of(folder, *entry);
    const bool is_folder = type == DT_DIR && name != "." && name != "..";
    if (is_folder ? visitor.choice.takes_folder(name)
                  : type == DT_REG && visitor.choice.takes_file(name))
      entries.push_back({name, is_folder});
  }
  if (errno != 0) visitor.fail(path, std::strerror(errno));
  std::ranges::sort(entries, {}, &Entry::name);
  return entries;
}

bool walk(const std::string& folder, const FolderVisitor& visitor, size_t depth,
          const std::set<std::string>& ignored_above) {
  // Deeper folders are closed at once, so that no tree can use up the process's descriptors.
  constexpr size_t kMostOpenFolders = 8;
  const std::string name = folder.empty() ? "." : folder;
  std::unique_ptr<DIR, int (*)(DIR*)> stream(opendir(name.c_str()), closedir);
  const std::vector<Entry> entries = entries_of(stream.get(), name, visitor);
  if (depth >= kMostOpenFolders) stream.reset();
  const std::string prefix = folder.empty() || folder.ends_with('/') ? folder : folder + '/';
  std::optional<std::set<std::string>> own;
  if (visitor.follows_git && (depth == 0 ? is_in_work_tree(name) : is_work_tree_top(name))) {
    try {
      own = ignored_under(name, prefix);
    } catch (const std::runtime_error& error) {
      visitor.fail(name, error.what());
      return true;
    }
  }
  const std::set<std::string>& ignored = own ? *own : ignored_above;
  return std::ranges::all_of(entries, [&](const Entry& entry) {
    if (visitor.follows_git && (entry.name == ".git" || ignored.contains(prefix + entry.name)))
      return true;
    // A bare "-" would be standard input.
    const FilePath path = {prefix.empty() && entry.name == "-" ? "./-" : prefix + entry.name,
                           stream ? dirfd(stream.get()) : FilePath::kNoFolder};
    return entry.is_folder ? walk(path.whole, visitor, depth + 1, ignored) : visitor.visit(path);
  });
}

}  // namespace

bool is_folder(const std::string& path) {
  struct stat status {};
  return path != "-" && stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

bool walk_folder(const std::string& folder, const FolderVisitor& visitor) {
  return walk(folder, visitor, 0, {});
}

}  // namespace cli
