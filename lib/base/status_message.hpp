#pragma once

#include <skipfind/skipfind.h>

namespace skf {

// As skf_status_message.
inline const char* status_message(skf_status status) {
  switch (status) {
    case SKF_OK:
      return "success";
    case SKF_NOT_FOUND:
      return "no match";
    case SKF_PENDING:
      return "not finished yet";
    case SKF_ERROR_ARGUMENT:
      return "an argument is null, out of bounds or too small";
    case SKF_ERROR_UNSUPPORTED:
      return "a flag, encoding, algorithm or field is unknown or does not apply, or ICU lacks the "
             "data that it needs";
    case SKF_ERROR_LIMIT:
      return "the needle or replacement is too long, or has a character of over 64 code points, "
             "or a counter would overflow";
    case SKF_ERROR_MEMORY:
      return "out of memory";
    case SKF_ERROR_READ:
      return "the text could not be read";
    case SKF_ERROR_STALE:
      return "the text has changed in a way that was not reported";
    case SKF_ERROR_BUSY:
      return "the finder was called from inside its own read";
    case SKF_ERROR_INTERNAL:
      return "internal error";
    case SKF_ERROR_SYNTAX:
      return "the regex or the template has a mistake";
    case SKF_ERROR_TOO_COSTLY:
      return "the regex is too costly for this text";
    default:
      return "unknown status";
  }
}

}  // namespace skf
