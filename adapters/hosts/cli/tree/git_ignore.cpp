#include "tree/git_ignore.hpp"

#include <fnmatch.h>
#include <git2.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <utility>

#include "encoding/decoding.hpp"

namespace cli {
namespace {

std::string last_git_error() {
  const git_error* error = git_error_last();
  return error != nullptr ? error->message : "unknown error";
}

void start_libgit2() {
  git_libgit2_init();
  // The check guards against settings that name a program to run, and none is run.
  git_libgit2_opts(GIT_OPT_SET_OWNER_VALIDATION, 0);
  // These change how objects and references are kept, and none of those is read.
  const char* extensions[] = {"objectformat", "partialclone",      "preciousobjects",
                              "refstorage",   "relativeworktrees", "worktreeconfig"};
  git_libgit2_opts(GIT_OPT_SET_EXTENSIONS, extensions, std::size(extensions));
}

std::string default_excludes_file() {
  const char* settings = std::getenv("XDG_CONFIG_HOME");
  if (settings != nullptr && *settings != '\0') return std::string(settings) + "/git/ignore";
  const char* home = std::getenv("HOME");
  return home != nullptr ? std::string(home) + "/.config/git/ignore" : "";
}

}  // namespace

class GitIgnore::Repository {
 public:
  // Null if there is none with a work tree. Git's environment variables are not read.
  static std::shared_ptr<Repository> open(const std::string& folder, unsigned flags) {
    static std::once_flag started;
    std::call_once(started, start_libgit2);
    git_repository* handle = nullptr;
    const int status = git_repository_open_ext(&handle, folder.c_str(), flags, nullptr);
    if (status == GIT_ENOTFOUND) return nullptr;
    if (status != 0) throw std::runtime_error("cannot open its repository: " + last_git_error());
    auto repository = std::make_shared<Repository>(handle);
    return git_repository_workdir(handle) != nullptr ? repository : nullptr;
  }

  explicit Repository(git_repository* opened) : handle(opened, git_repository_free) {
    git_config* settings = nullptr;
    if (git_repository_config(&settings, opened) != 0) throw std::runtime_error(last_git_error());
    git_buf path{};
    if (git_config_get_path(&path, settings, "core.excludesFile") == 0) excludes_file = path.ptr;
    git_buf_dispose(&path);
    git_config_get_bool(&ignores_case, settings, "core.ignoreCase");
    git_config_free(settings);
  }

  // Whether it is a tracked file, or a folder that has one.
  bool tracks(const std::string& path) {
    if (!std::exchange(has_read_index_, true)) {
      git_index* index = nullptr;
      if (git_repository_index(&index, handle.get()) != 0)
        warning = "tracked files that git's rules ignore are passed over too: " + last_git_error();
      index_.reset(index);
    }
    size_t position = 0;
    return index_ && (git_index_find(&position, index_.get(), path.c_str()) == 0 ||
                      git_index_find_prefix(&position, index_.get(), (path + '/').c_str()) == 0);
  }

  std::unique_ptr<git_repository, void (*)(git_repository*)> handle;
  std::string excludes_file = default_excludes_file();
  int ignores_case = 0;
  std::optional<std::string> warning;

 private:
  bool has_read_index_ = false;
  std::unique_ptr<git_index, void (*)(git_index*)> index_{nullptr, git_index_free};
};

GitIgnore::GitIgnore(std::shared_ptr<Repository> repository) : repository_(std::move(repository)) {
  git_repository* handle = repository_->handle.get();
  read_rules(repository_->excludes_file, true);
  read_rules(std::string(git_repository_commondir(handle)) + "info/exclude", true);
  read_rules(std::string(git_repository_workdir(handle)) + ".gitignore", false);
}

GitIgnore GitIgnore::at(const std::string& folder) {
  const auto repository = Repository::open(folder, 0);
  if (!repository) return {};
  std::filesystem::path path = git_repository_workdir(repository->handle.get());
  GitIgnore here(repository);
  for (const std::string& name : names_in(std::filesystem::relative(folder, path).native())) {
    if (name == ".." || name == ".git") return {};
    path /= name;
    here.path_.push_back(name);
    here.read_rules(path / ".gitignore", false);
  }
  return here;
}

GitIgnore GitIgnore::below(const std::string& folder, const std::string& name) const {
  std::error_code unreadable;
  if (std::filesystem::exists(folder + "/.git", unreadable)) {
    if (auto nested = Repository::open(folder, GIT_REPOSITORY_OPEN_NO_SEARCH))
      return GitIgnore(std::move(nested));
  }
  if (!repository_) return {};
  GitIgnore there = *this;
  there.is_in_ignored_folder_ = is_ignored(name, true);
  there.path_.push_back(name);
  there.read_rules(folder + "/.gitignore", false);
  return there;
}

void GitIgnore::read_rules(const std::string& file, bool follows_link) {
  namespace fs = std::filesystem;
  std::error_code missing;
  if (!is_regular_file(follows_link ? fs::status(file, missing)
                                    : fs::symlink_status(file, missing)))
    return;
  Rules read = {path_.size(), {}};
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(kByteOrderMark)) line.erase(0, kByteOrderMark.size());
    if (line.ends_with('\r')) line.pop_back();
    while (line.ends_with(' ') && !line.ends_with("\\ ")) line.pop_back();
    if (line.empty() || line[0] == '#') continue;
    const bool ignores = line[0] != '!';
    read.rules.push_back({Glob(line.substr(ignores ? 0 : 1)), ignores, line.ends_with('/')});
  }
  files_.push_back(std::make_shared<const Rules>(std::move(read)));
}

bool GitIgnore::is_ignored(const std::string& name, bool is_folder) const {
  if (is_in_ignored_folder_) return true;
  std::vector<std::string> path = path_;
  path.push_back(name);
  const int flags = repository_->ignores_case != 0 ? FNM_CASEFOLD : 0;
  for (auto file = files_.rbegin(); file != files_.rend(); ++file) {
    const auto& [depth, rules] = **file;
    for (auto rule = rules.rbegin(); rule != rules.rend(); ++rule) {
      if ((is_folder || !rule->is_for_folders) &&
          rule->glob.matches(std::span(path).subspan(depth), flags))
        return rule->ignores;
    }
  }
  return false;
}

bool GitIgnore::passes_over(const std::string& name, bool is_folder) const {
  if (!repository_ || !is_ignored(name, is_folder)) return false;
  std::string path;
  for (const std::string& folder : path_) path.append(folder) += '/';
  return !repository_->tracks(path + name);
}

std::optional<std::string> GitIgnore::take_warning() const {
  return repository_ ? std::exchange(repository_->warning, std::nullopt) : std::nullopt;
}

}  // namespace cli
