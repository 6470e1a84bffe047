// Which files and folders --include, --exclude and --exclude-dir leave to be searched, by grep's
// rules.
#pragma once

#include <string>
#include <vector>

namespace cli {

class FileChoice {
 public:
  // In the order of the command line.
  void add_file_glob(std::string glob, bool includes) {
    files_.push_back({std::move(glob), includes});
  }
  void add_folder_glob(std::string glob);

  // For what is met in a folder, `path` is its bare name. A glob matches a path if it matches the
  // whole, or all that follows one of its slashes.
  bool takes_file(const std::string& path) const;
  bool takes_folder(std::string path) const;

 private:
  struct Rule {
    std::string glob;
    bool includes;
  };

  std::vector<Rule> files_;
  std::vector<std::string> excluded_folders_;
};

}  // namespace cli
