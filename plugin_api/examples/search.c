/* Loads the plugin at run time and prints where a needle is, ignoring case.
 *
 *   search libskipfind.so.1 NEEDLE TEXT */
#include <dlfcn.h>
#include <inttypes.h>
#include <skipfind/skipfind.h>
#include <stdio.h>
#include <string.h>

static skf_status print_matches(const skf_api* api, const skf_pattern* pattern, const char* utf8) {
  const skf_span span = {utf8, strlen(utf8)};
  skf_text text = {.size = sizeof text};
  skf_status status = api->flat_text(&span, SKF_UTF8, &text);
  if (status != SKF_OK) return status;

  skf_range rest = {0, text.length};
  do {
    skf_range matches[64];
    size_t count = 0;
    status = api->find_all(pattern, &text, &rest, matches, 64, &count);
    for (size_t i = 0; i < count; ++i) {
      printf("%" PRIu64 " %" PRIu64 "\n", matches[i].start, matches[i].end);
    }
  } while (status == SKF_PENDING);
  return status;
}

int main(int argc, char** argv) {
  void* library = argc == 4 ? dlopen(argv[1], RTLD_NOW) : NULL;
  const skf_api* (*get_api)(uint32_t) = NULL;
  if (library != NULL) *(void**)&get_api = dlsym(library, "skf_get_api");
  if (get_api == NULL) {
    fprintf(stderr, "%s\n", argc == 4 ? dlerror() : "usage: search LIBRARY NEEDLE TEXT");
    return 2;
  }
  const skf_api* api = get_api(SKF_API_VERSION);

  const skf_query query = {.size = sizeof query,
                           .flags = SKF_IGNORE_CASE,
                           .encoding = SKF_UTF8,
                           .needle = {argv[2], strlen(argv[2])}};
  skf_pattern* pattern = NULL;
  skf_status status = api->pattern_create(&query, &pattern);
  if (status == SKF_OK) status = print_matches(api, pattern, argv[3]);
  if (status != SKF_OK) fprintf(stderr, "%s\n", api->status_message(status));
  api->pattern_release(pattern);
  dlclose(library);
  return status == SKF_OK ? 0 : 2;
}
