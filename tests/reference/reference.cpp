#include "reference.hpp"

#include <unicode/brkiter.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <memory>

#include "styles_reference.hpp"
#include "typos_reference.hpp"

namespace test {
namespace {

struct Decoded {
  CodePoints code_points;
  std::vector<uint64_t> offsets;  // One more than the code points.
};

Decoded decode_with_offsets(const Units& units) {
  Decoded decoded;
  std::u16string utf16(units.bytes.size() / 2, u'\0');
  std::memcpy(utf16.data(), units.bytes.data(), 2 * utf16.size());
  const auto* utf8 = reinterpret_cast<const uint8_t*>(units.bytes.data());
  for (size_t at = 0; at < units.length();) {
    const size_t start = at;
    UChar32 c = 0;
    if (units.encoding == SKF_UTF16) {
      U16_NEXT(utf16.data(), at, utf16.size(), c);
    } else {
      U8_NEXT(utf8, at, units.length(), c);
      if (c < 0) {
        c = -1 - utf8[start];
        at = start + 1;
      }
    }
    decoded.code_points.push_back(c);
    decoded.offsets.push_back(start);
  }
  decoded.offsets.push_back(units.length());
  return decoded;
}

bool ill_formed(UChar32 c) { return c < 0 || U_IS_SURROGATE(c); }
int32_t property(UChar32 c, UProperty which) {
  return ill_formed(c) ? 0 : u_getIntPropertyValue(c, which);
}
bool in_category(UChar32 c, uint32_t mask) {
  return !ill_formed(c) && (U_GET_GC_MASK(c) & mask) != 0;
}
bool one_of(UChar32 c, std::u32string_view set) {
  return set.find(static_cast<char32_t>(c)) != std::u32string_view::npos;
}
int32_t lccc(UChar32 c) { return property(c, UCHAR_LEAD_CANONICAL_COMBINING_CLASS); }
int32_t tccc(UChar32 c) { return property(c, UCHAR_TRAIL_CANONICAL_COMBINING_CLASS); }

const icu::Normalizer2& form(const icu::Normalizer2* (*get)(UErrorCode&)) {
  UErrorCode status = U_ZERO_ERROR;
  return *get(status);
}

icu::UnicodeString to_icu(const CodePoints& code_points) {
  icu::UnicodeString string;
  for (const UChar32 c : code_points) string.append(ill_formed(c) ? 0xFFFD : c);
  return string;
}

CodePoints from_icu(const icu::UnicodeString& string) {
  CodePoints code_points;
  for (int32_t at = 0; at < string.length(); at = string.moveIndex32(at, 1)) {
    code_points.push_back(string.char32At(at));
  }
  return code_points;
}

CodePoints normalized(const CodePoints& code_points, const icu::Normalizer2* (*get)(UErrorCode&)) {
  UErrorCode status = U_ZERO_ERROR;
  return from_icu(form(get).normalize(to_icu(code_points), status));
}

CodePoints slice(const CodePoints& all, size_t start, size_t end) {
  return {all.data() + start, all.data() + std::min(end, all.size())};
}

size_t back(size_t index, size_t count) { return index > count ? index - count : 0; }

CodePoints unescaped(const CodePoints& typed) {
  const std::map<UChar32, UChar32> simple = {
      {'n', '\n'}, {'r', '\r'}, {'t', '\t'}, {'0', 0}, {'\\', '\\'}};
  const auto at = [&](size_t i) { return i < typed.size() ? typed[i] : -1; };
  CodePoints result;
  for (size_t i = 0; i < typed.size(); ++i) {
    result.push_back(typed[i]);
    if (typed[i] != '\\') continue;
    if (simple.contains(at(i + 1))) {
      result.back() = simple.at(typed[++i]);
    } else if (at(i + 1) == 'u' && at(i + 2) == '{') {
      std::string hex;
      while (one_of(at(i + 3 + hex.size()), U"0123456789abcdefABCDEF")) {
        hex += static_cast<char>(at(i + 3 + hex.size()));
      }
      if (hex.empty() || hex.size() > 6 || at(i + 3 + hex.size()) != '}') continue;
      const int value = std::stoi(hex, nullptr, 16);
      if (value > 0x10FFFF || ill_formed(value)) continue;
      result.back() = value;
      i += 3 + hex.size();
    }
  }
  return result;
}

bool has_capital(const CodePoints& needle) {
  return std::ranges::any_of(needle, [](UChar32 c) {
    return property(c, UCHAR_UPPERCASE) != 0 || in_category(c, U_GC_LT_MASK);
  });
}

class Rules {
 public:
  Rules(uint32_t flags, const CodePoints& needle) : flags_(flags) {
    caseless_ = has(SKF_SMART_CASE) ? !has_capital(needle) : has(SKF_IGNORE_CASE);
    if (has(SKF_COMPATIBILITY)) flags_ |= SKF_IGNORE_WIDTH;
    if (has(SKF_IGNORE_ACCENTS) || has(SKF_IGNORE_WIDTH)) flags_ |= SKF_CANONICAL;
  }

