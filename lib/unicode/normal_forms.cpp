#include "unicode/normal_forms.hpp"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>

#include "text/utf.hpp"
#include "unicode/case.hpp"
#include "unicode/icu.hpp"

namespace skf::unicode {
namespace {

constexpr char32_t kFirstComposed = 0xC0;
constexpr char32_t kFirstMark = 0x300;

// Without this, ICU's property functions would answer 0 if they had no memory for their data.
void load_nfc() {
  prepare_for_icu();
  UErrorCode status = U_ZERO_ERROR;
  unorm2_getNFCInstance(&status);
  check_icu(status);
}

bool is_composed(char32_t code_point) {
  return u_getIntPropertyValue(static_cast<UChar32>(code_point), UCHAR_NFD_QUICK_CHECK) ==
             UNORM_NO &&
         !is_never_in_nfc(code_point);
}

bool can_change_places(char32_t first, char32_t second) {
  const uint8_t first_class = u_getCombiningClass(static_cast<UChar32>(first));
  const uint8_t second_class = u_getCombiningClass(static_cast<UChar32>(second));
  return first_class != 0 && second_class != 0 && first_class != second_class;
}

}  // namespace

bool is_about_code_points(std::span<const char32_t> needle) {
  const auto may_be = [](char32_t one) { return one >= kFirstMark && text::is_scalar_value(one); };
  if (std::ranges::none_of(needle, may_be)) return false;
  load_nfc();
  return is_mark(needle[0]) || std::ranges::any_of(needle, [&](char32_t one) {
           return may_be(one) && is_never_in_nfc(one);
         });
}

void TwoSpellings::add(char32_t code_point, bool is_adjacent) {
  has_base_ = has_base_ && is_adjacent;
  if (code_point >= kFirstComposed && !were_seen_) {
    if (last_ < kFirstComposed) load_nfc();
    were_seen_ =
        is_composed(code_point) ||
        (has_base_ && (compose(last_, code_point) != 0 || can_change_places(last_, code_point)));
  }
  has_base_ = has_base_ || code_point < kFirstMark || !is_mark(code_point);
  last_ = code_point;
}

bool starts_nfc_afresh(char32_t code_point) {
  if (code_point < kFirstMark || !text::is_scalar_value(code_point)) return true;
  const auto value = static_cast<UChar32>(code_point);
  return u_getCombiningClass(value) == 0 &&
         u_getIntPropertyValue(value, UCHAR_NFC_QUICK_CHECK) == UNORM_YES;
}

void ComposedSides::Reach::add(char32_t code_point) {
  if (starts_nfc_afresh(code_point) && !is_mark(code_point) && !is_attached_format(code_point))
    ++bases;
  is_enough = is_enough || bases == BreakContext::kDictionaryReach ||
              BreakContext::is_separator(code_point);
}

size_t ComposedSides::append_composed(std::span<const char32_t> side) {
  while (!side.empty()) {
    const auto count =
        static_cast<size_t>(std::ranges::find_if_not(side, text::is_scalar_value) - side.begin());
    CodePoints run;
    for (const char32_t value : side.first(std::max<size_t>(count, 1))) run.push_back(value);
    side = side.subspan(run.span().size());
    if (count != 0) compose_all(run);
    for (const char32_t value : run.span()) composed_[size_++] = value;
  }
  return size_;
}

}  // namespace skf::unicode
