/* A whole find bar, apart from its widgets. This header is its specification. Since 1.3.
 *
 * The host sends events, gives the bar time when it is idle, and carries out the effects that come
 * back. The bar never calls the host, except for a text's `read`.
 *
 *   at any event:  skf_bar_send(bar, &event);  then take the effects, and ask for idle time
 *   when idle:     more = skf_bar_work(bar, &text, 4000) == SKF_PENDING;  then take the effects
 *   to take them:  while (skf_bar_take(bar, &effect) == SKF_OK) carry_out(&effect);
 *
 * An effect is under way until the next skf_bar_take or skf_bar_work. The edits and selections that
 * are reported in that time count as its result, and any others as the user's.
 *
 * The rules of skipfind.h hold here too. One thread at a time uses a bar, and calling it from
 * inside its own `read` is SKF_ERROR_BUSY. Spans are in the bar's encoding, and C strings in UTF-8.
 */
#ifndef SKIPFIND_BAR_H
#define SKIPFIND_BAR_H

#include <skipfind/skipfind.h>

#ifdef __cplusplus
extern "C" {
#endif

/* `encoding` is that of its spans and of every text. It starts closed, with no document. On an
 * error, `*bar` is set to null. */
SKF_EXPORT skf_status skf_bar_create(uint32_t encoding, skf_bar** bar);

/* Inside its own `read`, this takes effect when the outer call returns. Null does nothing. */
SKF_EXPORT void skf_bar_destroy(skf_bar* bar);

/* ---- Options ---- */

/* An option's number is its bit in a set of options. These are the ones that a host may want to
 * name; skf_bar_option_at lists them all. */
enum {
  SKF_BAR_MATCH_CASE = 0,
  SKF_BAR_WHOLE_WORD = 1,
  SKF_BAR_MATCH_ACCENTS = 2,
  SKF_BAR_REGEX = 3,
  /* Turned on, it makes what the user last selected the scope, or else says why it cannot. */
  SKF_BAR_IN_SELECTION = 4,
  SKF_BAR_KEEP_CASE = 5,
  /* Spaces part the needle into terms, and double quotes keep a phrase together. */
  SKF_BAR_ANY_WORD = 23,
  SKF_BAR_VIM = 24,
  /* Turning one of these on turns the other two off. */
  SKF_BAR_IN_CODE = 25,
  SKF_BAR_IN_COMMENTS = 26,
  SKF_BAR_IN_STRINGS = 27
};

/* The library owns it, and may append to it. Its words are English. */
struct skf_bar_option {
  uint32_t size;
  uint32_t number;
  uint32_t flag;          /* The query's flag that it stands for, or 0. */
  uint32_t flag_when_off; /* 1 if that is set while the option is off. */
  uint32_t initially_on;
  uint32_t letter;   /* The capital that toggles it with Alt, or 0. */
  const char* key;   /* Its name in the saved form; null if it is not saved. */
  const char* label; /* For a button; null if it belongs in a menu. */
  const char* description;
  const char* group; /* The title of its part of the menu, or null. */
};

/* The options in a menu's order; null past the last. They live as long as the library is loaded. */
SKF_EXPORT const skf_bar_option* skf_bar_option_at(size_t index);

/* The options and the history as ASCII text, to keep across restarts. It is the bar's, and lasts
 * until the next of these calls. Every later version restores it whole. */
SKF_EXPORT skf_status skf_bar_save(skf_bar* bar, const char** saved);

/* SKF_ERROR_UNSUPPORTED, with nothing changed, unless this or an earlier version saved it. */
SKF_EXPORT skf_status skf_bar_restore(skf_bar* bar, const char* saved, size_t length);

/* ---- The document ---- */

enum {
  SKF_BAR_READ_ONLY = 1 << 0,
  SKF_BAR_HAS_SYNTAX = 1 << 1,   /* The host answers SKF_BAR_ASK_SYNTAX. */
  SKF_BAR_WANTS_COPIES = 1 << 2, /* Its text has formats, which must go where a group takes it. */
  /* The text is slow to read and its edits are not reported, as while a copy of it is first made.
   * The bar goes to matches and highlights them, but counting and jobs wait. */
  SKF_BAR_SLOW = 1 << 3
};

struct skf_bar_document {
  uint32_t size; /* sizeof(skf_bar_document) */
  uint32_t flags;
  uint64_t id;              /* The host's choice. The bar keeps a scope for each. */
  skf_span line_end;        /* What a typed LF stands for; at most 16 units. Empty is LF. */
  skf_span word_characters; /* As in skf_query. */
  uint64_t most_selections; /* SKF_BAR_SELECT_ALL is refused past this many. */
  /* Past this many changes in one replace, near neighbours are joined into one, with the text
   * between them. 0 means never. */
  uint64_t most_separate_changes;
  uint64_t most_new_units; /* A replace is refused past this much new text. 0 is no bound. */
};

/* Says what is searched; null for nothing. It is copied. Call it again whenever any of it may have
 * changed, which costs next to nothing if none has. With another id, what was waiting is cancelled;
 * the host clears the old document's layers, and sends the new one's selection and view. */
SKF_EXPORT skf_status skf_bar_set_document(skf_bar* bar, const skf_bar_document* document);

/* ---- Events ---- */

/* Fields. */
enum { SKF_BAR_NEEDLE = 0, SKF_BAR_REPLACEMENT = 1 };

/* Each kind names the members that it reads. Ranges are sorted and do not overlap. */
enum {
  /* `value` is 1 if the replace row shows. Send it again when that changes. */
  SKF_BAR_OPEN = 1,
  /* The layers are cleared, but what was asked for is still done. So go on giving time, and keep
   * the text, until skf_bar_work gives SKF_OK. */
  SKF_BAR_CLOSE = 2,
  /* `field` now holds `text`, which is well-formed if it is UTF-8. A new needle selects its first
   * match from where the caret was, and cancels jobs; with SKF_BAR_FROM_CODE it does neither. */
  SKF_BAR_SET_TEXT = 3,
  /* `value` is the set of those that are on. Otherwise as SKF_BAR_SET_TEXT. */
  SKF_BAR_SET_OPTIONS = 4,
  /* Up and Down in `field`. */
  SKF_BAR_OLDER = 5,
  SKF_BAR_NEWER = 6,
  /* For Ctrl+F. The selection becomes the needle, unless that matches it already, or else the scope
   * if it is long or holds a line end. With no selection and no needle, the word at the caret is
   * taken. `text` is the document from the offset `value` on: SKF_BAR_EXCERPT_UNITS on each side of
   * the selection's start, as far as there are any. */
  SKF_BAR_TAKE_SELECTION = 7,

  /* Commands wait their turn, so keys that are pressed ahead all count. They work while the bar is
   * closed too. Without SKF_BAR_FROM_CODE, replacing needs the replace row to show. */
  SKF_BAR_NEXT = 8,
  SKF_BAR_PREVIOUS = 9,
  /* Replaces the selected match and selects the next; if none is selected, only selects one. Again
   * and again, it makes the very changes that SKF_BAR_REPLACE_ALL would have made, and then stops.
   */
  SKF_BAR_REPLACE = 10,
  /* Without SKF_BAR_FROM_CODE, it is ignored while one is under way and for half a second after,
   * so that a double click does not replace in the new text. */
  SKF_BAR_REPLACE_ALL = 11,
  SKF_BAR_SELECT_ALL = 12,
  SKF_BAR_MARK_ALL = 13, /* At most 100,000. */
  SKF_BAR_SEARCH_ANYWAY = 14,
  /* For Escape: stops a job on all matches, and a search with no limit. If there is neither, the
   * call gives SKF_NOT_FOUND, and the bar should close. */
  SKF_BAR_CANCEL = 15,

  /* `edits`, as for skf_finder_edited, were made to the document whose id is `value`. Send them for
   * any document that may have a scope, also while the bar is closed. New text joins a scope if it
   * stands strictly inside or replaces text inside, and was not just removed from outside. */
  SKF_BAR_EDITED = 16,
  /* The text has changed in a way that cannot be told. */
  SKF_BAR_RELOADED = 17,
  /* `ranges` are the selections, at least one, and `value` is the index of the main one. */
  SKF_BAR_SELECTED = 18,
  /* `ranges` are on the screen. Send it after anything that may have changed them. */
  SKF_BAR_VIEWED = 19,
  /* `ranges` are the scope; none is the whole text. If they are all empty, its text is gone. */
  SKF_BAR_SET_SCOPE = 20,
  /* The document whose id is `value` is gone, and so is its scope. */
  SKF_BAR_FORGET = 21,

  /* The rest answer the effect that is under way, except that the first may come at any time.
   *
   * All comments and strings from the offset that was asked for up to `value`: `ranges`, each with
   * one of the `tags` below. Go as far as a few milliseconds allow, and only as far as is certain.
   * A `value` less than the offset takes back what was said, as when the language changes. */
  SKF_BAR_SYNTAX = 22,
  /* No change will be joined across or within any of `ranges`, such as bookmarks and folds. */
  SKF_BAR_LANDMARKS = 23,
  /* The changes at `ranges` were left whole. `text` may say what they would have done, for the
   * user: "would break a table". */
  SKF_BAR_LEFT = 24,
  /* The effect was not carried out, since the text proved out of date. It is worked out again. */
  SKF_BAR_AGAIN = 25,
  /* None of the changes was made. `text` may say why, in a clause for the user. */
  SKF_BAR_REFUSED = 26
};

enum { SKF_BAR_EXCERPT_UNITS = 4096 };

/* Tags. */
enum { SKF_BAR_COMMENT = 1, SKF_BAR_STRING = 2 };

/* An event's flags. */
enum {
  SKF_BAR_FROM_CODE = 1 << 0,
  SKF_BAR_UNDO = 1 << 1,            /* The edits undo earlier ones, and bring back their scope. */
  SKF_BAR_LINES_AS_NEEDLE = 1 << 2, /* For SKF_BAR_TAKE_SELECTION: never make a scope. */
  /* The two edits remove some lines and insert them elsewhere. If they were in the scope, they
     stay. */
  SKF_BAR_MOVE = 1 << 3
};

struct skf_bar_event {
  uint32_t size; /* sizeof(skf_bar_event) */
  uint32_t kind;
  uint32_t flags;
  uint32_t field;
  uint64_t value;
  skf_span text;
  const skf_range* ranges;
  const uint32_t* tags;
  const skf_edit* edits;
  size_t count; /* Of whichever arrays it has. */
};

/* It copies what it needs, and reads no text. Offsets past the text's end count as its end. An
 * unknown kind is SKF_ERROR_UNSUPPORTED. Cost: at most that of compiling the needle. */
SKF_EXPORT skf_status skf_bar_send(skf_bar* bar, const skf_bar_event* event);

/* Works for about `budget_us`, or until an effect has to be carried out first; 0 is no bound.
 * SKF_PENDING if there is more to do once the effects are taken. `text` must reflect every edit
 * that was sent. Pass null while it is not ready, and the status says so. A search that fails is no
 * error here, but a status. */
SKF_EXPORT skf_status skf_bar_work(skf_bar* bar, const skf_text* text, uint32_t budget_us);

/* ---- Effects ---- */

/* Ignore any kind that you do not know. */
enum {
  SKF_BAR_SHOW_TEXT = 1,    /* Put `text` in `field`, and send nothing back. */
  SKF_BAR_SHOW_OPTIONS = 2, /* See skf_bar_state. */
  SKF_BAR_SHOW_STATUS = 3,  /* Likewise. */
  /* `ranges` replace all that the layer `value` showed. With SKF_BAR_ANY_WORD, `tags` holds each
   * match's term, from 0, for its colour. */
  SKF_BAR_DRAW = 4,
  /* Select `ranges[0]`, open any fold around it, and scroll to it. `value` is 1 if it supersedes
   * the last, as while a needle is typed, so that the folds opened for that can be closed again. */
  SKF_BAR_SELECT = 5,
  SKF_BAR_SELECT_RANGES = 6,
  SKF_BAR_MARK_RANGES = 7, /* With marks that stay when the bar closes. */
  /* Make `changes` as one step of undo, and send the edits. They are in the text's order and its
   * present offsets, so make the last first. `value` is 1 for all matches, and 0 for one. */
  SKF_BAR_APPLY = 8,
  SKF_BAR_ASK_SYNTAX = 9, /* From the offset `value`. It is asked again until all is known. */
  SKF_BAR_ASK_LANDMARKS = 10
};

/* Layers. */
enum {
  SKF_BAR_SCOPE = 0,
  SKF_BAR_MATCHES = 1,   /* Those in view; at most 16,384 for each range of it. */
  SKF_BAR_CURRENT = 2,   /* One match or none. */
  SKF_BAR_SCROLL_BAR = 3 /* All matches if there are few, and else a sample of some hundreds. */
};

/* Never grows. */
typedef struct skf_bar_change {
  skf_range range;
  skf_span text;
  const skf_copy* copies; /* With SKF_BAR_WANTS_COPIES; in the order of `text`. */
  size_t copy_count;
} skf_bar_change;

/* The caller sets `size`. The library sets it to the bytes that it filled. What it points at lasts
 * for as long as the effect is under way. */
struct skf_bar_effect {
  uint32_t size;
  uint32_t kind;
  uint32_t field;
  uint32_t reserved;
  uint64_t value;
  skf_span text;
  const skf_range* ranges;
  const uint32_t* tags; /* Null, or one for each range. */
  const skf_bar_change* changes;
  size_t count; /* Of whichever arrays it has. */
};

/* The next effect, or SKF_NOT_FOUND. */
SKF_EXPORT skf_status skf_bar_take(skf_bar* bar, skf_bar_effect* effect);

/* ---- What to show ---- */

/* Messages, each with its numbers. Later versions may add more. */
enum {
  SKF_BAR_SAYS_NOTHING = 0,
  SKF_BAR_SAYS_LOADING = 1,
  SKF_BAR_SAYS_COUNT = 2,    /* The matches so far. */
  SKF_BAR_SAYS_POSITION = 3, /* Those, and which is selected: from 1, or 0 while it is unknown. */
  SKF_BAR_SAYS_NO_MATCHES = 4,
  SKF_BAR_SAYS_SEARCHING = 5,  /* The percentage, with no limit on work. */
  SKF_BAR_SAYS_COLLECTING = 6, /* The percentage of a job. */
  SKF_BAR_SAYS_REPLACED = 7,   /* How many were, and how many were left. */
  SKF_BAR_SAYS_SELECTED = 8,   /* How many. */
  SKF_BAR_SAYS_MARKED = 9,     /* How many. */
  SKF_BAR_SAYS_CANCELLED = 10,
  SKF_BAR_SAYS_SELECT_FIRST = 11,
  SKF_BAR_SAYS_SCOPE_GONE = 12,
  SKF_BAR_SAYS_READ_ONLY = 13,
  SKF_BAR_SAYS_TOO_COSTLY = 14,
  SKF_BAR_SAYS_TOO_MANY = 15, /* The limit. */
  SKF_BAR_SAYS_TOO_LONG = 16, /* The limit. */
  SKF_BAR_SAYS_MISTAKE = 17,  /* Its place in the field that is at fault, in characters from 1. */
  SKF_BAR_SAYS_ERROR = 18,
  SKF_BAR_SAYS_HINT = 19 /* What to type for another dialect's syntax. */
};

/* Never grows. Translate it by its code, or by its phrase. */
typedef struct skf_bar_message {
  uint32_t code;
  uint32_t reserved;
  uint64_t numbers[2];
  const char* phrase;       /* English, with $ or $1 for the first argument, $2 and $3. */
  const char* arguments[3]; /* Never null. */
} skf_bar_message;

/* The state's flags. */
enum {
  SKF_BAR_NEEDLE_AT_FAULT = 1 << 0,
  SKF_BAR_REPLACEMENT_AT_FAULT = 1 << 1,
  SKF_BAR_OFFERS_SEARCH_ANYWAY = 1 << 2,
  SKF_BAR_COUNTING = 1 << 3,
  SKF_BAR_WRAPPED = 1 << 4,
  SKF_BAR_BUSY = 1 << 5, /* A command is waiting or under way. */
  /* Something was replaced since a field last changed, so in a field, the keys for undo and redo
   * should go to the document. */
  SKF_BAR_UNDO_IN_DOCUMENT = 1 << 6
};

/* The library owns it, and may append to it. */
struct skf_bar_state {
  uint32_t size;
  uint32_t flags;
  uint64_t options_on;
  uint64_t options_in_use; /* Grey the others. They keep their state, and have no effect. */
  uint32_t query_flags;    /* What the options amount to. */
  uint32_t reserved;
  skf_bar_message status;
  skf_bar_message aside;  /* A second sentence, such as a mistake in the replacement. */
  const char* text;       /* Both, in English. Show it as plain text. */
  const skf_range* scope; /* As for SKF_BAR_SET_SCOPE. */
  size_t scope_count;
};

/* It lasts until the bar's next call. The messages are those of the last skf_bar_work, so that they
 * do not flicker between a key and its answer. Null on any error. */
SKF_EXPORT const skf_bar_state* skf_bar_get_state(skf_bar* bar);

#ifdef __cplusplus
}
#endif

#endif
