// Writes a text back in its file's encoding, with some parts replaced and every other byte as it
// was. The calls follow the text in order, and throw std::runtime_error where that cannot be done.
#pragma once

#include <memory>
#include <string_view>

#include "encoding/decoding.hpp"
#include "match_cursor.hpp"

namespace cli {

// Takes all of a file's bytes, in order.
class Sink {
 public:
  virtual ~Sink() = default;

  virtual void keep(std::string_view bytes) = 0;
  virtual void change(std::string_view /*old_bytes*/, std::string_view new_bytes) {
    keep(new_bytes);
  }
};

class Rewriter {
 public:
  static std::unique_ptr<Rewriter> create(const Encoding& encoding, Sink& sink);
  virtual ~Rewriter() = default;

  // The file's own bytes, before the text that they were converted to.
  virtual void add_source(std::string_view /*bytes*/) {}
  virtual void keep(std::string_view text) = 0;
  virtual void replace(std::string_view old_text, const NewText& new_text) = 0;
  virtual void finish() {}
};

}  // namespace cli
