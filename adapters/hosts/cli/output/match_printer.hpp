// Prints matches in order, in time linear in the text however long its lines.
#pragma once

#include "options.hpp"
#include "output/line_counter.hpp"
#include "output/presenter.hpp"
#include "output/report.hpp"

namespace cli {

class MatchPrinter : public Presenter {
 public:
  MatchPrinter(const Options& options, std::string prefix, Report& report)
      : options_(options), prefix_(std::move(prefix)), report_(report) {}

  uint64_t advance(const Window& window, MatchStream& matches) override;

 private:
  void print(const Window& window, skf_range match, MatchStream& matches);
  // Takes note of the text before `offset`, which later windows may leave out.
  void pass(const Window& window, uint64_t offset);
  void flush();
  void append_number(uint64_t number, char after);
  void append_line(const Window& window, skf_range match);
  void append_match(std::string_view match);
  std::optional<std::string_view> short_line(const Window& window) const;

  const Options& options_;
  std::string prefix_;
  Report& report_;
  std::string output_;

  // All of these describe `offset_`.
  uint64_t offset_ = 0;
  uint64_t utf16_offset_ = 0;
  LineCounter lines_;
  uint64_t column_ = 1;
};

}  // namespace cli
