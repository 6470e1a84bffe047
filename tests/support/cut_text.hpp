// A strict host. It cuts its text where it is told, hands out copies that are spoiled and freed at
// the next read, and aborts on a request that the plugin promises never to make.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <functional>

#include "reference.hpp"

namespace test {

class CutText {
 public:
  // `cuts` is sorted; a repeated cut makes an empty span.
  explicit CutText(Units units, std::vector<uint64_t> cuts = {}, uint32_t max_spans = 1000)
      : units_(std::move(units)), cuts_(std::move(cuts)), max_spans_(max_spans) {
    cuts_.insert(cuts_.begin(), 0);
    cuts_.push_back(units_.length());
  }
  CutText(const CutText&) = delete;
  CutText& operator=(const CutText&) = delete;

  static std::vector<uint64_t> every(uint64_t units, uint64_t length) {
    std::vector<uint64_t> cuts;
    for (uint64_t cut = units; cut < length; cut += units) cuts.push_back(cut);
    return cuts;
  }

  skf_text text() { return {sizeof(skf_text), units_.encoding, units_.length(), this, read}; }

  size_t reads = 0;
  uint64_t units_read = 0;
  // May change each reply, and returns its count.
  std::function<int32_t(skf_span* spans, int32_t count, uint32_t capacity)> tamper;

 private:
  static int32_t read(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                      uint32_t capacity) {
    return static_cast<CutText*>(host)->reply(offset, direction == SKF_FORWARD, spans, capacity);
  }

  int32_t reply(uint64_t offset, bool forward, skf_span* spans, uint32_t capacity) {
    if (capacity < 16 || offset > units_.length() || offset == (forward ? units_.length() : 0)) {
      std::abort();
    }
    ++reads;
    for (std::vector<char>& copy : copies_) std::ranges::fill(copy, '\xDD');
    // Freed only after the new copies are made, so that they get other addresses.
    const auto spoiled = std::move(copies_);
    copies_.clear();

    auto index = forward ? std::ranges::upper_bound(cuts_, offset) - cuts_.begin()
                         : std::ranges::lower_bound(cuts_, offset) - cuts_.begin() - 1;
    int32_t count = 0;
    for (;
         index >= 0 && index < std::ssize(cuts_) && copies_.size() < std::min(capacity, max_spans_);
         index += forward ? 1 : -1) {
      const uint64_t cut = cuts_[static_cast<size_t>(index)];
      const uint64_t length = forward ? cut - offset : offset - cut;
      const char* first = units_.bytes.data() + std::min(cut, offset) * units_.unit_bytes();
      spans[count++] = {copies_.emplace_back(first, first + length * units_.unit_bytes()).data(),
                        static_cast<size_t>(length)};
      units_read += length;
      offset = cut;
    }
    return tamper ? tamper(spans, count, capacity) : count;
  }

  Units units_;
  std::vector<uint64_t> cuts_;
  uint32_t max_spans_;
  std::vector<std::vector<char>> copies_;
};

}  // namespace test
