#include "input.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace cli {
namespace {

constexpr size_t kMaxPeekedBytes = size_t{8} << 20;
// Too short to notice, and long enough for a busy writer to go on.
constexpr int kPeekWaitMilliseconds = 50;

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

int descriptor_for(const FilePath& file) {
  constexpr int kFlags = O_RDONLY | O_NOCTTY;
  if (file.whole == "-") return STDIN_FILENO;
  if (file.folder == FilePath::kNoFolder) return open(file.whole.c_str(), kFlags);
  return openat(file.folder, file.whole.c_str() + (file.whole.rfind('/') + 1), kFlags);
}

}  // namespace

Input::Descriptor::~Descriptor() {
  if (number > STDIN_FILENO) close(number);
}

Input::Input(const FilePath& file) : descriptor_{descriptor_for(file)} {
  if (descriptor_.number < 0) fail();
  const struct stat status = status_of(descriptor_.number);
  if (!S_ISREG(status.st_mode)) return;
  first_size_ = static_cast<uint64_t>(status.st_size);
  const off_t position = file.whole == "-" ? lseek(descriptor_.number, 0, SEEK_CUR) : 0;
  position_ = static_cast<uint64_t>(std::max<off_t>(position, 0));
  // The kernel's own files claim to be empty, and may differ at each reading.
  is_seekable_ = position >= 0 && first_size_ != 0;
  static const struct stat output = [] {
    struct stat known {};
    fstat(STDOUT_FILENO, &known);
    return known;
  }();
  is_the_output_ = output.st_dev == status.st_dev && output.st_ino == status.st_ino;
}

size_t Input::next_piece_bytes() const {
  if (!is_seekable_ || position_ > first_size_) return kPieceBytes;
  // One more than is left, in case it has grown.
  return static_cast<size_t>(std::min<uint64_t>(kPieceBytes, first_size_ - position_ + 1));
}

size_t Input::take(char* bytes, size_t capacity) {
  if (is_the_output_) {
    capacity = static_cast<size_t>(
        std::min<uint64_t>(capacity, first_size_ - std::min(first_size_, position_)));
  }
  while (!ended_) {
    const ssize_t count = ::read(descriptor_.number, bytes, capacity);
    if (count >= 0) {
      position_ += static_cast<uint64_t>(count);
      // A short read up to the known size is the end. That spares a small file a second call.
      const bool is_short = static_cast<size_t>(count) < capacity;
      ended_ = count == 0 || (is_short && is_seekable_ && position_ == first_size_);
      return static_cast<size_t>(count);
    }
    if (errno != EAGAIN && errno != EINTR) fail();
    becomes_readable(descriptor_.number, -1);
  }
  return 0;
}

size_t Input::read(char* bytes, size_t capacity) {
  if (!is_seekable_ && peeked_from_ < peeked_.size()) {
    const size_t count = peeked_.copy(bytes, capacity, peeked_from_);
    peeked_from_ += count;
    return count;
  }
  if (ended_) return 0;
  const size_t count = take(bytes, capacity);
  if (count == 0 && is_seekable_ &&
      static_cast<uint64_t>(status_of(descriptor_.number).st_size) <
          std::max(first_size_, position_)) {
    throw std::runtime_error("it shrank while it was being read");
  }
  return count;
}

bool Input::is_quiet_for(int milliseconds) const {
  return !is_seekable_ && !ended_ && peeked_from_ == peeked_.size() &&
         !becomes_readable(descriptor_.number, milliseconds);
}

std::string_view Input::peek(uint64_t skip) {
  if (is_seekable_) {
    if (ended_) return {};
    peeked_.resize(kPieceBytes);
    const ssize_t count = pread(descriptor_.number, peeked_.data(), peeked_.size(),
                                static_cast<off_t>(position_ + skip));
    if (count < 0) fail();
    return {peeked_.data(), static_cast<size_t>(count)};
  }
  peeked_.erase(0, std::exchange(peeked_from_, 0));
  const size_t size = peeked_.size();
  if (skip >= size && size < kMaxPeekedBytes && !ended_ &&
      becomes_readable(descriptor_.number, position_ == 0 ? -1 : kPeekWaitMilliseconds)) {
    peeked_.resize(size + kPieceBytes);
    peeked_.resize(size + take(peeked_.data() + size, kPieceBytes));
  }
  return std::string_view(peeked_).substr(
      static_cast<size_t>(std::min<uint64_t>(skip, peeked_.size())), kPieceBytes);
}

}  // namespace cli
