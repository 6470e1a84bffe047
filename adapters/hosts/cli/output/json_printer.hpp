// Prints matches as ripgrep's JSON Lines. One record has all those that share a line.
#pragma once

#include <chrono>

#include "output/line_counter.hpp"
#include "output/presenter.hpp"
#include "output/report.hpp"

namespace cli {

// Of the files that match.
struct Statistics {
  Statistics& operator+=(const Statistics& other);

  std::chrono::nanoseconds elapsed{};
  uint64_t files = 0;
  uint64_t bytes_searched = 0;
  uint64_t bytes_printed = 0;
  uint64_t matched_lines = 0;
  uint64_t matches = 0;
};

std::string json_summary(const Statistics& statistics, std::chrono::nanoseconds elapsed);

class JsonPrinter : public Presenter {
 public:
  JsonPrinter(const std::string& file, bool has_replacement, Report& report)
      : file_(file), has_replacement_(has_replacement), report_(report) {}

  uint64_t advance(const Window& window, MatchStream& matches) override;
  // Ends what has been begun, also after an error.
  Statistics finish();

 private:
  void add(const Window& window, skf_range match, MatchStream& matches);
  void print_record_before(const Window& window, uint64_t next_match);
  void print(std::string_view json);

  const std::string& file_;
  bool has_replacement_;
  Report& report_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::string path_;  // As JSON, once the file has matched.
  Statistics statistics_;
  std::optional<uint64_t> first_nul_;
  LineCounter lines_;

  // The record that may yet get more matches. There is none while `submatches_` is empty.
  std::string submatches_;
  uint64_t first_line_ = 0;
  uint64_t start_ = 0;
  uint64_t reach_ = 0;  // It ends with the first line end from here on.
};

}  // namespace cli
