// What every entry point does on the way in and out: check the caller's arguments, and let no
// exception through.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <stdexcept>

#include "base/compiler.hpp"
#include "base/error.hpp"
#include "base/range.hpp"
#include "search/pattern.hpp"

struct skf_pattern {
  std::shared_ptr<const skf::search::Pattern> compiled;
};

namespace skf::api {

template <class Body>
skf_status guarded(Body body) {
  try {
    return body();
  } catch (const Error& error) {
    return error.status;
  } catch (const std::bad_alloc&) {
    return SKF_ERROR_MEMORY;
  } catch (const std::length_error&) {
    return SKF_ERROR_MEMORY;
  } catch (const ThreadCancellation&) {
    throw;
  } catch (...) {
    return SKF_ERROR_INTERNAL;
  }
}

inline void require_argument(bool condition) { require(condition, SKF_ERROR_ARGUMENT); }

// For what holds state between calls, and calls the host's `read`, which could call back.
template <class State>
struct Handle {
  State state;
  bool busy = false;
  bool doomed = false;  // Destroyed from inside its own read.
};

template <class Owner>
void destroy(Owner* handle) {
  if (handle != nullptr && handle->busy) {
    handle->doomed = true;
  } else {
    delete handle;
  }
}

template <class Owner, class Body>
skf_status with_handle(Owner* handle, Body body) {
  if (handle == nullptr) return SKF_ERROR_ARGUMENT;
  if (handle->busy) return SKF_ERROR_BUSY;
  const auto release = [](Owner* used) {
    used->busy = false;
    if (used->doomed) delete used;
  };
  const std::unique_ptr<Owner, decltype(release)> in_use(handle, release);
  handle->busy = true;
  return guarded([&] { return body(handle->state); });
}

template <class Element>
std::span<Element> checked_array(Element* elements, size_t count) {
  require_argument(elements != nullptr || count == 0);
  return {elements, count};
}

inline void check_encoding(uint32_t encoding) {
  require(encoding == SKF_UTF16 || encoding == SKF_UTF8, SKF_ERROR_UNSUPPORTED);
}

template <class Struct>
void check_output(const Struct* output) {
  require_argument(output != nullptr && output->size >= sizeof(Struct));
}

// A copy, so that the host cannot change it during the call. A newer host's struct is accepted if
// it asks for nothing that this version lacks.
template <class Struct>
Struct checked_input(const Struct* input) {
  require_argument(input != nullptr && input->size >= sizeof(Struct));
  const Struct copy = *input;
  const auto* bytes = reinterpret_cast<const unsigned char*>(input);
  require(std::all_of(bytes + sizeof(Struct), bytes + input->size, [](auto b) { return b == 0; }),
          SKF_ERROR_UNSUPPORTED);
  if constexpr (requires { copy.encoding; }) check_encoding(copy.encoding);
  return copy;
}

inline skf_text checked_text(const skf_text* text) {
  const skf_text copy = checked_input(text);
  require_argument(copy.read != nullptr);
  return copy;
}

inline void check_span(skf_span span) {
  require_argument(span.data != nullptr || span.length == 0);
}

inline skf_replacement checked_replacement(const skf_replacement* replacement) {
  const skf_replacement copy = checked_input(replacement);
  check_span(copy.text);
  check_span(copy.line_end);
  return copy;
}

// Null is the whole text.
inline Range checked_range(const skf_range* range, const skf_text& text) {
  if (range == nullptr) return {0, text.length};
  require_argument(range->start <= range->end && range->end <= text.length);
  return {range->start, range->end};
}

}  // namespace skf::api
