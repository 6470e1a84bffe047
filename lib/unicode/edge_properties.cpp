#include "unicode/edge_properties.hpp"

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>

#include "text/utf.hpp"

namespace skf::unicode {

namespace {

// It spares the commonest letters the questions to ICU.
bool is_plain_letter(char32_t code_point) {
  const auto run = std::ranges::upper_bound(plain_letters(), code_point, {}, &CodePointRun::end);
  return run != plain_letters().end() && run->start <= code_point;
}

}  // namespace

WordClass word_class_beyond_ascii(char32_t code_point) {
  if (is_plain_letter(code_point)) return WordClass::kLetter;
  if (!text::is_scalar_value(code_point)) return WordClass::kOther;
  const auto value = static_cast<UChar32>(code_point);
  const uint32_t category = U_GET_GC_MASK(value);
  if ((category & U_GC_M_MASK) != 0 || is_attached_format(code_point)) return WordClass::kAttached;
  const bool letter =
      (category & (U_GC_ND_MASK | U_GC_PC_MASK)) != 0 || u_isUAlphabetic(value) != 0;
  return letter ? WordClass::kLetter : WordClass::kOther;
}

bool needs_dictionary(char32_t code_point) {
  if (code_point < 0x80 || is_plain_letter(code_point) || !text::is_scalar_value(code_point))
    return false;
  const auto value = static_cast<UChar32>(code_point);
  constexpr std::array kScripts = {USCRIPT_HAN, USCRIPT_HIRAGANA, USCRIPT_KATAKANA, USCRIPT_HANGUL};
  const auto has = [&](UScriptCode script) { return uscript_hasScript(value, script) != 0; };
  return std::ranges::any_of(kScripts, has) ||
         u_getIntPropertyValue(value, UCHAR_LINE_BREAK) == U_LB_COMPLEX_CONTEXT;
}

GraphemeClass grapheme_class(char32_t code_point) {
  if (!text::is_scalar_value(code_point)) return GraphemeClass::kPlain;
  switch (u_getIntPropertyValue(static_cast<UChar32>(code_point), UCHAR_GRAPHEME_CLUSTER_BREAK)) {
    case U_GCB_OTHER:
    case U_GCB_CONTROL:
    case U_GCB_LF:
    case U_GCB_LV:
    case U_GCB_LVT:
      return GraphemeClass::kPlain;
    case U_GCB_REGIONAL_INDICATOR:
      return GraphemeClass::kRegionalIndicator;
    default:
      return GraphemeClass::kComplex;
  }
}

}  // namespace skf::unicode
