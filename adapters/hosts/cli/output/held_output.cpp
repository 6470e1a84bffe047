#include "output/held_output.hpp"

#include "input.hpp"

namespace cli {

void HeldOutput::write(std::string_view bytes) {
  if (bytes_.size() >= kMostBytesInMemory) {
    if (!overflow_) overflow_.emplace();
    overflow_->write(bytes_);
    bytes_.clear();
  }
  bytes_ += bytes;
}

void HeldOutput::release(const std::function<void(std::string_view)>& use) {
  if (overflow_) {
    Input written(overflow_->path());
    overflow_.reset();
    std::string piece(kPieceBytes, '\0');
    while (const size_t count = written.read(piece.data(), piece.size()))
      use({piece.data(), count});
  }
  use(bytes_);
  bytes_.clear();
}

}  // namespace cli
