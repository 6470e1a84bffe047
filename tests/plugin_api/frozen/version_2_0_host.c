/* A host as it was built against skipfind 2.0, with its own copy of the declarations. It must work
 * with every later library, so never edit it.
 *
 *   version_2_0_host LIBRARY
 *
 * With COMPARE_WITH_HEADERS it is no program, but compiles only if today's headers still have each
 * constant, member and function of that copy, with the same value, place and type. */
#include <stddef.h>
#include <stdint.h>

#ifdef COMPARE_WITH_HEADERS
#include <skipfind/bar.h>
#define TYPE(name)
#define CONSTANT(name, value)
#define STRUCT(name, growth) struct frozen_##name {
#else
typedef int32_t skf_status;
#define TYPE(name) typedef struct skf_##name skf_##name;
#define CONSTANT(name, value) enum { name = value };
#define STRUCT(name, growth) struct skf_##name {
#endif
#define MEMBER(type, name) type name;
#define ARRAY(type, name, length) type name[length];
#define FUNCTION(result, name, parameters) result(*name) parameters;
#define CALL FUNCTION
#define END };
#include "version_2_0.inc"

/* The declarations are now read again, for another purpose. */
#undef TYPE
#undef CONSTANT
#undef STRUCT
#undef MEMBER
#undef ARRAY
#undef FUNCTION
#undef CALL
#undef END
#define TYPE(name)
#define ARRAY(type, name, length) MEMBER(type, name)
#define FUNCTION(result, name, parameters) MEMBER(result, name)

#ifdef COMPARE_WITH_HEADERS

#define HOLDS(condition) (void)sizeof(char[(condition) ? 1 : -1]);
#define SAME_TYPE(pointer, other) (void)sizeof((pointer) == (other));
#define MAY_GROW >=
#define NEVER_GROWS ==

#define CONSTANT(name, value) HOLDS(name == (value))
#define STRUCT(name, growth) \
  { \
    typedef skf_##name now; \
    typedef struct frozen_##name then; \
    HOLDS(sizeof(now) growth sizeof(then))
#define MEMBER(type, name) \
  HOLDS(offsetof(now, name) == offsetof(then, name)) SAME_TYPE(&((now*)0)->name, &((then*)0)->name)
#define CALL(result, name, parameters) MEMBER(result, name) SAME_TYPE(&skf_##name, ((then*)0)->name)
#define END }

void compare(void) {
  HOLDS(SKF_API_VERSION == 2)
  SAME_TYPE((skf_status*)0, (int32_t*)0)
#include "version_2_0.inc"
}

#else

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition)
#define OK(call) EXPECT(api->call == SKF_OK)

static const skf_api* api;

static void expect(int condition, const char* what) {
  if (condition) return;
  fprintf(stderr, "not true: %s\n", what);
  exit(1);
}

static skf_span span_of(const char* text) { return (skf_span){text, strlen(text)}; }

static int holds(skf_span span, const char* text) {
  return span.length == strlen(text) && memcmp(span.data, text, span.length) == 0;
}

