// The bytes of a file or a pipe, in pieces.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace cli {

// Small enough to stay in the processor's cache from the read to the search.
inline constexpr size_t kPieceBytes = size_t{1} << 17;

struct FilePath {
  static constexpr int kNoFolder = -1;

  std::string whole;  // "-" is standard input.
  // A descriptor of the folder that it is in. That spares the kernel the walk along the path.
  int folder = kNoFolder;
};

// Every call throws std::runtime_error with the cause.
class Input {
 public:
  explicit Input(const FilePath& file);

  // Whether it is the file that standard output goes to. It is then read only as far as it went
  // when it was opened, or it might never end.
  bool is_the_output() const { return is_the_output_; }

  bool is_seekable() const { return is_seekable_; }
  // How much to ask `read` for. A small file needs less than a whole piece.
  size_t next_piece_bytes() const;

  // Waits for at least one byte, and returns 0 at the end.
  size_t read(char* bytes, size_t capacity);
  // Whether `read` would have to wait for longer than this.
  bool is_quiet_for(int milliseconds) const;

  // A piece of what `read` has yet to give, after the first `skip` bytes of that. It is empty at
  // the end, and for a pipe that has gone quiet or is megabytes ahead.
  std::string_view peek(uint64_t skip);

 private:
  struct Descriptor {
    ~Descriptor();
    int number;
  };

  size_t take(char* bytes, size_t capacity);

  Descriptor descriptor_;
  bool is_seekable_ = false;
  bool is_the_output_ = false;
  bool ended_ = false;
  uint64_t first_size_ = 0;
  uint64_t position_ = 0;
  std::string peeked_;
  size_t peeked_from_ = 0;  // Of a pipe: the bytes before this have been given.
};

}  // namespace cli
