// The other engines, each set up as its users would for speed. Every job counts the matches that do
// not overlap, in a text that outlives it.
#pragma once

#include <memory>
#include <string_view>

#include "harness.hpp"

namespace bench {

// PCRE2's JIT, with PCRE2_LITERAL | PCRE2_UTF. `Unit` is char or char16_t.
template <class Unit>
class Pcre2 {
 public:
  Pcre2(std::basic_string_view<Unit> needle, bool caseless);

  // The end of the first match from `offset` on, or 0.
  size_t find(std::basic_string_view<Unit> text, size_t offset) const;
  uint64_t count(std::basic_string_view<Unit> text) const;

 private:
  std::shared_ptr<void> code_;
  std::shared_ptr<void> match_;
};

Job icu_usearch(std::u16string_view needle, std::u16string_view text);
Job qt_matcher(std::u16string_view needle, std::u16string_view text, bool caseless);
Job std_horspool(std::u16string_view needle, std::u16string_view text);
Job glibc_memmem(std::string_view needle, std::string_view text);
Job plain_read(std::u16string_view text);

}  // namespace bench
