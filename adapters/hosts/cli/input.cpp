#include "input.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <stdexcept>

namespace cli {
namespace {

[[noreturn]] void fail() { throw std::runtime_error(std::strerror(errno)); }

bool becomes_readable(int descriptor, int milliseconds) {
  pollfd request = {descriptor, POLLIN, 0};
  return poll(&request, 1, milliseconds) != 0;
}

struct stat status_of(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0) fail();
  return status;
}

}  // namespace

std::string display_name(const std::string& file) {
  return file == "-" ? "(standard input)" : file;
}

Descriptor::~Descriptor() {
  if (number > STDIN_FILENO) close(number);
}

Input::Input(const std::string& file)
    : descriptor_(file == "-" ? STDIN_FILENO : open(file.c_str(), O_RDONLY | O_NOCTTY)) {
  if (descriptor_.number < 0) fail();
  status_ = status_of(descriptor_.number);
  if (!S_ISREG(status_.st_mode)) return;
  const off_t position = file == "-" ? lseek(descriptor_.number, 0, SEEK_CUR) : 0;
  position_ = first_position_ = static_cast<uint64_t>(std::max<off_t>(position, 0));
  // The kernel's own files claim to be empty, and may differ at each reading.
  is_seekable_ = position >= 0 && first_size() > position_;
  static const struct stat output = [] {
    struct stat known {};
    fstat(STDOUT_FILENO, &known);
    return known;
  }();
  is_the_output_ = output.st_dev == status_.st_dev && output.st_ino == status_.st_ino;
}

size_t Input::next_piece_bytes() const {
  if (!is_seekable_ || position_ > first_size()) return kPieceBytes;
  // One more than is left, in case it has grown.
  return static_cast<size_t>(std::min<uint64_t>(kPieceBytes, first_size() - position_ + 1));
}

size_t Input::take(char* bytes, size_t capacity) {
  if (is_the_output_) {
    capacity = static_cast<size_t>(
        std::min<uint64_t>(capacity, first_size() - std::min(first_size(), position_)));
  }
  for (;;) {
    const ssize_t count = ::read(descriptor_.number, bytes, capacity);
    if (count >= 0) {
      position_ += static_cast<uint64_t>(count);
      // A short read up to the known size is the end. That spares a small file a second call.
      const bool is_short = static_cast<size_t>(count) < capacity;
      ended_ = count == 0 || (is_short && is_seekable_ && position_ == first_size());
      return static_cast<size_t>(count);
    }
    if (errno != EAGAIN && errno != EINTR) fail();
    becomes_readable(descriptor_.number, -1);
  }
}

size_t Input::read(char* bytes, size_t capacity) {
  if (ended_) return 0;
  const size_t count = take(bytes, capacity);
  if (count == 0 && is_seekable_ &&
      static_cast<uint64_t>(status_of(descriptor_.number).st_size) <
          std::max(first_size(), position_)) {
    throw std::runtime_error("it shrank while it was being read");
  }
  return count;
}

bool Input::is_quiet_for(int milliseconds) const {
  return !is_seekable_ && !ended_ && !becomes_readable(descriptor_.number, milliseconds);
}

void Input::seek(uint64_t offset) {
  position_ = first_position_ + offset;
  ended_ = false;
  if (lseek(descriptor_.number, static_cast<off_t>(position_), SEEK_SET) < 0) fail();
}

bool Input::read_at(uint64_t offset, char* bytes, size_t count) const {
  return pread(descriptor_.number, bytes, count, static_cast<off_t>(first_position_ + offset)) ==
         static_cast<ssize_t>(count);
}

}  // namespace cli
