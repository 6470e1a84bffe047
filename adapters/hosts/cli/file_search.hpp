// One file, from its bytes to what is printed.
#pragma once

#include "input.hpp"
#include "query.hpp"

namespace cli {

struct Job {
  Options options;
  Query query;
  std::vector<OtherSpelling> others;
};

std::string display_name(const std::string& file);

// Returns whether it has a match, and throws std::runtime_error for trouble with the file. One that
// was only met in a folder is passed over unless it is text.
bool search_file(const FilePath& file, bool met_in_folder, const Job& job);

}  // namespace cli
