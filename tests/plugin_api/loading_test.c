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

#ifdef EMULATED
static const int emulated = 1;
#else
static const int emulated = 0;
#endif

static void expect(int condition, const char* what) {
  if (condition) return;
  fprintf(stderr, "not true: %s\n", what);
  exit(1);
}

static const skf_api* api_of(void* library) {
  const skf_api* (*get_api)(uint32_t) = NULL;
  expect(library != NULL, "the library loads");
  *(void**)&get_api = dlsym(library, "skf_get_api");
  return get_api(1);
}

/* Uses a fold table, a dictionary, machine code and an exception: all that could outlive the
 * library. */
static void search(const skf_api* api, uint32_t flags) {
  const char* haystack = "我们是朋友。";
  const skf_span span = {haystack, strlen(haystack)};
  const skf_query query = {sizeof query, flags, SKF_UTF8, 0, {"朋友", 6}, {NULL, 0}};
  skf_text text = {.size = sizeof text};
  skf_pattern* pattern = NULL;
  skf_range match = {0, 0};
  api->flat_text(&span, SKF_UTF8, &text);
  expect(api->pattern_create(&query, &pattern) == SKF_OK, "a pattern is made");
  expect(api->find(pattern, &text, NULL, SKF_FORWARD, &match) == SKF_OK && match.start == 9,
         "the match is found");
  expect(api->find(pattern, NULL, NULL, SKF_FORWARD, &match) == SKF_ERROR_ARGUMENT,
         "null is refused");
  api->pattern_release(pattern);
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
