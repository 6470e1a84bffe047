// The C++ runtime that is built into a self-contained library asks for four names that only a new
// glibc has in libc itself. These private stand-ins let the library load on older systems.
#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <sched.h>

#include <atomic>
#include <span>

// NOLINTBEGIN(clang-diagnostic-reserved-*, readability-*): the names are glibc's.
extern "C" {

// Saying no is always safe.
char __libc_single_threaded = 0;

// The runtime only tests its address, to learn that threads exist.
int __pthread_key_create(pthread_key_t* /*key*/, void (* /*destroy*/)(void*)) { return -1; }

// ICU calls it once, to make a mutex.
int pthread_once(pthread_once_t* once, void (*run)()) {
  enum : pthread_once_t { kNotRun = PTHREAD_ONCE_INIT, kRunning, kDone };
  const std::atomic_ref state(*once);
  if (pthread_once_t expected = kNotRun; state.compare_exchange_strong(expected, kRunning)) {
    run();
    state = kDone;
  }
  while (state != kDone) sched_yield();
  return 0;
}

#ifdef DLFO_EH_SEGMENT_TYPE
// The unwinder uses it to find the tables for an address, and reads no other member.
int _dl_find_object(void* address, dl_find_object* result) noexcept {
  const auto holds_address = [](dl_phdr_info* object, size_t /*size*/, void* found) {
    void*& tables = *static_cast<void**>(found);
    const auto wanted = reinterpret_cast<uintptr_t>(tables) - object->dlpi_addr;
    uintptr_t frames = 0;
    bool holds = false;
    for (const auto& segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
      if (segment.p_type == PT_GNU_EH_FRAME) frames = object->dlpi_addr + segment.p_vaddr;
      holds = holds || (segment.p_type == PT_LOAD && wanted - segment.p_vaddr < segment.p_memsz);
    }
    if (holds) tables = reinterpret_cast<void*>(frames);  // NOLINT(performance-no-int-to-ptr)
    return holds ? 1 : 0;
  };
  *result = {};
  result->dlfo_eh_frame = address;
  return dl_iterate_phdr(holds_address, &result->dlfo_eh_frame) != 0 ? 0 : -1;
}
#endif
}
// NOLINTEND(clang-diagnostic-reserved-*, readability-*)
