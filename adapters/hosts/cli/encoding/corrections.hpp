// Where ICU's table for an encoding is not what files in it mean. The judge is iconv.
//
// A correction changes the code points on either side of one of ICU's converters, so everything
// else that is done with a converter stays as it is.
#pragma once

#include <bitset>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace cli {

class Corrections {
 public:
  // They last as long as the process.
  static const Corrections& of(const std::string& encoding);

  // The converter that they apply to. For a code page that ICU lacks, it is ISO-8859-1.
  const std::string& converter_name() const { return converter_name_; }

  void correct(std::span<char16_t> decoded) const;
  // What bytes that the converter refuses stand for, if anything.
  std::optional<char16_t> meaning_of(std::string_view bytes) const;
  // What to give the converter in order to write a code point; nothing if it cannot be written.
  std::optional<int32_t> for_converter(int32_t code_point) const;

 private:
  explicit Corrections(const std::string& encoding);

  bool read_single_bytes(const char* iconv_name);

  std::string converter_name_;
  std::map<char16_t, char16_t> meant_;  // By what the converter gives.
  std::bitset<4096> may_be_wrong_;      // By its low bits, which spares most look-ups.
  std::map<std::string, char16_t, std::less<>> missing_;
  bool is_single_byte_ = false;
};

}  // namespace cli
