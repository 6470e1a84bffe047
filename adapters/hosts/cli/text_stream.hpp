// A file in any encoding as a window of UTF-8 that moves through it.
//
// ASCII reads the same in almost every encoding, so the choice waits for the first other byte.
#pragma once

#include <functional>
#include <memory>

#include "encoding/decoding.hpp"
#include "encoding/guessing.hpp"
#include "input.hpp"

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
  struct Hooks {
    FindMatches find_matches;
    std::function<void(const Encoding&)> on_encoding;
    std::function<void()> before_waiting;
    // Gets the file's own bytes, if they have to be converted.
    std::function<void(std::string_view)> on_source;
  };

  // With an empty `encoding` it is detected.
  TextStream(Input& input, const std::string& encoding, Hooks hooks);

  bool is_binary() const { return is_binary_; }
  // UTF-8 until it is settled.
  const Encoding& encoding() const { return encoding_; }
  bool has_mark() const { return has_mark_; }
  uint64_t bad_bytes() const { return bad_bytes_; }
  Window window() const { return {{buffer_.get(), whole_}, start_, ended_}; }

  bool is_quiet_for(int milliseconds) const { return input_.is_quiet_for(milliseconds); }

  // Chooses the encoding at once, however far ahead the evidence is. Only before the first read.
  void settle();
  // Reads that much, or less if the input ends or goes quiet.
  void read_more(size_t bytes);
  void forget_before(uint64_t offset);

 private:
  std::string_view unseen() const { return {buffer_.get() + whole_, size_ - whole_}; }

  void detect_from_head(std::string_view head, const std::string& given_encoding);
  void use(const Encoding& encoding);
  void settle_from(std::string_view piece);
  void fetch_piece();
  void read_piece();
  void take_in(size_t bytes);
  char* room_for(size_t bytes);

  Input& input_;
  Hooks hooks_;
  std::string head_;          // Where a declaration would be.
  uint64_t plain_bytes_ = 0;  // So many of the first are known to be plain ASCII.
  Encoding encoding_{"UTF-8"};
  bool is_settled_ = false;
  bool is_binary_ = false;
  bool has_mark_ = false;
  bool ended_ = false;
  std::optional<Decoder> decoder_;
  uint64_t bad_bytes_ = 0;

  std::unique_ptr<char, void (*)(void*)> buffer_;
  size_t capacity_ = 0;
  size_t size_ = 0;
  size_t whole_ = 0;  // What follows is the start of a code point, or of an escape sequence.
  uint64_t start_ = 0;
  // A piece that is in the buffer, and has not been decoded. A file's first piece waits so, since
  // it also serves as the head.
  std::optional<size_t> fetched_bytes_;
};

}  // namespace cli
