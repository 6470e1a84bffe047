// UTF-16 in a gap buffer.
#pragma once

#include <skipfind/skipfind.h>

#include <algorithm>
#include <memory>
#include <string_view>

namespace skipfind {

class GapBuffer {
 public:
  size_t length() const { return capacity_ - gap_length_; }
  char16_t operator[](size_t offset) const {
    return units_[offset < gap_ ? offset : offset + gap_length_];
  }

  skf_text text() {
    halves_ = {{units_.get(), gap_}, {units_.get() + gap_ + gap_length_, length() - gap_}};
    skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
    skf_gap_text(&halves_, SKF_UTF16, &text);
    return text;
  }

  // `final_length` is what the text will grow to, if more is about to be inserted.
  void replace(size_t offset, size_t removed, std::u16string_view inserted, size_t final_length) {
    move_gap(offset);
    gap_length_ += removed;
    reserve(std::max(final_length, length() + inserted.size()));
    std::ranges::copy(inserted, units_.get() + gap_);
    gap_ += inserted.size();
    gap_length_ -= inserted.size();
  }

 private:
  void move_gap(size_t offset) {
    char16_t* units = units_.get();
    if (offset < gap_) {
      std::copy_backward(units + offset, units + gap_, units + gap_ + gap_length_);
    } else {
      std::copy(units + gap_ + gap_length_, units + offset + gap_length_, units + gap_);
    }
    gap_ = offset;
  }

  void reserve(size_t wanted) {
    if (wanted <= capacity_) return;
    // Room in proportion to the text keeps growth cheap, and the waste small.
    const size_t capacity = wanted + wanted / 64 + 256;
    auto units = std::make_unique_for_overwrite<char16_t[]>(capacity);
    const size_t after = length() - gap_;
    std::copy_n(units_.get(), gap_, units.get());
    std::copy_n(units_.get() + gap_ + gap_length_, after, units.get() + capacity - after);
    gap_length_ += capacity - capacity_;
    capacity_ = capacity;
    units_ = std::move(units);
  }

  std::unique_ptr<char16_t[]> units_;
  size_t capacity_ = 0;
  size_t gap_ = 0;
  size_t gap_length_ = 0;
  skf_gap_buffer halves_{};
};

}  // namespace skipfind
