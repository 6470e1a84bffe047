/* A host as it would have been compiled against version 1.1, for the calls that came with it. It
 * declares everything itself, and must never be edited: every later library has to serve it.
 *
 *   version_1_1_host LIBRARY */
#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { const void* data; size_t length; } span;
typedef struct { uint64_t start, end; } range;
typedef struct { uint32_t size, encoding; uint64_t length; void* host; void (*read)(void); } text;
typedef struct { uint32_t size, flags, encoding, algorithm; span needle, word_characters; } query;
typedef struct { uint32_t size, wrapped; range match; uint64_t index; } hit;
typedef struct { uint32_t size, reserved; range where; char message[256]; } problem;
typedef struct { uint32_t size, flags, encoding, reserved; span text, line_end; } replacement;
typedef struct { range match; span text; const range* groups; size_t group_count; } change;

enum { OK = 0, PENDING = 2, UNSUPPORTED = -2, SYNTAX = -9, TOO_COSTLY = -10 };
enum { UTF8 = 1, SKIP_EMPTY = 8, TEMPLATE = 1, KEEP_CASE = 2 };
enum {
  IGNORE_CASE = 1 << 0, CANONICAL = 1 << 4, REGEX = 1 << 14, ACROSS_LINES = 1 << 15,
  ANY_SPACING = 1 << 16, IGNORE_INVISIBLES = 1 << 17, COMPATIBILITY = 1 << 18,
  IGNORE_VARIANTS = 1 << 19, OPEN_END = 1 << 20
};

/* The table's entries are found by their place, after its 8 bytes of size and version. */
enum { FIRST_NEW_ENTRY = 21 };
typedef struct {
  int32_t (*query_check)(const query*, problem*);
  int32_t (*replacement_check)(const void*, const replacement*, problem*);
  int32_t (*finder_changes)(void*, const text*, const replacement*, range*, uint32_t,
                            const change**, size_t*);
} new_entries;

static new_entries api;
static int32_t (*pattern_create)(const query*, void**);
static void (*pattern_release)(void*);
static int32_t (*count)(const void*, const text*, const range*, uint64_t*);
static int32_t (*flat_text)(const span*, uint32_t, text*);
static int32_t (*finder_create)(void**);
static void (*finder_destroy)(void*);
static int32_t (*finder_set_pattern)(void*, const void*);
static int32_t (*finder_next)(void*, const text*, uint64_t, uint32_t, uint32_t, hit*);

static void expect(int condition, const char* what) {
  if (condition) return;
  fprintf(stderr, "not true: %s\n", what);
  exit(1);
}

static span span_of(const char* string) {
  const span result = {string, strlen(string)};
  return result;
}

static query query_of(const char* needle, uint32_t flags) {
  const query result = {sizeof result, flags, UTF8, 0, span_of(needle), {NULL, 0}};
  return result;
}

static int64_t count_in(const char* haystack, const char* needle, uint32_t flags) {
  const query wanted = query_of(needle, flags);
  const span units = span_of(haystack);
  text document = {sizeof document, 0, 0, NULL, NULL};
  void* pattern = NULL;
  uint64_t matches = 0;
  int32_t status = pattern_create(&wanted, &pattern);
  flat_text(&units, UTF8, &document);
  if (status == OK) status = count(pattern, &document, NULL, &matches);
  pattern_release(pattern);
  return status == OK ? (int64_t)matches : status;
}

static void check_flags(void) {
  expect(count_in("f(x) g(y)", "\\w\\(", REGEX) == 2, "a regex matches");
  expect(count_in("a\nb", "a\\sb", REGEX) == 0, "it goes by lines");
  expect(count_in("a\nb", "a\\sb", REGEX | ACROSS_LINES) == 1, "or across them");
  expect(count_in("a", "a", REGEX | CANONICAL) == UNSUPPORTED, "it refuses a fold");
  expect(count_in("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", "(a+)+\\1$",
                  REGEX) == TOO_COSTLY, "a runaway ends");
  expect(count_in("a \n b", "a b", ANY_SPACING) == 1, "any spacing");
  expect(count_in("a\xE2\x80\x8E" "b", "ab", IGNORE_INVISIBLES) == 1, "invisibles");
  expect(count_in("deﬁne", "define", COMPATIBILITY) == 1, "compatibility");
  expect(count_in("cœur", "coeur", IGNORE_VARIANTS) == 1, "variants");
  expect(count_in("학", "하", CANONICAL | OPEN_END) == 1, "an open end");
}

static void check_replacing(void) {
  const query half_typed = query_of("ab(", REGEX);
  const query wanted = query_of("(c)(x)?at|^", REGEX | IGNORE_CASE);
  const replacement bad = {sizeof bad, TEMPLATE, UTF8, 0, span_of("-$3"), {NULL, 0}};
  const replacement good = {sizeof good, TEMPLATE | KEEP_CASE, UTF8, 0, span_of("$1ow\\n"),
                            span_of("\r\n")};
  const span units = span_of("a CAT");
  text document = {sizeof document, 0, 0, NULL, NULL};
  problem found = {sizeof found, 0, {0, 0}, ""};
  hit next = {sizeof next, 0, {0, 0}, 0};
  range starts = {1, UINT64_MAX};
  const change* changes = NULL;
  size_t batch = 0;
  void* pattern = NULL;
  void* finder = NULL;

  expect(api.query_check(&half_typed, &found) == SYNTAX && found.where.start == 2 &&
         found.message[0] != '\0', "a bad regex is placed");
  expect(pattern_create(&wanted, &pattern) == OK, "a pattern is made");
  expect(api.replacement_check(pattern, &bad, &found) == SYNTAX && found.where.start == 1,
         "a bad template is placed");
  flat_text(&units, UTF8, &document);
  finder_create(&finder);
  finder_set_pattern(finder, pattern);
  expect(finder_next(finder, &document, 0, SKIP_EMPTY, 0, &next) == OK && next.match.start == 2,
         "an empty match is skipped");
  while (api.finder_changes(finder, &document, &good, &starts, 0, &changes, &batch) == PENDING &&
         batch == 0) {
  }
  expect(batch == 1 && changes->match.start == 2 && changes->match.end == 5, "a change is given");
  expect(changes->text.length == 5 && memcmp(changes->text.data, "COW\r\n", 5) == 0, "its text");
  expect(changes->group_count == 2 && changes->groups[0].end == 3 &&
         changes->groups[1].start == UINT64_MAX, "its groups");
  finder_destroy(finder);
  pattern_release(pattern);
}

#define LOAD(name) expect((*(void**)&name = dlsym(library, "skf_" #name)) != NULL, #name)

int main(int argc, char** argv) {
  void* library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
  const char* (*get_api)(uint32_t);
  const size_t offset = 8 + FIRST_NEW_ENTRY * sizeof(void*);
  uint32_t size = 0;
  expect(library != NULL, "the library loads");
  LOAD(get_api);
  LOAD(pattern_create);
  LOAD(pattern_release);
  LOAD(count);
  LOAD(flat_text);
  LOAD(finder_create);
  LOAD(finder_destroy);
  LOAD(finder_set_pattern);
  LOAD(finder_next);
  memcpy(&size, get_api(1), sizeof size);
  expect(size >= offset + sizeof api, "the table has the new entries");
  memcpy(&api, get_api(1) + offset, sizeof api);
  check_flags();
  check_replacing();
  return 0;
}
