#include "bar/line_index.hpp"

#include "bar/reading.hpp"
#include "text/utf.hpp"

namespace skf::bar {
namespace {

// A screen of rows then costs under a millisecond, and the index a three-hundredth of the text.
constexpr uint64_t kStepUnits = 8192;

LineIndex::Place place_after(LineIndex::Place place, const skf_text& text, skf_range range) {
  const auto pass = [&](auto units) {
    for (const auto unit : units) {
      const bool ends_line = unit == '\r' || unit == '\n';
      place.line += ends_line && !(unit == '\n' && place.follows_cr) ? 1 : 0;
      place.column = ends_line ? 0 : place.column + (text::continues_sequence(unit) ? 0 : 1);
      place.follows_cr = unit == '\r';
    }
  };
  text.encoding == SKF_UTF16 ? text::read_units<char16_t>(text, range, pass)
                             : text::read_units<char8_t>(text, range, pass);
  return place;
}

}  // namespace

bool LineIndex::reach(const Slice& slice, uint64_t offset) {
  search::Deadline deadline = slice.deadline();
  while (steps_.size() < offset / kStepUnits) {
    const uint64_t start = steps_.size() * kStepUnits;
    steps_.push_back(place_after(steps_.empty() ? Place{} : steps_.back(), slice.text,
                                 {start, start + kStepUnits}));
    if (deadline.passed()) break;
  }
  return steps_.size() >= offset / kStepUnits;
}

std::optional<LineIndex::Place> LineIndex::place_of(const Slice& slice, uint64_t offset) {
  if (!reach(slice, offset)) return std::nullopt;
  const auto step = static_cast<size_t>(offset / kStepUnits);
  const Place place =
      place_after(step == 0 ? Place{} : steps_[step - 1], slice.text, {step * kStepUnits, offset});
  // The LF of a CRLF stands where its CR does.
  return place.follows_cr && is_inside_crlf(slice.text, offset) ? place_of(slice, offset - 1)
                                                                : place;
}

void LineIndex::forget_from(uint64_t offset) {
  steps_.resize(static_cast<size_t>(std::min<uint64_t>(steps_.size(), offset / kStepUnits)));
}

}  // namespace skf::bar
