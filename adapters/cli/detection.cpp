#include "detection.hpp"

#include <uchardet/uchardet.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/utf16.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "decoding.hpp"

namespace cli {
namespace {

// Statistics settle long before this.
constexpr size_t kSampleBytes = 65536;
constexpr const char* kWestern = "windows-1252";

std::optional<std::string> encoding_by_mark(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const auto length = static_cast<int32_t>(std::min<size_t>(bytes.size(), 4));
  const char* name = ucnv_detectUnicodeSignature(bytes.data(), length, nullptr, &status);
  // The other signatures that ICU knows are rare, and UTF-7's is plain ASCII.
  const std::string found = name != nullptr ? name : "";
  if (found == "UTF-8" || found.starts_with("UTF-16") || found.starts_with("UTF-32")) return found;
  return std::nullopt;
}

bool is_ascii(char byte) { return static_cast<uint8_t>(byte) < 0x80; }

// A stray byte does not make a file legacy, and legacy text forms few sequences by chance.
bool is_mostly_utf8(std::string_view bytes) {
  size_t sequences = 0;
  size_t strays = 0;
  const auto* data = reinterpret_cast<const uint8_t*>(bytes.data());
  for (size_t at = 0; at < bytes.size();) {
    UChar32 code_point = 0;
    U8_NEXT(data, at, bytes.size(), code_point);
    sequences += code_point >= 0x80 ? 1 : 0;
    strays += code_point < 0 ? 1 : 0;
  }
  return sequences >= strays;
}

bool is_odd_control(char32_t value) { return value < 0x20 && (value < '\t' || value > '\r'); }

// How a sample looks when read as UTF-16 or UTF-32.
struct WideReading {
  WideReading(std::string_view sample, const char* encoding) {
    for (const char16_t unit : decode(sample, encoding)) {
      ++units;
      const auto type = static_cast<UCharCategory>(u_charType(unit));
      if (unit == 0xFFFD || unit == 0 || type == U_UNASSIGNED || type == U_PRIVATE_USE_CHAR)
        ++absurd;
      // Alphabets lie so low that their high byte is a control character.
      if (is_odd_control(unit >> 8U) || U16_IS_SURROGATE(unit)) ++alphabetic;
      const bool kana_or_stop = unit >> 8U == 0x30 || unit == 0xFF0C;
      if (kana_or_stop || unit == '\n' || unit == ' ') ++landmarks;
      if (kana_or_stop || unit < 0x80 || u_isalpha(unit) != 0 || u_ispunct(unit) != 0 ||
          U_GET_GC_MASK(unit) == U_GC_MN_MASK || U_GET_GC_MASK(unit) == U_GC_MC_MASK) {
        ++textual;
      }
    }
  }

  // Pairs of ASCII letters also read as ideographs, so those alone prove nothing.
  bool is_plausible(bool could_be_utf8, bool has_nul) const {
    if (units == 0 || absurd > units / 50) return false;
    if (alphabetic * 10 >= units * 6) return true;
    const bool well_marked = landmarks * 4 >= units || (has_nul && landmarks * 500 >= units);
    return !could_be_utf8 && well_marked && textual * 10 >= units * 9;
  }

  size_t units = 0;
  size_t absurd = 0;
  size_t alphabetic = 0;
  size_t landmarks = 0;
  size_t textual = 0;
};

std::optional<std::string> wide_encoding_by_shape(std::string_view bytes, bool could_be_utf8) {
  const std::string_view sample =
      bytes.substr(0, std::min(kSampleBytes, bytes.size() & ~size_t{1}));
  const bool has_nul = sample.find('\0') != std::string_view::npos;
  const auto odd_byte = [](char byte) { return is_odd_control(static_cast<uint8_t>(byte)); };
  if (could_be_utf8 && std::ranges::none_of(sample, odd_byte)) return std::nullopt;

  for (const char* encoding : {"UTF-32LE", "UTF-32BE"}) {
    const WideReading reading(sample, encoding);
    if (has_nul && reading.absurd <= reading.units / 50) return encoding;
  }
  const WideReading little(sample, "UTF-16LE");
  const WideReading big(sample, "UTF-16BE");
  const bool is_big = big.landmarks + big.alphabetic > little.landmarks + little.alphabetic;
  if (!(is_big ? big : little).is_plausible(could_be_utf8, has_nul)) return std::nullopt;
  return is_big ? "UTF-16BE" : "UTF-16LE";
}

// The lines that say something about the encoding, wherever in the file they are.
std::string lines_beyond_ascii(std::string_view bytes) {
  constexpr size_t kContextBytes = 256;
  std::string sample;
  while (sample.size() < kSampleBytes) {
    const auto first =
        static_cast<size_t>(std::ranges::find_if_not(bytes, is_ascii) - bytes.begin());
    if (first == bytes.size()) break;
    size_t start = first;
    while (start > 0 && first - start < kContextBytes && bytes[start - 1] != '\n') --start;
    const size_t end = std::min(bytes.substr(0, first + kSampleBytes).find('\n', first),
                                std::min(bytes.size(), first + kSampleBytes) - 1) +
                       1;
    sample += bytes.substr(start, end - start);
    bytes.remove_prefix(end);
  }
  return sample;
}

std::string uchardet_guess(const std::string& sample) {
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

std::string icu_guess(const std::string& sample) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), sample.data(), static_cast<int32_t>(sample.size()), &status);
  const UCharsetMatch* match = ucsdet_detect(detector.getAlias(), &status);
  return match != nullptr ? ucsdet_getName(match, &status) : "";
}

