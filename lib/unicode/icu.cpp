#include "unicode/icu.hpp"

#include <dlfcn.h>
#include <unicode/uchar.h>

#include <array>

#include "base/error.hpp"

namespace skf::unicode {

void check_icu(int code) {
  require(code <= U_ZERO_ERROR,
          code == U_MEMORY_ALLOCATION_ERROR ? SKF_ERROR_MEMORY : SKF_ERROR_INTERNAL);
}

void require_room(size_t bytes) {
  void* volatile room = ::operator new(bytes);
  ::operator delete(room);
}

void prepare_for_icu() {
  require_room(size_t{1} << 20);  // The tests hold this against ICU's real needs.
  [[maybe_unused]] static const bool pinned = [] {
    Dl_info library{};
    if (dladdr(reinterpret_cast<void*>(&u_getUnicodeVersion), &library) == 0) return false;
    void* handle = dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    return handle != nullptr && dlclose(handle) == 0;
  }();
}

const char* unicode_version() {
  static const auto version = [] {
    UVersionInfo numbers;
    u_getUnicodeVersion(numbers);
    std::array<char, U_MAX_VERSION_STRING_LENGTH> text{};
    u_versionToString(numbers, text.data());
    return text;
  }();
  return version.data();
}

}  // namespace skf::unicode
