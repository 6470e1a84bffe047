#include "bar/reading.hpp"

#include "bar/typing.hpp"
#include "text/code_points.hpp"

namespace skf::bar {
namespace {

using CodePoints = std::vector<char32_t>;

// Little enough before the match that it shows in a narrow list.
constexpr size_t kMostShownBefore = 32;
constexpr size_t kMostShown = 120;
constexpr char32_t kEllipsis = U'…';

// This many hold more code points than are shown, so one that is cut in two is never among those.
constexpr uint64_t units_for(size_t code_points) { return 4 * (code_points + 2); }

bool ends_line(char32_t value) { return value == U'\n' || value == U'\r'; }

CodePoints read_code_points(const skf_text& text, skf_range range) {
  const std::string bytes = bytes_of(text, clipped(range, text.length));
  return text::decode_all(span_of(bytes, text.encoding), text.encoding);
}

char32_t sign_for(char32_t value) {
  if (ends_line(value) || value == 0x85 || value == 0x2028 || value == 0x2029) return U'↵';
  if (value == U'\t') return U'⇥';
  if (value < U' ') return U'␀' + value;
  const bool is_control = value >= 0x7F && value < 0xA0;
  // An override of direction would turn the rest of the row round.
  const bool steers = (value >= 0x202A && value <= 0x202E) || (value >= 0x2066 && value <= 0x2069);
  return is_control || steers || !text::is_scalar_value(value) ? U'\uFFFD' : value;
}

std::string shown(const CodePoints& code_points, uint32_t encoding) {
  CodePoints signs;
  for (size_t index = 0; index < code_points.size(); ++index) {
    if (index == kMostShown) {
      signs.push_back(kEllipsis);
      break;
    }
    const bool ends_crlf =
        index > 0 && code_points[index - 1] == U'\r' && code_points[index] == U'\n';
    if (!ends_crlf) signs.push_back(sign_for(code_points[index]));
  }
  const std::vector<char16_t> units = text::encode_all<char16_t>(signs);
  return from_utf16({units.data(), units.size()}, encoding);
}

// The nearest line end's edge, or the text's.
template <Direction D, class Unit>
uint64_t edge_of_line(const skf_text& text, uint64_t offset) {
  for (bool is_found = false; !is_found && offset != (D == kForward ? text.length : 0);) {
    text::read_spans<D, Unit>(text, offset, text::kSeekCapacity, [&](size_t, View<Unit> span) {
      while (!is_found && offset != (D == kForward ? span.end : span.start)) {
        is_found = ends_line(span.data[offset - span.start - (D == kForward ? 0 : 1)]);
        if (!is_found) D == kForward ? ++offset : --offset;
      }
    });
  }
  return offset;
}

template <class Unit>
skf_range line_around(const skf_text& text, uint64_t offset) {
  return {edge_of_line<kBackward, Unit>(text, offset), edge_of_line<kForward, Unit>(text, offset)};
}

}  // namespace

std::string bytes_of(const skf_text& text, skf_range range) {
  std::string bytes;
  const auto append = [&](auto units) {
    bytes.append(reinterpret_cast<const char*>(units.data()), units.size_bytes());
  };
  text.encoding == SKF_UTF16 ? text::read_units<char16_t>(text, range, append)
                             : text::read_units<char8_t>(text, range, append);
  return bytes;
}

bool is_inside_crlf(const skf_text& text, uint64_t offset) {
  return offset != 0 &&
         read_code_points(text, {offset - 1, offset + 1}) == CodePoints{U'\r', U'\n'};
}

skf_range line_around(const skf_text& text, uint64_t offset) {
  if (is_inside_crlf(text, offset)) --offset;
  return text.encoding == SKF_UTF16 ? line_around<char16_t>(text, offset)
                                    : line_around<char8_t>(text, offset);
}

std::string for_display(skf_span units, uint32_t encoding) {
  units.length = std::min<size_t>(units.length, units_for(kMostShown));
  return shown(text::decode_all(units, encoding), encoding);
}

Context context_of(const skf_text& text, skf_range match) {
  CodePoints before =
      read_code_points(text, {saturating_sub(match.start, units_for(kMostShown)), match.start});
  before.erase(before.begin(), std::find_if(before.rbegin(), before.rend(), ends_line).base());
  before.erase(before.begin(), std::ranges::find_if(before, [](char32_t value) {
                 return value != U' ' && value != U'\t';
               }));
  if (before.size() > kMostShownBefore) {
    before.erase(before.begin(), before.end() - kMostShownBefore);
    before.front() = kEllipsis;
  }
  const CodePoints inside =
      read_code_points(text, clipped(match, match.start + units_for(kMostShown)));
  CodePoints after = read_code_points(text, {match.end, match.end + units_for(kMostShown)});
  after.erase(std::ranges::find_if(after, ends_line), after.end());
  return {shown(before, text.encoding), shown(inside, text.encoding), shown(after, text.encoding)};
}

}  // namespace skf::bar
