/* What the tests of loading do with the library once they have it. */
#pragma once

#include <skipfind/skipfind.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect(int condition, const char* what) {
  if (condition) return;
  fprintf(stderr, "not true: %s\n", what);
  exit(1);
}

/* Uses a fold table, a dictionary, an automaton and an exception: all that could outlive the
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
