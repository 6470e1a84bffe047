// A file in any encoding as a window of UTF-8 that moves through it.
#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "encoding/decoding.hpp"
#include "file_text.hpp"

namespace cli {

// Offsets count from the start of the whole text, after any byte-order mark.
struct Window {
  uint64_t end() const { return start + text.size(); }
  size_t index(uint64_t offset) const { return static_cast<size_t>(offset - start); }
  std::string_view between(uint64_t from, uint64_t to) const {
    return text.substr(index(from), static_cast<size_t>(to - from));
  }

  std::string_view text;  // Whole code points.
  uint64_t start;
  bool is_last;
};

class TextStream {
 public:
  // Reads the first window.
  TextStream(Input& input, const std::optional<Encoding>& named, bool keeps_source = false);

  const Input& input() const { return *input_; }
  const Encoding& encoding() const { return encoding_; }
  bool has_mark() const { return has_mark_; }
  // Whether its text has a NUL in the first 64 KiB.
  bool is_binary() const { return is_binary_; }
  // In words, the first byte so far that is not valid in the encoding.
  const std::optional<std::string>& fault() const { return fault_; }
  Window window() const { return {{buffer_.get(), whole_}, start_, ended_}; }

  // Reads that much, or less if the input ends or goes quiet.
  void read_more(size_t bytes);
  void forget_before(uint64_t offset);
  // With `keeps_source`, the file's own bytes since the last call, if they had to be converted.
  std::string take_source() { return std::exchange(source_, {}); }

  // Whether the window has grown so large that `whole_text` would be better.
  bool holds_too_much() const;
  // The text from the window's start to its very end, on disk. Unless it is a file of UTF-8, that
  // takes a temporary copy. The window may grow.
  const skf_text& whole_text();

 private:
  bool is_on_disk() const { return encoding_.is_utf8 && input_->is_seekable(); }
  std::string_view unseen() const { return {buffer_.get() + whole_, size_ - whole_}; }

  Input& copy_the_rest();
  void fetch_piece();
  void decode_piece();
  void note_fault(BadByte bad);
  char* room_for(size_t bytes);

  Input* input_;  // The one that was given, or `copy_`.
  std::optional<Input> copy_;
  std::optional<FileText> whole_text_;
  Encoding encoding_;
  bool keeps_source_;
  bool is_binary_ = false;
  bool has_mark_ = false;
  bool ended_ = false;
  std::optional<Decoder> decoder_;
  std::optional<std::string> fault_;
  std::string source_;

  std::unique_ptr<char, void (*)(void*)> buffer_;
  size_t capacity_ = 0;
  size_t size_ = 0;
  size_t whole_ = 0;  // What follows has yet to be decoded.
  uint64_t start_ = 0;
};

}  // namespace cli
