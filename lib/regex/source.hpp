// What a regex search asks of the host's text, whichever its encoding.
#pragma once

#include "regex/subject.hpp"

namespace skf::regex {

class Source {
 public:
  virtual uint64_t length() const = 0;
  // Starts the subject far enough before `offset` for an attempt there.
  virtual void start_before(Subject& subject, uint64_t offset) = 0;
  virtual void extend(Subject& subject, uint64_t offset) = 0;
  virtual bool edge_passes(uint64_t offset) = 0;

 protected:
  ~Source() = default;
};

}  // namespace skf::regex
