// What git would pass over in one folder.
//
// libgit2, which runs no program, finds the repository and reads its settings and index. Its own
// test of a path is not used: it drops a "!name" that overrides a rule of another file, so it hides
// files that git does not, and it hides everything below an ignored folder that the user has named.
#pragma once

#include <memory>
#include <optional>

#include "tree/glob.hpp"

namespace cli {

// Making one throws std::runtime_error for a repository that cannot be opened.
class GitIgnore {
 public:
  // Passes over nothing.
  GitIgnore() = default;
  // For a folder that was named, which is searched even if it is ignored.
  static GitIgnore at(const std::string& folder);
  // For a folder in this one.
  GitIgnore below(const std::string& folder, const std::string& name) const;

  bool passes_over(const std::string& name, bool is_folder) const;
  // Why it is not known which ignored files are tracked. It is given once for a repository.
  std::optional<std::string> take_warning() const;

 private:
  class Repository;
  struct Rule {
    Glob glob;
    bool ignores;
    bool is_for_folders;
  };
  struct Rules {
    size_t depth;  // Of their folder in the work tree.
    std::vector<Rule> rules;
  };

  explicit GitIgnore(std::shared_ptr<Repository> repository);
  void read_rules(const std::string& file, bool follows_link);
  bool is_ignored(const std::string& name, bool is_folder) const;

  std::shared_ptr<Repository> repository_;
  std::vector<std::string> path_;                    // From the top of the work tree.
  std::vector<std::shared_ptr<const Rules>> files_;  // The last rule that matches decides.
  bool is_in_ignored_folder_ = false;
};

}  // namespace cli
