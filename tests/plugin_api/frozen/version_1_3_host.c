/* A host written against version 1.3, with its own copy of the declarations that it uses. It is
 * never edited: it must work with every later library.
 *
 *   version_1_3_host LIBRARY */
#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { UTF8 = 1, ACCENTS = 1 << 5, REGEX = 1 << 14, ANY_TERM = 1 << 22, LOOSE = 1 << 24 };
enum { TEMPLATE = 1, TEMPLATE_LOGIC = 1 << 3 };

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
  range from;
  uint64_t at;
} copy;
typedef struct {
  uint32_t size, flags, encoding, reserved;
  span text, line_end;
  uint64_t numbered;
} replacement;
typedef struct {
  range match;
  span text;
  const range* groups;
  size_t group_count;
} change;

typedef struct {
  uint32_t size, flags;
  uint64_t id;
  span line_end, word_characters;
  uint64_t most_selections, most_separate_changes, most_new_units;
} bar_document;
typedef struct {
  uint32_t size, kind, flags, field;
  uint64_t value;
  span text;
  const void *ranges, *tags, *edits;
  size_t count;
} bar_event;
typedef struct {
  uint32_t size, kind, field, reserved;
  uint64_t value;
  span text;
  const range* ranges;
  const void *tags, *changes;
  size_t count;
} bar_effect;
typedef struct {
  uint32_t code, reserved;
  uint64_t numbers[2];
  const char *phrase, *arguments[3];
} bar_message;
typedef struct {
  uint32_t size, flags;
  uint64_t options_on, options_in_use;
  uint32_t query_flags, reserved;
  bar_message status, aside;
  const char* text;
} bar_state;

