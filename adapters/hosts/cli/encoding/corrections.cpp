#include "encoding/corrections.hpp"

#include <iconv.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <memory>

namespace cli {
namespace {

using Pairs = std::initializer_list<std::pair<char16_t, char16_t>>;

// ICU reads these six signs of JIS X 0208 as Windows does in Shift_JIS. The first is the wave dash.
constexpr Pairs kJisSigns = {{0xFF5E, 0x301C}, {0x2225, 0x2016}, {0xFF0D, 0x2212},
                             {0xFFE0, 0xA2},   {0xFFE1, 0xA3},   {0xFFE2, 0xAC}};
// IBM's tables for the PC move three controls round.
constexpr Pairs kPcControls = {{0x1C, 0x1A}, {0x7F, 0x1C}, {0x1A, 0x7F}};
constexpr Pairs kKoreanSigns = {{0x20A9, '\\'},   {0x30FB, 0xB7},   {0x2010, 0xAD},
                                {0x2014, 0x2015}, {0x301C, 0x223C}, {0x2DC, 0xFF5E},
                                {0x25C9, 0x2299}};
constexpr Pairs kTaiwanSigns = {
    {0x2027, 0x30FB}, {0xFF5C, 0xFE31}, {0xFE31, 0xFE32}, {0xFE58, 0x2013}, {0x2035, 0x2032},
    {0x2032, 0x2035}, {0xFE65, 0xFE66}, {0xFE66, 0xFE65}, {0x2295, 0x2641}, {0x2299, 0x2609},
    {0x2225, 0x2016}, {0x2223, 0xFF5C}, {0x3039, 0x5344}};
// The 2022 edition of GB 18030 took these out of the private use area. ICU has it from 73 on.
constexpr Pairs kGb2022 = {{0xE78D, 0xFE10}, {0xE78E, 0xFE12}, {0xE78F, 0xFE11}, {0xE790, 0xFE13},
                           {0xE791, 0xFE14}, {0xE792, 0xFE15}, {0xE793, 0xFE16}, {0xE794, 0xFE17},
                           {0xE795, 0xFE18}, {0xE796, 0xFE19}, {0xE81E, 0x9FB4}, {0xE826, 0x9FB5},
                           {0xE82B, 0x9FB6}, {0xE82C, 0x9FB7}, {0xE832, 0x9FB8}, {0xE843, 0x9FB9},
                           {0xE854, 0x9FBA}, {0xE864, 0x9FBB}};

// A bad byte is read as this plus its value.
constexpr char16_t kBadByteBase = 0xDC00;

icu::LocalUConverterPointer open_plainly(const std::string& name) {
  UErrorCode status = U_ZERO_ERROR;
  return icu::LocalUConverterPointer(ucnv_open(name.c_str(), &status));
}

// Every alias of an encoding gives the same one. Empty if ICU does not know it.
std::string own_name(const std::string& name) {
  const icu::LocalUConverterPointer converter = open_plainly(name);
  UErrorCode status = U_ZERO_ERROR;
  return converter.isValid() != 0 ? ucnv_getName(converter.getAlias(), &status) : "";
}

// 0 unless the bytes are one unit.
char16_t read_by_icu(const std::string& name, std::string_view bytes) {
  std::array<char16_t, 4> units{};
  UErrorCode status = U_ZERO_ERROR;
  const int32_t length = ucnv_toUChars(open_plainly(name).getAlias(), units.data(), units.size(),
                                       bytes.data(), static_cast<int32_t>(bytes.size()), &status);
  return length == 1 ? units[0] : 0;
}

}  // namespace

const Corrections& Corrections::of(const std::string& encoding) {
  static std::map<std::string, Corrections> known;
  const auto found = known.find(encoding);
  if (found != known.end()) return found->second;
  Corrections& made = known.emplace(encoding, Corrections(encoding)).first->second;
  for (const auto& [given, meant] : made.meant_)
    made.may_be_wrong_[given % made.may_be_wrong_.size()] = true;
  return made;
}

Corrections::Corrections(const std::string& encoding) : converter_name_(encoding) {
  const std::string name = own_name(encoding);
  if (name.starts_with("UTF")) return;
  for (const char* page : {"ISO-8859-16", "VISCII"}) {
    if (name.empty() && ucnv_compareNames(encoding.c_str(), page) == 0) read_single_bytes(page);
  }
  if (name.empty()) return;
  const auto is = [&](const char* other) { return name == own_name(other); };
  // These also have the Greek mu for the micro sign, or lack a sign.
  for (const char* page : {"IBM437", "IBM852", "IBM862", "IBM865"}) {
    if (name.starts_with("ibm-") && is(page) && read_single_bytes(page)) return;
  }
  const auto add = [&](Pairs pairs) { meant_.insert(pairs.begin(), pairs.end()); };
  if (name.find("locale=ko") != std::string::npos) {
    add(kKoreanSigns);
    add(kPcControls);
    missing_ = {{"\x7F", 0x7F}, {"\x22\x66", 0x20AC}, {"\x22\x67", 0xAE}, {"\x22\x68", 0x327E}};
  } else if (name.find("locale=ja") != std::string::npos || is("EUC-JP")) {
    add(kJisSigns);
  } else if (name.find("locale=zh") != std::string::npos) {
    add({{0xB4, 0xFF07}});
  } else if (is("EUC-TW")) {
    add(kTaiwanSigns);
  } else if (is("GB18030") && read_by_icu(name, "\xA6\xD9") == kGb2022.begin()->first) {
    add(kGb2022);
    for (const auto& [old_value, new_value] : kGb2022) meant_[new_value] = old_value;
  } else if (read_by_icu(name, "\x1A") == 0x1C) {
    add(kPcControls);
  }
}

bool Corrections::read_single_bytes(const char* iconv_name) {
  const iconv_t opened = iconv_open("UTF-16LE", iconv_name);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how iconv fails.
  if (opened == reinterpret_cast<iconv_t>(-1)) return false;
  const std::unique_ptr<void, int (*)(iconv_t)> table(opened, iconv_close);
  for (char16_t value = 0; value <= 0xFF; ++value) {
    auto byte = static_cast<char>(value);
    std::array<unsigned char, 2> unit{};
    char* in = &byte;
    char* out = reinterpret_cast<char*>(unit.data());
    size_t in_left = 1;
    size_t out_left = unit.size();
    const bool is_valid = iconv(opened, &in, &in_left, &out, &out_left) == 0 && out_left == 0;
    const auto meant =
        static_cast<char16_t>(is_valid ? unit[0] | unit[1] << 8 : kBadByteBase + value);
    if (meant != value) meant_[value] = meant;
  }
  converter_name_ = "ISO-8859-1";
  is_single_byte_ = true;
  return true;
}

void Corrections::correct(std::span<char16_t> decoded) const {
  if (meant_.empty()) return;
  for (char16_t& unit : decoded) {
    if (may_be_wrong_[unit % may_be_wrong_.size()]) {
      if (const auto found = meant_.find(unit); found != meant_.end()) unit = found->second;
    }
  }
}

std::optional<char16_t> Corrections::meaning_of(std::string_view bytes) const {
  const auto found = missing_.find(bytes);
  if (found == missing_.end()) return std::nullopt;
  // It is still to go through correct().
  return static_cast<char16_t>(for_converter(found->second).value_or(found->second));
}

std::optional<int32_t> Corrections::for_converter(int32_t code_point) const {
  for (const auto& [given, meant] : meant_) {
    if (meant == code_point) return given;
  }
  const auto taken =
      code_point <= 0xFFFF ? meant_.find(static_cast<char16_t>(code_point)) : meant_.end();
  // Its bytes mean something else. Among the larger sets that is only a look-alike, and will do.
  if (taken != meant_.end() && (is_single_byte_ || taken->second < 0x80)) return std::nullopt;
  return code_point;
}

}  // namespace cli
