#include "decoding.hpp"

#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>
#include <unicode/unorm2.h>
#include <unicode/utf16.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace cli {
namespace {

icu::LocalUConverterPointer open_converter(const std::string& name) {
  UErrorCode status = U_ZERO_ERROR;
  return icu::LocalUConverterPointer(ucnv_open(name.c_str(), &status));
}

void keep_bad_bytes(const void* /*context*/, UConverterToUnicodeArgs* arguments, const char* bytes,
                    int32_t length, UConverterCallbackReason reason, UErrorCode* status) {
  if (reason > UCNV_IRREGULAR) return;
  *status = U_ZERO_ERROR;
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

bool is_known_encoding(const std::string& name) { return open_converter(name).isValid() != 0; }

std::u16string decode(std::string_view bytes, const std::string& encoding) {
  const icu::LocalUConverterPointer converter = open_converter(encoding);
  if (converter.isNull() != 0) throw std::runtime_error("unknown encoding " + encoding);
  UErrorCode status = U_ZERO_ERROR;
  ucnv_setToUCallBack(converter.getAlias(), keep_bad_bytes, nullptr, nullptr, nullptr, &status);

  // ICU takes less than 2 GiB a call.
  constexpr size_t kChunkBytes = size_t{1} << 24;
  std::u16string text;
  text.reserve(bytes.size() / static_cast<size_t>(ucnv_getMinCharSize(converter.getAlias())));
  std::array<char16_t, 8192> buffer;
  while (!bytes.empty() || status == U_BUFFER_OVERFLOW_ERROR) {
    const size_t chunk = std::min(bytes.size(), kChunkBytes);
    const char* source = bytes.data();
    char16_t* target = buffer.data();
    status = U_ZERO_ERROR;
    ucnv_toUnicode(converter.getAlias(), &target, buffer.data() + buffer.size(), &source,
                   source + chunk, nullptr, static_cast<UBool>(chunk == bytes.size()), &status);
    if (U_FAILURE(status) != 0 && status != U_BUFFER_OVERFLOW_ERROR) {
      throw std::runtime_error("cannot decode it as " + encoding + ": " + u_errorName(status));
    }
    text.append(buffer.data(), target);
    bytes.remove_prefix(static_cast<size_t>(source - bytes.data()));
  }
  return text;
}

size_t count_bad_bytes(std::u16string_view text) {
  size_t count = 0;
  char16_t previous = 0;
  for (const char16_t unit : text) {
    count += is_bad_byte(unit) && !U16_IS_LEAD(previous) ? 1 : 0;
    previous = unit;
  }
  return count;
}

bool has_other_normal_form(std::u16string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  const auto differs = [&](const UNormalizer2* form) {
    return unorm2_isNormalized(form, text.data(), static_cast<int32_t>(text.size()), &status) == 0;
  };
  return differs(unorm2_getNFCInstance(&status)) || differs(unorm2_getNFDInstance(&status));
}

}  // namespace cli
