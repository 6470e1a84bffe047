// What a file's bytes show of how it was saved, short of a guess.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cli {

// Statistics settle long before this.
inline constexpr size_t kSampleBytes = 65536;

// ASCII with no control characters but white space, as most files are. That rules out UTF-16,
// binary data and escape sequences at once.
bool is_plain_ascii(std::string_view bytes);

// By the byte-order mark of the file's first bytes, or by their shape if that is UTF-16 or UTF-32.
std::optional<std::string> unicode_encoding(std::string_view head);

// A stray byte does not make a file legacy, and legacy text forms few sequences by chance.
bool is_mostly_utf8(std::string_view bytes);

// The seven-bit encodings are valid UTF-8 too, but announce themselves.
inline constexpr size_t kMaxEscapeBytes = 4;
std::optional<std::string> encoding_by_escapes(std::string_view bytes);

// The parts of a file that say something about its encoding: those near a byte beyond ASCII.
class Sample {
 public:
  // Takes consecutive pieces.
  void add(std::string_view bytes);

  bool is_full() const { return lines_.size() >= kSampleBytes; }
  const std::string& lines() const { return lines_; }

 private:
  std::string lines_;
  size_t context_left_ = 0;
};

}  // namespace cli
