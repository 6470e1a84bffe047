// The bytes of a file or a pipe, in pieces.
#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <string>

namespace cli {

// Small enough to stay in the processor's cache from the read to the search.
inline constexpr size_t kPieceBytes = size_t{1} << 17;

std::string display_name(const std::string& file);

struct Descriptor {
  explicit Descriptor(int opened = -1) : number(opened) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  int number;
};

// Every call throws std::runtime_error with the cause.
class Input {
 public:
  // "-" is standard input.
  explicit Input(const std::string& file);

  int descriptor() const { return descriptor_.number; }
  // As it was when it was opened.
  const struct stat& status() const { return status_; }
  // Whether it is the file that standard output goes to. It is then read only as far as it went
  // when it was opened, or it might never end.
  bool is_the_output() const { return is_the_output_; }

  // How much to ask `read` for. A small file needs less than a whole piece.
  size_t next_piece_bytes() const;
  // Waits for at least one byte, and returns 0 at the end.
  size_t read(char* bytes, size_t capacity);
  bool has_ended() const { return ended_; }
  // Whether `read` would have to wait for longer than this.
  bool is_quiet_for(int milliseconds) const;

  // The rest is only for an input that is seekable. It starts where `read` first did.
  bool is_seekable() const { return is_seekable_; }
  uint64_t size() const { return first_size() - first_position_; }
  void seek(uint64_t offset);
  // Returns whether all of them could be read.
  bool read_at(uint64_t offset, char* bytes, size_t count) const;

 private:
  uint64_t first_size() const { return static_cast<uint64_t>(status_.st_size); }
  size_t take(char* bytes, size_t capacity);

  Descriptor descriptor_;
  struct stat status_ {};
  bool is_seekable_ = false;
  bool is_the_output_ = false;
  bool ended_ = false;
  uint64_t first_position_ = 0;
  uint64_t position_ = 0;
};

}  // namespace cli
