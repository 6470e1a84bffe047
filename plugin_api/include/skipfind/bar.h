/* A whole find bar, apart from its widgets. This header is its specification.
 *
 * The host tells the bar what happens, gives it time when idle, and carries out the effects that
 * come back. The bar guesses nothing, and never calls the host, except for a text's `read`.
 *
 *   at any event:  skf_bar_key, skf_bar_edited, ...;  then take the effects, and ask for idle time
 *   when idle:     more = skf_bar_work(bar, &text, 4000) == SKF_PENDING;  then take the effects
 *   to take them:  while (skf_bar_take(bar, &effect) == SKF_OK) carry_out(&effect);
 *
 * The rules of skipfind.h hold here too. A flag that a call does not name is SKF_ERROR_ARGUMENT,
 * and so is a call out of turn; skf_bar_explain says what was wrong. One thread at a time uses a
 * bar, and calling it from inside its own `read` is SKF_ERROR_BUSY.
 *
 * Spans are in the bar's encoding, and C strings in UTF-8. Lists of ranges are sorted and do not
 * overlap, and an offset past the text's end counts as its end. A call copies what it needs. Only
 * skf_bar_work and skf_bar_lend read text; no other call costs more than compiling the needle. */
#ifndef SKIPFIND_BAR_H
#define SKIPFIND_BAR_H

#include <skipfind/buffer.h>
#include <skipfind/skipfind.h>

#ifdef __cplusplus
extern "C" {
#endif

/* `encoding` is that of its spans and of every text. It starts closed, with no document. On an
 * error, `*bar` is set to null. */
SKF_EXPORT skf_status skf_bar_create(uint32_t encoding, skf_bar** bar);

/* Inside its own `read`, this takes effect when the outer call returns. Null does nothing. */
SKF_EXPORT void skf_bar_destroy(skf_bar* bar);

/* A sentence in English on the last error that a call to this bar gave. Never null. */
SKF_EXPORT const char* skf_bar_explain(const skf_bar* bar);

/* The options and the history as ASCII text, to keep across restarts. It is the bar's, and lasts
 * until the next of these calls. Every later version restores it whole. */
SKF_EXPORT skf_status skf_bar_save(skf_bar* bar, const char** saved);

/* SKF_ERROR_UNSUPPORTED, with nothing changed, unless this or an earlier version saved it. */
SKF_EXPORT skf_status skf_bar_restore(skf_bar* bar, const char* saved, size_t length);

/* ---- What the widgets are made from ----
 *
 * The library owns these structs, and may append to them. They live as long as it is loaded, and
 * their words are English. Each _at call gives null past the last. */

/* The options that a host may want to name; skf_bar_option_at lists them all. */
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
  SKF_BAR_IN_STRINGS = 27,
  /* Likewise these two. The second also turns SKF_BAR_KEEP_CASE on. */
  SKF_BAR_TYPOS = 28,
  SKF_BAR_ANY_STYLE = 29,
  /* The list, the copies and Replace all take in every document on offer. */
  SKF_BAR_ALL_DOCUMENTS = 30
};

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
  const char* keys;  /* Such as "Alt+C", for a tip; empty if it has none. */
  const char* mac_keys;
};

/* In a menu's order. */
SKF_EXPORT const skf_bar_option* skf_bar_option_at(size_t index);

/* Controls. The first go to skf_bar_press, and the last four only have words. */
enum {
  SKF_BAR_PREVIOUS = 100,
  SKF_BAR_NEXT = 101,
  SKF_BAR_REPLACE = 102,
  SKF_BAR_REPLACE_ALL = 103,
  SKF_BAR_SELECT_ALL = 104,
  SKF_BAR_MARK_ALL = 105,
  SKF_BAR_COPY_MATCHES = 106,
  SKF_BAR_COPY_LINES = 107,
  SKF_BAR_SEARCH_ANYWAY = 108,
  SKF_BAR_ACCEPT_NEAR_MISS = 109,
  SKF_BAR_FIND = 110,             /* Opens the bar, takes the selection, and focuses the needle. */
  SKF_BAR_FIND_AND_REPLACE = 111, /* The same, with the replace row. */
  SKF_BAR_TOGGLE_REPLACE_ROW = 112,
  SKF_BAR_TOGGLE_LIST = 113,
  SKF_BAR_CLOSE = 114,
  SKF_BAR_NEEDLE_FIELD = 115,
  SKF_BAR_REPLACEMENT_FIELD = 116,
  SKF_BAR_MENU = 117,
  SKF_BAR_REMINDER = 118
};

