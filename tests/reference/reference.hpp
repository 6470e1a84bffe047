// The brute-force reference: docs/matches.md written out as plainly as possible, with no tables, no
// windows and no code from lib/. Every engine is compared with it.
#pragma once

#include <skipfind/skipfind.h>

#include <optional>
#include <ostream>
#include <string>
#include <vector>

inline bool operator==(const skf_range& a, const skf_range& b) {
  return a.start == b.start && a.end == b.end;
}
inline std::ostream& operator<<(std::ostream& out, const skf_range& range) {
  return out << '[' << range.start << ", " << range.end << ')';
}

namespace test {

using Ranges = std::vector<skf_range>;

// Code units of either encoding.
struct Units {
  Units() = default;
  Units(std::string_view utf8) : encoding(SKF_UTF8), bytes(utf8) {}
  Units(const std::string& utf8) : Units(std::string_view(utf8)) {}
  Units(const char* utf8) : Units(std::string_view(utf8)) {}
  Units(std::u16string_view utf16)
      : bytes(reinterpret_cast<const char*>(utf16.data()), 2 * utf16.size()) {}
  Units(const std::u16string& utf16) : Units(std::u16string_view(utf16)) {}
  Units(const char16_t* utf16) : Units(std::u16string_view(utf16)) {}

  size_t unit_bytes() const { return encoding == SKF_UTF8 ? 1 : 2; }
  size_t length() const { return bytes.size() / unit_bytes(); }
  skf_span span() const { return {bytes.data(), length()}; }

  uint32_t encoding = SKF_UTF16;
  std::string bytes;
};

// A stray byte is -1 minus its value, and is left out of UTF-16. A surrogate in UTF-8 is encoded
// like its neighbours, and so becomes three stray bytes.
using CodePoints = std::vector<int32_t>;
Units encode(const CodePoints& code_points, uint32_t encoding);
Units encode(std::u32string_view code_points, uint32_t encoding);
CodePoints decode(const Units& units);
// One more than the code points.
std::vector<uint64_t> code_point_offsets(const Units& units);

struct Query {
  Units needle;
  uint32_t flags = 0;
  uint32_t algorithm = SKF_ALGORITHM_AUTO;
  Units word_characters{};  // In the needle's encoding.

  skf_query as_struct() const {
    return {sizeof(skf_query), flags,         needle.encoding,
            algorithm,         needle.span(), word_characters.span()};
  }
};

// The tests of whole word and whole grapheme, before the code point of that number.
bool edge_passes(const Query& query, const CodePoints& text, size_t edge);

// The fold of a character that is past the limits.
inline constexpr int32_t kPastTheLimits = INT32_MAX;

struct Character {
  size_t start, end;               // In code points.
  std::optional<CodePoints> fold;  // Nothing if it is past the limits.
  int32_t first_in_nfc;
};

// White space does not join here.
std::vector<Character> characters_of(const CodePoints& text, uint32_t flags);
CodePoints in_normal_form(const CodePoints& text, bool composed);

// Each line of a query under SKF_ANY_TERM, as a query of its own.
std::vector<Query> terms_of(const Query& query);

// Every occurrence in the text, edges tested, and at one start the longest first; nothing if the
// needle is refused.
std::optional<Ranges> reference_occurrences(const Query& query, const Units& text);

// Of those that start together, only the first.
Ranges inside(const Ranges& occurrences, skf_range within);
Ranges match_set(const Ranges& occurrences, skf_range within, uint32_t flags);

// Whether a regex with these flags is matched against folded characters.
inline bool is_loose(uint32_t flags) {
  return (flags & (SKF_FULL_FOLD | SKF_TURKIC | SKF_CANONICAL | SKF_IGNORE_ACCENTS |
                   SKF_IGNORE_WIDTH | SKF_IGNORE_KANA | SKF_IGNORE_TYPOGRAPHY | SKF_ANY_SPACING |
                   SKF_IGNORE_INVISIBLES | SKF_COMPATIBILITY | SKF_IGNORE_VARIANTS)) != 0;
}

}  // namespace test