typedef void (*unused)(void);
typedef struct {
  uint32_t size, version;
  int32_t (*pattern_create)(const query*, void**);
  void (*pattern_release)(void*);
  unused find, find_all, count;
  int32_t (*finder_create)(void**);
  void (*finder_destroy)(void*);
  int32_t (*finder_set_pattern)(void*, const void*);
  unused set_scope, edited;
  int32_t (*finder_reset)(void*);
  unused finder_count, next, visible, status_message, get_info;
  int32_t (*flat_text)(const span*, uint32_t, text*);
  unused gap_text, rope_create, rope_destroy, rope_text, query_check, replacement_check;
  int32_t (*finder_changes)(void*, const text*, const replacement*, range*, uint32_t,
                            const change**, size_t*);
  unused pattern_traits;
  int32_t (*finder_list)(void*, const text*, range*, uint32_t, range*, size_t, size_t*);
  int32_t (*match_term)(const void*, const text*, const range*, uint32_t*);
  int32_t (*finder_copies)(void*, size_t, const copy**, size_t*);
  unused query_hint;
  int32_t (*bar_create)(uint32_t, void**);
  void (*bar_destroy)(void*);
  unused bar_option_at, bar_save;
  int32_t (*bar_restore)(void*, const char*, size_t);
  int32_t (*bar_set_document)(void*, const bar_document*);
  int32_t (*bar_send)(void*, const bar_event*);
  int32_t (*bar_work)(void*, const text*, uint32_t);
  int32_t (*bar_take)(void*, bar_effect*);
  const bar_state* (*bar_get_state)(void*);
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

static void* compiled(const char* needle, uint32_t flags) {
  const query asked = {sizeof asked, flags, UTF8, 0, span_of(needle), {NULL, 0}};
  void* pattern = NULL;
  expect(api->pattern_create(&asked, &pattern) == 0, needle);
  return pattern;
}

static void list_terms(void* finder) {
  const span units = span_of("news new");
  text flat = {sizeof flat, 0, 0, NULL, NULL};
  void* pattern = compiled("new\nnews", ANY_TERM);
  range starts = {0, UINT64_MAX};
  range matches[4];
  size_t count = 0;
  size_t more = 0;
  int32_t status = 0;
  uint32_t term = 0;
  api->flat_text(&units, UTF8, &flat);
  api->finder_set_pattern(finder, pattern);
  do {
    status = api->finder_list(finder, &flat, &starts, 0, matches + count, 4 - count, &more);
    count += more;
  } while (status == 2 && count < 4);
  expect(status == 0 && count == 2 && matches[0].end == 4 && matches[1].start == 5,
         "the longest term is the match");
  expect(api->match_term(pattern, &flat, &matches[0], &term) == 0 && term == 1,
         "a match tells its term");
  api->pattern_release(pattern);
}

static void number_loose_matches(void* finder) {
  const span units = span_of("ole\xCC\x81");
  const replacement with = {
      sizeof with, TEMPLATE | TEMPLATE_LOGIC, UTF8, 0, span_of("${#:01}${1:+=$1}"), {NULL, 0}, 6};
  text flat = {sizeof flat, 0, 0, NULL, NULL};
  void* pattern = compiled("l([a-z])$", REGEX | LOOSE | ACCENTS);
  range starts = {0, UINT64_MAX};
  const change* changes = NULL;
  const copy* copies = NULL;
  size_t count = 0;
  api->flat_text(&units, UTF8, &flat);
  api->finder_reset(finder);
  api->finder_set_pattern(finder, pattern);
  expect(api->finder_changes(finder, &flat, &with, &starts, 0, &changes, &count) == 0 &&
             count == 1 && changes[0].text.length == 6 &&
             memcmp(changes[0].text.data, "07=e\xCC\x81", 6) == 0,
         "a template counts on, and a loose group has the document's own text");
  expect(api->finder_copies(finder, 0, &copies, &count) == 0 && count == 1 &&
             copies[0].from.start == 2 && copies[0].from.end == 5 && copies[0].at == 3,
         "a change tells what it copies");
  api->pattern_release(pattern);
}

static void type_into_a_bar(void) {
  enum { OPEN = 1, SET_TEXT = 3, SELECT = 5 };
  const char* saved = "skipfind-bar 1\non regex\non vim\n";
  const span units = span_of("tin in in");
  const bar_document document = {sizeof document, 0, 1, {NULL, 0}, {NULL, 0}, 1, 0, 0};
  bar_event event = {sizeof event, OPEN, 0, 0, 0, {NULL, 0}, NULL, NULL, NULL, 0};
  bar_effect effect = {sizeof effect, 0, 0, 0, 0, {NULL, 0}, NULL, NULL, NULL, 0};
  text flat = {sizeof flat, 0, 0, NULL, NULL};
  void* bar = NULL;
  uint64_t selected = 0;
  int32_t status = 0;
  api->flat_text(&units, UTF8, &flat);
  expect(api->bar_create(UTF8, &bar) == 0 && api->bar_restore(bar, saved, strlen(saved)) == 0 &&
             api->bar_set_document(bar, &document) == 0 && api->bar_send(bar, &event) == 0,
         "a bar opens");
  event.kind = SET_TEXT;
  event.text = span_of("\\<in\\>");
  api->bar_send(bar, &event);
  do {
    status = api->bar_work(bar, &flat, 0);
    while (api->bar_take(bar, &effect) == 0) {
      if (effect.kind == SELECT) selected = effect.ranges[0].start;
    }
  } while (status == 2);
  expect(selected == 4 && strcmp(api->bar_get_state(bar)->text, "1 of 2") == 0,
         "a bar selects and counts the matches of a Vim pattern");
  api->bar_destroy(bar);
}

int main(int argc, char** argv) {
  void* library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
  const table* (*get_api)(uint32_t) = NULL;
  void* finder = NULL;
  expect(library != NULL, "the library loads");
  expect(dlsym(library, "skf_match_term") != NULL, "the new calls are exported");
  *(void**)&get_api = dlsym(library, "skf_get_api");
  api = get_api(1);
  expect(api->size >= sizeof(table), "the table has grown");

  api->finder_create(&finder);
  list_terms(finder);
  number_loose_matches(finder);
  api->finder_destroy(finder);
  type_into_a_bar();
  return 0;
}
