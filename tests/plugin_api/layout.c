/* Every size, offset and value of version 1, on 64-bit platforms. Compiling this, as C99 and as
 * C++11, is the test. When a struct that may grow does, its size is the one line to change. */
#include <skipfind/skipfind.h>

#include "layout.h"

#if UINTPTR_MAX == UINT64_MAX

MEMBER(skf_span, data, 0, 8);
MEMBER(skf_span, length, 8, 8);
HOLDS(sizeof(skf_span) == 16);

MEMBER(skf_range, start, 0, 8);
MEMBER(skf_range, end, 8, 8);
HOLDS(sizeof(skf_range) == 16);

MEMBER(skf_edit, offset, 0, 8);
MEMBER(skf_edit, removed, 8, 8);
MEMBER(skf_edit, inserted, 16, 8);
HOLDS(sizeof(skf_edit) == 24);

MEMBER(skf_gap_buffer, before, 0, 16);
MEMBER(skf_gap_buffer, after, 16, 16);
HOLDS(sizeof(skf_gap_buffer) == 32);

MEMBER(skf_rope_node, length, 0, 8);
MEMBER(skf_rope_node, child_count, 8, 8);
MEMBER(skf_rope_node, data, 16, 8);
HOLDS(sizeof(skf_rope_node) == 24);

MEMBER(skf_text, size, 0, 4);
MEMBER(skf_text, encoding, 4, 4);
MEMBER(skf_text, length, 8, 8);
MEMBER(skf_text, host, 16, 8);
MEMBER(skf_text, read, 24, 8);
HOLDS(sizeof(skf_text) == 32);

MEMBER(skf_query, size, 0, 4);
MEMBER(skf_query, flags, 4, 4);
MEMBER(skf_query, encoding, 8, 4);
MEMBER(skf_query, algorithm, 12, 4);
MEMBER(skf_query, needle, 16, 16);
MEMBER(skf_query, word_characters, 32, 16);
HOLDS(sizeof(skf_query) == 48);

MEMBER(skf_hit, size, 0, 4);
MEMBER(skf_hit, wrapped, 4, 4);
MEMBER(skf_hit, match, 8, 16);
MEMBER(skf_hit, index, 24, 8);
HOLDS(sizeof(skf_hit) == 32);

MEMBER(skf_progress, size, 0, 4);
MEMBER(skf_progress, reserved, 4, 4);
MEMBER(skf_progress, matches, 8, 8);
MEMBER(skf_progress, units_left, 16, 8);
HOLDS(sizeof(skf_progress) == 24);

MEMBER(skf_rope_shape, size, 0, 4);
MEMBER(skf_rope_shape, encoding, 4, 4);
MEMBER(skf_rope_shape, host, 8, 8);
MEMBER(skf_rope_shape, describe, 16, 8);
MEMBER(skf_rope_shape, child, 24, 8);
HOLDS(sizeof(skf_rope_shape) == 32);

MEMBER(skf_info, size, 0, 4);
MEMBER(skf_info, reserved, 4, 4);
MEMBER(skf_info, version, 8, 8);
MEMBER(skf_info, unicode_version, 16, 8);
MEMBER(skf_info, vector_target, 24, 8);
HOLDS(sizeof(skf_info) == 32);

MEMBER(skf_api, size, 0, 4);
MEMBER(skf_api, version, 4, 4);
MEMBER(skf_api, pattern_create, 8, 8);
MEMBER(skf_api, pattern_release, 16, 8);
MEMBER(skf_api, find, 24, 8);
MEMBER(skf_api, find_all, 32, 8);
MEMBER(skf_api, count, 40, 8);
MEMBER(skf_api, finder_create, 48, 8);
MEMBER(skf_api, finder_destroy, 56, 8);
MEMBER(skf_api, finder_set_pattern, 64, 8);
MEMBER(skf_api, finder_set_scope, 72, 8);
MEMBER(skf_api, finder_edited, 80, 8);
MEMBER(skf_api, finder_reset, 88, 8);
MEMBER(skf_api, finder_count, 96, 8);
MEMBER(skf_api, finder_next, 104, 8);
MEMBER(skf_api, finder_visible, 112, 8);
MEMBER(skf_api, status_message, 120, 8);
MEMBER(skf_api, get_info, 128, 8);
MEMBER(skf_api, flat_text, 136, 8);
MEMBER(skf_api, gap_text, 144, 8);
MEMBER(skf_api, rope_create, 152, 8);
MEMBER(skf_api, rope_destroy, 160, 8);
MEMBER(skf_api, rope_text, 168, 8);
MEMBER(skf_api, query_check, 176, 8);
MEMBER(skf_api, replacement_check, 184, 8);
MEMBER(skf_api, finder_changes, 192, 8);
MEMBER(skf_api, pattern_traits, 200, 8);
MEMBER(skf_api, finder_list, 208, 8);
MEMBER(skf_api, match_term, 216, 8);
MEMBER(skf_api, finder_copies, 224, 8);
MEMBER(skf_api, query_hint, 232, 8);
MEMBER(skf_api, bar_create, 240, 8);
MEMBER(skf_api, bar_destroy, 248, 8);
MEMBER(skf_api, bar_option_at, 256, 8);
MEMBER(skf_api, bar_save, 264, 8);
MEMBER(skf_api, bar_restore, 272, 8);
MEMBER(skf_api, bar_set_document, 280, 8);
MEMBER(skf_api, bar_send, 288, 8);
MEMBER(skf_api, bar_work, 296, 8);
MEMBER(skf_api, bar_take, 304, 8);
MEMBER(skf_api, bar_get_state, 312, 8);
HOLDS(sizeof(skf_api) == 320);

