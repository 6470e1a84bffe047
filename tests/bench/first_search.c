/* first_search LIBRARY FLAGS: prints the milliseconds from loading the library, with all that it
 * needs, to the end of one search. */
#define _POSIX_C_SOURCE 200809L /* NOLINT(clang-diagnostic-reserved-*): for clock_gettime. */
#include <dlfcn.h>
#include <skipfind/skipfind.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const skf_query query = {
      sizeof query, (uint32_t)strtoul(argv[2], NULL, 10), SKF_UTF8, 0, {"café", 5}, {NULL, 0}};
  const skf_span span = {"CAFÉ", 5};
  skf_text text = {.size = sizeof text};
  skf_pattern* pattern = NULL;
  uint64_t count = 0;
  const skf_api* (*get_api)(uint32_t) = NULL;

  const double start = milliseconds();
  void* library = dlopen(argv[1], RTLD_NOW);
  if (library == NULL) return 2;
  *(void**)&get_api = dlsym(library, "skf_get_api");
  const skf_api* api = get_api(SKF_API_VERSION);
  api->flat_text(&span, SKF_UTF8, &text);
  api->pattern_create(&query, &pattern);
  api->count(pattern, &text, NULL, &count);
  if (count != 1) return 2;
  printf("%f\n", milliseconds() - start);
  return 0;
}
