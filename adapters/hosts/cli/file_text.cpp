#include "file_text.hpp"

#include <algorithm>

namespace cli {

FileText::FileText(const Input& input, size_t mark_bytes)
    : input_(input),
      mark_bytes_(mark_bytes),
      text_{sizeof text_, SKF_UTF8, input.size() - mark_bytes, this,
            [](void* host, uint64_t offset, uint32_t direction, skf_span* spans,
               uint32_t /*capacity*/) {
              auto& file = *static_cast<FileText*>(host);
              return file.read(offset, direction == SKF_FORWARD, *spans) ? 1 : -1;
            }} {}

bool FileText::read(uint64_t offset, bool is_forward, skf_span& span) noexcept try {
  const uint64_t number = (is_forward ? offset : offset - 1) / kPieceBytes;
  const uint64_t start = number * kPieceBytes;
  Block& block = blocks_[number % blocks_.size()];
  if (block.start != start) {
    block.start = UINT64_MAX;
    block.bytes.resize(static_cast<size_t>(std::min<uint64_t>(kPieceBytes, text_.length - start)));
    if (!input_.read_at(mark_bytes_ + start, block.bytes.data(), block.bytes.size())) return false;
    block.start = start;
  }
  const auto before = static_cast<size_t>(offset - start);
  span = is_forward ? skf_span{block.bytes.data() + before, block.bytes.size() - before}
                    : skf_span{block.bytes.data(), before};
  return true;
} catch (const std::bad_alloc&) {
  return false;
}

}  // namespace cli
