#include "unicode/icu.hpp"

#include <dlfcn.h>
#include <unicode/uchar.h>

#include <array>

#include "base/error.hpp"

namespace skf::unicode {

void check_icu(int code) {
  require(code != U_MISSING_RESOURCE_ERROR && code != U_FILE_ACCESS_ERROR, SKF_ERROR_UNSUPPORTED);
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

std::vector<CodePointRun> runs_in_categories(uint32_t mask) {
  struct Gathered {
    uint32_t mask;
    std::vector<CodePointRun> runs;
    bool failed;
  } gathered = {mask, {}, false};
  u_enumCharTypes(
      [](const void* context, UChar32 start, UChar32 limit, UCharCategory type) -> UBool {
        auto& [wanted, runs, failed] = *static_cast<Gathered*>(const_cast<void*>(context));
        try {
          if ((U_MASK(type) & wanted) != 0)
            runs.push_back({static_cast<char32_t>(start), static_cast<char32_t>(limit)});
        } catch (const std::bad_alloc&) {
          failed = true;  // An exception must not pass through ICU.
        }
        return static_cast<UBool>(!failed);
      },
      &gathered);
  require(!gathered.failed, SKF_ERROR_MEMORY);
  return std::move(gathered.runs);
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