struct skf_bar_control {
  uint32_t size;
  uint32_t number;
  const char* label; /* Also what a screen reader says, and an empty field shows. */
  const char* description;
  const char* keys; /* As an option's. */
  const char* mac_keys;
};

/* In the order of their numbers. */
SKF_EXPORT const skf_bar_control* skf_bar_control_at(size_t index);

/* A line of the short reminder of regex and template syntax. */
struct skf_bar_reminder {
  uint32_t size;
  uint32_t is_for_replacement; /* Those lines come last. */
  const char* syntax;
  const char* meaning;
};

/* In Vim's dialect if `query_flags`, which are the state's, say so. */
SKF_EXPORT const skf_bar_reminder* skf_bar_reminder_at(uint32_t query_flags, size_t index);

/* Layers. */
enum {
  SKF_BAR_SCOPE = 0,
  SKF_BAR_MATCHES = 1,    /* Those in view; at most 16,384 for each range of it. */
  SKF_BAR_CURRENT = 2,    /* One match or none. */
  SKF_BAR_SCROLL_BAR = 3, /* All matches if there are few, and else a sample of some hundreds. */
  SKF_BAR_MARKED = 4      /* Only a colour, for SKF_BAR_MARK_RANGES. */
};

/* As 0xRRGGBBAA, for light and dark schemes alike. `term` is that of a mark, or 0. The current
 * match's is opaque and the same for every term: draw its text in black. */
SKF_EXPORT uint32_t skf_bar_colour(uint32_t layer, uint32_t term);

/* ---- Documents ---- */

enum {
  SKF_BAR_READ_ONLY = 1 << 0,
  /* The host answers SKF_BAR_ASK_SYNTAX. With neither this nor a known `language`, it is all code.
   */
  SKF_BAR_HAS_SYNTAX = 1 << 1,
  SKF_BAR_WANTS_COPIES = 1 << 2, /* Its text has formats, which must go where a group takes it. */
  /* The text is slow to read, as while a copy of it is first made. The bar goes to matches and
   * highlights them, but counting and jobs wait. */
  SKF_BAR_SLOW = 1 << 3,
  /* A typed space also finds a no-break space, and the lower limit on changes holds. */
  SKF_BAR_RICH_TEXT = 1 << 4
};

/* Past these, a command is refused before it changes anything. */
enum {
  SKF_BAR_MOST_CHANGES = 2000000, /* In one document. */
  SKF_BAR_MOST_RICH_CHANGES = 50000,
  SKF_BAR_MOST_MARKS = 100000
};

struct skf_bar_document {
  uint32_t size; /* sizeof(skf_bar_document) */
  uint32_t flags;
  uint64_t id;              /* The host's choice, but not 0. */
  skf_span name;            /* For its heading in the list. */
  skf_span line_end;        /* What a typed LF stands for; at most 16 units. Empty is LF. */
  skf_span word_characters; /* As in skf_query. */
  /* Two more limits. Each is at least 1, and UINT64_MAX is no bound. */
  uint64_t most_selections;
  uint64_t most_new_units; /* Of one replace, or one copy. */
  /* Null, or a name or an extension in any case, such as "Ruby" or "rb". If the library knows it,
   * the bar finds the comments and strings itself, and never asks for them. */
  const char* language;
};

/* Says which document the user is in; null for none. Call it again whenever any of it may have
 * changed, which costs next to nothing if none has. With another id, what was waiting is cancelled;
 * the host clears the old document's layers, and tells the new one's selection and view.
 *
 * The bar knows a document for as long as the user is in it, it is on offer, or it has a scope,
 * unticked rows or a run of single replaces. */
SKF_EXPORT skf_status skf_bar_set_document(skf_bar* bar, const skf_bar_document* document);

/* The documents that SKF_BAR_ALL_DOCUMENTS searches, in the list's order. They may be files that
 * are not open: the bar asks for each text when it needs it. Those that were on offer before keep
 * what is known of them, so a list that grows can be offered again and again. With none on offer,
 * the option is not in use. */
SKF_EXPORT skf_status skf_bar_offer_documents(skf_bar* bar, const skf_bar_document* offered,
                                              size_t count);

