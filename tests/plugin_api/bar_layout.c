/* As layout.c, for bar.h. */
#include <skipfind/bar.h>

#include "layout.h"

/* NOLINTBEGIN(bugprone-sizeof-expression): the size of each pointer is meant. */
#if UINTPTR_MAX == UINT64_MAX

MEMBER(skf_bar_option, size, 0, 4);
MEMBER(skf_bar_option, number, 4, 4);
MEMBER(skf_bar_option, flag, 8, 4);
MEMBER(skf_bar_option, flag_when_off, 12, 4);
MEMBER(skf_bar_option, initially_on, 16, 4);
MEMBER(skf_bar_option, letter, 20, 4);
MEMBER(skf_bar_option, key, 24, 8);
MEMBER(skf_bar_option, label, 32, 8);
MEMBER(skf_bar_option, description, 40, 8);
MEMBER(skf_bar_option, group, 48, 8);
HOLDS(sizeof(skf_bar_option) == 56);

MEMBER(skf_bar_document, size, 0, 4);
MEMBER(skf_bar_document, flags, 4, 4);
MEMBER(skf_bar_document, id, 8, 8);
MEMBER(skf_bar_document, line_end, 16, 16);
MEMBER(skf_bar_document, word_characters, 32, 16);
MEMBER(skf_bar_document, most_selections, 48, 8);
MEMBER(skf_bar_document, most_separate_changes, 56, 8);
MEMBER(skf_bar_document, most_new_units, 64, 8);
HOLDS(sizeof(skf_bar_document) == 72);

MEMBER(skf_bar_event, size, 0, 4);
MEMBER(skf_bar_event, kind, 4, 4);
MEMBER(skf_bar_event, flags, 8, 4);
MEMBER(skf_bar_event, field, 12, 4);
MEMBER(skf_bar_event, value, 16, 8);
MEMBER(skf_bar_event, text, 24, 16);
MEMBER(skf_bar_event, ranges, 40, 8);
MEMBER(skf_bar_event, tags, 48, 8);
MEMBER(skf_bar_event, edits, 56, 8);
MEMBER(skf_bar_event, count, 64, 8);
HOLDS(sizeof(skf_bar_event) == 72);

MEMBER(skf_bar_change, range, 0, 16);
MEMBER(skf_bar_change, text, 16, 16);
MEMBER(skf_bar_change, copies, 32, 8);
MEMBER(skf_bar_change, copy_count, 40, 8);
HOLDS(sizeof(skf_bar_change) == 48);

MEMBER(skf_bar_effect, size, 0, 4);
MEMBER(skf_bar_effect, kind, 4, 4);
MEMBER(skf_bar_effect, field, 8, 4);
MEMBER(skf_bar_effect, reserved, 12, 4);
MEMBER(skf_bar_effect, value, 16, 8);
MEMBER(skf_bar_effect, text, 24, 16);
MEMBER(skf_bar_effect, ranges, 40, 8);
MEMBER(skf_bar_effect, tags, 48, 8);
MEMBER(skf_bar_effect, changes, 56, 8);
MEMBER(skf_bar_effect, count, 64, 8);
HOLDS(sizeof(skf_bar_effect) == 72);

MEMBER(skf_bar_message, code, 0, 4);
MEMBER(skf_bar_message, reserved, 4, 4);
MEMBER(skf_bar_message, numbers, 8, 16);
MEMBER(skf_bar_message, phrase, 24, 8);
MEMBER(skf_bar_message, arguments, 32, 24);
HOLDS(sizeof(skf_bar_message) == 56);

MEMBER(skf_bar_state, size, 0, 4);
MEMBER(skf_bar_state, flags, 4, 4);
MEMBER(skf_bar_state, options_on, 8, 8);
MEMBER(skf_bar_state, options_in_use, 16, 8);
MEMBER(skf_bar_state, query_flags, 24, 4);
MEMBER(skf_bar_state, reserved, 28, 4);
MEMBER(skf_bar_state, status, 32, 56);
MEMBER(skf_bar_state, aside, 88, 56);
MEMBER(skf_bar_state, text, 144, 8);
MEMBER(skf_bar_state, scope, 152, 8);
MEMBER(skf_bar_state, scope_count, 160, 8);
HOLDS(sizeof(skf_bar_state) == 168);

#endif
/* NOLINTEND(bugprone-sizeof-expression) */

