// MinGW's threads library takes a slot of thread-local storage each time that it is loaded, and
// never gives it back. A process has 1,088, so a host that kept reloading the DLL would abort. The
// linker sends that library's calls of TlsAlloc here, and their slots are freed on unloading.
#if defined(__MINGW32__)
#include <windows.h>

#include <array>
#include <atomic>

namespace {

constinit struct Slots {
  ~Slots() {
    for (size_t index = 0; index < count && index < taken.size(); ++index) TlsFree(taken[index]);
  }

  std::array<DWORD, 4> taken{};
  std::atomic<size_t> count{0};
} slots;

}  // namespace

extern "C" {

extern DWORD (*__real___imp_TlsAlloc)();

DWORD(*__wrap___imp_TlsAlloc)
() = [] {
  const DWORD slot = __real___imp_TlsAlloc();
  if (const size_t index = slots.count++; index < slots.taken.size()) slots.taken[index] = slot;
  return slot;
};
}
#endif
