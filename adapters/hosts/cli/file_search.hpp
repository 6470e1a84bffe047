// One file, from its bytes to what is printed or written.
#pragma once

#include <mutex>
#include <set>

#include "output/json_printer.hpp"
#include "query.hpp"

namespace cli {

// What the searches of all files share. Several threads use it at once.
class Job {
 public:
  // Throws std::runtime_error for a pattern, template or encoding that cannot be used.
  Job(const Options& given, const skf_api& api);

  // True only the first time. A file that is reached by two names must not be changed twice.
  bool claim(const std::string& real_path);

  const Options& options;
  const Query query;
  const std::optional<Encoding> encoding;  // The one that was named.

 private:
  std::mutex mutex_;
  std::set<std::string> claimed_;
};

struct Outcome {
  bool found = false;
  bool failed = false;
  Statistics statistics{};  // All of them under --json; under --write, files and matches.
};

// Trouble with the file is told in `report`. Only a WriteFailure is thrown.
Outcome search_file(const std::string& file, bool met_in_folder, Job& job, Report& report);

}  // namespace cli