  // The index of each character's first code point, and then the size.
  std::vector<size_t> character_starts(CodePoints text) const {
    for (UChar32& c : text) c = narrowed(c);
    std::vector<size_t> starts;
    for (size_t i = 0; i < text.size(); ++i) {
      if (i == 0 || !joins(text, starts.back(), i)) starts.push_back(i);
    }
    starts.push_back(text.size());
    return starts;
  }

  // Nothing if it is past the limits.
  std::optional<CodePoints> fold(CodePoints c) const {
    const auto run =
        std::ranges::find_if_not(c, [&](UChar32 x) { return is_spacing(x); }) - c.begin();
    if (run > 0) {
      c.erase(c.begin() + 1, c.begin() + run);
      c[0] = ' ';
    }
    if (run > 1024 || c.size() > 64) return std::nullopt;
    const UChar32 first = c[0];
    if (has(SKF_IGNORE_INVISIBLES)) {
      std::erase_if(c, [](UChar32 x) {
        return x == 0x640 || property(x, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0;
      });
    }
    if (has(SKF_IGNORE_TYPOGRAPHY)) {
      std::erase_if(
          c, [](UChar32 x) { return x == 0xAD || x == 0x200B || x == 0x2060 || x == 0xFEFF; });
    }
    for (UChar32& x : c) x = narrowed(x);
    if (caseless_ && has(SKF_TURKIC)) {
      if (has(SKF_CANONICAL)) c = normalized(c, icu::Normalizer2::getNFCInstance);
      std::ranges::replace(c, 'I', 0x131);
      std::ranges::replace(c, 0x130, 'i');
    }
    if (has(SKF_CANONICAL)) c = normalized(c, icu::Normalizer2::getNFDInstance);
    if (has(SKF_COMPATIBILITY)) c = normalized(c, icu::Normalizer2::getNFKDInstance);
    if (has(SKF_IGNORE_ACCENTS) && !c.empty() && in_category(c[0], U_GC_L_MASK)) drop_accents(c);
    if (has(SKF_IGNORE_VARIANTS)) c = without_variants(c);
    if (caseless_ && has(SKF_FULL_FOLD)) c = from_icu(to_icu(c).foldCase());
    for (UChar32& x : c) x = ill_formed(x) ? x : fold_one(x);
    if (has(SKF_ANY_NEWLINE) && first == '\r') c = {'\n'};
    if (ill_formed(first)) c[0] = first;
    return c;
  }

  bool has(uint32_t flag) const { return (flags_ & flag) != 0; }

 private:
  bool is_spacing(UChar32 c) const {
    return has(SKF_ANY_SPACING) && property(c, UCHAR_WHITE_SPACE) != 0;
  }

  static CodePoints without_variants(const CodePoints& character) {
    // Each is a variant, and then what it becomes.
    static constexpr std::u32string_view kRules[] = {U"æae",
                                                     U"ÆAE",
                                                     U"œoe",
                                                     U"ŒOE",
                                                     U"\u0643\u06A9",
                                                     U"\u064A\u06CC",
                                                     U"\u0649\u06CC",
                                                     U"\u0671\u0627",
                                                     U"\u0629\u0647",
                                                     U"\u02BC'",
                                                     U"\u05F3'",
                                                     U"\u05F4\"",
                                                     U"\u05BE-",
                                                     U"ゕか",
                                                     U"ゖけ",
                                                     U"ヵカ",
                                                     U"ヶケ",
                                                     U"ൺണ്",
                                                     U"ൻന്",
                                                     U"ർര്",
                                                     U"ൽല്",
                                                     U"ൾള്",
                                                     U"ൿക്"};
    CodePoints plain;
    for (const UChar32 c : character) {
      const auto* rule =
          std::ranges::find_if(kRules, [&](auto one) { return one_of(c, one.substr(0, 1)); });
      if (rule != std::end(kRules)) {
        plain.insert(plain.end(), rule->begin() + 1, rule->end());
      } else if (in_category(c, U_GC_ND_MASK)) {
        plain.push_back('0' + u_digit(c, 10));
      } else {
        plain.push_back(one_of(c, U"ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮ") ? c + 1 : c);
      }
    }
    return plain;
  }

  UChar32 narrowed(UChar32 c) const {
    const int32_t type = property(c, UCHAR_DECOMPOSITION_TYPE);
    if (!has(SKF_IGNORE_WIDTH) || (type != U_DT_WIDE && type != U_DT_NARROW)) return c;
    icu::UnicodeString mapping;
    form(icu::Normalizer2::getNFKCInstance).getRawDecomposition(c, mapping);
    return mapping.char32At(0);
  }

  static bool run_in_order(const CodePoints& text, size_t i) {
    size_t start = i;
    size_t end = i;
    while (start > 0 && lccc(text[start - 1]) != 0) --start;
    while (end < text.size() && lccc(text[end]) != 0) ++end;
    for (size_t k = std::max<size_t>(start, 1); k < end; ++k) {
      if (lccc(text[k]) < tccc(text[k - 1])) return false;
    }
    return end - start <= 64;
  }

  bool joins(const CodePoints& text, size_t start, size_t i) const {
    const UChar32 before = text[i - 1];
    const UChar32 c = text[i];
    if (has(SKF_ANY_NEWLINE) && before == '\r' && c == '\n') return true;
    if (is_spacing(before) && is_spacing(c)) return true;
    if (in_category(before, U_GC_CC_MASK) || ill_formed(c)) return false;
    if (has(SKF_IGNORE_INVISIBLES) && property(c, UCHAR_VARIATION_SELECTOR) != 0) return true;
    if (!has(SKF_CANONICAL)) return false;
    const int32_t type = property(c, UCHAR_HANGUL_SYLLABLE_TYPE);
    if (type == U_HST_VOWEL_JAMO || type == U_HST_TRAILING_JAMO) return true;
    if (!ill_formed(before) && form(icu::Normalizer2::getNFCInstance).composePair(before, c) >= 0) {
      return true;
    }
    const bool exempt = lccc(c) == 9 || (lccc(c) >= 84 && lccc(c) <= 132);
    if (lccc(c) != 0 && !(exempt && run_in_order(text, i))) return true;
    const UChar32 last = normalized(slice(text, start, i), icu::Normalizer2::getNFCInstance).back();
    return form(icu::Normalizer2::getNFCInstance)
               .composePair(last, normalized({c}, icu::Normalizer2::getNFDInstance)[0]) >= 0;
  }

  static void drop_accents(CodePoints& c) {
    const UChar32 base = c[0];
    std::erase_if(c, [&](UChar32 x) {
      if ((x == 0x306 && one_of(base, U"иИуУ")) || (x == 0x308 && one_of(base, U"іІ")))
        return false;
      const int mark = u_getCombiningClass(x);
      return mark == 7 || (mark >= 10 && mark <= 36) || mark >= 200;
    });
    for (const std::u32string_view pair :
         {U"łl", U"øo", U"đd", U"ħh", U"ŧt", U"ıi", U"ŁL", U"ØO", U"ĐD", U"ĦH", U"ŦT",
          U"ⱥa", U"ƀb", U"ȼc", U"ðd", U"ɇe", U"ǥg", U"ɨi", U"ɉj", U"ꝁk", U"ƚl", U"ᵽp",
          U"ɍr", U"ⱦt", U"ʉu", U"ɏy", U"ƶz", U"ȺA", U"ɃB", U"ȻC", U"ÐD", U"ɆE", U"ǤG",
          U"ƗI", U"ɈJ", U"ꝀK", U"ȽL", U"ⱣP", U"ɌR", U"ȾT", U"ɄU", U"ɎY", U"ƵZ"}) {
      std::ranges::replace(c, static_cast<UChar32>(pair[0]), static_cast<UChar32>(pair[1]));
    }
  }

  UChar32 fold_one(UChar32 c) const {
    if (caseless_ && !has(SKF_FULL_FOLD)) c = u_foldCase(c, U_FOLD_CASE_DEFAULT);
    if (has(SKF_IGNORE_KANA) && ((c >= 0x30A1 && c <= 0x30F6) || c == 0x30FD || c == 0x30FE))
      c -= 0x60;
    if (has(SKF_IGNORE_TYPOGRAPHY)) {
      if (in_category(c, U_GC_ZS_MASK)) c = ' ';
      if (one_of(c, U"‘’‚‛")) c = '\'';
      if (one_of(c, U"“”„‟")) c = '"';
      if (one_of(c, U"‐‑‒–—―−")) c = '-';
    }
    return has(SKF_ANY_NEWLINE) && (c == 0x2028 || c == 0x2029) ? '\n' : c;
  }

  uint32_t flags_;
  bool caseless_;
};

bool icu_boundary(icu::BreakIterator& iterator, const CodePoints& text, size_t start, size_t edge,
                  size_t end) {
  const icu::UnicodeString context = to_icu(slice(text, start, end));
  iterator.setText(context);
  return iterator.isBoundary(to_icu(slice(text, start, edge)).length()) != 0;
}

std::unique_ptr<icu::BreakIterator> make_iterator(icu::BreakIterator* (*create)(const icu::Locale&,
                                                                                UErrorCode&)) {
  UErrorCode status = U_ZERO_ERROR;
  std::unique_ptr<icu::BreakIterator> iterator(create(icu::Locale::getRoot(), status));
  icu_boundary(*iterator, decode(u"これは日本語の文です"), 0, 3, 10);  // Loads the dictionary.
  return iterator;
}

bool grapheme_edge(const CodePoints& text, size_t edge) {
  static const auto iterator = make_iterator(icu::BreakIterator::createCharacterInstance);
  size_t start = back(edge, 64);
  while (start > 0 && property(text[start], UCHAR_REGIONAL_INDICATOR) != 0) --start;
  return icu_boundary(*iterator, text, start, edge, edge + 2);
}

bool word_edge(const CodePoints& text, size_t edge, const CodePoints& extra) {
  static const auto iterator = make_iterator(icu::BreakIterator::createWordInstance);
  bool dictionary = false;
  bool listed = false;
  for (const size_t side : {edge - 1, edge}) {
    size_t i = side;
    while (in_category(text[i], U_GC_M_MASK) || text[i] == 0x200D || text[i] == 0x200C ||
           text[i] == 0xAD) {
      if (i == 0 || side - i == 64) return true;
      --i;
    }
    const UChar32 c = text[i];
    const bool is_listed = std::ranges::count(extra, c) != 0;
    listed = listed || is_listed;
    if (!is_listed && property(c, UCHAR_ALPHABETIC) == 0 &&
        !in_category(c, U_GC_ND_MASK | U_GC_PC_MASK)) {
      return true;
    }
    for (const UScriptCode script :
         {USCRIPT_HAN, USCRIPT_HIRAGANA, USCRIPT_KATAKANA, USCRIPT_HANGUL}) {
      dictionary = dictionary || (!ill_formed(c) && uscript_hasScript(c, script) != 0);
    }
    dictionary = dictionary || property(c, UCHAR_LINE_BREAK) == U_LB_COMPLEX_CONTEXT;
  }
  return dictionary && !listed && icu_boundary(*iterator, text, back(edge, 32), edge, edge + 32);
}

// What is ill-formed stays as it is.
CodePoints composed(const CodePoints& text) {
  CodePoints result = normalized(text, icu::Normalizer2::getNFCInstance);
  auto original = text.begin();
  for (UChar32& c : result) {
    if (c != 0xFFFD) continue;
    original =
        std::find_if(original, text.end(), [](UChar32 x) { return x == 0xFFFD || ill_formed(x); });
    c = *original++;
  }
  return result;
}

bool word_edge_in_nfc(const CodePoints& text, size_t edge, const CodePoints& extra) {
  CodePoints sides = composed(slice(text, back(edge, 128), edge));
  const size_t before = sides.size();
  for (const UChar32 c : composed(slice(text, edge, edge + 128))) sides.push_back(c);
  return word_edge(sides, before, extra);
}

bool is_about_code_points(const CodePoints& needle) {
  return (!needle.empty() && in_category(needle[0], U_GC_M_MASK)) ||
         std::ranges::any_of(needle, [](UChar32 c) {
           return !ill_formed(c) && in_normal_form({c}, true) != CodePoints{c} &&
                  in_normal_form({c}, false) != CodePoints{c};
         });
}

// The same query, with no flag that depends on the needle or implies another, but for case.
Query settled(Query query) {
  const auto has = [&](uint32_t flag) { return (query.flags & flag) != 0; };
  bool names_code_points = false;
  for (const Query& term : has(SKF_ANY_TERM) ? terms_of(query) : std::vector{query}) {
    const CodePoints typed = decode(term.needle);
    const CodePoints meant = has(SKF_ESCAPES) ? unescaped(typed) : typed;
    names_code_points = names_code_points || is_about_code_points(meant);
    if (std::ranges::count(meant, '\r') > std::ranges::count(typed, '\r'))
      query.flags &= ~uint32_t{SKF_ANY_NEWLINE};
  }
  if (has(SKF_SMART_CANONICAL) && !names_code_points) query.flags |= SKF_CANONICAL;
  if (has(SKF_TYPOS)) query.flags |= SKF_WHOLE_WORD;
  if (has(SKF_ANY_STYLE)) query.flags = (query.flags & ~uint32_t{SKF_SMART_CASE}) | SKF_IGNORE_CASE;
  query.flags &= ~uint32_t{SKF_SMART_CANONICAL};
  return query;
}

// The keys that type a Korean letter, by their names in Unicode. `kind` gets the letter's place in
// a syllable, or LETTER if it stands alone.
std::vector<std::string> keys_of(UChar32 c, std::string& kind) {
  const bool is_modern = (c >= 0x1100 && c <= 0x1112) || (c >= 0x1161 && c <= 0x1175) ||
                         (c >= 0x11A8 && c <= 0x11C2) || (c >= 0x3131 && c <= 0x3163);
  if (!is_modern) return {};
  static constexpr std::string_view kConsonants[] = {
      "KIYEOK",     "SSANGKIYEOK",   "KIYEOK-SIOS",   "NIEUN",        "NIEUN-CIEUC", "NIEUN-HIEUH",
      "TIKEUT",     "SSANGTIKEUT",   "RIEUL",         "RIEUL-KIYEOK", "RIEUL-MIEUM", "RIEUL-PIEUP",
      "RIEUL-SIOS", "RIEUL-THIEUTH", "RIEUL-PHIEUPH", "RIEUL-HIEUH",  "MIEUM",       "PIEUP",
      "SSANGPIEUP", "PIEUP-SIOS",    "SIOS",          "SSANGSIOS",    "IEUNG",       "CIEUC",
      "SSANGCIEUC", "CHIEUCH",       "KHIEUKH",       "THIEUTH",      "PHIEUPH",     "HIEUH"};
  static constexpr std::string_view kVowels[] = {"A",    "AE",  "YA",  "YAE",  "EO",  "E",    "YEO",
                                                 "YE",   "O",   "O-A", "O-AE", "O-I", "YO",   "U",
                                                 "U-EO", "U-E", "U-I", "YU",   "EU",  "EU-I", "I"};
  kind = c >= 0x3131   ? "LETTER"
         : c >= 0x11A8 ? "JONGSEONG"
         : c >= 0x1161 ? "JUNGSEONG"
                       : "CHOSEONG";
  std::vector<std::string_view> names;
  for (const std::string_view name : kConsonants) {
    const bool never_ends = name == "SSANGTIKEUT" || name == "SSANGPIEUP" || name == "SSANGCIEUC";
    if (kind == "LETTER" || (kind == "JONGSEONG" && !never_ends) ||
        (kind == "CHOSEONG" && name.find('-') == std::string::npos))
      names.push_back(name);
  }
  names.insert(names.end(), std::begin(kVowels), std::end(kVowels));
  const std::string name(names[c - (c >= 0x3131   ? 0x3131
                                    : c >= 0x11A8 ? 0x11A8
                                    : c >= 0x1161 ? 0x1161
                                                  : 0x1100)]);
  const size_t hyphen = name.find('-');
  if (hyphen == std::string::npos) return {name};
  return {name.substr(0, hyphen), name.substr(hyphen + 1)};
}

// As below, with the needle's last letter compared key by key.
size_t end_by_keys(const std::vector<CodePoints>& folds, size_t first, const CodePoints& needle) {
  std::string typed_kind;
  std::vector<std::string> wanted = keys_of(needle.back(), typed_kind);
  const bool is_consonant = wanted.size() == 1 && wanted[0].size() > 3;
  const bool is_letter = typed_kind == "LETTER";
  if (wanted.empty() || folds[first].empty() || typed_kind == "CHOSEONG" ||
      (is_letter && wanted.size() == 2) || (needle.size() == 1 && !(is_letter && is_consonant)))
    return 0;
  size_t matched = 0;
  size_t vanished = 0;
  for (size_t i = first; i < folds.size() && vanished <= 64; ++i) {
    vanished = folds[i].empty() ? vanished + 1 : 0;
    for (const UChar32 c : folds[i]) {
      if (matched + 1 < needle.size()) {
        if (needle[matched++] != c) return 0;
        continue;
      }
      std::string kind;
      const std::vector<std::string> keys = keys_of(c, kind);
      if (keys.empty() || (kind == "JUNGSEONG") != (typed_kind == "JUNGSEONG") ||
          (kind == "JONGSEONG" && is_letter) || (needle.size() == 1 && keys.size() == 2))
        return 0;
      for (const std::string& key : keys) {
        if (key != wanted[0]) return 0;
        wanted.erase(wanted.begin());
        if (wanted.empty()) return i + 1;
      }
    }
  }
  return 0;
}

// The character after an occurrence that starts with character `first`, or 0.
size_t occurrence_end(const std::vector<CodePoints>& folds, size_t first, const CodePoints& needle,
                      bool open_end) {
  if (folds[first].empty()) return 0;
  size_t matched = 0;
  size_t vanished = 0;
  for (size_t i = first; i < folds.size() && vanished <= 64; ++i) {
    vanished = folds[i].empty() ? vanished + 1 : 0;
    for (const UChar32 c : folds[i]) {
      if (matched == needle.size() ? !open_end : needle[matched++] != c) return 0;
    }
    if (matched == needle.size()) return i + 1;
  }
  return 0;
}

}  // namespace

Units encode(const CodePoints& code_points, uint32_t encoding) {
  std::u16string utf16;
  std::string utf8;
  for (const UChar32 c : code_points) {
    if (c < 0) {
      utf8 += static_cast<char>(-1 - c);
      continue;
    }
    char16_t units[2];
    char bytes[4];
    size_t unit_count = 0;
    size_t byte_count = 0;
    U16_APPEND_UNSAFE(units, unit_count, c);
    U8_APPEND_UNSAFE(bytes, byte_count, c);
    utf16.append(units, unit_count);
    utf8.append(bytes, byte_count);
  }
  return encoding == SKF_UTF8 ? Units(utf8) : Units(utf16);
}

Units encode(std::u32string_view code_points, uint32_t encoding) {
  return encode(CodePoints(code_points.begin(), code_points.end()), encoding);
}

CodePoints decode(const Units& units) { return decode_with_offsets(units).code_points; }

std::vector<uint64_t> code_point_offsets(const Units& units) {
  return decode_with_offsets(units).offsets;
}

bool edge_passes(const Query& query, const CodePoints& text, size_t edge) {
  if (edge == 0 || edge == text.size()) return true;
  return ((query.flags & SKF_WHOLE_GRAPHEME) == 0 || grapheme_edge(text, edge)) &&
         ((query.flags & SKF_WHOLE_WORD) == 0 ||
          (Rules(query.flags, {}).has(SKF_CANONICAL) ? word_edge_in_nfc : word_edge)(
              text, edge, decode(query.word_characters)));
}

std::vector<Character> characters_of(const CodePoints& text, uint32_t flags) {
  const std::vector<size_t> starts =
      Rules(flags & ~uint32_t{SKF_ANY_SPACING}, {}).character_starts(text);
  std::vector<Character> characters;
  for (size_t i = 0; i + 1 < starts.size(); ++i) {
    const CodePoints own = slice(text, starts[i], starts[i + 1]);
    characters.push_back({starts[i], starts[i + 1], Rules(flags, {}).fold(own),
                          normalized(own, icu::Normalizer2::getNFCInstance)[0]});
  }
  return characters;
}

CodePoints in_normal_form(const CodePoints& text, bool composed) {
  return normalized(text,
                    composed ? icu::Normalizer2::getNFCInstance : icu::Normalizer2::getNFDInstance);
}

std::vector<Query> terms_of(const Query& query) {
  std::vector<CodePoints> lines(1);
  for (const UChar32 c : decode(query.needle)) {
    if (c == '\n' && !lines.back().empty() && lines.back().back() == '\r') lines.back().pop_back();
    c == '\n' ? void(lines.emplace_back()) : lines.back().push_back(c);
  }
  uint32_t flags = query.flags & ~uint32_t{SKF_ANY_TERM | SKF_SMART_CASE};
  if ((query.flags & SKF_SMART_CASE) != 0) {
    flags |= SKF_IGNORE_CASE;
    for (const CodePoints& line : lines) {
      if (has_capital((flags & SKF_ESCAPES) != 0 ? unescaped(line) : line))
        flags &= ~uint32_t{SKF_IGNORE_CASE};
    }
  }
  std::vector<Query> terms;
  terms.reserve(lines.size());
  for (const CodePoints& line : lines)
    terms.push_back({encode(line, query.needle.encoding), flags, 0, query.word_characters});
  return terms;
}

std::optional<Ranges> reference_occurrences(const Query& asked, const Units& text) {
  const Query query = settled(asked);
  CodePoints typed = decode(query.needle);
  if ((query.flags & SKF_ESCAPES) != 0) typed = unescaped(typed);
  if ((query.flags & (SKF_ANY_TERM | SKF_ANY_STYLE)) != 0) {
    Ranges all;
    for (const Query& term :
         (query.flags & SKF_ANY_TERM) != 0 ? terms_of(query) : styles_of(query, typed)) {
      const std::optional<Ranges> some = reference_occurrences(term, text);
      if (!some) return std::nullopt;
      all.insert(all.end(), some->begin(), some->end());
    }
    std::ranges::sort(all, {}, [](skf_range r) { return std::pair(r.start, UINT64_MAX - r.end); });
    return all;
  }
  const Rules rules(query.flags, typed);
  CodePoints needle;
  const std::vector<size_t> needle_starts = rules.character_starts(typed);
  for (size_t i = 0; i + 1 < needle_starts.size(); ++i) {
    const auto folded = rules.fold(slice(typed, needle_starts[i], needle_starts[i + 1]));
    if (!folded) return std::nullopt;
    needle.insert(needle.end(), folded->begin(), folded->end());
  }
  const bool with_typos = (query.flags & SKF_TYPOS) != 0;
  if (with_typos && (needle.size() > 64 || std::ranges::any_of(typed, ends_line_for_typos)))
    return std::nullopt;
  if (needle.empty()) return Ranges{};
  const bool open_end = (query.flags & SKF_OPEN_END) != 0;
  Query at_end = query;
  if (open_end) at_end.flags &= ~uint32_t{SKF_WHOLE_GRAPHEME};

  const Decoded decoded = decode_with_offsets(text);
  const CodePoints& haystack = decoded.code_points;
  const std::vector<size_t> starts = rules.character_starts(haystack);
  std::vector<CodePoints> folds;
  for (size_t i = 0; i + 1 < starts.size(); ++i) {
    folds.push_back(
        rules.fold(slice(haystack, starts[i], starts[i + 1])).value_or(CodePoints{kPastTheLimits}));
  }

  Ranges occurrences;
  if (with_typos) {
    for (const skf_range found : typo_occurrences(query, needle, {haystack, starts, folds}))
      occurrences.push_back(
          {decoded.offsets[starts[found.start]], decoded.offsets[starts[found.end]]});
    return occurrences;
  }
  for (size_t first = 0; first < folds.size(); ++first) {
    size_t end = occurrence_end(folds, first, needle, open_end);
    if (end == 0 && open_end && rules.has(SKF_CANONICAL)) end = end_by_keys(folds, first, needle);
    if (end != 0 && edge_passes(query, haystack, starts[first]) &&
        edge_passes(at_end, haystack, starts[end])) {
      occurrences.push_back({decoded.offsets[starts[first]], decoded.offsets[starts[end]]});
    }
  }
  return occurrences;
}

Ranges inside(const Ranges& occurrences, skf_range within) {
  Ranges result = occurrences;
  std::erase_if(result, [&](skf_range r) { return r.start < within.start || r.end > within.end; });
  const auto start_together = [](skf_range a, skf_range b) { return a.start == b.start; };
  result.erase(std::unique(result.begin(), result.end(), start_together), result.end());
  return result;
}

Ranges match_set(const Ranges& occurrences, skf_range within, uint32_t flags) {
  Ranges set;
  for (const skf_range& occurrence : inside(occurrences, within)) {
    if (set.empty() || (flags & SKF_OVERLAPPING) != 0 || occurrence.start >= set.back().end) {
      set.push_back(occurrence);
    }
  }
  return set;
}

}  // namespace test
