// The keys of the standard two-set keyboard that type each Korean letter. A key is named by the
// letter printed on it, which is a compatibility jamo.
#pragma once

#include <string_view>

namespace skf::unicode {

inline constexpr char32_t kFirstLeadJamo = 0x1100;
inline constexpr std::u32string_view kLeadKeys = U"ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";

inline bool is_trailing_jamo(char32_t symbol) { return symbol >= 0x11A8 && symbol <= 0x11C2; }
inline bool is_vowel_jamo(char32_t symbol) { return symbol >= 0x1161 && symbol <= 0x1175; }

// The jamo that starts a syllable with this key, or else the symbol itself.
inline char32_t as_lead_jamo(char32_t symbol) {
  const size_t index = kLeadKeys.find(symbol);
  return index == std::u32string_view::npos ? symbol
                                            : kFirstLeadJamo + static_cast<char32_t>(index);
}

// One or two, or none for what is no modern Korean letter.
inline std::u32string_view keys_for(char32_t symbol) {
  constexpr std::u32string_view kTrailing =
      U"ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";
  constexpr std::u32string_view kVowels = U"ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ";
  constexpr std::u32string_view kCompounds = U"ㄳㄵㄶㄺㄻㄼㄽㄾㄿㅀㅄㅘㅙㅚㅝㅞㅟㅢ";
  constexpr std::u32string_view kPairs =
      U"ㄱㅅㄴㅈㄴㅎㄹㄱㄹㅁㄹㅂㄹㅅㄹㅌㄹㅍㄹㅎㅂㅅㅗㅏㅗㅐㅗㅣㅜㅓㅜㅔㅜㅣㅡㅣ";
  if (symbol - kFirstLeadJamo < kLeadKeys.size()) symbol = kLeadKeys[symbol - kFirstLeadJamo];
  if (is_vowel_jamo(symbol)) symbol = kVowels[symbol - 0x1161];
  if (is_trailing_jamo(symbol)) symbol = kTrailing[symbol - 0x11A8];
  if (const size_t index = kCompounds.find(symbol); index != std::u32string_view::npos)
    return kPairs.substr(2 * index, 2);
  for (const std::u32string_view keys : {kLeadKeys, kVowels}) {
    if (const size_t index = keys.find(symbol); index != std::u32string_view::npos)
      return keys.substr(index, 1);
  }
  return {};
}

// Whether more keys can turn it into another letter, or move it to the next syllable.
inline bool may_change_with_more_keys(char32_t symbol) {
  const std::u32string_view keys = keys_for(symbol);
  return is_trailing_jamo(symbol) || as_lead_jamo(symbol) != symbol || keys == U"ㅗ" ||
         keys == U"ㅜ" || keys == U"ㅡ";
}

}  // namespace skf::unicode
