#include "git_ignore.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <sstream>
#include <vector>

namespace cli {
namespace {

std::string output_of(std::vector<const char*> command) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::runtime_error(std::strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  command.push_back(nullptr);
  pid_t child = 0;
  const int error = posix_spawnp(&child, command[0], &actions, nullptr,
                                 const_cast<char* const*>(command.data()), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  std::string output;
  std::array<char, 4096> piece{};
  for (ssize_t bytes = 0; (bytes = read(ends[0], piece.data(), piece.size())) > 0;)
    output.append(piece.data(), static_cast<size_t>(bytes));
  close(ends[0]);
  if (error != 0)
    throw std::runtime_error(std::string("--gitignore needs git: ") + std::strerror(error));
  int status = 0;
  if (waitpid(child, &status, 0) != child || status != 0)
    throw std::runtime_error("git could not list what it ignores");
  return output;
}

}  // namespace

bool is_work_tree_top(const std::string& folder) {
  return access((folder + "/.git").c_str(), F_OK) == 0;
}

bool is_in_work_tree(const std::string& folder) {
  std::error_code error;
  for (auto path = std::filesystem::canonical(folder, error); !error; path = path.parent_path()) {
    if (path.filename() == ".git") break;
    if (is_work_tree_top(path)) return true;
    if (path == path.root_path()) break;
  }
  return false;
}

std::set<std::string> ignored_under(const std::string& folder, const std::string& prefix) {
  // A repository's own settings could otherwise name a program for git to run.
  std::istringstream paths(
      output_of({"git", "-C", folder.c_str(), "-c", "core.fsmonitor=", "ls-files", "-z", "--others",
                 "--ignored", "--exclude-standard", "--directory"}));
  std::set<std::string> ignored;
  for (std::string path; std::getline(paths, path, '\0');) {
    if (path.ends_with('/')) path.pop_back();
    ignored.insert(prefix + path);
  }
  return ignored;
}

}  // namespace cli
