// Writes a text back in its file's encoding, with some parts replaced and every other byte as it
// was. The calls follow the text in order, and throw std::runtime_error where that cannot be done.
#pragma once

#include <skipfind/skipfind.h>

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "encoding/guessing.hpp"

namespace cli {

struct NewText {
  std::string_view text;
  // What groups carry over from the old text, in offsets from its start. Few encodings need them.
  std::function<std::vector<skf_copy>()> copies;
};

class Rewriter {
 public:
  using Write = std::function<void(std::string_view)>;

  static std::unique_ptr<Rewriter> create(const Encoding& encoding, Write write);
  virtual ~Rewriter() = default;

  // The file's own bytes, before the text that they were converted to.
  virtual void add_source(std::string_view /*bytes*/) {}
  virtual void keep(std::string_view text) = 0;
  virtual void replace(std::string_view old_text, const NewText& new_text) = 0;
  virtual void finish() {}
};

// Whether every character can be written in it.
bool is_unicode(const std::string& encoding);

}  // namespace cli
