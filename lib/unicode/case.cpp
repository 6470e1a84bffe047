#include "unicode/case.hpp"

#include <unicode/casemap.h>
#include <unicode/stringoptions.h>
#include <unicode/uchar.h>

#include <algorithm>

#include "text/code_points.hpp"
#include "unicode/icu.hpp"

namespace skf::unicode {
namespace {

bool is_in_categories(char32_t code_point, uint32_t mask) {
  return text::is_scalar_value(code_point) &&
         (U_GET_GC_MASK(static_cast<UChar32>(code_point)) & mask) != 0;
}

void append_by_icu(std::span<const char32_t> well_formed, Case wanted, bool turkic,
                   std::vector<char32_t>& out) {
  const std::vector<char16_t> input = text::encode_all<char16_t>(well_formed);
  // No mapping more than triples a text.
  std::vector<char16_t> output(3 * input.size());
  const char* locale = turkic ? "tr" : "";
  const auto length = static_cast<int32_t>(input.size());
  const auto capacity = static_cast<int32_t>(output.size());
  constexpr uint32_t kFirstOnly =
      U_TITLECASE_WHOLE_STRING | U_TITLECASE_NO_LOWERCASE | U_TITLECASE_NO_BREAK_ADJUSTMENT;
  UErrorCode status = U_ZERO_ERROR;
  const int32_t produced =
      wanted == Case::kTitle
          ? icu::CaseMap::toTitle(locale, kFirstOnly, nullptr, input.data(), length, output.data(),
                                  capacity, nullptr, status)
          : (wanted == Case::kUpper ? icu::CaseMap::toUpper : icu::CaseMap::toLower)(
                locale, 0, input.data(), length, output.data(), capacity, nullptr, status);
  check_icu(status);
  text::append_decoded<char16_t>({output.data(), static_cast<size_t>(produced)}, out);
}

}  // namespace

bool is_capital(char32_t code_point) {
  if (code_point < 0x80) return code_point - U'A' < 26;
  return is_in_categories(code_point, U_GC_LT_MASK) ||
         (text::is_scalar_value(code_point) &&
          u_isUUppercase(static_cast<UChar32>(code_point)) != 0);
}

bool is_small(char32_t code_point) {
  if (code_point < 0x80) return code_point - U'a' < 26;
  return text::is_scalar_value(code_point) && u_isULowercase(static_cast<UChar32>(code_point)) != 0;
}

bool is_letter_or_digit(char32_t code_point) {
  return is_in_categories(code_point, U_GC_L_MASK | U_GC_ND_MASK);
}

bool is_mark(char32_t code_point) { return is_in_categories(code_point, U_GC_M_MASK); }

void append_in_case(std::span<const char32_t> text, Case wanted, bool turkic,
                    std::vector<char32_t>& out) {
  const std::span<const char32_t> rest =
      text.subspan(wanted == Case::kAsItIs  ? 0
                   : wanted == Case::kTitle ? std::min<size_t>(text.size(), 1)
                                            : text.size());
  text = text.first(text.size() - rest.size());
  if (!turkic && std::ranges::all_of(text, [](char32_t value) { return value < 0x80; })) {
    const char32_t changing = wanted == Case::kLower ? U'A' : U'a';
    for (const char32_t value : text) out.push_back(value - changing < 26 ? value ^ 0x20 : value);
    text = {};
  }
  while (!text.empty()) {
    const auto count =
        static_cast<size_t>(std::ranges::find_if_not(text, text::is_scalar_value) - text.begin());
    count == 0 ? out.push_back(text[0]) : append_by_icu(text.first(count), wanted, turkic, out);
    text = text.subspan(std::max<size_t>(count, 1));
  }
  out.insert(out.end(), rest.begin(), rest.end());
}

}  // namespace skf::unicode
