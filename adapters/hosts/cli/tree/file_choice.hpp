// Which files and folders --include, --exclude and --exclude-dir leave to be searched.
#pragma once

#include <optional>

#include "tree/glob.hpp"

namespace cli {

class FileChoice {
 public:
  // In the order of the command line.
  void add_file_glob(std::string_view glob, bool includes) {
    files_.push_back({Glob(glob), includes});
  }
  void add_folder_glob(std::string_view glob) { excluded_folders_.emplace_back(glob); }
  bool has_globs() const { return !files_.empty() || !excluded_folders_.empty(); }

  // A glob may match the whole path, or its last `depth` names, which lie below the folder that was
  // named. With no depth the path itself was named, and as in grep a glob may match any end of it.
  bool takes_file(std::string_view path, std::optional<size_t> depth = {}) const;
  bool takes_folder(std::string_view path, std::optional<size_t> depth = {}) const;

 private:
  struct Rule {
    Glob glob;
    bool includes;
  };

  std::vector<Rule> files_;
  std::vector<Glob> excluded_folders_;
};

}  // namespace cli
