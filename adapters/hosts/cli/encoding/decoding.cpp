#include "encoding/decoding.hpp"

#include <unicode/normalizer2.h>
#include <unicode/ucnv_cb.h>
#include <unicode/ustring.h>
#include <unicode/utf16.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "utf8.hpp"

namespace cli {
namespace {

void keep_bad_bytes(const void* corrections, UConverterToUnicodeArgs* arguments, const char* bytes,
                    int32_t length, UConverterCallbackReason reason, UErrorCode* status) {
  if (reason > UCNV_IRREGULAR) return;
  *status = U_ZERO_ERROR;
  if (const std::optional<char16_t> meant =
          static_cast<const Corrections*>(corrections)
              ->meaning_of({bytes, static_cast<size_t>(length)})) {
    return ucnv_cbToUWriteUChars(arguments, &*meant, 1, 0, status);
  }
  // In UTF-16 and UTF-32, what is bad is one code unit, however many bytes it has.
  if (ucnv_getMinCharSize(arguments->converter) > 1) {
    const char16_t replacement = 0xFFFD;
    return ucnv_cbToUWriteUChars(arguments, &replacement, 1, 0, status);
  }
  std::array<char16_t, 32> units{};  // ICU reports a few bytes at a time.
  length = std::min<int32_t>(length, units.size());
  std::transform(bytes, bytes + length, units.begin(), [](char byte) {
    return static_cast<char16_t>(0xDC00 + static_cast<uint8_t>(byte));
  });
  ucnv_cbToUWriteUChars(arguments, units.data(), length, 0, status);
}

}  // namespace

bool is_known_encoding(const std::string& name) {
  UErrorCode status = U_ZERO_ERROR;
  const std::string& converter = Corrections::of(name).converter_name();
  return icu::LocalUConverterPointer(ucnv_open(converter.c_str(), &status)).isValid() != 0;
}

bool is_utf8(const std::string& encoding) {
  return encoding == "UTF-8" || ucnv_getType(open_converter(encoding).getAlias()) == UCNV_UTF8;
}

icu::LocalUConverterPointer open_converter(const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  const Corrections& corrections = Corrections::of(encoding);
  icu::LocalUConverterPointer converter(ucnv_open(corrections.converter_name().c_str(), &status));
  if (converter.isNull() != 0) throw std::runtime_error("unknown encoding " + encoding);
  ucnv_setToUCallBack(converter.getAlias(), keep_bad_bytes, &corrections, nullptr, nullptr,
                      &status);
  return converter;
}

void Decoder::encode_with_bad_bytes(std::u16string_view units) {
  text_.clear();
  for (size_t at = 0; at < units.size();) {
    UChar32 value = 0;
    U16_NEXT(units.data(), at, units.size(), value);
    if (is_bad_byte(value)) {
      const auto byte = static_cast<char>(value);
      const bool looks_valid = is_ascii(byte) || (after_bad_byte_ && U8_IS_TRAIL(byte));
      text_ += looks_valid ? '\xFF' : byte;
    } else {
      append_code_point(text_, U_IS_SURROGATE(value) ? 0xFFFD : value);
    }
    after_bad_byte_ = is_bad_byte(value);
  }
}

std::string_view Decoder::decode(std::string_view piece, bool is_last) {
  size_t size = held_lead_.size();
  units_.replace(0, size, held_lead_);
  const char* source = piece.empty() ? "" : piece.data();
  const char* const source_end = source + piece.size();
  UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
  while (status == U_BUFFER_OVERFLOW_ERROR) {
    units_.resize(std::max(units_.size(), size + piece.size() + 64));
    char16_t* target = units_.data() + size;
    status = U_ZERO_ERROR;
    ucnv_toUnicode(converter_.getAlias(), &target, units_.data() + units_.size(), &source,
                   source_end, nullptr, static_cast<UBool>(is_last), &status);
    size = static_cast<size_t>(target - units_.data());
  }
  if (U_FAILURE(status) != 0) {
    throw std::runtime_error(std::string("cannot decode it: ") + u_errorName(status));
  }
  corrections_.correct({units_.data(), size});
  held_lead_.clear();
  if (!is_last && size != 0 && U16_IS_LEAD(units_[size - 1])) held_lead_ = units_[--size];

  text_.resize(std::max(text_.size(), 3 * size));
  int32_t length = 0;
  u_strToUTF8(text_.data(), static_cast<int32_t>(text_.size()), &length, units_.data(),
              static_cast<int32_t>(size), &status);
  if (U_SUCCESS(status) != 0) {
    after_bad_byte_ = after_bad_byte_ && size == 0;
    return {text_.data(), static_cast<size_t>(length)};
  }
  encode_with_bad_bytes({units_.data(), size});
  return text_;
}

std::string decode(std::string_view bytes, const std::string& encoding) {
  return std::string(is_utf8(encoding) ? bytes : Decoder(encoding).decode(bytes, true));
}

bool has_other_normal_form(std::string_view text) {
  if (is_all_ascii(text)) return false;
  UErrorCode status = U_ZERO_ERROR;
  const auto units = icu::UnicodeString::fromUTF8(text);
  const auto differs = [&](const icu::Normalizer2* form) {
    return form != nullptr && form->isNormalized(units, status) == 0;
  };
  return differs(icu::Normalizer2::getNFCInstance(status)) ||
         differs(icu::Normalizer2::getNFDInstance(status));
}

}  // namespace cli