MEMBER(skf_traits, size, 0, 4);
MEMBER(skf_traits, flags, 4, 4);
MEMBER(skf_traits, looks_behind, 8, 8);
MEMBER(skf_traits, looks_ahead, 16, 8);
HOLDS(sizeof(skf_traits) == 24);

MEMBER(skf_problem, size, 0, 4);
MEMBER(skf_problem, reserved, 4, 4);
MEMBER(skf_problem, where, 8, 16);
MEMBER(skf_problem, message, 24, 256);
HOLDS(sizeof(skf_problem) == 280);

MEMBER(skf_replacement, size, 0, 4);
MEMBER(skf_replacement, flags, 4, 4);
MEMBER(skf_replacement, encoding, 8, 4);
MEMBER(skf_replacement, reserved, 12, 4);
MEMBER(skf_replacement, text, 16, 16);
MEMBER(skf_replacement, line_end, 32, 16);
MEMBER(skf_replacement, numbered, 48, 8);
HOLDS(sizeof(skf_replacement) == 56);

MEMBER(skf_copy, from, 0, 16);
MEMBER(skf_copy, at, 16, 8);
HOLDS(sizeof(skf_copy) == 24);

MEMBER(skf_change, match, 0, 16);
MEMBER(skf_change, text, 16, 16);
MEMBER(skf_change, groups, 32, 8); /* NOLINT(bugprone-sizeof-expression): the pointer's is meant. */
MEMBER(skf_change, group_count, 40, 8);
HOLDS(sizeof(skf_change) == 48);

#endif

HOLDS(sizeof(skf_status) == 4);
HOLDS(SKF_OK == 0);
HOLDS(SKF_NOT_FOUND == 1);
HOLDS(SKF_PENDING == 2);
HOLDS(SKF_ERROR_ARGUMENT == -1);
HOLDS(SKF_ERROR_UNSUPPORTED == -2);
HOLDS(SKF_ERROR_LIMIT == -3);
HOLDS(SKF_ERROR_MEMORY == -4);
HOLDS(SKF_ERROR_READ == -5);
HOLDS(SKF_ERROR_STALE == -6);
HOLDS(SKF_ERROR_BUSY == -7);
HOLDS(SKF_ERROR_INTERNAL == -8);
HOLDS(SKF_ERROR_SYNTAX == -9);
HOLDS(SKF_ERROR_TOO_COSTLY == -10);

HOLDS(SKF_UTF16 == 0);
HOLDS(SKF_UTF8 == 1);
HOLDS(SKF_FORWARD == 0);
HOLDS(SKF_BACKWARD == 1);
HOLDS(SKF_WRAP == 2);
HOLDS(SKF_ANY_OCCURRENCE == 4);
HOLDS(SKF_SKIP_EMPTY == 8);
HOLDS(SKF_ALGORITHM_AUTO == 0);
HOLDS(SKF_ALGORITHM_HORSPOOL == 1);
HOLDS(SKF_ALGORITHM_SUNDAY == 2);
HOLDS(SKF_ALGORITHM_BOYER_MOORE == 3);

HOLDS(SKF_IGNORE_CASE == 0x1);
HOLDS(SKF_SMART_CASE == 0x2);
HOLDS(SKF_FULL_FOLD == 0x4);
HOLDS(SKF_TURKIC == 0x8);
HOLDS(SKF_CANONICAL == 0x10);
HOLDS(SKF_IGNORE_ACCENTS == 0x20);
HOLDS(SKF_IGNORE_WIDTH == 0x40);
HOLDS(SKF_IGNORE_KANA == 0x80);
HOLDS(SKF_IGNORE_TYPOGRAPHY == 0x100);
HOLDS(SKF_ANY_NEWLINE == 0x200);
HOLDS(SKF_WHOLE_WORD == 0x400);
HOLDS(SKF_WHOLE_GRAPHEME == 0x800);
HOLDS(SKF_OVERLAPPING == 0x1000);
HOLDS(SKF_ESCAPES == 0x2000);
HOLDS(SKF_REGEX == 0x4000);
HOLDS(SKF_ACROSS_LINES == 0x8000);
HOLDS(SKF_ANY_SPACING == 0x10000);
HOLDS(SKF_IGNORE_INVISIBLES == 0x20000);
HOLDS(SKF_COMPATIBILITY == 0x40000);
HOLDS(SKF_IGNORE_VARIANTS == 0x80000);
HOLDS(SKF_OPEN_END == 0x100000);
HOLDS(SKF_NO_WORK_LIMIT == 0x200000);
HOLDS(SKF_ANY_TERM == 0x400000);
HOLDS(SKF_VIM == 0x800000);
HOLDS(SKF_SMART_CANONICAL == 0x1000000);
HOLDS(SKF_TYPOS == 0x2000000);
HOLDS(SKF_ANY_STYLE == 0x4000000);

HOLDS(SKF_TEMPLATE == 1);
HOLDS(SKF_KEEP_CASE == 2);

HOLDS(SKF_TRAIT_BY_LINES == 1);
HOLDS(SKF_TRAIT_LINEAR == 2);
HOLDS(SKF_TRAIT_CHAINED == 4);
HOLDS(SKF_TRAIT_VIM_MAY_DIFFER == 8);