/* The rest of this part takes a document's id. For one that the bar does not know, each does
 * nothing and gives SKF_NOT_FOUND. */

/* The document is gone. This and the next call also end a replace that is under way in it, with no
 * further effect: the host closes its own step of undo. */
SKF_EXPORT skf_status skf_bar_forget(skf_bar* bar, uint64_t document);

/* The text has changed in a way that cannot be told. Its scope is gone, and if any of its rows were
 * unticked, all now are. */
SKF_EXPORT skf_status skf_bar_reloaded(skf_bar* bar, uint64_t document);

/* The flags of edits. */
enum { SKF_BAR_UNDO = 1 << 1, SKF_BAR_REDO = 1 << 4 };

/* Edits as for skf_finder_edited. Report each edit to a known document, the bar's own changes too,
 * before the next skf_bar_work, also while the bar is closed. A step of undo or redo may come in
 * several calls. Cost: follows the edits, not the scope.
 *
 * Text that is put strictly inside the scope, or in the place of text inside it, belongs to it, and
 * so does what is typed on from there. Undo and redo bring back the scope as it was. */
SKF_EXPORT skf_status skf_bar_edited(skf_bar* bar, uint64_t document, const skf_edit* edits,
                                     size_t count, uint32_t flags);

/* In the place of its two edits: the user has moved the text at `from` to the offset `to`, both as
 * they were before, as by moving a line. What was in the scope stays in it. */
SKF_EXPORT skf_status skf_bar_moved(skf_bar* bar, uint64_t document, skf_range from, uint64_t to);

/* What was said of its syntax no longer holds, as when the language changes. Edits need no call. */
SKF_EXPORT skf_status skf_bar_syntax_changed(skf_bar* bar, uint64_t document);

/* These three are of the document that the user is in, and SKF_ERROR_ARGUMENT without one. */

/* The selections, at least one, after anything that has moved them, and the index of the main. */
SKF_EXPORT skf_status skf_bar_selected(skf_bar* bar, const skf_range* ranges, size_t count,
                                       size_t main_index);

/* What is on the screen, after anything that may have changed it. An open bar does not work before
 * it knows; a host that draws nothing passes no ranges. */
SKF_EXPORT skf_status skf_bar_viewed(skf_bar* bar, const skf_range* ranges, size_t count);

/* None is the whole text. If they are all empty, the scope's text is gone. */
SKF_EXPORT skf_status skf_bar_set_scope(skf_bar* bar, const skf_range* ranges, size_t count);

/* ---- What the user does ---- */

/* Where the focus is. The first two are the fields. */
enum {
  SKF_BAR_NEEDLE = 0,
  SKF_BAR_REPLACEMENT = 1,
  SKF_BAR_BUTTONS = 2,
  SKF_BAR_LIST = 3,
  SKF_BAR_EDITOR = 4
};

/* A key is one of these, or the character on it. With Ctrl or Alt on a layout of another script,
 * pass the Latin letter that stands in its place. */
enum {
  SKF_BAR_KEY_ENTER = 0x110000,
  SKF_BAR_KEY_ESCAPE = 0x110001,
  SKF_BAR_KEY_UP = 0x110002,
  SKF_BAR_KEY_DOWN = 0x110003,
  SKF_BAR_KEY_PAGE_UP = 0x110004,
  SKF_BAR_KEY_PAGE_DOWN = 0x110005,
  SKF_BAR_KEY_HOME = 0x110006,
  SKF_BAR_KEY_END = 0x110007,
  SKF_BAR_KEY_F3 = 0x110008
};

/* Modifiers. On a Mac, pass the last with every key, and Command as SKF_BAR_CONTROL. */
enum {
  SKF_BAR_SHIFT = 1 << 8,
  SKF_BAR_CONTROL = 1 << 9,
  SKF_BAR_ALT = 1 << 10,
  SKF_BAR_ON_MAC = 1 << 11
};

/* SKF_OK if the bar has taken the key, and else SKF_NOT_FOUND. Pass every key that is pressed in
 * the bar or the editor, open or closed, unless an input method is composing. The keys are:
 *
 *   anywhere      Ctrl+F, Ctrl+H, F3 and Ctrl+G (with Shift, backward)
 *   while open    Escape, Ctrl+Alt+Enter, the options' letters, Alt+A (the list), Alt+Y (near miss)
 *   in a field    Enter, Shift+Enter, Alt+Enter, Up, Down; Ctrl+Z and its fellows after a replace
 *   in the list   Up, Down, Page Up, Page Down, Home, End, Enter, and Space to tick */
