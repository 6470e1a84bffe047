#include "encoding/plausibility.hpp"

#include <unicode/uchar.h>
#include <unicode/ulocdata.h>
#include <unicode/uniset.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <vector>

#include "utf8.hpp"

namespace cli {
namespace {

// The languages that legacy code pages were made for, apart from those with thousands of letters.
constexpr const char* kLanguages[] = {
    "fr", "de", "es", "pt", "it", "nl", "sv", "da", "nb", "fi", "is", "fo", "ca", "ga", "af",
    "sq", "et", "lv", "lt", "pl", "cs", "sk", "hu", "hr", "sl", "ro", "tr", "mt", "eo", "cy",
    "vi", "ru", "uk", "be", "bg", "sr", "mk", "el", "he", "ar", "fa", "ur", "th"};

std::vector<icu::UnicodeSet> load_alphabets() {
  std::vector<icu::UnicodeSet> alphabets;
  for (const char* language : kLanguages) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalULocaleDataPointer data(ulocdata_open(language, &status));
    icu::UnicodeSet& letters = alphabets.emplace_back();
    ulocdata_getExemplarSet(data.getAlias(), letters.toUSet(), USET_CASE_INSENSITIVE,
                            ULOCDATA_ES_STANDARD, &status);
    // Romanian's code pages have a cedilla in place of the comma.
    if (letters.contains(u'ș') != 0) letters.addAll(icu::UnicodeString(u"şŞţŢ"));
  }
  return alphabets;
}

UScriptCode script_of(UChar32 value) {
  UErrorCode status = U_ZERO_ERROR;
  return uscript_getScript(value, &status);
}

// Chinese, Japanese and Korean, which may touch Latin letters and symbols.
bool is_east_asian(UChar32 value) { return value >= 0x2E80; }
bool is_letter(UChar32 value) { return u_isalpha(value) != 0 && !is_east_asian(value); }

bool is_odd(UChar32 before, UChar32 value, UChar32 after) {
  const uint32_t category = U_GET_GC_MASK(value);
  if ((category & (U_GC_CC_MASK | U_GC_CN_MASK | U_GC_CO_MASK)) != 0) return true;
  if (!is_letter(value)) {
    const bool may_join =
        (category & (U_GC_M_MASK | U_GC_PD_MASK | U_GC_Z_MASK | U_GC_CF_MASK)) != 0 ||
        std::u16string_view(u"’‘´·…״׳").find(static_cast<char16_t>(value)) !=
            std::u16string_view::npos;
    return !may_join && !is_east_asian(value) && is_letter(before) && is_letter(after);
  }
  const auto is_foreign = [&](UChar32 other) {
    return is_letter(other) && script_of(other) != script_of(value) &&
           script_of(other) != USCRIPT_COMMON && script_of(value) != USCRIPT_COMMON;
  };
  return is_foreign(before) || is_foreign(after) ||
         (u_isupper(value) != 0 && u_islower(before) != 0);
}

// Accented letters stand among plain ones, and ideographs among their own kind.
bool has_odd_runs(const std::vector<UChar32>& text) {
  constexpr size_t kLongestAccentedRun = 4;
  size_t accented_run = 0;
  size_t ideographs = 0;
  size_t among_letters = 0;
  for (size_t at = 1; at + 1 < text.size(); ++at) {
    const bool is_accented = text[at] >= 0x80 && text[at] < 0x250;
    accented_run = !is_accented ? 0 : accented_run + (text[at] != text[at - 1] ? 1 : 0);
    if (accented_run > kLongestAccentedRun) return true;
    if (!is_east_asian(text[at])) continue;
    ++ideographs;
    among_letters += is_letter(text[at - 1]) || is_letter(text[at + 1]) ? 1 : 0;
  }
  return among_letters * 3 > ideographs * 2;
}

bool is_one_language(const std::vector<UChar32>& text) {
  icu::UnicodeSet letters;
  for (const UChar32 value : text) {
    // Not µ, º and the like, which are in no alphabet.
    if (value >= u'À' && is_letter(value) && script_of(value) != USCRIPT_COMMON) letters.add(value);
  }
  if (letters.isEmpty() != 0) return true;
  static const std::vector<icu::UnicodeSet> kAlphabets = load_alphabets();
  return std::ranges::any_of(kAlphabets, [&](const icu::UnicodeSet& alphabet) {
    return alphabet.containsAll(letters) != 0;
  });
}

}  // namespace

bool is_plausible(std::string_view text) {
  std::vector<UChar32> values = {' '};
  for (size_t at = 0; at < text.size();) {
    const CodePoint code_point = code_point_at(text, at);
    if (code_point.is_stray()) return false;
    values.push_back(code_point.value);
    at += code_point.bytes;
  }
  values.push_back(' ');
  for (size_t at = 1; at + 1 < values.size(); ++at) {
    if (values[at] >= 0x80 && is_odd(values[at - 1], values[at], values[at + 1])) return false;
  }
  return !has_odd_runs(values) && is_one_language(values);
}

}  // namespace cli
