#pragma once

#include <functional>
#include <string>

#include "file_choice.hpp"
#include "input.hpp"

namespace cli {

struct FolderVisitor {
  const FileChoice& choice;
  bool follows_git;
  // Returns whether to go on.
  std::function<bool(const FilePath& file)> visit;
  std::function<void(const std::string& folder, const std::string& cause)> fail;
};

bool is_folder(const std::string& path);

// Visits the ordinary files under `folder` in name order, and follows no symbolic link. An empty
// `folder` is the current one. Returns whether to go on.
bool walk_folder(const std::string& folder, const FolderVisitor& visitor);

}  // namespace cli
