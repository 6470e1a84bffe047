// What git would pass over. Git itself is asked, since its rules come from many places.
#pragma once

#include <set>
#include <string>

namespace cli {

// Whether the folder is the top of a work tree, and whether it is in one at all.
bool is_work_tree_top(const std::string& folder);
bool is_in_work_tree(const std::string& folder);

// The untracked files and folders under it that git ignores, each as `prefix` and its path from
// there. Throws std::runtime_error.
std::set<std::string> ignored_under(const std::string& folder, const std::string& prefix);

}  // namespace cli