// Gives the code page that people really save in for one that it extends or resembles.
std::string usual_name(const std::string& guess) {
  static const std::map<std::string, std::string> kNames = {
      {"ISO-8859-1", kWestern},         {"ISO-8859-15", kWestern},
      {"WINDOWS-1252", kWestern},       {"ISO-8859-9", "windows-1254"},
      {"WINDOWS-1251", "windows-1251"}, {"MAC-CYRILLIC", "x-mac-cyrillic"},
      {"SHIFT_JIS", "Shift_JIS"},       {"UHC", "windows-949"},
      {"TIS-620", "windows-874"}};
  const auto known = kNames.find(guess);
  return known != kNames.end() ? known->second : guess;
}

// What no writer would have typed: bad bytes, controls, and symbols or capitals inside a word.
size_t count_oddities(const std::string& sample, const std::string& encoding) {
  const std::u16string text = decode(sample, encoding);
  size_t oddities = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char16_t unit = text[at];
    if (unit < 0x80) continue;
    const char16_t before = at > 0 ? text[at - 1] : u' ';
    const char16_t after = at + 1 < text.size() ? text[at + 1] : u' ';
    const bool in_word = u_isUAlphabetic(before) != 0 && u_isUAlphabetic(after) != 0;
    const bool symbol = (U_GET_GC_MASK(unit) & (U_GC_S_MASK | U_GC_NO_MASK)) != 0;
    const bool halfwidth_kana = unit >= 0xFF61 && unit <= 0xFF9F;  // Any high byte, in Shift_JIS.
    if (is_bad_byte(unit) || halfwidth_kana || u_iscntrl(unit) != 0 || (in_word && symbol) ||
        (u_isupper(unit) != 0 && u_islower(before) != 0)) {
      ++oddities;
    }
  }
  return oddities;
}

// Accented letters stand among plain ones, while other scripts fill whole words with high bytes.
bool looks_latin(std::string_view sample) {
  size_t high = 0;
  size_t after_two_more = 0;
  for (size_t at = 0; at < sample.size(); ++at) {
    if (is_ascii(sample[at])) continue;
    ++high;
    if (at >= 2 && !is_ascii(sample[at - 1]) && !is_ascii(sample[at - 2])) ++after_two_more;
  }
  return after_two_more * 10 <= high;
}

// Each detector errs on short text, and in its own way, so their answers are read and compared.
std::string legacy_encoding(std::string_view bytes) {
  const std::string sample = lines_beyond_ascii(bytes);
  const std::string by_icu = usual_name(icu_guess(sample));
  const std::string by_uchardet = usual_name(uchardet_guess(sample));
  const bool latin = looks_latin(sample);
  std::vector<std::string> candidates = {by_uchardet, by_icu};
  if (latin) {
    // The commonest by far, so it takes both detectors, and some text, to overrule it.
    const bool doubtful =
        by_icu == kWestern || std::ranges::count_if(sample, std::not_fn(is_ascii)) < 4;
    candidates.insert(doubtful ? candidates.begin() : candidates.end(), kWestern);
  } else {
    // Each reads the other's small letters as small letters, so detectors mix them up.
    if (by_uchardet == "x-mac-cyrillic") candidates.insert(candidates.begin(), "windows-1251");
    std::erase(candidates, kWestern);
    candidates.insert(candidates.end(), {"windows-1251", "KOI8-R", "Shift_JIS", "EUC-JP", "GB18030",
                                         "windows-949", kWestern});
  }
  std::erase_if(candidates, [](const std::string& name) {
    return name.empty() || name.starts_with("UTF") || !is_known_encoding(name);
  });
  return *std::ranges::min_element(
      candidates, {}, [&](const std::string& name) { return count_oddities(sample, name); });
}

}  // namespace

Detected detect_encoding(std::string_view bytes) {
  if (const auto marked = encoding_by_mark(bytes)) return {*marked, false};
  const bool utf8 = is_mostly_utf8(bytes);
  if (const auto wide = wide_encoding_by_shape(bytes, utf8)) return {*wide, false};
  if (!utf8) return {legacy_encoding(bytes), true};
  // Seven-bit Japanese is valid UTF-8 too, but announces itself.
  if (bytes.find("\x1B$B") != std::string_view::npos && std::ranges::all_of(bytes, is_ascii)) {
    return {"ISO-2022-JP", true};
  }
  return {"UTF-8", false};
}

}  // namespace cli