HOLDS(SKF_BAR_MATCH_CASE == 0);
HOLDS(SKF_BAR_WHOLE_WORD == 1);
HOLDS(SKF_BAR_MATCH_ACCENTS == 2);
HOLDS(SKF_BAR_REGEX == 3);
HOLDS(SKF_BAR_IN_SELECTION == 4);
HOLDS(SKF_BAR_KEEP_CASE == 5);
HOLDS(SKF_BAR_ANY_WORD == 23);
HOLDS(SKF_BAR_VIM == 24);
HOLDS(SKF_BAR_IN_CODE == 25);
HOLDS(SKF_BAR_IN_COMMENTS == 26);
HOLDS(SKF_BAR_IN_STRINGS == 27);
HOLDS(SKF_BAR_READ_ONLY == 1);
HOLDS(SKF_BAR_HAS_SYNTAX == 2);
HOLDS(SKF_BAR_WANTS_COPIES == 4);
HOLDS(SKF_BAR_SLOW == 8);
HOLDS(SKF_BAR_NEEDLE == 0);
HOLDS(SKF_BAR_REPLACEMENT == 1);
HOLDS(SKF_BAR_OPEN == 1);
HOLDS(SKF_BAR_CLOSE == 2);
HOLDS(SKF_BAR_SET_TEXT == 3);
HOLDS(SKF_BAR_SET_OPTIONS == 4);
HOLDS(SKF_BAR_OLDER == 5);
HOLDS(SKF_BAR_NEWER == 6);
HOLDS(SKF_BAR_TAKE_SELECTION == 7);
HOLDS(SKF_BAR_NEXT == 8);
HOLDS(SKF_BAR_PREVIOUS == 9);
HOLDS(SKF_BAR_REPLACE == 10);
HOLDS(SKF_BAR_REPLACE_ALL == 11);
HOLDS(SKF_BAR_SELECT_ALL == 12);
HOLDS(SKF_BAR_MARK_ALL == 13);
HOLDS(SKF_BAR_SEARCH_ANYWAY == 14);
HOLDS(SKF_BAR_CANCEL == 15);
HOLDS(SKF_BAR_EDITED == 16);
HOLDS(SKF_BAR_RELOADED == 17);
HOLDS(SKF_BAR_SELECTED == 18);
HOLDS(SKF_BAR_VIEWED == 19);
HOLDS(SKF_BAR_SET_SCOPE == 20);
HOLDS(SKF_BAR_FORGET == 21);
HOLDS(SKF_BAR_SYNTAX == 22);
HOLDS(SKF_BAR_LANDMARKS == 23);
HOLDS(SKF_BAR_LEFT == 24);
HOLDS(SKF_BAR_AGAIN == 25);
HOLDS(SKF_BAR_REFUSED == 26);
HOLDS(SKF_BAR_EXCERPT_UNITS == 4096);
HOLDS(SKF_BAR_COMMENT == 1);
HOLDS(SKF_BAR_STRING == 2);
HOLDS(SKF_BAR_FROM_CODE == 1);
HOLDS(SKF_BAR_UNDO == 2);
HOLDS(SKF_BAR_LINES_AS_NEEDLE == 4);
HOLDS(SKF_BAR_MOVE == 8);
HOLDS(SKF_BAR_SHOW_TEXT == 1);
HOLDS(SKF_BAR_SHOW_OPTIONS == 2);
HOLDS(SKF_BAR_SHOW_STATUS == 3);
HOLDS(SKF_BAR_DRAW == 4);
HOLDS(SKF_BAR_SELECT == 5);
HOLDS(SKF_BAR_SELECT_RANGES == 6);
HOLDS(SKF_BAR_MARK_RANGES == 7);
HOLDS(SKF_BAR_APPLY == 8);
HOLDS(SKF_BAR_ASK_SYNTAX == 9);
HOLDS(SKF_BAR_ASK_LANDMARKS == 10);
HOLDS(SKF_BAR_SCOPE == 0);
HOLDS(SKF_BAR_MATCHES == 1);
HOLDS(SKF_BAR_CURRENT == 2);
HOLDS(SKF_BAR_SCROLL_BAR == 3);
HOLDS(SKF_BAR_SAYS_NOTHING == 0);
HOLDS(SKF_BAR_SAYS_LOADING == 1);
HOLDS(SKF_BAR_SAYS_COUNT == 2);
HOLDS(SKF_BAR_SAYS_POSITION == 3);
HOLDS(SKF_BAR_SAYS_NO_MATCHES == 4);
HOLDS(SKF_BAR_SAYS_SEARCHING == 5);
HOLDS(SKF_BAR_SAYS_COLLECTING == 6);
HOLDS(SKF_BAR_SAYS_REPLACED == 7);
HOLDS(SKF_BAR_SAYS_SELECTED == 8);
HOLDS(SKF_BAR_SAYS_MARKED == 9);
HOLDS(SKF_BAR_SAYS_CANCELLED == 10);
HOLDS(SKF_BAR_SAYS_SELECT_FIRST == 11);
HOLDS(SKF_BAR_SAYS_SCOPE_GONE == 12);
HOLDS(SKF_BAR_SAYS_READ_ONLY == 13);
HOLDS(SKF_BAR_SAYS_TOO_COSTLY == 14);
HOLDS(SKF_BAR_SAYS_TOO_MANY == 15);
HOLDS(SKF_BAR_SAYS_TOO_LONG == 16);
HOLDS(SKF_BAR_SAYS_MISTAKE == 17);
HOLDS(SKF_BAR_SAYS_ERROR == 18);
HOLDS(SKF_BAR_SAYS_HINT == 19);
HOLDS(SKF_BAR_NEEDLE_AT_FAULT == 1);
HOLDS(SKF_BAR_REPLACEMENT_AT_FAULT == 2);
HOLDS(SKF_BAR_OFFERS_SEARCH_ANYWAY == 4);
HOLDS(SKF_BAR_COUNTING == 8);
HOLDS(SKF_BAR_WRAPPED == 16);
HOLDS(SKF_BAR_BUSY == 32);
HOLDS(SKF_BAR_UNDO_IN_DOCUMENT == 64);
