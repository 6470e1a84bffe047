// Two pages, each between pages that cannot be read, so that a read past a span is a crash.
#pragma once

#if defined(_WIN32)
#define WIN32_LEAN_AND_MEAN
#define NOGDI
#include <windows.h>
#else
#include <sys/mman.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <string_view>

namespace test {

class FencedPages {
 public:
#if defined(_WIN32)
  FencedPages()
      : page_(4096),
        memory_(static_cast<char*>(VirtualAlloc(nullptr, 5 * page_, MEM_RESERVE, PAGE_NOACCESS))) {
    for (const size_t index : {1, 3})
      VirtualAlloc(memory_ + index * page_, page_, MEM_COMMIT, PAGE_READWRITE);
  }
  ~FencedPages() { VirtualFree(memory_, 0, MEM_RELEASE); }
#else
  // WebAssembly protects no page, so there only the results are checked.
  FencedPages()
      : page_(static_cast<size_t>(sysconf(_SC_PAGESIZE))),
        memory_(static_cast<char*>(
            mmap(nullptr, 5 * page_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
    for (const size_t index : {1, 3})
      mprotect(memory_ + index * page_, page_, PROT_READ | PROT_WRITE);
  }
  ~FencedPages() { munmap(memory_, 5 * page_); }
#endif
  FencedPages(const FencedPages&) = delete;
  FencedPages& operator=(const FencedPages&) = delete;

  const void* place(std::string_view bytes, size_t which, bool at_end) {
    char* start = memory_ + (1 + 2 * which) * page_ + (at_end ? page_ - bytes.size() : 0);
    std::ranges::copy(bytes, start);
    return start;
  }

 private:
  size_t page_;
  char* memory_;
};

}  // namespace test
