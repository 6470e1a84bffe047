#pragma once

#include <skipfind/skipfind.h>

namespace skf::buffers {

inline bool is_known_encoding(uint32_t encoding) {
  return encoding == SKF_UTF16 || encoding == SKF_UTF8;
}

inline const void* advance(const void* data, uint64_t units, size_t unit_bytes) {
  return static_cast<const char*>(data) + units * unit_bytes;
}

// Sets `size` to what was filled, so that fields of a newer host's struct are never read.
inline skf_status fill_text(skf_text* text, uint32_t encoding, uint64_t length, const void* host,
                            decltype(skf_text::read) read) {
  if (text == nullptr || text->size < sizeof(skf_text)) return SKF_ERROR_ARGUMENT;
  if (!is_known_encoding(encoding)) return SKF_ERROR_UNSUPPORTED;
  *text = {sizeof(skf_text), encoding, length, const_cast<void*>(host), read};
  return SKF_OK;
}

}  // namespace skf::buffers
