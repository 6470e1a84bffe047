#include "unicode/fold_rules.hpp"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <bit>
#include <string_view>

#include "base/error.hpp"
#include "text/utf.hpp"
#include "unicode/case.hpp"
#include "unicode/hangul_keys.hpp"
#include "unicode/icu.hpp"
#include "unicode/properties.hpp"

namespace skf::unicode {
namespace {

// ICU cannot carry an ill-formed code point. This stand-in is no letter and changes nothing.
constexpr char32_t kStandIn = 0xFFFD;
constexpr char32_t kDotlessI = 0x131;
constexpr char32_t kDottedCapitalI = 0x130;

UChar32 icu(char32_t code_point) { return static_cast<UChar32>(code_point); }

bool is_in(std::u32string_view set, char32_t code_point) {
  return set.find(code_point) != std::u32string_view::npos;
}

const UNormalizer2* normalizer(const UNormalizer2* (*get)(UErrorCode*)) {
  UErrorCode status = U_ZERO_ERROR;
  const UNormalizer2* instance = get(&status);
  check_icu(status);
  return instance;
}

// Replaces `text` by what an ICU call on its UTF-16 form gives.
template <class Call>
void transform_as_utf16(CodePoints& text, Call call) {
  constexpr int32_t kCapacity = kMaxCharacterCodePoints * 16;
  std::array<char16_t, kCapacity> input;
  std::array<char16_t, kCapacity> output;
  int32_t length = 0;
  for (const char32_t value : text.span()) {
    for (const char16_t unit : text::Encoded<char16_t>(value)) input[length++] = unit;
  }
  if (length == 0) return;
  UErrorCode status = U_ZERO_ERROR;
  const auto produced =
      static_cast<size_t>(call(input.data(), length, output.data(), kCapacity, &status));
  check_icu(status);
  text.clear();
  for (size_t at = 0; at < produced;) {
    const text::CodePoint code_point = text::decode(&output[at], produced - at);
    text.push_back(code_point.value);
    at += code_point.length_units;
  }
}

void normalize(CodePoints& text, const UNormalizer2* (*form)(UErrorCode*)) {
  transform_as_utf16(
      text, [&](auto... arguments) { return unorm2_normalize(normalizer(form), arguments...); });
}

bool has_property(char32_t code_point, UProperty property) {
  return u_hasBinaryProperty(icu(code_point), property) != 0;
}

bool is_dropped(FoldOptions options, char32_t code_point) {
  constexpr char32_t kTatweel = 0x640;
  return (options.typography && is_in(U"\u00AD\u200B\u2060\uFEFF", code_point)) ||
         (options.invisibles &&
          (code_point == kTatweel || has_property(code_point, UCHAR_DEFAULT_IGNORABLE_CODE_POINT)));
}

char32_t fold_width(FoldOptions options, char32_t code_point) {
  if (!options.width) return code_point;
  const int32_t type = u_getIntPropertyValue(icu(code_point), UCHAR_DECOMPOSITION_TYPE);
  if (type != U_DT_WIDE && type != U_DT_NARROW) return code_point;
  std::array<char16_t, 4> mapping{};
  UErrorCode status = U_ZERO_ERROR;
  unorm2_getRawDecomposition(normalizer(unorm2_getNFKCInstance), icu(code_point), mapping.data(),
                             mapping.size(), &status);
  check_icu(status);
  return text::decode(mapping.data(), mapping.size()).value;
}

void fold_turkic(FoldOptions options, CodePoints& text) {
  if (options.canonical) normalize(text, unorm2_getNFCInstance);
  for (char32_t& value : text.span()) {
    value = value == U'I' ? kDotlessI : value == kDottedCapitalI ? U'i' : value;
  }
}

// Nuktas, Hebrew and Arabic points, and marks placed around a letter; not viramas or vowel signs.
bool is_accent(char32_t code_point) {
  const uint8_t mark_class = u_getCombiningClass(icu(code_point));
  return mark_class == 7 || (mark_class >= 10 && mark_class <= 36) || mark_class >= 200;
}

// й, ў and ї are letters of their alphabets, not accented forms. Returns 0 for other bases.
char32_t mark_that_makes_a_letter_of(char32_t base) {
  return is_in(U"иИуУ", base) ? 0x306 : is_in(U"іІ", base) ? 0x308 : 0;
}

// These have no decomposition, though readers see a letter and a stroke.
char32_t without_stroke(char32_t code_point) {
  constexpr std::u32string_view kStroked = U"łøđħŧıŁØĐĦŦⱥƀȼðɇǥɨɉꝁƚᵽɍⱦʉɏƶȺɃȻÐɆǤƗɈꝀȽⱣɌȾɄɎƵ";
  constexpr std::u32string_view kPlain = U"lodhtiLODHTabcdegijklprtuyzABCDEGIJKLPRTUYZ";
  const size_t index = kStroked.find(code_point);
  return index == std::u32string_view::npos ? code_point : kPlain[index];
}

void drop_accents(CodePoints& text) {
  const std::span<char32_t> values = text.span();
  if (values.empty() || !is_letter(values[0])) return;
  const char32_t kept = mark_that_makes_a_letter_of(values[0]);
  text.clear();  // Writing stays behind reading.
  for (const char32_t value : values) {
    if (value == kept || !is_accent(value)) text.push_back(without_stroke(value));
  }
}

// Appends what IGNORE_VARIANTS makes of a code point.
void append_plain_variant(char32_t value, CodePoints& plain) {
  constexpr std::u32string_view kVariants =
      U"\u0643\u064A\u0649\u0671\u0629\u02BC\u05F3\u05F4\u05BEぁぃぅぇぉっゃゅょゎゕゖァィゥェォッ"
      U"ャュョヮヵヶ";
  constexpr std::u32string_view kUsual =
      U"\u06A9\u06CC\u06CC\u0627\u0647''\"-あいうえおつやゆよわかけアイウエオツヤユヨワカケ";
  constexpr std::u32string_view kTwoInOne = U"æÆœŒ\u0D7A\u0D7B\u0D7C\u0D7D\u0D7E\u0D7F";
  constexpr std::u32string_view kPairs =
      U"aeAEoeOE\u0D23\u0D4D\u0D28\u0D4D\u0D30\u0D4D\u0D32\u0D4D\u0D33\u0D4D\u0D15\u0D4D";
  static_assert(kVariants.size() == kUsual.size() && kPairs.size() == 2 * kTwoInOne.size());
  if (u_charType(icu(value)) == U_DECIMAL_DIGIT_NUMBER) {
    plain.push_back(U'0' + static_cast<char32_t>(u_charDigitValue(icu(value))));
  } else if (is_in(kTwoInOne, value)) {
    for (const char32_t half : kPairs.substr(2 * kTwoInOne.find(value), 2)) plain.push_back(half);
  } else {
    plain.push_back(is_in(kVariants, value) ? kUsual[kVariants.find(value)] : value);
  }
}

void fold_variants(CodePoints& text) {
  CodePoints plain;
  for (const char32_t value : text.span()) append_plain_variant(value, plain);
  text.clear();
  for (const char32_t value : plain.span()) text.push_back(value);
}

bool is_variant(char32_t code_point) {
  CodePoints plain;
  append_plain_variant(code_point, plain);
  return plain.span()[0] != code_point;
}

auto decomposition(FoldOptions options) {
  return options.compatibility ? unorm2_getNFKDInstance : unorm2_getNFDInstance;
}

void fold_case(FoldOptions options, CodePoints& text) {
  if (options.full) {
    transform_as_utf16(text, [](auto input, auto length, auto output, auto capacity, auto status) {
      return u_strFoldCase(output, capacity, input, length, U_FOLD_CASE_DEFAULT, status);
    });
    return;
  }
  for (char32_t& value : text.span()) {
    value = static_cast<char32_t>(u_foldCase(icu(value), U_FOLD_CASE_DEFAULT));
  }
}

// The last steps, each of which replaces one code point by one.
char32_t fold_signs(FoldOptions options, char32_t value) {
  constexpr char32_t kKatakanaToHiragana = 0x60;
  if (options.kana && ((value >= 0x30A1 && value <= 0x30F6) || is_in(U"\u30FD\u30FE", value))) {
    return value - kKatakanaToHiragana;
  }
  if (options.lead_jamo && as_lead_jamo(value) != value) return as_lead_jamo(value);
  if (options.no_break_space && value == kNoBreakSpace) return U' ';
  if (options.typography) {
    if (u_charType(icu(value)) == U_SPACE_SEPARATOR) return U' ';
    if (value >= 0x2018 && value <= 0x201B) return U'\'';
    if (value >= 0x201C && value <= 0x201F) return U'"';
    if ((value >= 0x2010 && value <= 0x2015) || value == 0x2212) return U'-';
  }
  return options.newline && is_in(U"\r\u2028\u2029", value) ? U'\n' : value;
}

}  // namespace

FoldOptions FoldOptions::from(uint32_t flags, std::span<const char32_t> needle) {
  const auto has = [&](uint32_t flag) { return (flags & flag) != 0; };
  FoldOptions options;
  options.ignore_case =
      has(SKF_SMART_CASE) ? std::ranges::none_of(needle, is_capital) : has(SKF_IGNORE_CASE);
  options.full = options.ignore_case && has(SKF_FULL_FOLD);
  options.turkic = options.ignore_case && has(SKF_TURKIC);
  options.canonical = has(kCanonicalFlags);
  options.accents = has(SKF_IGNORE_ACCENTS);
  options.width = has(SKF_IGNORE_WIDTH | SKF_COMPATIBILITY);
  options.kana = has(SKF_IGNORE_KANA);
  options.typography = has(SKF_IGNORE_TYPOGRAPHY);
  options.spacing = has(SKF_ANY_SPACING);
  options.newline = has(SKF_ANY_NEWLINE) && !options.spacing;
  options.invisibles = has(SKF_IGNORE_INVISIBLES);
  options.compatibility = has(SKF_COMPATIBILITY);
  options.variants = has(SKF_IGNORE_VARIANTS);
  options.no_break_space = has(kSpaceFindsNoBreakSpace);
  return options;
}

uint32_t FoldOptions::bits() const {
  uint32_t all = 0;
  for (const bool option : std::bit_cast<std::array<bool, sizeof(FoldOptions)>>(*this))
    all = all << 1 | (option ? 1 : 0);
  return all;
}

void CodePoints::push_back(char32_t value) {
  require(size_ < values_.size(), SKF_ERROR_INTERNAL);
  values_[size_++] = value;
}

void fold_character(FoldOptions options, std::span<const char32_t> character, CodePoints& folded) {
  if (options.newline && character[0] == U'\r') character = character.first(1);
  folded.clear();
  for (const char32_t value : character) {
    if (!text::is_scalar_value(value)) {
      folded.push_back(kStandIn);
    } else if (options.spacing && is_white_space(value)) {
      folded.push_back(U' ');
    } else if (!is_dropped(options, value)) {
      folded.push_back(fold_width(options, value));
    }
  }
  if (options.turkic) fold_turkic(options, folded);
  if (options.canonical) normalize(folded, decomposition(options));
  if (options.accents) drop_accents(folded);
  if (options.variants) fold_variants(folded);
  if (options.ignore_case) fold_case(options, folded);
  for (char32_t& value : folded.span()) value = fold_signs(options, value);
  if (!text::is_scalar_value(character[0])) folded.span()[0] = character[0];
}

bool may_be_affected(FoldOptions options, char32_t code_point) {
  if (options.ignore_case && has_property(code_point, UCHAR_CASED)) return true;
  if (options.canonical) {
    if (unorm2_isInert(normalizer(decomposition(options)), icu(code_point)) == 0 ||
        joining_of(options, code_point) != Joining::kNever ||
        fold_width(options, code_point) != code_point || without_stroke(code_point) != code_point) {
      return true;
    }
  }
  return is_dropped(options, code_point) || (options.spacing && is_white_space(code_point)) ||
         (options.variants && is_variant(code_point)) ||
         fold_signs(options, code_point) != code_point;
}

bool sheds_all_accents(char32_t folded_base) {
  return text::is_scalar_value(folded_base) && is_letter(folded_base) &&
         mark_that_makes_a_letter_of(folded_base) == 0;
}

bool is_only_accents(std::span<const char32_t> decomposed) {
  return std::ranges::all_of(decomposed, is_accent);
}

bool is_white_space(char32_t code_point) { return has_property(code_point, UCHAR_WHITE_SPACE); }

bool is_composable(FoldOptions options, char32_t code_point) {
  return u_getIntPropertyValue(icu(fold_width(options, code_point)), UCHAR_NFC_QUICK_CHECK) ==
         UNORM_MAYBE;
}

Joining joining_of(FoldOptions options, char32_t code_point) {
  if (options.invisibles && has_property(code_point, UCHAR_VARIATION_SELECTOR))
    return Joining::kAlways;
  if (!options.canonical) return Joining::kNever;
  const UChar32 value = icu(fold_width(options, code_point));
  const int32_t syllable_type = u_getIntPropertyValue(value, UCHAR_HANGUL_SYLLABLE_TYPE);
  if (syllable_type == U_HST_VOWEL_JAMO || syllable_type == U_HST_TRAILING_JAMO) {
    return Joining::kAlways;
  }
  const int32_t lead = u_getIntPropertyValue(value, UCHAR_LEAD_CANONICAL_COMBINING_CLASS);
  if (lead == 0) return is_composable(options, code_point) ? Joining::kSometimes : Joining::kNever;
  // Viramas and some vowel signs stand alone, so that a half-typed word is found.
  return lead == 9 || (lead >= 84 && lead <= 132) ? Joining::kSometimes : Joining::kAlways;
}

bool is_never_in_nfc(char32_t code_point) {
  return u_getIntPropertyValue(icu(code_point), UCHAR_NFC_QUICK_CHECK) == UNORM_NO;
}

void compose_all(CodePoints& text) { normalize(text, unorm2_getNFCInstance); }

char32_t first_in_nfc(std::span<const char32_t> character) {
  if (character.size() == 1 && !is_never_in_nfc(character[0])) return character[0];
  CodePoints composed;
  for (const char32_t value : character) composed.push_back(value);
  compose_all(composed);
  return composed.span()[0];
}

char32_t compose(char32_t first, char32_t second) {
  if (!text::is_scalar_value(first) || !text::is_scalar_value(second)) return 0;
  const UChar32 composed =
      unorm2_composePair(normalizer(unorm2_getNFCInstance), icu(first), icu(second));
  return composed < 0 ? 0 : static_cast<char32_t>(composed);
}

bool composes(FoldOptions options, char32_t first, char32_t second) {
  return text::is_scalar_value(first) &&
         compose(fold_width(options, first), fold_width(options, second)) != 0;
}

bool composes_with_composed(FoldOptions options, std::span<const char32_t> before,
                            char32_t code_point) {
  CodePoints composed;
  for (const char32_t value : before) {
    composed.push_back(text::is_scalar_value(value) ? fold_width(options, value) : kStandIn);
  }
  compose_all(composed);
  CodePoints decomposed;
  decomposed.push_back(fold_width(options, code_point));
  normalize(decomposed, unorm2_getNFDInstance);
  return compose(composed.span().back(), decomposed.span().front()) != 0;
}

CombiningClasses combining_classes(FoldOptions options, char32_t code_point) {
  if (!text::is_scalar_value(code_point)) return {0, 0};
  const UChar32 value = icu(fold_width(options, code_point));
  return {
      static_cast<uint8_t>(u_getIntPropertyValue(value, UCHAR_LEAD_CANONICAL_COMBINING_CLASS)),
      static_cast<uint8_t>(u_getIntPropertyValue(value, UCHAR_TRAIL_CANONICAL_COMBINING_CLASS))};
}

}  // namespace skf::unicode
