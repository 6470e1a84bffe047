/* Loads the plugin at run time and prints where a needle is, ignoring case.
 *
 *   search libskipfind.so.2 NEEDLE TEXT
 *   search.exe skipfind.dll NEEDLE TEXT */
#include <inttypes.h>
#include <skipfind/skipfind.h>
#include <stdio.h>
#include <string.h>

typedef const skf_api* (*get_api_function)(uint32_t version);

#ifdef _WIN32
#include <windows.h>

/* main's own arguments are in the system's code page, which lacks most scripts. */
static wchar_t* wide_argument(int index) {
  int count = 0;
  return CommandLineToArgvW(GetCommandLineW(), &count)[index];
}

static const char* utf8_argument(char** argv, int index) {
  const wchar_t* wide = wide_argument(index);
  const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
  argv[index] = LocalAlloc(LPTR, size);
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, argv[index], size, NULL, NULL);
  return argv[index];
}

static get_api_function load(char** argv) {
  const HMODULE library = LoadLibraryW(wide_argument(1));
  const FARPROC found = library == NULL ? NULL : GetProcAddress(library, "skf_get_api");
  if (found == NULL) fprintf(stderr, "%s: error %lu\n", argv[1], GetLastError());
  return (get_api_function)(void (*)(void))found;
}
#else
#include <dlfcn.h>

static const char* utf8_argument(char** argv, int index) { return argv[index]; }

static get_api_function load(char** argv) {
  void* library = dlopen(argv[1], RTLD_NOW);
  get_api_function get_api = NULL;
  if (library != NULL) *(void**)&get_api = dlsym(library, "skf_get_api");
  if (get_api == NULL) fprintf(stderr, "%s\n", dlerror());
  return get_api;
}
#endif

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
  if (argc != 4) {
    fprintf(stderr, "usage: search LIBRARY NEEDLE TEXT\n");
    return 2;
  }
  const get_api_function get_api = load(argv);
  if (get_api == NULL) return 2;
  const skf_api* api = get_api(SKF_API_VERSION);

  const char* needle = utf8_argument(argv, 2);
  const skf_query query = {.size = sizeof query,
                           .flags = SKF_IGNORE_CASE | SKF_SMART_CANONICAL | SKF_ANY_NEWLINE,
                           .encoding = SKF_UTF8,
                           .needle = {needle, strlen(needle)}};
  skf_pattern* pattern = NULL;
  skf_status status = api->pattern_create(&query, &pattern);
  if (status == SKF_OK) status = print_matches(api, pattern, utf8_argument(argv, 3));
  if (status != SKF_OK) fprintf(stderr, "%s\n", api->status_message(status));
  api->pattern_release(pattern);
  return status == SKF_OK ? 0 : 2;
}
