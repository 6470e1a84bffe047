#include "regex/subject.hpp"

#include <numeric>

namespace skf::regex {
namespace {

// Short enough that one odd character does not slow much text down, and to be counted in a byte.
constexpr uint64_t kPieceUnits = 128;

// Returns whether each unit stands for itself. With no branch in the loop, the compiler vectorizes
// it.
template <class Unit>
bool copy_as_plain(const Unit* __restrict units, size_t count, bool unify_line_ends,
                   char16_t* __restrict out) {
  constexpr Unit kSequenceMask = static_cast<Unit>(sizeof(Unit) == 1 ? 0x80 : 0xF800);
  constexpr Unit kInSequence = static_cast<Unit>(sizeof(Unit) == 1 ? 0x80 : 0xD800);
  const Unit changed = unify_line_ends ? Unit{'\r'} : kInSequence;
  Unit in_sequences = 0;
  Unit to_change = 0;
  for (size_t index = 0; index < count; ++index) {
    out[index] = units[index];
    in_sequences += static_cast<Unit>((units[index] & kSequenceMask) == kInSequence);
    to_change += static_cast<Unit>(units[index] == changed);
  }
  return (in_sequences | to_change) == 0;
}

bool is_line_end(char16_t unit) { return unit == u'\n' || unit == u'\r'; }

}  // namespace

void Subject::start_at(uint64_t offset, bool unify_line_ends) {
  start_ = end_ = offset;
  unify_line_ends_ = unify_line_ends;
  is_shifted_ = false;
  size_ = 0;
  make_room(1);
}

void Subject::make_room(size_t units) {
  units_.reserve(size_ + units);
  if (is_shifted_) offsets_.reserve(units_.capacity());
}

void Subject::start_shifting() {
  offsets_.reserve(units_.capacity());
  std::iota(offsets_.data(), offsets_.data() + size_, 0U);
  is_shifted_ = true;
}

template <class Unit>
inline bool Subject::append_if_plain(const Unit* units, size_t count) {
  if (!copy_as_plain(units, count, unify_line_ends_, units_.data() + size_)) return false;
  if (is_shifted_)
    std::iota(&offsets_[size_], &offsets_[size_] + count, static_cast<uint32_t>(end_ - start_));
  size_ += count;
  end_ += count;
  return true;
}

inline void Subject::append(char32_t value, uint32_t length_units) {
  const text::Encoded<char16_t> units(text::is_scalar_value(value) ? value : 0xFFFD);
  if (!is_shifted_ && units.size() != length_units) [[unlikely]]
    start_shifting();
  for (const char16_t unit : units) {
    if (is_shifted_) offsets_[size_] = static_cast<uint32_t>(end_ - start_);
    units_[size_++] = unit;
  }
  end_ += length_units;
}

template <class Unit>
void Subject::extend_to(text::Reader<Unit>& reader, uint64_t offset) {
  constexpr uint64_t kUnits = text::kMaxUnitsPerCodePoint<Unit>;
  const auto lf_is_at = [&](uint64_t at) {
    return at < reader.length() && reader.code_point_at(at).value == U'\n';
  };
  offset = std::min(offset, reader.length());
  if (end_ >= offset) return;
  make_room(static_cast<size_t>(offset - end_) + 2 * kUnits);
  while (end_ < offset) {
    const View<Unit> span = reader.template span_at<kForward>(end_);
    const uint64_t stop =
        Range{end_, std::min(offset, span.end)}.leading<kForward>(kPieceUnits).end;
    if (append_if_plain(span.pointer_to(end_), static_cast<size_t>(stop - end_))) continue;
    while (end_ < stop && span.end - end_ >= kUnits) {
      const Unit* units = span.pointer_to(end_);
      if (unify_line_ends_ && units[0] == '\r') {
        append(U'\n', units[1] == '\n' ? 2 : 1);
      } else {
        const text::CodePoint code_point = text::decode(units, kUnits);
        append(code_point.value, code_point.length_units);
      }
    }
    if (end_ >= stop) continue;
    const text::CodePoint at_seam = reader.code_point_at(end_);
    if (unify_line_ends_ && at_seam.value == U'\r') {
      append(U'\n', lf_is_at(end_ + 1) ? 2 : 1);
    } else {
      append(at_seam.value, at_seam.length_units);
    }
  }
  if (units_[size_ - 1] == u'\r' && lf_is_at(end_)) append(U'\n', 1);
}

template void Subject::extend_to(text::Reader<char8_t>&, uint64_t);
template void Subject::extend_to(text::Reader<char16_t>&, uint64_t);

size_t Subject::shifted_index_of(size_t distance) const {
  // A unit here stands for one to three of the text's.
  const uint32_t* first = offsets_.data() + distance / 3;
  const uint32_t* last = offsets_.data() + std::min(size_, distance + 1);
  return static_cast<size_t>(std::lower_bound(first, last, distance) - offsets_.data());
}

size_t Subject::line_end(size_t from, size_t to) const {
  constexpr size_t kBlock = 16;
  for (; from + kBlock <= to; from += kBlock) {
    char16_t found = 0;
#pragma GCC unroll 1
    for (size_t index = 0; index < kBlock; ++index)
      found |= static_cast<char16_t>(is_line_end(units_[from + index]));
    if (found != 0) break;
  }
  while (from < to && !is_line_end(units_[from])) ++from;
  return from;
}

size_t Subject::line_start(size_t index, size_t floor) const {
  while (index > floor && !is_line_end(units_[index - 1])) --index;
  return index;
}

bool Subject::has_overlong_flag_run(size_t from, size_t to) const {
  uint64_t run = 0;
  while (from < to && run <= kMaxFlagRun) {
    const text::CodePoint code_point = text::decode(&units_[from], size_ - from);
    run = code_point.value >= 0x1F1E6 && code_point.value <= 0x1F1FF ? run + 1 : 0;
    from += code_point.length_units;
  }
  return run > kMaxFlagRun;
}

}  // namespace skf::regex