SKF_EXPORT skf_status skf_bar_key(skf_bar* bar, uint32_t focus, uint32_t key, uint32_t modifiers);

/* A click on a control. Replacing needs the replace row to show. Replace all is ignored while one
 * is under way and for half a second after, so that a double click does not replace in the new
 * text. */
SKF_EXPORT skf_status skf_bar_press(skf_bar* bar, uint32_t control);

/* For the next two: a program made the change, and not the user. */
enum { SKF_BAR_FROM_CODE = 1 << 0 };

/* `field` now holds `text`, which is well-formed if it is UTF-8. A new needle selects its first
 * match from where the caret was, and cancels jobs; from code it selects nothing, and cancels only
 * the user's. */
SKF_EXPORT skf_status skf_bar_set_text(skf_bar* bar, uint32_t field, skf_span text, uint32_t flags);

/* Turns one option on, for 1, or off, for 0. Otherwise as skf_bar_set_text. */
SKF_EXPORT skf_status skf_bar_set_option(skf_bar* bar, uint32_t option, uint32_t on,
                                         uint32_t flags);

/* ---- Commands, for a host's own keys, menus and scripts ----
 *
 * They wait their turn, so keys that are pressed ahead all count, and they work while the bar is
 * closed too. A replace or a job in one document keeps the fields and options that it was given
 * with. Each ends in a status that says how. */

/* Panels. */
enum { SKF_BAR_REPLACE_ROW = 1 << 12, SKF_BAR_LIST_PANEL = 1 << 13 };

/* Shows the find row and just these panels. */
SKF_EXPORT skf_status skf_bar_open(skf_bar* bar, uint32_t panels);

/* The layers are cleared, but what was asked for is still done. So go on giving time, and keep the
 * text, until skf_bar_work gives SKF_OK. */
SKF_EXPORT skf_status skf_bar_close(skf_bar* bar);

enum { SKF_BAR_LINES_AS_NEEDLE = 1 << 2 }; /* Never make a scope. */

/* The selection becomes the needle, unless that matches it already, or else the scope if it is long
 * or holds a line end. With no selection and no needle, the word at the caret is taken. It happens
 * in skf_bar_work, and a needle that is set before then stays. */
SKF_EXPORT skf_status skf_bar_take_selection(skf_bar* bar, uint32_t flags);

/* Through a field's history. */
SKF_EXPORT skf_status skf_bar_older(skf_bar* bar, uint32_t field);
SKF_EXPORT skf_status skf_bar_newer(skf_bar* bar, uint32_t field);

SKF_EXPORT skf_status skf_bar_next(skf_bar* bar);
SKF_EXPORT skf_status skf_bar_previous(skf_bar* bar);

/* Replaces the selected match and selects the next; if none is selected, only selects one. Again
 * and again, it makes the very changes that skf_bar_replace_all would have made, and then stops.
 * Whatever the user does in between, it replaces nothing in its own new text, and nor does a
 * skf_bar_replace_all before it has stopped. Typing in the needle or changing an option starts
 * afresh. */
SKF_EXPORT skf_status skf_bar_replace(skf_bar* bar);

/* Both replaces, and the two copies, leave out the rows that are unticked. */
SKF_EXPORT skf_status skf_bar_replace_all(skf_bar* bar);
SKF_EXPORT skf_status skf_bar_select_all(skf_bar* bar);
SKF_EXPORT skf_status skf_bar_mark_all(skf_bar* bar);
SKF_EXPORT skf_status skf_bar_copy_matches(skf_bar* bar);
SKF_EXPORT skf_status skf_bar_copy_lines(skf_bar* bar);

/* Each of these gives SKF_NOT_FOUND unless the state offers it. */
SKF_EXPORT skf_status skf_bar_search_anyway(skf_bar* bar);
SKF_EXPORT skf_status skf_bar_accept_near_miss(skf_bar* bar);

/* Stops a job on all matches, and a search with no limit; SKF_NOT_FOUND if there is neither. */
SKF_EXPORT skf_status skf_bar_cancel(skf_bar* bar);

