#include "unicode/properties.hpp"

#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/uset.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"
#include "base/lazy.hpp"

namespace skf::unicode {
namespace {

void append_runs(UProperty property, int32_t value, Runs& runs) {
  prepare_for_icu();
  const icu::LocalUSetPointer set(uset_openEmpty());
  require(set.isValid() != 0, SKF_ERROR_MEMORY);
  UErrorCode status = U_ZERO_ERROR;
  uset_applyIntPropertyValue(set.getAlias(), property, value, &status);
  for (int32_t index = 0; index < uset_getItemCount(set.getAlias()); ++index) {
    UChar32 first = 0;
    UChar32 last = 0;
    uset_getItem(set.getAlias(), index, &first, &last, nullptr, 0, &status);
    runs.push_back({static_cast<char32_t>(first), static_cast<char32_t>(last + 1)});
  }
  check_icu(status);
}

std::optional<Runs> runs_with_value(UProperty property, const std::string& name) {
  const int32_t value = u_getPropertyValueEnum(property, name.c_str());
  if (value == UCHAR_INVALID_CODE) return std::nullopt;
  if (property == UCHAR_GENERAL_CATEGORY_MASK)
    return runs_in_categories(static_cast<uint32_t>(value));
  Runs runs;
  append_runs(property, value, runs);
  return runs;
}

std::optional<Runs> runs_of_script(const std::string& name, bool with_extensions) {
  std::optional<Runs> runs = runs_with_value(UCHAR_SCRIPT, name);
  // ICU also knows codes such as Hans, which no code point has.
  if (!runs || runs->empty()) return std::nullopt;
  if (with_extensions) {
    append_runs(UCHAR_SCRIPT_EXTENSIONS, u_getPropertyValueEnum(UCHAR_SCRIPT, name.c_str()), *runs);
    std::ranges::sort(*runs, {}, &CodePointRun::start);
  }
  return runs;
}

// ICU has more binary properties than Unicode's plain ones: its own, and those of strings.
bool is_plain_binary(UProperty property) {
  constexpr int kFirstOfStrings = 65;
  constexpr int kLastOfStrings = 71;
  const auto among = [&](int first, int last) { return property >= first && property <= last; };
  return among(UCHAR_BINARY_START, UCHAR_INT_START - 1) && property != UCHAR_CASE_SENSITIVE &&
         property != UCHAR_FULL_COMPOSITION_EXCLUSION &&
         property != UCHAR_CHANGES_WHEN_NFKC_CASEFOLDED &&
         !among(UCHAR_NFD_INERT, UCHAR_SEGMENT_STARTER) &&
         !among(UCHAR_POSIX_ALNUM, UCHAR_POSIX_XDIGIT) && !among(kFirstOfStrings, kLastOfStrings);
}

std::optional<Runs> runs_of_bare_name(const std::string& name) {
  if (auto runs = runs_with_value(UCHAR_GENERAL_CATEGORY_MASK, name)) return runs;
  if (auto runs = runs_of_script(name, true)) return runs;
  if (const UProperty property = u_getPropertyEnum(name.c_str()); is_plain_binary(property)) {
    Runs runs;
    append_runs(property, 1, runs);
    return runs;
  }
  constexpr std::string_view kBidi = "bidi";
  if (!name.starts_with(kBidi)) return std::nullopt;
  return runs_with_value(UCHAR_BIDI_CLASS, name.substr(kBidi.size()));
}

struct CaseRings {
  CaseRings() {
    // Sorted by fold, the members of a ring stand together.
    std::vector<std::pair<char32_t, char32_t>> by_fold;
    for (const CodePointRun& run : runs_in_categories("Lu Lt Ll Mn Nl So")) {
      for (char32_t code_point = run.start; code_point < run.end; ++code_point) {
        const char32_t fold = simple_fold(code_point);
        if (fold != code_point) by_fold.insert(by_fold.end(), {{fold, code_point}, {fold, fold}});
      }
    }
    std::ranges::sort(by_fold);
    by_fold.erase(std::unique(by_fold.begin(), by_fold.end()), by_fold.end());
    for (const auto& [fold, code_point] : by_fold) links.push_back({code_point, 0});
    std::ranges::sort(links, {}, &CaseLink::code_point);
    const auto link_of = [&](size_t index) {
      return std::ranges::lower_bound(links, by_fold[index].second, {}, &CaseLink::code_point);
    };
    for (size_t first = 0, index = 0; index < by_fold.size(); ++index) {
      const bool closes =
          index + 1 == by_fold.size() || by_fold[index + 1].first != by_fold[index].first;
      link_of(index)->next =
          static_cast<uint32_t>(link_of(closes ? first : index + 1) - links.begin());
      if (closes) first = index + 1;
    }
  }

