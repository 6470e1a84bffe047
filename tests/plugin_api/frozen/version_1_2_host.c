/* A host written against version 1.2, with its own copy of the declarations that it uses. It is
 * never edited: it must work with every later library.
 *
 *   version_1_2_host LIBRARY */
#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { UTF8 = 1, REGEX = 1 << 14, NO_WORK_LIMIT = 1 << 21, TEMPLATE = 1, TEMPLATE_CODES = 1 << 2 };
enum { BY_LINES = 1, LINEAR = 2, CHAINED = 4 };

typedef struct {
  const void* data;
  size_t length;
} span;
typedef struct {
  uint64_t start, end;
} range;
typedef struct {
  uint32_t size, flags, encoding, algorithm;
  span needle, word_characters;
} query;
typedef struct {
  uint32_t size, encoding;
  uint64_t length;
  void* host;
  void (*read)(void);
} text;
typedef struct {
  uint32_t size, flags;
  uint64_t looks_behind, looks_ahead;
} traits;
typedef struct {
  uint32_t size, flags, encoding, reserved;
  span text, line_end;
} replacement;
typedef struct {
  range match;
  span text;
  const range* groups;
  size_t group_count;
} change;

typedef void (*unused)(void);
typedef struct {
  uint32_t size, version;
  int32_t (*pattern_create)(const query*, void**);
  void (*pattern_release)(void*);
  unused find, find_all;
  int32_t (*count)(const void*, const text*, const range*, uint64_t*);
  int32_t (*finder_create)(void**);
  void (*finder_destroy)(void*);
  int32_t (*finder_set_pattern)(void*, const void*);
  unused set_scope, edited, reset, finder_count, next, visible, status_message, get_info;
  int32_t (*flat_text)(const span*, uint32_t, text*);
  unused gap_text, rope_create, rope_destroy, rope_text, query_check, replacement_check;
  int32_t (*finder_changes)(void*, const text*, const replacement*, range*, uint32_t,
                            const change**, size_t*);
  int32_t (*pattern_traits)(const void*, uint32_t, traits*);
} table;

static const table* api;

static void expect(int condition, const char* what) {
  if (condition) return;
  fprintf(stderr, "not true: %s\n", what);
  exit(1);
}

static span span_of(const char* string) {
  const span result = {string, strlen(string)};
  return result;
}

static void* compiled(const char* regex, uint32_t flags) {
  const query asked = {sizeof asked, REGEX | flags, UTF8, 0, span_of(regex), {NULL, 0}};
  void* pattern = NULL;
  expect(api->pattern_create(&asked, &pattern) == 0, regex);
  return pattern;
}

static void expect_count(const char* regex, uint32_t flags, const char* string, uint64_t wanted) {
  const span units = span_of(string);
  text flat = {sizeof flat, 0, 0, NULL, NULL};
  void* pattern = compiled(regex, flags);
  uint64_t count = 0;
  api->flat_text(&units, UTF8, &flat);
  expect(api->count(pattern, &flat, NULL, &count) == 0 && count == wanted, regex);
  api->pattern_release(pattern);
}

static traits traits_of(const char* regex) {
  traits told = {sizeof told, 0, 0, 0};
  void* pattern = compiled(regex, 0);
  expect(api->pattern_traits(pattern, UTF8, &told) == 0 && told.size == sizeof told, regex);
  api->pattern_release(pattern);
  return told;
}

static void replace_with_codes(void) {
  const span units = span_of("a=1");
  const replacement with = {
      sizeof with, TEMPLATE | TEMPLATE_CODES, UTF8, 0, span_of("\\($+{key}\\x20\\u0041\\)"),
      {NULL, 0}};
  text flat = {sizeof flat, 0, 0, NULL, NULL};
  void* pattern = compiled("(?<key>\\w)=", 0);
  void* finder = NULL;
  range starts = {0, UINT64_MAX};
  const change* changes = NULL;
  size_t count = 0;
  api->flat_text(&units, UTF8, &flat);
  api->finder_create(&finder);
  api->finder_set_pattern(finder, pattern);
  expect(api->finder_changes(finder, &flat, &with, &starts, 0, &changes, &count) == 0 &&
             count == 1 && changes[0].text.length == 5 &&
             memcmp(changes[0].text.data, "(a A)", 5) == 0,
         "a template takes codes");
  api->finder_destroy(finder);
  api->pattern_release(pattern);
}

int main(int argc, char** argv) {
  void* library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
  const table* (*get_api)(uint32_t) = NULL;
  expect(library != NULL, "the library loads");
  expect(dlsym(library, "skf_pattern_traits") != NULL, "the new call is exported");
  *(void**)&get_api = dlsym(library, "skf_get_api");
  api = get_api(1);
  expect(api->size >= sizeof(table), "the table has grown");

  expect(traits_of("\\d{4}").flags % 8 == (BY_LINES | LINEAR), "a plain regex is linear");
  expect(traits_of("(a)\\n\\1").flags % 8 == 0, "a reference is not");
  expect((traits_of("\\Ga").flags & CHAINED) != 0, "\\G chains matches");
  expect(traits_of("a.*").looks_ahead == UINT64_MAX, "a star has no bound");
  expect(traits_of("(?<=abc)d").looks_behind >= 3, "a look-behind is told of");

  expect_count("^", 0, "a\r\nb", 2);
  expect_count("(?<=^ *)-", 0, "  - a - b\n-", 2);
  expect_count("[\\u4e00-\\u9fa5]", 0, "a\xE4\xB8\xAD", 1);
  expect_count("\"[^\"]*\"(*SKIP)(*F)|,", 0, "a,\"b,c\",d", 2);
  expect_count("(a)\\1", NO_WORK_LIMIT, "aaaa", 2);
  replace_with_codes();
  return 0;
}