/* ---- The list of matches ----
 *
 * It has a row for each match and, with SKF_BAR_ALL_DOCUMENTS, a heading before each document's.
 * The state has their number. Memory does not follow it, and once they are counted, any row takes
 * about as long as a screen of highlights. */

/* A row's flags. */
enum {
  SKF_BAR_HEADING = 1 << 0, /* `match_text` is the document's name. */
  SKF_BAR_UNTICKED = 1 << 1,
  SKF_BAR_HAS_NEW_TEXT = 1 << 2 /* The replace row shows, and has no mistake. */
};

/* Never grows. Its spans are for showing as plain text. Each is well-formed and short, and has no
 * line end or control: a sign stands for each of those, and an ellipsis for what is left out. */
typedef struct skf_bar_row {
  uint64_t index;
  uint64_t document;
  uint32_t flags;
  uint32_t term; /* For its colour. */
  skf_range match;
  uint64_t line, column; /* From 1. LF, CRLF and CR end lines, and columns count code points. */
  uint64_t matches;      /* In its document, so far. */
  skf_span before, match_text, after; /* Its line, without the indentation. */
  skf_span new_text;
} skf_bar_row;

/* The rows that are on the screen, at most 1,000. They come as SKF_BAR_SHOW_ROWS, and again
 * whenever they change. */
SKF_EXPORT skf_status skf_bar_viewed_rows(skf_bar* bar, uint64_t first, size_t count);

/* Selects the row's match, in whichever document it is. SKF_NOT_FOUND past the last row. */
SKF_EXPORT skf_status skf_bar_go_to_row(skf_bar* bar, uint64_t index);

/* Ticks a row, for 1, or unticks it, for 0; a heading stands for all under it. SKF_NOT_FOUND unless
 * it is among those last shown and its text has not changed since. A new needle ticks them all. */
SKF_EXPORT skf_status skf_bar_tick_row(skf_bar* bar, uint64_t index, uint32_t ticked);

/* ---- Work and effects ---- */

/* Works for about `budget_us`, or until an effect has to be carried out first; 0 is no bound.
 * SKF_PENDING if there is more to do once the effects are taken. `text` is that of the document
 * that the user is in; pass null while it is not ready, and the status says so.
 *
 * A text whose length does not agree with the edits that were reported is SKF_ERROR_STALE, until
 * they are, or until skf_bar_reloaded. A search that fails is no error here, but a status. */
SKF_EXPORT skf_status skf_bar_work(skf_bar* bar, const skf_text* text, uint32_t budget_us);

/* Each kind names the members that it fills, beside `document`. */
enum {
  /* These need no answer. Ignore any that you have no use for, or do not know. */
  SKF_BAR_SHOW_TEXT = 1,    /* Put `text` in the field `place`, and tell nothing back. */
  SKF_BAR_SHOW_OPTIONS = 2, /* See skf_bar_state. */
  SKF_BAR_SHOW_STATUS = 3,  /* Likewise: its messages, its flags or its preview. */
  /* `ranges` replace all that `layer` showed. With SKF_BAR_ANY_WORD, `terms` holds each match's. */
  SKF_BAR_DRAW = 4,
  SKF_BAR_SHOW_PANELS = 10, /* The bar or one of its panels has opened or closed; see the state. */
  SKF_BAR_FOCUS = 11,       /* Give `place` the focus, and select a field's text. */
  /* `rows` replace those that were shown. The state's `row_count` or `current_row` may be new too.
   */
  SKF_BAR_SHOW_ROWS = 12,
  SKF_BAR_COPY = 13, /* Put `text` on the clipboard. */
  /* Undo or redo in the document: the key for it was pressed in a field, just after a replace. */
  SKF_BAR_UNDO_DOCUMENT = 14,
  SKF_BAR_REDO_DOCUMENT = 15,

  /* Carry these out, and answer skf_bar_done. The selections that are reported before then are
   * their result, and not the user's.
   *
   * Select `ranges[0]`, open any fold around it, and scroll to it. From the list it may be in
   * another document: go there first, with skf_bar_set_document. */
  SKF_BAR_SELECT = 5,
  SKF_BAR_SELECT_RANGES = 6,
  SKF_BAR_MARK_RANGES = 7, /* With marks that stay when the bar closes. */
  /* Ask the user `text`: whether to replace in many documents. For no, answer skf_bar_refused. */
  SKF_BAR_CONFIRM = 16,

