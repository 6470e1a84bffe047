// What PCRE2 is shown: a copy of part of the text, as well-formed UTF-16. A copy is the same for
// every encoding and buffer, survives the host's next read, and costs far less than matching it.
#pragma once

#include <string_view>

#include "base/buffer.hpp"
#include "text/reader.hpp"

namespace skf::regex {

class Subject {
 public:
  // PCRE2's \X looks back over all of a run of regional indicators at each one of them.
  static constexpr uint64_t kMaxFlagRun = 1024;

  // `offset` is the start of a code point.
  void start_at(uint64_t offset, bool unify_line_ends);
  // Takes in the text up to `offset` or its end, and never splits a code point or a CRLF. If it
  // throws, the subject must be started again.
  template <class Unit>
  void extend_to(text::Reader<Unit>& reader, uint64_t offset);

  Range range() const { return {start_, end_}; }
  std::u16string_view units() const { return {units_.data(), size_}; }

  uint64_t offset_of(size_t index) const { return start_ + (is_shifted_ ? shifted(index) : index); }
  // The first code point that starts at or after `offset`, or else the size.
  size_t index_of(uint64_t offset) const {
    if (offset >= end_) return size_;
    const auto distance = static_cast<size_t>(saturating_sub(offset, start_));
    const size_t index = is_shifted_ ? shifted_index_of(distance) : distance;
    return index + (index < size_ && text::is_trail_surrogate(units_[index]) ? 1 : 0);
  }

  // The first line end in [from, to), or else `to`.
  size_t line_end(size_t from, size_t to) const;
  // Where the line that holds `index` starts, or else `floor`.
  size_t line_start(size_t index, size_t floor) const;
  bool splits_crlf(size_t index) const {
    return index > 0 && index < size_ && units_[index] == u'\n' && units_[index - 1] == u'\r';
  }
  bool has_overlong_flag_run(size_t from, size_t to) const;

 private:
  size_t shifted_index_of(size_t distance) const;
  uint64_t shifted(size_t index) const { return index < size_ ? offsets_[index] : end_ - start_; }
  void make_room(size_t units);
  void start_shifting();
  template <class Unit>
  bool append_if_plain(const Unit* units, size_t count);
  void append(char32_t value, uint32_t length_units);

  uint64_t start_ = 0;
  uint64_t end_ = 0;
  bool unify_line_ends_ = false;
  bool is_shifted_ = false;  // Whether indexes and offsets have parted.
  size_t size_ = 0;
  Buffer<char16_t> units_;
  Buffer<uint32_t> offsets_;  // Of each unit from the start, once shifted.
};

}  // namespace skf::regex
