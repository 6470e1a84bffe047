#include "replace/writer.hpp"

#include <utility>

#include "base/compiler.hpp"
#include "replace/keep_style.hpp"
#include "text/code_points.hpp"

namespace skf::replace {
namespace {

using unicode::Case;

// Between two looks at the clock.
constexpr uint64_t kStepUnits = 16384;

// A letter's neighbours can decide its case, as for the final sigma, so a step ends after white
// space if it can.
template <class Unit>
uint64_t end_of_step(text::Reader<Unit>& reader, uint64_t start) {
  constexpr uint64_t kLongestWord = 256;
  for (uint64_t end = start + kStepUnits; end > start + kStepUnits - kLongestWord; --end) {
    if (reader.code_point_before(end).value <= U' ') return end;
  }
  return reader.code_point_start(start + kStepUnits);
}

template <class Unit>
SKF_ALWAYS_INLINE inline char* copy_units(std::span<const Unit> units, char* out) {
  // Most pieces are a few units, which take less time to copy than memcpy does to call.
  constexpr size_t kShortUnits = 4;
  if (units.size() > kShortUnits) {
    std::memcpy(out, units.data(), units.size_bytes());
  } else {
    for (size_t index = 0; index < kShortUnits && index < units.size(); ++index) {
      std::memcpy(out + index * sizeof(Unit), &units[index], sizeof(Unit));
    }
  }
  return out + units.size_bytes();
}

}  // namespace

void Writer::clear() {
  size_bytes_ = 0;
  midway_ = false;
}

template <class Unit>
SKF_ALWAYS_INLINE inline void Writer::append(std::span<const Unit> units) {
  bytes_.reserve(size_bytes_ + units.size_bytes() + 1);
  copy_units(units, bytes_.data() + size_bytes_);
  size_bytes_ += units.size_bytes();
}

template <class Unit>
void Writer::decode_from(size_t start_bytes) {
  decoded_.clear();
  changed_.clear();
  text::append_decoded<Unit>(
      {bytes_.data() + start_bytes, (size_bytes_ - start_bytes) / sizeof(Unit)}, decoded_);
}

template <class Unit>
void Writer::rewrite_from(size_t start_bytes) {
  size_bytes_ = start_bytes;
  for (const char32_t value : changed_) {
    for (const Unit unit : text::Encoded<Unit>(value)) append<Unit>({&unit, 1});
  }
}

template <class Unit>
void Writer::change_case(bool turkic) {
  if (run_start_ != size_bytes_ && (case_ != Case::kAsItIs || case_of_next_ != Case::kAsItIs))
      [[unlikely]] {
    decode_from<Unit>(run_start_);
    unicode::append_in_case(decoded_, case_, turkic, changed_);
    if (case_of_next_ != Case::kAsItIs) {
      // The rest was changed together with the first, which can decide its case.
      std::vector<char32_t> first;
      unicode::append_in_case({decoded_.data(), 1}, case_, turkic, first);
      changed_.erase(changed_.begin(),
                     changed_.begin() + std::min(std::ssize(first), std::ssize(changed_)));
      first.clear();
      unicode::append_in_case({decoded_.data(), 1}, std::exchange(case_of_next_, Case::kAsItIs),
                              turkic, first);
      changed_.insert(changed_.begin(), first.begin(), first.end());
    }
    rewrite_from<Unit>(run_start_);
  }
  run_start_ = size_bytes_;
}

template <class Unit>
SKF_ALWAYS_INLINE inline bool Writer::copy(skf_range group, bool turkic, text::Reader<Unit>& reader,
                                           search::Deadline& deadline) {
  for (uint64_t at = group.start + units_done_; at < group.end;) {
    const uint64_t end = group.end - at > kStepUnits ? end_of_step(reader, at) : group.end;
    while (at < end) {
      const View<Unit> span = reader.template span_at<kForward>(at);
      const auto count = static_cast<size_t>(std::min(end, span.end) - at);
      append<Unit>({span.pointer_to(at), count});
      at += count;
    }
    if (at == group.end) break;
    change_case<Unit>(turkic);
    units_done_ = at - group.start;
    if (deadline.passed()) return false;
  }
  units_done_ = 0;
  return true;
}

template <class Unit>
bool Writer::keep_case(skf_range match, bool turkic, text::Reader<Unit>& reader,
                       search::Deadline& deadline) {
  if (units_done_ == 0) {
    decode_from<Unit>(text_start_);
    model_.start(decoded_);
  }
  for (uint64_t count = 1; match.start + units_done_ < match.end && !model_.is_settled(); ++count) {
    const text::CodePoint code_point = reader.code_point_at(match.start + units_done_);
    model_.add(code_point.value);
    units_done_ += code_point.length_units;
    if (count % kStepUnits == 0 && deadline.passed()) return false;
  }
  model_.shape(decoded_, turkic, changed_);
  rewrite_from<Unit>(text_start_);
  return true;
}

// The match is about as long as the needle, so this takes one step.
template <class Unit>
void Writer::keep_style(skf_range match, const search::StyledWords& needle, bool turkic,
                        text::Reader<Unit>& reader) {
  std::vector<char32_t> model;
  for (uint64_t at = match.start; at < match.end;) {
    const text::CodePoint code_point = reader.code_point_at(at);
    model.push_back(code_point.value);
    at += code_point.length_units;
  }
  decode_from<Unit>(text_start_);
  append_in_style(decoded_, model, needle, turkic, changed_);
  rewrite_from<Unit>(text_start_);
}

// Writes nothing unless the text is short, and each group lies in one of the host's spans.
template <class Unit>
SKF_ALWAYS_INLINE inline bool Writer::write_at_once(const Template& pieces, const Match& match,
                                                    text::Reader<Unit>& reader) {
  constexpr size_t kMaxBytes = 1024;
  bytes_.reserve(size_bytes_ + kMaxBytes);
  char* out = bytes_.data() + size_bytes_;
  const char* const limit = out + kMaxBytes;
  for (const Piece& piece : pieces.pieces()) {
    std::span<const Unit> units = piece.units<Unit>();
    if (piece.kind == Piece::Kind::kGroup) {
      const skf_range group = match.group_of(piece);
      if (group.start >= group.end) continue;
      const View<Unit> span = reader.template span_at<kForward>(group.start);
      if (group.end > span.end) return false;
      units = {span.pointer_to(group.start), static_cast<size_t>(group.end - group.start)};
    }
    if (units.size_bytes() > static_cast<size_t>(limit - out)) return false;
    out = copy_units(units, out);
  }
  size_bytes_ = static_cast<size_t>(out - bytes_.data());
  return true;
}

template <class Unit>
bool Writer::write(const Template& pieces, const Match& match, text::Reader<Unit>& reader,
                   search::Deadline& deadline) {
  return (!midway_ && pieces.is_plain() && write_at_once(pieces, match, reader)) ||
         write_in_steps(pieces, match, reader, deadline);
}

template <class Unit>
SKF_NOINLINE bool Writer::write_in_steps(const Template& pieces, const Match& match,
                                         text::Reader<Unit>& reader, search::Deadline& deadline) {
  if (!std::exchange(midway_, true)) {
    text_start_ = run_start_ = size_bytes_;
    piece_ = units_done_ = 0;
    case_ = case_of_next_ = Case::kAsItIs;
  }
  const bool turkic = pieces.is_turkic();
  for (size_t step_start = size_bytes_; piece_ < pieces.pieces().size();) {
    // Many short pieces add up too.
    if (size_bytes_ > step_start + kStepUnits * sizeof(Unit)) {
      change_case<Unit>(turkic);
      step_start = size_bytes_;
      if (deadline.passed()) return false;
    }
    const Piece& piece = pieces.pieces()[piece_];
    if (piece.kind == Piece::Kind::kText) {
      append(piece.units<Unit>());
    } else if (piece.kind == Piece::Kind::kGroup) {
      if (!copy(match.group_of(piece), turkic, reader, deadline)) return false;
    } else if (piece.kind == Piece::Kind::kCounter) {
      append<Unit>(piece.counter.written<Unit>(match.index));
    } else if (piece.kind == Piece::Kind::kCaseOfNext || piece.kind == Piece::Kind::kCaseFromHere) {
      change_case<Unit>(turkic);
      (piece.kind == Piece::Kind::kCaseOfNext ? case_of_next_ : case_) = piece.wanted_case;
    }
    piece_ = match.jumps_at(piece) ? piece.target : piece_ + 1;
  }
  change_case<Unit>(turkic);
  const std::optional<search::StyledWords>& styled = pieces.styled_words();
  if (pieces.keeps_case() && styled) keep_style(match.range, *styled, turkic, reader);
  midway_ = pieces.keeps_case() && !styled && !keep_case(match.range, turkic, reader, deadline);
  return !midway_;
}

template bool Writer::write(const Template&, const Match&, text::Reader<char8_t>&,
                            search::Deadline&);
template bool Writer::write(const Template&, const Match&, text::Reader<char16_t>&,
                            search::Deadline&);

}  // namespace skf::replace