  /* A replace is BEGIN_CHANGES, one APPLY or more, and then COMMIT or ROLL_BACK. Between the first
   * and the answer to the last, every edit to that document is the replace's own, and the bar reads
   * no text. Only the last needs an answer. Make the changes at each APPLY, or gather them and make
   * them all at COMMIT.
   *
   * Open one step of undo, and hold off the user's edits. There will be `total` changes. */
  SKF_BAR_BEGIN_CHANGES = 17,
  /* A slice of `changes`, in the text's order: make the last first. The slices come from the text's
   * end toward its start, one for each skf_bar_work, so their offsets hold either way. Each change
   * is one match, and alters its text. */
  SKF_BAR_APPLY = 8,
  SKF_BAR_COMMIT = 18,    /* Close the step, and answer skf_bar_applied. */
  SKF_BAR_ROLL_BACK = 19, /* Take back the changes so far, and answer skf_bar_done. */

  SKF_BAR_ASK_SYNTAX = 9, /* From `offset` on. Answer skf_bar_syntax. */
  /* For another document than the one that the user is in. Answer skf_bar_lend, or skf_bar_refused
   * if it cannot be read. */
  SKF_BAR_ASK_TEXT = 20
};

/* An effect's flags. */
enum {
  /* SELECT: it supersedes the last, as while a needle is typed, so that the folds opened for that
   * can be closed again. */
  SKF_BAR_SUPERSEDES = 1 << 0,
  SKF_BAR_ALL_MATCHES = 1 << 1, /* From BEGIN_CHANGES to its end: it is a Replace all. */
  /* ASK_TEXT: it is about to be changed or gone to, so open it if it is a file. If what was opened
   * differs from what was lent before, call skf_bar_reloaded before answering. */
  SKF_BAR_OPEN_IT = 1 << 2
};

/* Never grows. */
typedef struct skf_bar_change {
  skf_range range;
  skf_span text;
  const skf_copy* copies; /* With SKF_BAR_WANTS_COPIES; in the order of `text`. */
  size_t copy_count;
} skf_bar_change;

/* The caller sets `size`. The library sets it to the bytes that it filled. What it points at lasts
 * until the next skf_bar_take, whatever else is called meanwhile. */
struct skf_bar_effect {
  uint32_t size;
  uint32_t kind;
  uint32_t flags;
  uint32_t needs_answer; /* 1 or 0. If you do not know such a kind, answer skf_bar_refused. */
  uint32_t place;
  uint32_t layer;
  uint64_t document;
  uint64_t offset;
  uint64_t total;
  skf_span text;
  const skf_range* ranges;
  const uint32_t* terms; /* Null, or one for each range. */
  const skf_bar_change* changes;
  const skf_bar_row* rows;
  size_t count; /* Of whichever arrays it has. */
};

/* The next effect, or SKF_NOT_FOUND. */
SKF_EXPORT skf_status skf_bar_take(skf_bar* bar, skf_bar_effect* effect);

/* ---- Answers ----
 *
 * One effect at a time waits for its answer. Until it comes, skf_bar_take and skf_bar_work are
 * SKF_ERROR_ARGUMENT, unless this says that it will come later. The bar then goes on with what does
 * not depend on it. After any answer, ask for idle time. */
SKF_EXPORT skf_status skf_bar_later(skf_bar* bar);

SKF_EXPORT skf_status skf_bar_done(skf_bar* bar);

/* The changes were made, but for those at the ranges `left`, in any order, which were left whole.
 * `reason` may say what those would have done, for the user: "would break a table". Report the
 * edits first: if changes were made and none was reported, it is SKF_ERROR_STALE, and the status
 * says that nothing was replaced. */
SKF_EXPORT skf_status skf_bar_applied(skf_bar* bar, const skf_range* left, size_t count,
                                      skf_span reason);

/* The next two answer any effect, and also end a replace at any point from its BEGIN_CHANGES on.
 * The host has first taken back what it had changed. */

/* It was not carried out, and the command ends. `reason` may say why, in a clause for the user. */
SKF_EXPORT skf_status skf_bar_refused(skf_bar* bar, skf_span reason);

/* It was not carried out, since the text proved out of date or another user's edit has come. The
 * bar works it out again. Report that edit after this call. */
