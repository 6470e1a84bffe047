#include "unicode/icu.hpp"

#include <unicode/uchar.h>
#include <unicode/uclean.h>

#include <array>

#include "base/error.hpp"
#include "unicode/break_oracle.hpp"

#if !defined(SKIPFIND_SELF_CONTAINED) && __has_include(<dlfcn.h>)
#include <dlfcn.h>
#endif

namespace skf::unicode {
namespace {

// ICU frees none of its caches when it is unloaded, and would leak them each time the library is.
#if defined(SKIPFIND_SELF_CONTAINED)
// A private ICU is unloaded with the library, so its caches are freed then.
struct LeakGuard {
  LeakGuard() = default;
  LeakGuard(const LeakGuard&) = delete;
  LeakGuard& operator=(const LeakGuard&) = delete;
  ~LeakGuard() {
    if (!BreakLease::any_lives()) u_cleanup();
  }
};
#elif __has_include(<dlfcn.h>)
// The system's ICU may be the host's too, so it is kept loaded.
struct LeakGuard {
  LeakGuard() {
    Dl_info library{};
    if (dladdr(reinterpret_cast<void*>(&u_getUnicodeVersion), &library) == 0) return;
    void* handle = dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    if (handle != nullptr) dlclose(handle);
  }
};
#else
struct LeakGuard {};
#endif

}  // namespace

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
  [[maybe_unused]] static const LeakGuard guard{};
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