/* Each member of the table is the function that is exported under its name. */
static void check_table(void* library) {
  void *member, *exported;
#define CONSTANT(name, value)
#define STRUCT(name, growth)
#define MEMBER(type, name)
#define CALL(result, name, parameters) \
  memcpy(&member, &api->name, sizeof member); \
  exported = dlsym(library, "skf_" #name); \
  expect(member != NULL && member == exported, "the table has skf_" #name);
#define END
#include "version_2_0.inc"
}

/* Every struct that a host fills or lends is passed with the size that it had in 2.0. */
static void search(void) {
  const skf_span content = span_of("Tea for two, tea");
  skf_text text = {.size = sizeof text};
  skf_query query = {sizeof query, SKF_REGEX | SKF_IGNORE_CASE, SKF_UTF8, 0, span_of("t(e"), {0}};
  skf_problem problem = {.size = sizeof problem};
  skf_pattern* pattern = NULL;
  OK(flat_text(&content, SKF_UTF8, &text));
  EXPECT(api->query_check(&query, &problem) == SKF_ERROR_SYNTAX && problem.message[0] != 0);
  query.needle = span_of("t(e)a");
  OK(pattern_create(&query, &pattern));

  skf_traits traits = {.size = sizeof traits};
  skf_range match = {0, 0};
  OK(pattern_traits(pattern, SKF_UTF8, &traits));
  EXPECT(traits.flags == (SKF_TRAIT_BY_LINES | SKF_TRAIT_LINEAR));
  OK(find(pattern, &text, NULL, SKF_BACKWARD, &match));
  EXPECT(match.start == 13 && match.end == 16);

  skf_finder* finder = NULL;
  skf_progress progress = {.size = sizeof progress};
  skf_hit hit = {.size = sizeof hit};
  OK(finder_create(&finder));
  OK(finder_set_pattern(finder, pattern));
  OK(finder_count(finder, &text, 0, &progress));
  OK(finder_next(finder, &text, 14, SKF_FORWARD | SKF_WRAP, 0, &hit));
  EXPECT(progress.matches == 2 && hit.wrapped == 1 && hit.index == 0 && hit.match.end == 3);

  const skf_replacement replacement = {
      sizeof replacement, SKF_TEMPLATE, SKF_UTF8, 0, span_of("$1${#}\n"), span_of("\r\n"), 40};
  skf_range starts = {0, UINT64_MAX};
  const skf_change* changes = NULL;
  size_t count = 0;
  OK(finder_changes(finder, &text, &replacement, &starts, 0, &changes, &count));
  EXPECT(count == 2 && holds(changes[1].text, "e42\r\n") && changes[1].groups[0].start == 14);
  api->finder_destroy(finder);
  api->pattern_release(pattern);
}

static void describe_leaf(void* host, const void* node, skf_rope_node* description) {
  (void)host;
  *description = (skf_rope_node){strlen((const char*)node), 0, node};
}

static const void* no_child(void* host, const void* node, size_t index) {
  (void)host, (void)node, (void)index;
  return NULL;
}

static void read_a_rope(void) {
  const skf_rope_shape shape = {sizeof shape, SKF_UTF8, NULL, describe_leaf, no_child};
  skf_rope* rope = NULL;
  skf_text text = {.size = sizeof text};
  OK(rope_create(&shape, &rope));
  OK(rope_text(rope, "leaf", &text));
  EXPECT(text.length == 4);
  api->rope_destroy(rope);
}

static void carry_out(skf_bar* bar, skf_buffer* buffer, const skf_bar_effect* effect) {
  for (size_t index = effect->kind == SKF_BAR_APPLY ? effect->count : 0; index-- > 0;) {
    const skf_bar_change change = effect->changes[index];
    const skf_edit edit = {change.range.start, change.range.end - change.range.start,
                           change.text.length};
    OK(buffer_edit(buffer, edit.offset, edit.removed, change.text));
    OK(bar_edited(bar, effect->document, &edit, 1, 0));
  }
  if (effect->kind == SKF_BAR_COMMIT) {
    OK(bar_applied(bar, NULL, 0, span_of("")));
  } else if (effect->needs_answer) {
    OK(bar_done(bar));
  }
}

static void replace_with_a_bar(void) {
  const skf_bar_document document = {
      .size = sizeof document, .id = 7, .most_selections = 1, .most_new_units = UINT64_MAX};
  const skf_range caret = {0, 0};
  skf_buffer* buffer = NULL;
  skf_bar* bar = NULL;
  OK(buffer_create(SKF_UTF8, &buffer));
  OK(buffer_edit(buffer, 0, 0, span_of("Tea for two, tea")));
  OK(bar_create(SKF_UTF8, &bar));
  OK(bar_set_document(bar, &document));
  OK(bar_selected(bar, &caret, 1, 0));
  OK(bar_viewed(bar, NULL, 0));
  OK(bar_open(bar, SKF_BAR_REPLACE_ROW));
  OK(bar_set_option(bar, SKF_BAR_KEEP_CASE, 1, SKF_BAR_FROM_CODE));
  OK(bar_set_text(bar, SKF_BAR_NEEDLE, span_of("tea"), SKF_BAR_FROM_CODE));
  OK(bar_set_text(bar, SKF_BAR_REPLACEMENT, span_of("cola"), SKF_BAR_FROM_CODE));
  OK(bar_press(bar, SKF_BAR_REPLACE_ALL));
  for (skf_status status = SKF_PENDING; status == SKF_PENDING;) {
    skf_text text = {.size = sizeof text};
    skf_bar_effect effect = {.size = sizeof effect};
    OK(buffer_text(buffer, &text));
    status = api->bar_work(bar, &text, 0);
    EXPECT(status >= 0);
    while (api->bar_take(bar, &effect) == SKF_OK) carry_out(bar, buffer, &effect);
  }

  char result[18];
  OK(buffer_read(buffer, (skf_range){0, sizeof result}, result));
  EXPECT(holds((skf_span){result, sizeof result}, "Cola for two, cola"));
  const skf_bar_state* state = api->bar_get_state(bar);
  EXPECT(state->status.code == SKF_BAR_SAYS_REPLACED && state->status.numbers[0] == 2);
  EXPECT(state->options[SKF_BAR_KEEP_CASE].on == 1 && holds(state->needle, "tea"));
  EXPECT(api->bar_control_at(0)->number == SKF_BAR_PREVIOUS);
  api->bar_destroy(bar);
  api->buffer_destroy(buffer);
}

int main(int argc, char** argv) {
  EXPECT(argc == 2);
  void* library = dlopen(argv[1], RTLD_NOW);
  EXPECT(library != NULL);
  void* symbol = dlsym(library, "skf_get_api");
  const skf_api* (*get_api)(uint32_t) = NULL;
  EXPECT(symbol != NULL);
  memcpy(&get_api, &symbol, sizeof get_api);
  api = get_api(2);
  EXPECT(api != NULL && api->size >= sizeof *api && api->version == 2);
  EXPECT(strncmp(api->get_info()->version, "2.", 2) == 0);
  check_table(library);
  search();
  read_a_rope();
  replace_with_a_bar();
  return 0;
}

#endif
