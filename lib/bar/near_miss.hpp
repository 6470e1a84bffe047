// When a search finds nothing: the likeliest one change of the options that would find something.
// It only counts, with a finder of its own, so nothing can act on what it finds.
#pragma once

#include "bar/documents.hpp"

namespace skf::bar {

struct Suggestion {
  Choices choices;
  bool drops_scope;
  Message message;
};

class NearMiss {
 public:
  // Tries a slice more. Returns whether it is done.
  bool work(const Slice& slice, const Documents& documents, const Choices& choices);
  const std::optional<Suggestion>& found() const { return found_; }

 private:
  size_t next_change_ = 0;
  std::unique_ptr<finder::Finder> finder_;  // While that change is being counted.
  std::optional<Suggestion> found_;
};

}  // namespace skf::bar
