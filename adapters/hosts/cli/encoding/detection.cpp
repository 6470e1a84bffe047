#include "encoding/detection.hpp"

#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/utf16.h>

#include <algorithm>

#include "utf8.hpp"
#include "wide_vectors.hpp"

namespace cli {
namespace {

std::optional<std::string> encoding_by_mark(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const auto length = static_cast<int32_t>(std::min<size_t>(bytes.size(), 4));
  const char* name = ucnv_detectUnicodeSignature(bytes.data(), length, nullptr, &status);
  // The other signatures that ICU knows are rare, and UTF-7's is plain ASCII.
  const std::string found = name != nullptr ? name : "";
  if (found == "UTF-8" || found.starts_with("UTF-16") || found.starts_with("UTF-32")) return found;
  return std::nullopt;
}

bool is_odd_control(char32_t value) { return value < 0x20 && (value < '\t' || value > '\r'); }

// How a sample looks when read as UTF-16 or UTF-32.
struct WideReading {
  WideReading(std::string_view sample, const char* encoding) {
    const icu::UnicodeString text(sample.data(), static_cast<int32_t>(sample.size()), encoding);
    for (const char16_t unit :
         std::u16string_view(text.getBuffer(), static_cast<size_t>(text.length()))) {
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
  const auto is_odd = [&](size_t at) { return is_odd_control(static_cast<uint8_t>(sample[at])); };
  if (could_be_utf8 && count_indexes(sample.size(), is_odd) == 0) return std::nullopt;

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

}  // namespace

// With no branch and no wide sum, the compiler makes one vector pass of it. The subtractions wrap.
bool is_plain_ascii(std::string_view bytes) {
  return with_wide_vectors([bytes] {
    constexpr uint8_t kAfterSpaces = '\r' + 1;
    uint8_t most_past_tab = 0;
    uint8_t least_past_spaces = UINT8_MAX;
    for (const char byte : bytes) {
      most_past_tab = std::max(most_past_tab, static_cast<uint8_t>(byte - '\t'));
      least_past_spaces = std::min(least_past_spaces, static_cast<uint8_t>(byte - kAfterSpaces));
    }
    return most_past_tab < 0x80 - '\t' && least_past_spaces >= ' ' - kAfterSpaces;
  });
}

std::optional<std::string> unicode_encoding(std::string_view head) {
  if (auto marked = encoding_by_mark(head)) return marked;
  return wide_encoding_by_shape(head, is_mostly_utf8(head));
}

bool is_mostly_utf8(std::string_view bytes) {
  const size_t strays = count_stray_bytes(bytes);
  if (strays == 0) return true;
  const auto ascii = static_cast<size_t>(std::ranges::count_if(bytes, is_ascii));
  return count_code_points(bytes) - ascii - strays >= strays;
}

std::optional<std::string> encoding_by_escapes(std::string_view bytes) {
  constexpr std::pair<std::string_view, const char*> kEscapes[] = {
      {"\x1B$B", "ISO-2022-JP"},  {"\x1B$@", "ISO-2022-JP"},  {"\x1B(I", "ISO-2022-JP"},
      {"\x1B$)C", "ISO-2022-KR"}, {"\x1B$)A", "ISO-2022-CN"}, {"\x1B$)G", "ISO-2022-CN"}};
  for (size_t at = bytes.find('\x1B'); at != std::string_view::npos;
       at = bytes.find('\x1B', at + 1)) {
    for (const auto& [escape, encoding] : kEscapes) {
      if (bytes.substr(at).starts_with(escape)) return encoding;
    }
  }
  return std::nullopt;
}

void Sample::add(std::string_view bytes) {
  constexpr size_t kContextBytes = 256;
  if (context_left_ == 0 && is_all_ascii(bytes)) return;
  for (size_t at = 0, taken_to = 0; at < bytes.size() && !is_full(); ++at) {
    constexpr size_t kStride = 256;
    while (context_left_ == 0 && at % kStride == 0 && at + kStride < bytes.size() &&
           is_all_ascii(bytes.substr(at, kStride))) {
      at += kStride;
    }
    if (!is_ascii(bytes[at])) {
      size_t start = at;
      while (start > taken_to && at - start < kContextBytes && !is_line_end(bytes[start - 1])) {
        --start;
      }
      lines_ += bytes.substr(start, at - start);
      context_left_ = kContextBytes;
    }
    if (context_left_ == 0) continue;
    context_left_ = is_line_end(bytes[at]) ? 0 : context_left_ - 1;
    lines_ += context_left_ == 0 ? '\n' : bytes[at];
    taken_to = at + 1;
  }
}

}  // namespace cli
