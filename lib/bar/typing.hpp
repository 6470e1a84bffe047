// From what stands in a bar's fields to what is searched for and written, and back.
#pragma once

#include <string>

#include "search/pattern.hpp"

namespace skf::bar {

struct Query {
  bool operator==(const Query&) const = default;
  bool has(uint32_t flag) const { return (flags & flag) != 0; }
  skf_query for_library() const;
  Query without_overlaps() const {
    return {needle, flags & ~uint32_t{SKF_OVERLAPPING}, word_characters};
  }

  std::u16string needle;
  uint32_t flags = 0;
  std::u16string word_characters{};
};

struct NewText {
  bool operator==(const NewText&) const = default;
  // `numbered` is how many matches its counters have numbered.
  skf_replacement for_library(uint64_t numbered = 0) const;

  std::u16string text;
  uint32_t flags = 0;
  std::u16string line_end{};
};

// The needle for what stands in the field, which holds each line end as LF.
std::u16string needle_for_field(std::u16string_view typed, uint32_t flags,
                                std::u16string_view line_end);

// What to put in the field, to find this very text under these flags.
std::u16string field_for_text(std::u16string_view text, uint32_t flags);

// A replacement is a template under a regex, has the needle's escapes under those, and is
// otherwise taken as typed.
NewText new_text_for(std::u16string_view typed, uint32_t query_flags, bool keep_case);

// The bar holds what is typed as UTF-16. Nothing if it has a stray byte.
std::optional<std::u16string> to_utf16(skf_span span, uint32_t encoding);
// The units as bytes.
std::string from_utf16(std::u16string_view text, uint32_t encoding);

inline size_t unit_bytes(uint32_t encoding) { return encoding == SKF_UTF16 ? 2 : 1; }

inline skf_span span_of(const std::string& bytes, uint32_t encoding) {
  return {bytes.data(), bytes.size() / unit_bytes(encoding)};
}

}  // namespace skf::bar
