// A file of UTF-8 as a text that the library reads where it lies, a block at a time.
#pragma once

#include <skipfind/skipfind.h>

#include <array>
#include <string>

#include "input.hpp"

namespace cli {

class FileText {
 public:
  // `input` is seekable, and its text starts after `mark_bytes`.
  FileText(const Input& input, size_t mark_bytes);
  FileText(const FileText&) = delete;
  FileText& operator=(const FileText&) = delete;

  const skf_text& text() const { return text_; }

 private:
  struct Block {
    uint64_t start = UINT64_MAX;
    std::string bytes;
  };

  bool read(uint64_t offset, bool is_forward, skf_span& span) noexcept;

  const Input& input_;
  size_t mark_bytes_;
  skf_text text_;
  // Several, since a regex can go back and forth over the edge of one.
  std::array<Block, 8> blocks_;
};

}  // namespace cli
