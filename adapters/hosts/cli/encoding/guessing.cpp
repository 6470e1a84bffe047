#include "encoding/guessing.hpp"

#include <uchardet/uchardet.h>

#include <memory>

#include "encoding/decoding.hpp"
#include "encoding/detection.hpp"
#include "encoding/plausibility.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

constexpr const char* kWestern = "windows-1252";
constexpr const char* kCyrillic = "windows-1251";

// Roughly by how often they are met.
constexpr const char* kCommonEncodings[] = {
    kWestern,       kCyrillic,       "windows-1250", "Shift_JIS",    "GB18030",      "EUC-JP",
    "Big5",         "windows-949",   "ISO-8859-15",  "ISO-8859-2",   "windows-1254", "KOI8-R",
    "windows-1253", "ISO-8859-7",    "windows-1255", "windows-1256", "windows-1257", "windows-874",
    "IBM850",       "IBM437",        "IBM852",       "IBM866",       "macintosh",    "KOI8-U",
    "ISO-8859-5",   "ISO-8859-13",   "ISO-8859-4",   "ISO-8859-3",   "ISO-8859-6",   "windows-1258",
    "IBM857",       "x-mac-cyrillic"};

// With more bytes beyond ASCII than this, uchardet knows best.
constexpr size_t kMaxDoubtfulBytes = 256;
// With no more than these, it knows little: they are a name or a short comment.
constexpr size_t kFewBytes = 24;
constexpr size_t kFewWords = 3;

// Gives the code page that people really save in for one that it extends.
std::string usual_name(const std::string& name) {
  static const std::pair<const char*, const char*> kNames[] = {
      {"ISO-8859-1", kWestern},
      {"latin1", kWestern},
      {"US-ASCII", "UTF-8"},
      {"ASCII", "UTF-8"},
      {"ISO-8859-9", "windows-1254"},
      {"MAC-CYRILLIC", "x-mac-cyrillic"},
      {"UHC", "windows-949"},
      {"MAC-CENTRALEUROPE", "x-mac-centraleurroman"},
      {"EUC-KR", "windows-949"},
      {"TIS-620", "windows-874"},
      {"ISO-8859-11", "windows-874"},
      {"GB2312", "GB18030"},
      {"GBK", "GB18030"}};
  for (const auto& [narrow, usual] : kNames) {
    if (ucnv_compareNames(name.c_str(), narrow) == 0) return usual;
  }
  for (const char* common : kCommonEncodings) {
    if (ucnv_compareNames(name.c_str(), common) == 0) return common;
  }
  return name;
}

std::optional<std::string> uchardet_guess(std::string_view sample) {
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  std::string name = usual_name(uchardet_get_charset(detector.get()));
  if (name.empty() || name.starts_with("UTF") || !is_known_encoding(name)) return std::nullopt;
  return name;
}

size_t count_high_bytes(std::string_view sample) {
  return count_indexes(sample.size(), [&](size_t at) { return !is_ascii(sample[at]); });
}

bool has_few_foreign_words(std::string_view sample) {
  size_t words = 0;
  bool counted = false;
  for (const char byte : sample) {
    words += !is_ascii(byte) && !counted ? 1 : 0;
    counted = !is_ascii(byte) || (counted && byte >= '0');
  }
  return words <= kFewWords && count_high_bytes(sample) <= kFewBytes;
}

// A few bad bytes are damage, and more are a wrong encoding.
bool fits(std::string_view sample, const std::string& encoding) {
  return count_stray_bytes(decode(sample, encoding)) * 20 <= count_high_bytes(sample);
}

std::string guess(std::string_view sample) {
  const std::optional<std::string> guessed = uchardet_guess(sample);
  const auto reads_well = [&](const std::string& name) {
    return is_known_encoding(name) && is_plausible(decode(sample, name));
  };
  if (has_few_foreign_words(sample) && reads_well(kWestern)) return kWestern;
  // Each reads the other's small letters as small letters, and one is far commoner.
  if (guessed == "x-mac-cyrillic" && reads_well(kCyrillic)) return kCyrillic;
  if (guessed && (count_high_bytes(sample) > kMaxDoubtfulBytes || reads_well(*guessed))) {
    return *guessed;
  }
  for (const char* common : kCommonEncodings) {
    if (reads_well(common)) return common;
  }
  return guessed.value_or(kWestern);
}

// How much the longest match that goes beyond ASCII says: one for a letter, and more for a word.
size_t weigh_matches(std::string_view text, const FindMatches& find_matches) {
  size_t weight = 0;
  for (const std::string_view match : find_matches(text)) {
    if (is_all_ascii(match) || count_stray_bytes(match) != 0) continue;
    const size_t ascii = match.size() - count_high_bytes(match);
    weight = std::max(weight, count_code_points(match) - (ascii + 1) / 2);
  }
  return weight;
}

// An encoding in which the pattern occurs, if it does not in the first choice, and that is in
// doubt.
std::optional<std::string> encoding_by_pattern(std::string_view sample, const std::string& first,
                                               const FindMatches& find_matches) {
  if (count_high_bytes(sample) > kMaxDoubtfulBytes) return std::nullopt;
  const std::string first_reading = decode(sample, first);
  if (weigh_matches(first_reading, find_matches) != 0) return std::nullopt;
  const bool reads_well = is_plausible(first_reading);
  if (reads_well && !has_few_foreign_words(sample)) return std::nullopt;
  // One letter is some other letter in almost every code page.
  const size_t needed = reads_well ? 2 : 1;
  for (const char* common : kCommonEncodings) {
    if (!is_known_encoding(common)) continue;
    const std::string reading = decode(sample, common);
    if (weigh_matches(reading, find_matches) >= needed && is_plausible(reading)) return common;
  }
  return std::nullopt;
}

}  // namespace

Encoding choose_encoding(std::string_view sample, const std::optional<std::string>& declared,
                         const FindMatches& find_matches) {
  const std::string named = declared ? usual_name(*declared) : "UTF-8";
  const bool names_legacy = !is_utf8(named) && fits(sample, named);
  // Only new text can make it matter, and that has to be what the file's readers expect.
  if (sample.empty() && declared && !is_utf8(*declared))
    return {is_utf8(named) ? *declared : named, Encoding::Basis::kKnown, declared};
  Encoding as_declared = {named, Encoding::Basis::kKnown, declared};
  if (count_stray_bytes(sample) == 0) {
    // Tools that convert a file leave its declaration behind, but a word can be UTF-8 by chance.
    const bool by_chance = names_legacy && weigh_matches(sample, find_matches) == 0 &&
                           weigh_matches(decode(sample, named), find_matches) != 0;
    return by_chance ? as_declared : Encoding{"UTF-8"};
  }
  if (names_legacy && !fits(sample, "UTF-8")) return as_declared;
  Encoding first = is_mostly_utf8(sample) ? Encoding{"UTF-8"}
                                          : Encoding{guess(sample), Encoding::Basis::kGuessed};
  if (first.basis == Encoding::Basis::kKnown && !has_few_foreign_words(sample)) return first;
  const std::optional<std::string> other = encoding_by_pattern(sample, first.name, find_matches);
  return other ? Encoding{*other, Encoding::Basis::kPattern} : first;
}

}  // namespace cli
