// Any encoding to UTF-8, through ICU's converters.
#pragma once

#include <unicode/ucnv.h>
#include <cstdint>

#include <string>
#include <string_view>

#include "encoding/corrections.hpp"

namespace cli {

bool is_known_encoding(const std::string& name);
bool is_utf8(const std::string& encoding);

// What it gives and takes is subject to Corrections. It reads a bad byte as the lone surrogate
// U+DC00 plus its value, and a bad unit of UTF-16 or UTF-32 as U+FFFD. Throws std::runtime_error
// for an unknown encoding.
icu::LocalUConverterPointer open_converter(const std::string& encoding);

inline bool is_bad_byte(int32_t code_point) { return code_point >> 8 == 0xDC; }

// A bad byte becomes a stray one, which equals no real character: itself where that is safe, so
// that a pattern can find it, and else 0xFF.
class Decoder {
 public:
  explicit Decoder(const std::string& encoding)
      : converter_(open_converter(encoding)), corrections_(Corrections::of(encoding)) {}

  // The pieces may be cut anywhere. The result lasts until the next call.
  std::string_view decode(std::string_view piece, bool is_last);

 private:
  void encode_with_bad_bytes(std::u16string_view units);

  icu::LocalUConverterPointer converter_;
  const Corrections& corrections_;
  std::u16string units_;
  std::u16string held_lead_;  // Half of a surrogate pair.
  bool after_bad_byte_ = false;
  std::string text_;
};

std::string decode(std::string_view bytes, const std::string& encoding);

// Whether it can be written both composed and decomposed.
bool has_other_normal_form(std::string_view text);

}  // namespace cli
