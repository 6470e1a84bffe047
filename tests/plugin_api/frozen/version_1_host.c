/* A host built against version 1, with its own copy of the declarations. It stands for every such
 * program, so it is never edited: if it fails, the library has broken its promise.
 *
 *   version_1_host LIBRARY */
#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  const void* data;
  size_t length;
} span;
typedef struct {
  uint64_t start, end;
} range;
typedef struct {
  uint64_t offset, removed, inserted;
} edit;
typedef struct {
  uint32_t size, encoding;
  uint64_t length;
  void* host;
  int32_t (*read)(void*, uint64_t, uint32_t, span*, uint32_t);
} text;
typedef struct {
  uint32_t size, flags, encoding, algorithm;
  span needle, word_characters;
} query;
typedef struct {
  uint32_t size, wrapped;
  range match;
  uint64_t index;
} hit;
typedef struct {
  uint32_t size, reserved;
  uint64_t matches, units_left;
} progress;
typedef struct {
  span before, after;
} gap_buffer;
typedef struct {
  uint64_t length;
  size_t child_count;
  const void* data;
} rope_node;
typedef struct {
  uint32_t size, encoding;
  void* host;
  void (*describe)(void*, const void*, rope_node*);
  const void* (*child)(void*, const void*, size_t);
} rope_shape;
typedef struct {
  uint32_t size, reserved;
  const char *version, *unicode_version, *target;
} info;

typedef struct {
  uint32_t size, version;
  int32_t (*pattern_create)(const query*, void**);
  void (*pattern_release)(void*);
  int32_t (*find)(const void*, const text*, const range*, uint32_t, range*);
  int32_t (*find_all)(const void*, const text*, range*, range*, size_t, size_t*);
  int32_t (*count)(const void*, const text*, const range*, uint64_t*);
  int32_t (*finder_create)(void**);
  void (*finder_destroy)(void*);
  int32_t (*finder_set_pattern)(void*, const void*);
  int32_t (*finder_set_scope)(void*, const range*, size_t);
  int32_t (*finder_edited)(void*, const edit*, size_t);
  int32_t (*finder_reset)(void*);
  int32_t (*finder_count)(void*, const text*, uint32_t, progress*);
  int32_t (*finder_next)(void*, const text*, uint64_t, uint32_t, uint32_t, hit*);
  int32_t (*finder_visible)(void*, const text*, const range*, uint32_t, range*, size_t, size_t*);
  const char* (*status_message)(int32_t);
  const info* (*get_info)(void);
  int32_t (*flat_text)(const span*, uint32_t, text*);
  int32_t (*gap_text)(const gap_buffer*, uint32_t, text*);
  int32_t (*rope_create)(const rope_shape*, void**);
  void (*rope_destroy)(void*);
  int32_t (*rope_text)(void*, const void*, text*);
} table;

#define EXPECT(condition) expect(condition, __LINE__)

static void expect(int condition, int line) {
  if (condition) return;
  fprintf(stderr, "version 1 is broken at line %d\n", line);
  exit(1);
}

static const char words[] = "Pen pens pen";

static int32_t read_one_unit(void* host, uint64_t offset, uint32_t backward, span* spans,
                             uint32_t capacity) {
  EXPECT(host == words && capacity >= 16);
  spans[0].data = words + offset - backward;
  spans[0].length = 1;
  return 1;
}

/* The root is the end of the string, and each letter is a leaf. */
static void describe(void* host, const void* node, rope_node* description) {
  description->length = node == host ? 12 : 1;
  description->child_count = node == host ? 12 : 0;
  description->data = node;
}

static const void* child(void* host, const void* node, size_t index) {
  EXPECT(node == host);
  return words + index;
}

static void use_stateless_calls(const table* api, const void* pattern, const text* document) {
  range within = {0, 12};
  range match = {0, 0};
  uint64_t count = 0;
  size_t listed = 0;
  EXPECT(api->count(pattern, document, NULL, &count) == 0 && count == 2);
  EXPECT(api->find(pattern, document, NULL, 1, &match) == 0 && match.start == 9 && match.end == 12);
  EXPECT(api->find_all(pattern, document, &within, &match, 1, &listed) == 2);
  EXPECT(listed == 1 && match.end == 3 && within.start == 3);
}

static void use_adapters(const table* api, const void* pattern) {
  const span flat = {words, 12};
  const gap_buffer gapped = {{words, 1}, {words + 1, 11}};
  const rope_shape shape = {sizeof shape, 1, (void*)(words + 12), describe, child};
  text document = {sizeof document, 0, 0, NULL, NULL};
  void* rope = NULL;
  EXPECT(api->flat_text(&flat, 1, &document) == 0);
  use_stateless_calls(api, pattern, &document);
  EXPECT(api->gap_text(&gapped, 1, &document) == 0);
  use_stateless_calls(api, pattern, &document);
  EXPECT(api->rope_create(&shape, &rope) == 0 && api->rope_text(rope, words + 12, &document) == 0);
  use_stateless_calls(api, pattern, &document);
  api->rope_destroy(rope);
}

static void use_finder(const table* api, const void* pattern, text document) {
  const range whole = {0, 12};
  const edit cut = {7, 5, 0};
  progress counted = {sizeof counted, 0, 0, 0};
  hit next = {sizeof next, 0, {0, 0}, 0};
  range matches[2];
  size_t visible = 0;
  void* finder = NULL;
  EXPECT(api->finder_create(&finder) == 0 && api->finder_set_pattern(finder, pattern) == 0);
  EXPECT(api->finder_set_scope(finder, &whole, 1) == 0);
  EXPECT(api->finder_visible(finder, &document, &whole, 0, matches, 2, &visible) == 0);
  EXPECT(visible == 2 && matches[1].start == 9);
  document.length = 7;
  EXPECT(api->finder_edited(finder, &cut, 1) == 0);
  EXPECT(api->finder_count(finder, &document, 0, &counted) == 0);
  EXPECT(counted.size == sizeof counted && counted.matches == 2 && counted.units_left == 0);
  EXPECT(api->finder_next(finder, &document, 0, 1 | 2, 0, &next) == 0);
  EXPECT(next.size == sizeof next && next.wrapped == 1 && next.match.start == 4 && next.index == 1);
  document.length = 3;
  EXPECT(api->finder_count(finder, &document, 0, &counted) == -6 && api->finder_reset(finder) == 0);
  EXPECT(api->finder_count(finder, &document, 0, &counted) == 0 && counted.matches == 1);
  api->finder_destroy(finder);
}

int main(int argc, char** argv) {
  const table* (*get_api)(uint32_t) = NULL;
  void* library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
  EXPECT(library != NULL);
  *(void**)&get_api = dlsym(library, "skf_get_api");
  const table* api = get_api(1);
  EXPECT(api != NULL && api->size >= sizeof *api && api->version >= 1);
  EXPECT(api->status_message(-5)[0] != '\0' && api->get_info()->size >= sizeof(info));

  const query caseless_word = {sizeof(query), 1 | 1024, 1, 0, {"pen", 3}, {NULL, 0}};
  const text document = {sizeof document, 1, 12, (void*)words, read_one_unit};
  void* pattern = NULL;
  EXPECT(api->pattern_create(&caseless_word, &pattern) == 0);
  use_stateless_calls(api, pattern, &document);
  use_adapters(api, pattern);
  use_finder(api, pattern, document);
  api->pattern_release(pattern);
  return 0;
}