SKF_EXPORT skf_status skf_bar_again(skf_bar* bar);

/* Tags. Prose, as in Markdown, is searched only while none of the three places is chosen. */
enum { SKF_BAR_COMMENT = 1, SKF_BAR_STRING = 2, SKF_BAR_PROSE = 3 };

/* All after `covered` is as it was said to be before the last edits, as when a lexer has come back
 * to a state that it had. Without this, the bar asks again from each edit to the text's end. */
enum { SKF_BAR_REST_UNCHANGED = 1 << 3 };

/* All comments and strings in `covered`, in the text as it is now: `ranges`, each with its tag.
 * Start at the offset that was asked for, or earlier if an edit there can have changed what comes
 * before. Go as far as a few milliseconds allow, and only as far as is certain. An empty match at
 * the end of a comment or string belongs to that alone. */
SKF_EXPORT skf_status skf_bar_syntax(skf_bar* bar, skf_range covered, const skf_range* ranges,
                                     const uint32_t* tags, size_t count, uint32_t flags);

/* Does the work that the text was asked for, as skf_bar_work would. It may be asked for again. */
SKF_EXPORT skf_status skf_bar_lend(skf_bar* bar, const skf_text* text, uint32_t budget_us);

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
  SKF_BAR_SAYS_REPLACED = 7,   /* How many were, and how many the host left. */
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
  SKF_BAR_SAYS_HINT = 19,       /* What to type for another dialect's syntax. */
  SKF_BAR_SAYS_NEAR_MISS = 20,  /* How many matches one change would find. */
  SKF_BAR_SAYS_COPIED = 21,     /* How many. */
  SKF_BAR_SAYS_TOTAL = 22,      /* The matches in all documents so far, and how many have any. */
  SKF_BAR_SAYS_PASSED_OVER = 23 /* How many a Replace all left: unticked, not in code, or done. */
};

/* Never grows. Translate it by its code, or by its phrase. */
typedef struct skf_bar_message {
  uint32_t code;
  uint32_t reserved;
  uint64_t numbers[2];
  const char* phrase;       /* English, with $ or $1 for the first argument, $2 and $3. */
  const char* arguments[3]; /* Never null. */
} skf_bar_message;

/* The state's flags. SKF_BAR_REPLACE_ROW and SKF_BAR_LIST_PANEL are among them while those show. */
enum {
  SKF_BAR_NEEDLE_AT_FAULT = 1 << 0,
  SKF_BAR_REPLACEMENT_AT_FAULT = 1 << 1,
  SKF_BAR_OFFERS_SEARCH_ANYWAY = 1 << 2,
  SKF_BAR_COUNTING = 1 << 3,
  SKF_BAR_WRAPPED = 1 << 4,
  SKF_BAR_BUSY = 1 << 5, /* A command is waiting or under way. */
  SKF_BAR_OFFERS_NEAR_MISS = 1 << 6,
  SKF_BAR_IS_OPEN = 1 << 7,
  SKF_BAR_HAS_PREVIEW = 1 << 8
};

/* Never grows. */
typedef struct skf_bar_toggle {
  uint32_t on;
  uint32_t in_use; /* Grey it if not. It keeps its state, and has no effect. */
} skf_bar_toggle;

/* The library owns it, and may append to it. */
struct skf_bar_state {
  uint32_t size;
  uint32_t flags;
  uint32_t query_flags; /* What the options amount to. */
  uint32_t option_count;
  uint64_t row_count;
  uint64_t current_row; /* Mark it, and scroll to it when it changes. UINT64_MAX for none. */
  skf_bar_message status;
  skf_bar_message aside;         /* A second sentence, such as a near miss. */
  const char* text;              /* Both, in English. Show it as plain text. */
  const skf_bar_toggle* options; /* By number. */
  skf_span needle;               /* As it is searched for, under `query_flags`. */
  skf_span preview;              /* What Replace would write for the current match, as in a row. */
  const skf_range* scope;        /* As for skf_bar_set_scope. */
  size_t scope_count;
};

/* It lasts until the bar's next call. The messages are those of the last skf_bar_work, so that they
 * do not flicker between a key and its answer. Null on any error. */
SKF_EXPORT const skf_bar_state* skf_bar_get_state(skf_bar* bar);

#ifdef __cplusplus
}
#endif

#endif
