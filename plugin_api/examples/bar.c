/* A whole editor with Find and Replace, in the manner of ed. Each line of input is one thing that a
 * user does, and is answered with the screen.
 *
 *   bar TEXT      then:  /NEEDLE   =REPLACEMENT   +TEXT (types over the selection)
 *                        n  p (next, previous)   r  a (replace one, all)   C  W  R (toggles) */
#include <skipfind/bar.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CAPACITY = 4096, BUDGET_US = 4000, DOCUMENT = 1 };

static skf_bar* bar;
static char text[CAPACITY];
static size_t length;
static skf_range selection;
static char is_highlighted[CAPACITY];

static skf_status check(skf_status status) {
  if (status >= 0) return status;
  fprintf(stderr, "bar: %s. %s\n", skf_status_message(status), skf_bar_explain(bar));
  exit(1);
}

/* ---- The editor. It reports each change of its text or selection, whoever asked for it. ---- */

static void select_range(skf_range range) {
  selection = range;
  check(skf_bar_selected(bar, &selection, 1, 0));
}

static void replace_range(skf_range range, skf_span with) {
  const skf_edit edit = {range.start, range.end - range.start, with.length};
  const uint64_t new_end = range.start + with.length;
  if (length - edit.removed + edit.inserted > CAPACITY) check(SKF_ERROR_LIMIT);
  memmove(text + new_end, text + range.end, length - range.end);
  if (with.length != 0) memcpy(text + range.start, with.data, with.length);
  length += edit.inserted - edit.removed;
  check(skf_bar_edited(bar, DOCUMENT, &edit, 1, 0));
  select_range((skf_range){new_end, new_end});
}

/* The selection is in brackets, and other matches are in parentheses. */
static void print_screen(void) {
  for (size_t at = 0; at < length; ++at) {
    const int is_selected = selection.start <= at && at < selection.end;
    if (is_highlighted[at] && (at == 0 || !is_highlighted[at - 1]))
      putchar(is_selected ? '[' : '(');
    putchar(text[at]);
    if (is_highlighted[at] && (at + 1 == length || !is_highlighted[at + 1]))
      putchar(is_selected ? ']' : ')');
  }
  printf(" | %s\n", skf_bar_get_state(bar)->text);
}

/* ---- What the bar asks for. Nothing here can cancel a replace, so none is rolled back. ---- */

static void carry_out(const skf_bar_effect* effect) {
  const skf_span no_reason = {NULL, 0};
  if (effect->kind == SKF_BAR_SELECT) {
    select_range(effect->ranges[0]);
    check(skf_bar_done(bar));
  } else if (effect->kind == SKF_BAR_APPLY) {
    for (size_t index = effect->count; index-- > 0;)
      replace_range(effect->changes[index].range, effect->changes[index].text);
  } else if (effect->kind == SKF_BAR_COMMIT) {
    check(skf_bar_applied(bar, NULL, 0, no_reason));
  } else if (effect->kind == SKF_BAR_DRAW && effect->layer == SKF_BAR_MATCHES) {
    memset(is_highlighted, 0, sizeof is_highlighted);
    for (size_t index = 0; index < effect->count; ++index) {
      const skf_range match = effect->ranges[index];
      memset(is_highlighted + match.start, 1, match.end - match.start);
    }
  } else if (effect->needs_answer) {
    check(skf_bar_refused(bar, no_reason));
  }
}

/* Returns whether it wants to be called again. */
static int when_idle(void) {
  const skf_span units = {text, length};
  skf_text document = {.size = sizeof document};
  skf_bar_effect effect = {.size = sizeof effect};
  check(skf_flat_text(&units, SKF_UTF8, &document));
  const skf_status status = check(skf_bar_work(bar, &document, BUDGET_US));
  while (check(skf_bar_take(bar, &effect)) == SKF_OK) carry_out(&effect);
  return status == SKF_PENDING;
}

/* ---- The widgets ---- */

static void press(char key, skf_span typed) {
  switch (key) {
    case '/':
    case '=':
      check(skf_bar_set_text(bar, key == '/' ? SKF_BAR_NEEDLE : SKF_BAR_REPLACEMENT, typed, 0));
      break;
    case 'n':
    case 'p':
      check(skf_bar_press(bar, key == 'n' ? SKF_BAR_NEXT : SKF_BAR_PREVIOUS));
      break;
    case 'r':
    case 'a':
      check(skf_bar_press(bar, key == 'r' ? SKF_BAR_REPLACE : SKF_BAR_REPLACE_ALL));
      break;
    case '+':
      replace_range(selection, typed);
      break;
    default:
      check(skf_bar_key(bar, SKF_BAR_NEEDLE, (uint32_t)key, SKF_BAR_ALT));
  }
}

int main(int argc, char** argv) {
  const skf_bar_document document = {
      .size = sizeof document, .id = DOCUMENT, .most_selections = 1, .most_new_units = CAPACITY};
  const skf_range everything = {0, CAPACITY};
  char line[CAPACITY];
  if (argc != 2) check(SKF_ERROR_ARGUMENT);
  check(skf_bar_create(SKF_UTF8, &bar));
  check(skf_bar_set_document(bar, &document));
  replace_range(selection, (skf_span){argv[1], strlen(argv[1])});
  select_range((skf_range){0, 0});
  check(skf_bar_viewed(bar, &everything, 1));
  check(skf_bar_open(bar, SKF_BAR_REPLACE_ROW));

  while (fgets(line, sizeof line, stdin) != NULL) {
    if (line[0] == '\n' || line[0] == '\0') continue;
    press(line[0], (skf_span){line + 1, strcspn(line + 1, "\r\n")});
    /* A real editor reads keys and paints between these calls. */
    while (when_idle()) continue;
    print_screen();
  }
  skf_bar_destroy(bar);
  return 0;
}
