/* A plain C host, linked with neither the library, ICU nor the C++ runtime.
 *
 *   loading_test LIBRARY COPY_OF_LIBRARY */
#define _GNU_SOURCE /* NOLINT(clang-diagnostic-reserved-*): for dladdr. */
#include <dlfcn.h>
#include <malloc.h>
#include <skipfind/skipfind.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "one_search.h"

#ifdef EMULATED
static const int emulated = 1;
#else
static const int emulated = 0;
#endif

static const skf_api* api_of(void* library) {
  const skf_api* (*get_api)(uint32_t) = NULL;
  expect(library != NULL, "the library loads");
  *(void**)&get_api = dlsym(library, "skf_get_api");
  return get_api(SKF_API_VERSION);
}

static long resident_pages(void) {
  char line[256] = "";
  FILE* file = fopen("/proc/self/statm", "r");
  expect(file != NULL && fgets(line, sizeof line, file) != NULL, "the process can be measured");
  fclose(file);
  return strtol(strchr(line, ' '), NULL, 10);
}

static void load_many_times(const char* path) {
  size_t heap = 0;
  long pages = 0;
  for (int round = 0; round < (emulated ? 120 : 1020); ++round) {
    if (round == 20) {
      heap = mallinfo2().uordblks;
      pages = resident_pages();
    }
    void* library = dlopen(path, RTLD_NOW);
    search(api_of(library),
           SKF_WHOLE_WORD | (round % 10 == 0 ? SKF_IGNORE_WIDTH : SKF_IGNORE_CASE));
    if (round % 4 == 0) search(api_of(library), SKF_REGEX | SKF_WHOLE_WORD);
    dlclose(library);
    expect(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL, "the library unloads");
  }
  /* The smallest block, leaked each round, would be twice this. */
  expect(mallinfo2().uordblks < heap + (emulated ? 1600 : 16000), "the heap does not grow");
  expect(emulated || resident_pages() < pages + 256, "the process does not grow");
}

static void load_two_copies(char** paths) {
  for (int copy = 0; copy < 2; ++copy) {
    const skf_api* api = api_of(dlopen(paths[copy], RTLD_NOW | RTLD_GLOBAL));
    for (size_t at = offsetof(skf_api, pattern_create); at < api->size; at += sizeof(void*)) {
      void* function = NULL;
      Dl_info owner;
      memcpy(&function, (const char*)api + at, sizeof function);
      expect(dladdr(function, &owner) && strcmp(owner.dli_fname, paths[copy]) == 0,
             "each copy's table holds its own code");
    }
    search(api, SKF_IGNORE_CASE);
  }
}

int main(int argc, char** argv) {
  expect(argc == 3, "two libraries are named");
  load_many_times(argv[1]);
  load_two_copies(argv + 1);
  return 0;
}
