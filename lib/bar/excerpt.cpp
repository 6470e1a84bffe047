#include "bar/excerpt.hpp"

#include "bar/slice.hpp"
#include "text/code_points.hpp"
#include "unicode/edge_properties.hpp"

namespace skf::bar {

skf_span Excerpt::part(skf_range range) const {
  range = clipped({saturating_sub(range.start, offset_), saturating_sub(range.end, offset_)},
                  units_.length);
  if (is_empty(range)) return {};
  return {static_cast<const char*>(units_.data) + range.start * unit_bytes(encoding_),
          static_cast<size_t>(length_of(range))};
}

std::optional<std::u16string> Excerpt::text_of(skf_range range) const {
  if (is_empty(range) || length_of(range) > kLongestTakenUnits ||
      part(range).length != length_of(range))
    return std::nullopt;
  std::optional<std::u16string> text = to_utf16(part(range), encoding_);
  return text && text->find(u'\0') == text->npos ? text : std::nullopt;
}

bool Excerpt::holds_line_end(skf_range range) const {
  return std::ranges::any_of(text::decode_all(part(range), encoding_),
                             [](char32_t value) { return value == U'\n' || value == U'\r'; });
}

skf_range Excerpt::word_at(uint64_t caret, std::u16string_view word_characters) const {
  const auto more = text::decode_all({word_characters.data(), word_characters.size()}, SKF_UTF16);
  const auto ends_word = [&](char32_t value) {
    return unicode::word_class(value) == unicode::WordClass::kOther &&
           std::ranges::count(more, value) == 0;
  };
  std::vector<char32_t> before = text::decode_all(part({0, caret}), encoding_);
  std::ranges::reverse(before);
  const auto word_units = [&](const std::vector<char32_t>& side) {
    const auto count = static_cast<uint64_t>(std::ranges::find_if(side, ends_word) - side.begin());
    return text::units_of({0, count}, side, encoding_).end;
  };
  return {caret - word_units(before),
          caret + word_units(text::decode_all(part({caret, UINT64_MAX}), encoding_))};
}

bool Excerpt::is_match(const search::PatternRef& pattern, skf_range range) const try {
  constexpr uint32_t kMomentUs = 10'000;
  if (!pattern || range.start < offset_ || part(range).length != length_of(range)) return false;
  Excerpt self = *this;
  const auto read = [](void* host, uint64_t offset, uint32_t direction, skf_span* spans, uint32_t) {
    const Excerpt& excerpt = *static_cast<const Excerpt*>(host);
    offset += excerpt.offset_;
    spans[0] = excerpt.part(direction == SKF_FORWARD ? skf_range{offset, UINT64_MAX}
                                                     : skf_range{0, offset});
    return 1;
  };
  const skf_text text = {sizeof text, encoding_, units_.length, &self, read};
  const skf_range wanted = {range.start - offset_, range.end - offset_};
  finder::Finder finder;
  finder.set_pattern(pattern);
  // It may be in the match set, as after \K, or only an occurrence, as the middle aa of aaaa.
  return std::ranges::any_of(
      std::array<uint32_t, 2>{SKF_ANY_OCCURRENCE, SKF_FORWARD}, [&](uint32_t how) {
        const Hit hit = next_match(finder, {text, kMomentUs / 2, search::steady_clock_us},
                                   wanted.start, how | SKF_SKIP_EMPTY);
        return hit.is_found() && same(hit.match, wanted);
      });
} catch (const Error&) {
  return false;
}

}  // namespace skf::bar
