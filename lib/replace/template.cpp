#include "replace/template.hpp"

#include "base/error.hpp"
#include "replace/parser.hpp"

namespace skf::replace {
namespace {

// Each line feed is written out as one.
constexpr size_t kMaxLineEndUnits = 16;

std::string_view bytes_of(skf_span span, uint32_t encoding) {
  return {static_cast<const char*>(span.data), span.length * (encoding == SKF_UTF8 ? 1 : 2)};
}

}  // namespace

Template::Template(const skf_replacement& replacement, const search::Pattern* pattern)
    : flags_(replacement.flags),
      encoding_(replacement.encoding),
      turkic_(pattern != nullptr && pattern->has(SKF_TURKIC)),
      styled_words_(pattern != nullptr ? pattern->styled_words : std::nullopt) {
  if (flags_ > (SKF_TEMPLATE | SKF_KEEP_CASE) || replacement.reserved != 0) {
    throw Problem(SKF_ERROR_UNSUPPORTED, {},
                  "A flag of the replacement is unknown to this version.");
  }
  if (replacement.text.length > search::kMaxNeedleUnits) {
    throw Problem(SKF_ERROR_LIMIT, {search::kMaxNeedleUnits, replacement.text.length},
                  "The replacement is over 1,048,576 units long.");
  }
  if (replacement.line_end.length > kMaxLineEndUnits)
    throw Problem(SKF_ERROR_LIMIT, {}, "The line end is over 16 units long.");
  typed_ = bytes_of(replacement.text, encoding_);
  line_end_ = bytes_of(replacement.line_end, encoding_);
  pieces_ = parse(replacement, pattern);
  is_plain_ = !keeps_case();
  for (const Piece& piece : pieces_) {
    is_plain_ &= piece.kind == Piece::Kind::kText || piece.kind == Piece::Kind::kGroup;
    if (piece.kind == Piece::Kind::kCounter)
      last_index_ = std::min(last_index_.value_or(UINT64_MAX), piece.counter.last_index());
  }
}

template <class Unit>
std::vector<skf_copy> Template::copies_for(const Match& match) const {
  std::vector<skf_copy> copies;
  uint64_t at = 0;
  for (size_t next = 0; next < pieces_.size();) {
    const Piece& piece = pieces_[next];
    next = match.jumps_at(piece) ? piece.target : next + 1;
    at += piece.kind == Piece::Kind::kCounter ? piece.counter.written<Unit>(match.index).size()
                                              : piece.units<Unit>().size();
    const skf_range group = match.group_of(piece);
    if (piece.kind != Piece::Kind::kGroup || group.start >= group.end) continue;
    copies.push_back({group, at});
    at += group.end - group.start;
  }
  return copies;
}

template std::vector<skf_copy> Template::copies_for<char8_t>(const Match&) const;
template std::vector<skf_copy> Template::copies_for<char16_t>(const Match&) const;

bool Template::was_read_from(const skf_replacement& replacement) const {
  return replacement.flags == flags_ && replacement.encoding == encoding_ &&
         replacement.reserved == 0 && bytes_of(replacement.text, encoding_) == typed_ &&
         bytes_of(replacement.line_end, encoding_) == line_end_;
}

}  // namespace skf::replace
