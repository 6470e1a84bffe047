#include "output/held_output.hpp"

#include <cerrno>
#include <cstring>
#include <stdexcept>

#include "input.hpp"

namespace cli {
namespace {

void require_temporary_file(bool works) {
  if (works) return;
  throw std::runtime_error(std::string("cannot use a temporary file: ") + std::strerror(errno));
}

}  // namespace

void HeldOutput::write(std::string_view bytes) {
  if (bytes_.size() >= kMostBytesInMemory) {
    if (!overflow_) overflow_.reset(std::tmpfile());
    require_temporary_file(overflow_ && std::fwrite(bytes_.data(), 1, bytes_.size(),
                                                    overflow_.get()) == bytes_.size());
    bytes_.clear();
  }
  bytes_ += bytes;
}

void HeldOutput::release(const std::function<void(std::string_view)>& use) {
  if (overflow_) {
    require_temporary_file(std::fseek(overflow_.get(), 0, SEEK_SET) == 0);
    std::string piece(kPieceBytes, '\0');
    while (const size_t count = std::fread(piece.data(), 1, piece.size(), overflow_.get()))
      use({piece.data(), count});
    require_temporary_file(std::ferror(overflow_.get()) == 0);
    overflow_.reset();
  }
  use(bytes_);
  bytes_.clear();
}

}  // namespace cli