  std::vector<CaseLink> links;
};

Lazy<CaseRings> all_case_rings;

}  // namespace

Runs runs_in_categories(std::string_view names) {
  uint32_t mask = 0;
  while (!names.empty()) {
    const std::string name(names.substr(0, names.find(' ')));
    mask |=
        static_cast<uint32_t>(u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, name.c_str()));
    names.remove_prefix(std::min(names.size(), name.size() + 1));
  }
  return runs_in_categories(mask);
}

std::optional<Runs> runs_with_property(const std::string& key, const std::string& value) {
  if (key.empty()) {
    std::optional<Runs> runs = runs_of_bare_name(value);
    return runs || !value.starts_with("in") ? runs : runs_with_value(UCHAR_BLOCK, value.substr(2));
  }
  switch (u_getPropertyEnum(key.c_str())) {
    case UCHAR_BLOCK:
      return runs_with_value(UCHAR_BLOCK, value);
    case UCHAR_GENERAL_CATEGORY:
      return runs_with_value(UCHAR_GENERAL_CATEGORY_MASK, value);
    case UCHAR_BIDI_CLASS:
      return runs_with_value(UCHAR_BIDI_CLASS, value);
    case UCHAR_SCRIPT:
      return runs_of_script(value, false);
    case UCHAR_SCRIPT_EXTENSIONS:
      return runs_of_script(value, true);
    default:
      return std::nullopt;
  }
}

std::span<const CaseLink> case_rings() { return all_case_rings.get().links; }

char32_t simple_fold(char32_t code_point) {
  return static_cast<char32_t>(u_foldCase(static_cast<UChar32>(code_point), U_FOLD_CASE_DEFAULT));
}

bool is_letter(char32_t code_point) { return u_isalpha(static_cast<UChar32>(code_point)) != 0; }

bool is_decimal_digit(char32_t code_point) {
  return u_isdigit(static_cast<UChar32>(code_point)) != 0;
}

ClusterClass cluster_class(char32_t code_point) {
  const auto value = static_cast<UChar32>(code_point);
  switch (u_getIntPropertyValue(value, UCHAR_GRAPHEME_CLUSTER_BREAK)) {
    case U_GCB_CR:
      return ClusterClass::kCr;
    case U_GCB_LF:
      return ClusterClass::kLf;
    case U_GCB_CONTROL:
      return ClusterClass::kControl;
    case U_GCB_EXTEND:
      return ClusterClass::kExtend;
    case U_GCB_ZWJ:
      return ClusterClass::kJoiner;
    case U_GCB_SPACING_MARK:
      return ClusterClass::kSpacingMark;
    case U_GCB_PREPEND:
      return ClusterClass::kPrepend;
    case U_GCB_REGIONAL_INDICATOR:
      return ClusterClass::kRegionalIndicator;
    case U_GCB_L:
      return ClusterClass::kLeadingJamo;
    case U_GCB_V:
      return ClusterClass::kVowelJamo;
    case U_GCB_T:
      return ClusterClass::kTrailingJamo;
    case U_GCB_LV:
      return ClusterClass::kOpenSyllable;
    case U_GCB_LVT:
      return ClusterClass::kClosedSyllable;
    default:
      return value >= 0x80 && u_hasBinaryProperty(value, UCHAR_EXTENDED_PICTOGRAPHIC) != 0
                 ? ClusterClass::kPictograph
                 : ClusterClass::kOther;
  }
}

bool ScriptRun::add(char32_t code_point) {
  const auto value = static_cast<UChar32>(code_point);
  std::array<UScriptCode, 32> codes{};
  UErrorCode status = U_ZERO_ERROR;
  const int32_t count = uscript_getScriptExtensions(value, codes.data(), codes.size(), &status);
  check_icu(status);
  // An unassigned code point is a run only by itself.
  has_unassigned_ = has_unassigned_ || codes[0] == USCRIPT_UNKNOWN;
  if (std::exchange(has_any_, true) && has_unassigned_) return false;

  std::bitset<256> scripts;
  for (const UScriptCode code : std::span(codes).first(static_cast<size_t>(count))) {
    if (code == USCRIPT_COMMON || code == USCRIPT_INHERITED) scripts.set();
    scripts.set(static_cast<size_t>(code) % scripts.size());
  }
  // Han is written together with kana, with Hangul, or with Bopomofo.
  const bool han = scripts[USCRIPT_HAN];
  scripts[USCRIPT_JAPANESE] = han || scripts[USCRIPT_HIRAGANA] || scripts[USCRIPT_KATAKANA];
  scripts[USCRIPT_KOREAN] = han || scripts[USCRIPT_HANGUL];
  scripts[USCRIPT_HAN_WITH_BOPOMOFO] = han || scripts[USCRIPT_BOPOMOFO];
  scripts_ &= scripts;
  if (!is_decimal_digit(code_point)) return scripts_.any();
  const char32_t zero = code_point - static_cast<char32_t>(u_charDigitValue(value));
  if (zero_ == 0) zero_ = zero;
  return zero_ == zero && scripts_.any();
}

}  // namespace skf::unicode
