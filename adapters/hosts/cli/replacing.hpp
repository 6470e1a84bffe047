// Prints a whole text with its matches replaced.
#pragma once

#include "encoding/rewriter.hpp"
#include "match_stream.hpp"
#include "output/held_output.hpp"

namespace cli {

skf_replacement replacement_of(const Options& options, std::string_view line_end = {});

class Replacing {
 public:
  // The stream's encoding is settled, and nothing has been read from it.
  Replacing(const Options& options, const TextStream& stream);

  void add_source(std::string_view bytes) { rewriter_->add_source(bytes); }
  void advance(const Window& window, MatchStream& matches);
  void before_waiting();
  void finish();

 private:
  void write(std::string_view bytes);

  const Options& options_;
  const TextStream& stream_;
  HeldOutput output_;
  std::unique_ptr<Rewriter> rewriter_;
  std::optional<Decoder> for_terminal_;
  std::string_view line_end_;  // The file's first.
  bool wrote_mark_ = false;
  uint64_t written_to_ = 0;
};

}  // namespace cli
