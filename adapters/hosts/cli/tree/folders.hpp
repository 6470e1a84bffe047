// The ordinary files under a folder, in name order. No symbolic link is followed.
#pragma once

#include "tree/file_choice.hpp"
#include "tree/git_ignore.hpp"

namespace cli {

bool is_folder(const std::string& path);

class Walk {
 public:
  // A file to search, or something to say of a folder.
  struct Step {
    enum class Kind : uint8_t { kFile, kWarning, kError };

    Kind kind;
    std::string path;
    std::string message{};
  };

  // An empty `folder` is the current one.
  Walk(const std::string& folder, const FileChoice& choice, bool follows_git);

  std::optional<Step> next();

 private:
  struct Entry {
    std::string name;
    bool is_folder;
  };
  struct Level {
    std::string prefix;
    GitIgnore ignore{};
    std::vector<Entry> entries_left{};  // The next is the last.
  };

  void enter(const std::string& folder, const std::string& name);

  const FileChoice& choice_;
  bool follows_git_;
  std::vector<Level> levels_;
  std::optional<Step> trouble_;
};

}  // namespace cli
