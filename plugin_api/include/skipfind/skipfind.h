/* skipfind: the find backend for text editors. This header is the specification of its C ABI.
 *
 * Describe a document as an skf_text, compile a query into an skf_pattern, and then either call
 * skf_find, skf_find_all and skf_count, or hand the pattern to an skf_finder, which searches in
 * slices and follows edits. bar.h has a whole find bar, apart from its widgets. Link with
 * -lskipfind, or load libskipfind.so.2, on Windows skipfind.dll, and call skf_get_api.
 *
 * Rules for every call
 *
 * Offsets and lengths count the text's own code units, and ranges are half-open.
 *
 * A null where a value is needed, a bad direction, a reversed or out-of-bounds range or offset, or
 * a `size` below the struct's is SKF_ERROR_ARGUMENT. An unknown flag, `how` bit, encoding or
 * algorithm, or a larger input struct whose extra bytes are not all zero, is SKF_ERROR_UNSUPPORTED.
 * After any error the handles stay usable, and outputs are unchanged unless the call says
 * otherwise.
 *
 * No exception or abort crosses the boundary. Nothing is printed, no thread is started, and there
 * is no set-up call. No pointer that is passed in is kept after the call, unless the call says so.
 * Every call, compiling included, runs on a thread with 128 KiB of stack.
 *
 * The ABI only grows by appending: a program built against this header works with every later
 * libskipfind.so.2. */
#ifndef SKIPFIND_SKIPFIND_H
#define SKIPFIND_SKIPFIND_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(SKF_BUILDING_LIBRARY)
#define SKF_EXPORT __declspec(dllexport)
#elif defined(_WIN32)
#define SKF_EXPORT __declspec(dllimport)
#elif defined(__GNUC__)
#define SKF_EXPORT __attribute__((visibility("default")))
#else
#define SKF_EXPORT
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Statuses ---- */

/* Negative values are errors. Later versions may add more of those. */
typedef int32_t skf_status;
enum {
  SKF_OK = 0,
  SKF_NOT_FOUND = 1,
  SKF_PENDING = 2, /* Call again to go on. */
  SKF_ERROR_ARGUMENT = -1,
  SKF_ERROR_UNSUPPORTED = -2,
  SKF_ERROR_LIMIT = -3,
  SKF_ERROR_MEMORY = -4,
  SKF_ERROR_READ = -5,  /* The host's `read` failed, or broke its rules. */
  SKF_ERROR_STALE = -6, /* The text changed in a way that the finder was not told of. */
  SKF_ERROR_BUSY = -7,  /* A finder was called from inside its own `read`. */
  SKF_ERROR_INTERNAL = -8,
  SKF_ERROR_SYNTAX = -9,     /* In a regex or a template. The _check calls say what and where. */
  SKF_ERROR_TOO_COSTLY = -10 /* A regex needs too much work on this text. No match, and no miss. */
};

/* A sentence fragment in English, for any value. It lives as long as the library is loaded. */
SKF_EXPORT const char* skf_status_message(skf_status status);

/* ---- Text ---- */

/* Encodings. UTF-16 is native-endian and aligned to 2 bytes. Ill-formed text is searched like any
 * other: a lone surrogate or a stray byte equals only itself. */
enum { SKF_UTF16 = 0, SKF_UTF8 = 1 };

/* Directions. The last three are ORed into the `how` of skf_finder_next only. */
enum {
  SKF_FORWARD = 0,
  SKF_BACKWARD = 1,
  SKF_WRAP = 2,
  SKF_ANY_OCCURRENCE = 4,
  SKF_SKIP_EMPTY = 8
};

/* These three never grow. */
typedef struct skf_span {
  const void* data; /* May be null if the length is 0. */
  size_t length;    /* In code units. */
} skf_span;

typedef struct skf_range {
  uint64_t start, end;
} skf_range;

typedef struct skf_edit {
  uint64_t offset, removed, inserted;
} skf_edit;

/* A document, in whatever structure the host keeps it. It must not change during a call.
 *
 * `read` fills up to `capacity` spans, at least 16, and returns how many it filled. For
 * SKF_FORWARD they are consecutive pieces of the text, the first starting exactly at `offset`. For
 * SKF_BACKWARD they are consecutive pieces going toward the start, the first ending exactly at
 * `offset`. It is asked only where at least one unit lies in that direction, and only on the
 * calling thread. Any search may read in both directions, and a little outside its range.
 *
 * A span may be cut anywhere, inside a surrogate pair or a UTF-8 sequence too, and may be empty if
 * another in the reply is not. Its memory must stay valid until the next `read` or until the API
 * call returns, whichever is first. Nothing outside it is touched.
 *
 * A count below 1 or above `capacity`, a reply with no units, a null span with a length, or spans
 * that run past the text's ends fail the call with SKF_ERROR_READ. So a host that hands out
 * bounded spans can cancel a long call by returning -1. */
typedef struct skf_text {
  uint32_t size; /* sizeof(skf_text) */
  uint32_t encoding;
  uint64_t length;
  void* host; /* Passed to `read`. */
  int32_t (*read)(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                  uint32_t capacity);
} skf_text;

/* ---- Patterns ---- */

/* Flags. The needle and the text are cut into characters, each character is folded, and the folded
 * forms are compared; matches.md in the documentation gives every rule. All combinations work,
 * except where a flag says otherwise. With no flags, code units are compared. For what a person has
 * typed, start from SKF_SMART_CANONICAL | SKF_ANY_NEWLINE. */
enum {
  SKF_IGNORE_CASE = 1 << 0,       /* Unicode simple case folding. */
  SKF_SMART_CASE = 1 << 1,        /* Ignore case exactly when the needle has no capital. */
  SKF_FULL_FOLD = 1 << 2,         /* When case is ignored, ss matches the German sharp s. */
  SKF_TURKIC = 1 << 3,            /* When case is ignored, dotted and dotless i stay apart. */
  SKF_CANONICAL = 1 << 4,         /* Composed and decomposed spellings match. */
  SKF_IGNORE_ACCENTS = 1 << 5,    /* Implies SKF_CANONICAL. */
  SKF_IGNORE_WIDTH = 1 << 6,      /* Fullwidth and halfwidth forms. Implies SKF_CANONICAL. */
  SKF_IGNORE_KANA = 1 << 7,       /* Katakana matches hiragana. */
  SKF_IGNORE_TYPOGRAPHY = 1 << 8, /* Quotes, dashes, spaces, soft hyphens. */
  SKF_ANY_NEWLINE = 1 << 9,       /* LF, CRLF, CR, U+2028 and U+2029 match one another. */
  SKF_WHOLE_WORD = 1 << 10,       /* No edge inside a word. */
  SKF_WHOLE_GRAPHEME = 1 << 11,   /* No edge inside a user-perceived character. */
  SKF_OVERLAPPING = 1 << 12,      /* The match set is every occurrence. */

  /* \n \r \t \0 \\ and \u{HEX} in the needle. A CR written so turns SKF_ANY_NEWLINE off. */
  SKF_ESCAPES = 1 << 13,

  /* The needle is a regex in PCRE2's dialect; regex.md gives the rules. SKF_ANY_NEWLINE and
   * SKF_ESCAPES do nothing, and the other flags for folding and for edges apply. With
   * SKF_OVERLAPPING or SKF_OPEN_END it is SKF_ERROR_UNSUPPORTED. */
  SKF_REGEX = 1 << 14,
  SKF_ACROSS_LINES = 1 << 15, /* A regex sees the whole text, and not one line at a time. */

  SKF_ANY_SPACING = 1 << 16,       /* A run of white space matches any other. */
  SKF_IGNORE_INVISIBLES = 1 << 17, /* Joiners, direction marks, selectors, the tatweel. */
  SKF_COMPATIBILITY = 1 << 18,     /* Ligatures and the like. Implies SKF_IGNORE_WIDTH. */
  SKF_IGNORE_VARIANTS = 1 << 19,   /* Digits of any script, and variants of some letters. */
  SKF_OPEN_END = 1 << 20,          /* The needle may stop inside the last character. */

  /* A regex is never refused for its work, only for its memory: for a host that gives budgets and
   * lets the user cancel. Without SKF_REGEX it does nothing. */
  SKF_NO_WORK_LIMIT = 1 << 21,

  /* The needle is a list of terms, one a line, and the occurrence at a start is the longest of
   * theirs. The algorithm is ignored, and time is linear whatever the terms. With SKF_REGEX,
   * SKF_OVERLAPPING or SKF_OPEN_END it is SKF_ERROR_UNSUPPORTED. */
  SKF_ANY_TERM = 1 << 22,

  /* With SKF_REGEX, the needle is a Vim pattern, read with 'magic' on; vim.md gives the rules. Only
   * LF ends a line, unless SKF_ANY_NEWLINE is set too. `word_characters` adds to 'iskeyword'.
   * Without SKF_REGEX it does nothing. */
  SKF_VIM = 1 << 23,

  /* Turns SKF_CANONICAL on, unless the needle is about code points themselves: if it, or one of its
   * terms, starts with a mark or holds a code point that neither NFC nor NFD keeps. For a regex it
   * comes on only if a character typed as itself has two spellings, and never with SKF_VIM. */
  SKF_SMART_CANONICAL = 1 << 24,

  /* Also finds the needle with one typo if it has 4 to 7 folded code points, and with two if it has
   * more. A typo adds, drops or changes a code point, or swaps two neighbours. Implies
   * SKF_WHOLE_WORD. The algorithm is ignored, and time is linear. With a line end in the needle,
   * SKF_REGEX, SKF_ANY_TERM, SKF_ANY_STYLE, SKF_OVERLAPPING or SKF_OPEN_END it is
   * SKF_ERROR_UNSUPPORTED. */
  SKF_TYPOS = 1 << 25,

  /* Finds the needle's words in any naming style: pageSize, page_size, PAGE-SIZE, page size.
   * Implies SKF_IGNORE_CASE. With SKF_REGEX or SKF_ANY_TERM it is SKF_ERROR_UNSUPPORTED, and so it
   * is with SKF_OVERLAPPING or SKF_OPEN_END if the needle has several words. */
  SKF_ANY_STYLE = 1 << 26
};

/* The algorithm never changes a result, only the speed. With AUTO each call takes time linear in
 * text plus needle, whatever they hold. Horspool and Sunday can take their product. A regex ignores
 * it. */
enum {
  SKF_ALGORITHM_AUTO = 0,
  SKF_ALGORITHM_HORSPOOL = 1,
  SKF_ALGORITHM_SUNDAY = 2,
  SKF_ALGORITHM_BOYER_MOORE = 3
};

typedef struct skf_query {
  uint32_t size; /* sizeof(skf_query) */
  uint32_t flags;
  uint32_t encoding; /* Of the two spans. */
  uint32_t algorithm;
  skf_span needle;          /* An empty one is valid, and matches nothing. */
  skf_span word_characters; /* More word characters for SKF_WHOLE_WORD, such as "$-". */
} skf_query;

/* A compiled query. It never changes, serves texts of either encoding, and may be used by many
 * threads at once. */
typedef struct skf_pattern skf_pattern;

/* Copies what it needs of the query. On an error `*pattern` is set to null.
 *
 * SKF_ERROR_LIMIT: a span of over 1,048,576 units, a character of over 64 code points, a run of
 * white space of over 1,024 under SKF_ANY_SPACING, over 64 folded code points under SKF_TYPOS, or a
 * regex of over 32,768 units or too large to compile. Cost: near-linear in the needle. The first
 * use of each combination of folding flags in a process also builds its table, in a few
 * milliseconds. */
SKF_EXPORT skf_status skf_pattern_create(const skf_query* query, skf_pattern** pattern);

/* Not while a call uses it. Finders that hold it go on working. Null does nothing. */
SKF_EXPORT void skf_pattern_release(skf_pattern* pattern);

/* What is wrong with something that the user typed. The caller sets `size`. The library sets it to
 * the bytes that it filled, or leaves the struct untouched. */
typedef struct skf_problem {
  uint32_t size;
  uint32_t reserved;
  skf_range where;   /* In the units of the needle or template. Empty if no one part is at fault. */
  char message[256]; /* A sentence in English, in UTF-8, ended by NUL. */
} skf_problem;

/* The status that skf_pattern_create would give. For SKF_ERROR_SYNTAX, SKF_ERROR_UNSUPPORTED and
 * SKF_ERROR_LIMIT it also fills `*problem`. It compiles the query, so at a key press call it only
 * once skf_pattern_create has failed. */
SKF_EXPORT skf_status skf_query_check(const skf_query* query, skf_problem* problem);

/* If a regex has another dialect's syntax, which means something else here, `*hint` is a sentence
 * in English on what to type; else SKF_NOT_FOUND. Show it when nothing is found. It lives as long
 * as the library is loaded. */
SKF_EXPORT skf_status skf_query_hint(const skf_query* query, const char** hint);

enum {
  /* No match holds a line end or depends on another line, so lines can be searched one by one. */
  SKF_TRAIT_BY_LINES = 1 << 0,
  /* Finding all matches takes time in proportion to the text, and is never refused for its work. */
  SKF_TRAIT_LINEAR = 1 << 1,
  /* A match can depend on the matches before it, through \G or (*SKIP), and not only on the text.
   * Searching a text in pieces may then give another result. */
  SKF_TRAIT_CHAINED = 1 << 2,
  /* Only with SKF_VIM. A match may be empty, and then Vim's `n` can stop at other places than the
   * match set has; see vim.md. */
  SKF_TRAIT_VIM_MAY_DIFFER = 1 << 3
};

/* What a host that sees its text a piece at a time needs to know. The caller sets `size`. The
 * library sets it to the bytes that it filled, or leaves the struct untouched. */
typedef struct skf_traits {
  uint32_t size;
  uint32_t flags;
  /* Whether a match is found at an offset depends on no more than this many units before the
   * offset, and from it on. UINT64_MAX if there is no bound. */
  uint64_t looks_behind, looks_ahead;
} skf_traits;

/* `encoding` is that of the texts to be searched. */
SKF_EXPORT skf_status skf_pattern_traits(const skf_pattern* pattern, uint32_t encoding,
                                         skf_traits* traits);

/* The name of a regex's group, by its number from 1: in UTF-8, and empty if it has none.
 * SKF_NOT_FOUND if there is no such group. The name lives as long as the pattern. */
SKF_EXPORT skf_status skf_pattern_group(const skf_pattern* pattern, uint32_t number,
                                        const char** name);

/* ---- Stateless calls ----
 *
 * A match lies wholly inside `within`, but its edges are judged with the text outside. A null
 * `within` is the whole text. The match set is the first occurrence in the range, then the first
 * that starts at or after its end, and so on. A regex's matches may be empty, and a
 * search with one may fail with SKF_ERROR_TOO_COSTLY; regex.md says when. */

/* The first occurrence for SKF_FORWARD, the last for SKF_BACKWARD; else SKF_NOT_FOUND. For a regex,
 * the first or last match of the set.
 * Cost: follows the distance to the match. */
SKF_EXPORT skf_status skf_find(const skf_pattern* pattern, const skf_text* text,
                               const skf_range* within, uint32_t direction, skf_range* match);

/* Writes the match set to `matches` and its size to `*count`; SKF_OK also when it is empty. Once
 * the array is full, it moves `within->start` to where the next call goes on and returns
 * SKF_PENDING, unless a regex has left nowhere to go on from. `within` is needed, and `capacity` is
 * at least 1. After an error the array holds nothing of use.
 *
 * An offset is too little for a pattern with SKF_TRAIT_CHAINED to go on from. If it has more than
 * `capacity` matches, the call is SKF_ERROR_UNSUPPORTED; skf_finder_list gives them all.
 *
 * Cost: each batch starts afresh. So if a regex looks far past its matches, as a.*END|a does on a
 * long line, each batch goes over that text again. skf_finder_list gives any linear pattern's
 * matches in linear time. */
SKF_EXPORT skf_status skf_find_all(const skf_pattern* pattern, const skf_text* text,
                                   skf_range* within, skf_range* matches, size_t capacity,
                                   size_t* count);

/* The size of the match set; SKF_OK also when it is 0. */
SKF_EXPORT skf_status skf_count(const skf_pattern* pattern, const skf_text* text,
                                const skf_range* within, uint64_t* count);

/* The first line of the needle, from 0, whose term occurs at exactly `match`; else SKF_NOT_FOUND.
 * Without SKF_ANY_TERM a literal needle is one term, whatever its style or typos, and a regex is
 * SKF_ERROR_UNSUPPORTED. */
SKF_EXPORT skf_status skf_match_term(const skf_pattern* pattern, const skf_text* text,
                                     const skf_range* match, uint32_t* term);

/* ---- The finder ----
 *
 * The state behind one find bar on one document. One thread at a time uses it. It keeps no pointer
 * to the text between calls, and whatever it was asked before, each answer is that of a fresh
 * search. Calling it from inside its own `read` is SKF_ERROR_BUSY.
 *
 * `budget_us` bounds a call in microseconds; 0 is no bound. Out of time, the call returns
 * SKF_PENDING, has always made progress, and keeps its work, also across calls of the other two
 * kinds. Repeat it with the same arguments to go on. To cancel, stop calling.
 *
 * Inside a run of occurrences that overlap (aa in aaaa...) the set depends on where the run starts,
 * so a call may have to scan that run, within its budget. The same goes for a stretch of text that
 * a regex could match all of. */
typedef struct skf_finder skf_finder;

/* The caller sets `size` in these two. The library sets it to the bytes that it filled, or leaves
 * the struct untouched. */
typedef struct skf_hit {
  uint32_t size;
  uint32_t wrapped; /* 1 if the search went on from the other end. */
  skf_range match;
  uint64_t index; /* Its place in the match set, from 0, or UINT64_MAX while that is not known. */
} skf_hit;

typedef struct skf_progress {
  uint32_t size;
  uint32_t reserved;
  uint64_t matches;    /* Known so far. */
  uint64_t units_left; /* Of the scope, beyond the point that the count has reached. */
} skf_progress;

/* On an error `*finder` is set to null. */
SKF_EXPORT skf_status skf_finder_create(skf_finder** finder);

/* Inside its own `read`, this takes effect when the outer call returns. Null does nothing. */
SKF_EXPORT void skf_finder_destroy(skf_finder* finder);

/* The finder keeps its own reference, so the pattern may be released at once. With null nothing
 * matches, and the memory of the last search goes back. Set a new pattern at each key press: the
 * finder sees for itself when a needle extends or returns to an earlier one, and reuses that work.
 */
SKF_EXPORT skf_status skf_finder_set_pattern(skf_finder* finder, const skf_pattern* pattern);

/* Limits the search to sorted ranges that do not overlap, which are copied; a count of 0 means the
 * whole text. Each range has its own match set. Bounds that cannot be checked yet are checked by
 * the next call that brings a text.
 *
 * An edit wholly inside a range, or an insertion at either edge, resizes it (the earlier one where
 * two touch). An edit that crosses a range's edge clips it, and its new text belongs to no range.
 * An emptied range stays, at the edit's offset. So report a replacement as one exact edit. */
SKF_EXPORT skf_status skf_finder_set_scope(skf_finder* finder, const skf_range* ranges,
                                           size_t count);

/* Call after changing the text. Edits apply in order, each in the offsets left by the one before;
 * one out of bounds rejects the whole batch. A text whose length or encoding disagrees with what
 * was reported makes every search SKF_ERROR_STALE until skf_finder_reset.
 * Cost: logarithmic for each edit. It reads no text and allocates nothing. */
SKF_EXPORT skf_status skf_finder_edited(skf_finder* finder, const skf_edit* edits, size_t count);

/* Forgets all that is known of the text. It keeps the pattern, and the scope, clipped to the next
 * text. */
SKF_EXPORT skf_status skf_finder_reset(skf_finder* finder);

/* Counts the match set. SKF_OK once `matches` is final; `progress` is filled for SKF_PENDING too.
 */
SKF_EXPORT skf_status skf_finder_count(skf_finder* finder, const skf_text* text, uint32_t budget_us,
                                       skf_progress* progress);

/* For SKF_FORWARD the first match of the set with start >= from; for SKF_BACKWARD the last with
 * end <= from; else SKF_NOT_FOUND. With SKF_WRAP it goes on from the other end. It does not wait
 * for the count, but `index` is always known from the count's SKF_OK until the next change.
 *
 * With SKF_ANY_OCCURRENCE it gives the nearest occurrence in scope, as replace-and-go-on needs. One
 * that is not in the set has no index. For a regex, attempts then begin at `from`, and going
 * backward nothing changes.
 *
 * With SKF_SKIP_EMPTY it passes over an empty match at `from`, until wrapping comes round to it. */
SKF_EXPORT skf_status skf_finder_next(skf_finder* finder, const skf_text* text, uint64_t from,
                                      uint32_t how, uint32_t budget_us, skf_hit* hit);

/* The matches of the set with end > view->start and start < view->end, and the empty ones from its
 * start through its end. `*count` is how many there are, of which the first `capacity` are written;
 * `matches` may be null if that is 0. It does not wait for the count. Cost: follows the view, not
 * the text. */
SKF_EXPORT skf_status skf_finder_visible(skf_finder* finder, const skf_text* text,
                                         const skf_range* view, uint32_t budget_us,
                                         skf_range* matches, size_t capacity, size_t* count);

/* Writes the next of the set's matches with starts->start <= match.start < starts->end,
 * at most `capacity` of them, which is at least 1. It moves `starts->start` past them, and returns
 * SKF_PENDING, perhaps with none, until the last come with SKF_OK. `starts` may reach one past the
 * text's length, for an empty match at its end, and an `end` of UINT64_MAX means all.
 * Cost: all the batches together take as long as one count of that range. */
SKF_EXPORT skf_status skf_finder_list(skf_finder* finder, const skf_text* text, skf_range* starts,
                                      uint32_t budget_us, skf_range* matches, size_t capacity,
                                      size_t* count);

/* ---- Replacing ---- */

enum {
  /* $1, \U, \u00A0, ${1:+yes:no}, ${#} and the like have their meanings; replace.md lists them. For
   * a regex with SKF_VIM the template is Vim's: &, \1, and \r for a line end. */
  SKF_TEMPLATE = 1 << 0,
  /* The new text takes the case of the match, and under SKF_ANY_STYLE its naming style. */
  SKF_KEEP_CASE = 1 << 1
};

typedef struct skf_replacement {
  uint32_t size; /* sizeof(skf_replacement) */
  uint32_t flags;
  uint32_t encoding; /* Of the two spans. */
  uint32_t reserved; /* 0 */
  skf_span text;     /* At most 1,048,576 units. */
  /* At most 16 units. Unless it is empty, it is written for each LF of the replacement's own that
   * does not follow a CR of its own, and for each \r of Vim's template. */
  skf_span line_end;
  /* How many matches were numbered before this batch, for ${#}. Add each batch's count to it. If
   * any match in `starts` would get a number that does not fit an int64_t, the call is
   * SKF_ERROR_LIMIT and gives no change. */
  uint64_t numbered;
} skf_replacement;

/* Never grows. */
typedef struct skf_change {
  skf_range match;
  skf_span text; /* What replaces it, in the document's encoding. */
  /* Groups 1 and up. One that took no part is {UINT64_MAX, UINT64_MAX}. */
  const skf_range* groups;
  size_t group_count;
} skf_change;

/* The status that skf_finder_changes would give for this pattern and replacement, and the problem
 * as for skf_query_check. */
SKF_EXPORT skf_status skf_replacement_check(const skf_pattern* pattern,
                                            const skf_replacement* replacement,
                                            skf_problem* problem);

/* The next batch of the set's matches with starts->start <= match.start < starts->end, each with
 * its new text. It moves `starts->start` past them, and returns SKF_PENDING, perhaps with an empty
 * batch, until the last batch, which comes with SKF_OK. `starts` may reach one past the text's
 * length, for an empty match at its end, and an `end` of UINT64_MAX means all.
 *
 * Nothing is changed: all offsets are those of the text as it is, and the host applies the changes
 * and reports its edits. With a null replacement only matches and groups are given.
 *
 * The batch is the finder's, and lasts until its next call. It has at most 1,024 changes, and 128
 * KiB of new text besides the last one's. SKF_OVERLAPPING is SKF_ERROR_UNSUPPORTED. Cost: as
 * skf_finder_visible, and the new text. */
SKF_EXPORT skf_status skf_finder_changes(skf_finder* finder, const skf_text* text,
                                         const skf_replacement* replacement, skf_range* starts,
                                         uint32_t budget_us, const skf_change** changes,
                                         size_t* count);

/* Text that a group carries from the document into a change's new text. Never grows. */
typedef struct skf_copy {
  skf_range from; /* In the document, and not empty. */
  /* Where it starts in the new text, counted before any change of case, which can alter lengths. */
  uint64_t at;
} skf_copy;

/* The copies in the change at `index` of the batch that skf_finder_changes has just given, in the
 * new text's order: for a host whose text has formats or bytes to carry along. They are the
 * finder's, and last until its next call. This call leaves the batch as it is. An index past the
 * batch is SKF_ERROR_ARGUMENT. Cost: the template's length. */
SKF_EXPORT skf_status skf_finder_copies(skf_finder* finder, size_t index, const skf_copy** copies,
                                        size_t* count);

/* ---- Adapters ----
 *
 * Each fills an skf_text whose `size` the caller has set, without copying or changing the host's
 * buffer. The text is good until the buffer changes: make it again after each edit. */

/* One piece of memory. The text points at `*span`, which must outlive it. */
SKF_EXPORT skf_status skf_flat_text(const skf_span* span, uint32_t encoding, skf_text* text);

/* Never grows. */
typedef struct skf_gap_buffer {
  skf_span before, after; /* The text on each side of the gap. */
} skf_gap_buffer;

/* A gap buffer, whose gap stays where it is. The text points at `*buffer`, which must outlive it.
 */
SKF_EXPORT skf_status skf_gap_text(const skf_gap_buffer* buffer, uint32_t encoding, skf_text* text);

/* One node of a rope. Never grows. */
typedef struct skf_rope_node {
  uint64_t length;    /* Of all the text under it. */
  size_t child_count; /* 0 for a leaf. */
  const void* data;   /* A leaf's `length` units. */
} skf_rope_node;

/* How to walk the host's own tree, of any fan-out and depth. A node is any pointer-sized value. */
typedef struct skf_rope_shape {
  uint32_t size; /* sizeof(skf_rope_shape) */
  uint32_t encoding;
  void* host; /* Passed to both functions. */
  void (*describe)(void* host, const void* node, skf_rope_node* description);
  const void* (*child)(void* host, const void* node, size_t index);
} skf_rope_shape;

/* A place in a rope, kept between reads. One thread at a time uses it, and its texts. */
typedef struct skf_rope skf_rope;

/* Copies the shape. On an error `*rope` is set to null. */
SKF_EXPORT skf_status skf_rope_create(const skf_rope_shape* shape, skf_rope** rope);

/* Null does nothing. */
SKF_EXPORT void skf_rope_destroy(skf_rope* rope);

/* The text under `root`; a null root is an empty text. The text points at `rope`, and replaces any
 * made from it before. A seek costs the depth times the fan-out, and the next leaf amortised
 * constant time. Lengths that do not add up, a cycle, or no memory for the path through a tree
 * over 64 deep, fail a search with SKF_ERROR_READ. */
SKF_EXPORT skf_status skf_rope_text(skf_rope* rope, const void* root, skf_text* text);

/* ---- The library itself ---- */

/* The library owns it, and may append to it. */
typedef struct skf_info {
  uint32_t size;
  uint32_t reserved;
  const char* version;         /* Such as "2.0.0". */
  const char* unicode_version; /* That of the ICU in use, which results follow. */
  /* Such as "AVX2": the best that the processor has, unless the environment variable
   * SKIPFIND_TARGET names another that it has. Results never depend on it. */
  const char* vector_target;
} skf_info;

/* Never null. It lives as long as the library is loaded. */
SKF_EXPORT const skf_info* skf_get_info(void);

/* bar.h and buffer.h define these. */
typedef struct skf_buffer skf_buffer;
typedef struct skf_bar skf_bar;
typedef struct skf_bar_option skf_bar_option;
typedef struct skf_bar_document skf_bar_document;
typedef struct skf_bar_control skf_bar_control;
typedef struct skf_bar_reminder skf_bar_reminder;
typedef struct skf_bar_effect skf_bar_effect;
typedef struct skf_bar_state skf_bar_state;

#define SKF_API_VERSION 2

/* Every other function, so that a host needs one dlsym. Later versions append to it: check `size`
 * before using a member that is newer than the oldest library you support. */
typedef struct skf_api {
  uint32_t size, version;
  skf_status (*pattern_create)(const skf_query*, skf_pattern**);
  void (*pattern_release)(skf_pattern*);
  skf_status (*find)(const skf_pattern*, const skf_text*, const skf_range*, uint32_t, skf_range*);
  skf_status (*find_all)(const skf_pattern*, const skf_text*, skf_range*, skf_range*, size_t,
                         size_t*);
  skf_status (*count)(const skf_pattern*, const skf_text*, const skf_range*, uint64_t*);
  skf_status (*finder_create)(skf_finder**);
  void (*finder_destroy)(skf_finder*);
  skf_status (*finder_set_pattern)(skf_finder*, const skf_pattern*);
  skf_status (*finder_set_scope)(skf_finder*, const skf_range*, size_t);
  skf_status (*finder_edited)(skf_finder*, const skf_edit*, size_t);
  skf_status (*finder_reset)(skf_finder*);
  skf_status (*finder_count)(skf_finder*, const skf_text*, uint32_t, skf_progress*);
  skf_status (*finder_next)(skf_finder*, const skf_text*, uint64_t, uint32_t, uint32_t, skf_hit*);
  skf_status (*finder_visible)(skf_finder*, const skf_text*, const skf_range*, uint32_t, skf_range*,
                               size_t, size_t*);
  const char* (*status_message)(skf_status);
  const skf_info* (*get_info)(void);
  skf_status (*flat_text)(const skf_span*, uint32_t, skf_text*);
  skf_status (*gap_text)(const skf_gap_buffer*, uint32_t, skf_text*);
  skf_status (*rope_create)(const skf_rope_shape*, skf_rope**);
  void (*rope_destroy)(skf_rope*);
  skf_status (*rope_text)(skf_rope*, const void*, skf_text*);

  skf_status (*query_check)(const skf_query*, skf_problem*);
  skf_status (*replacement_check)(const skf_pattern*, const skf_replacement*, skf_problem*);
  skf_status (*finder_changes)(skf_finder*, const skf_text*, const skf_replacement*, skf_range*,
                               uint32_t, const skf_change**, size_t*);

  skf_status (*pattern_traits)(const skf_pattern*, uint32_t, skf_traits*);

  skf_status (*finder_list)(skf_finder*, const skf_text*, skf_range*, uint32_t, skf_range*, size_t,
                            size_t*);
  skf_status (*match_term)(const skf_pattern*, const skf_text*, const skf_range*, uint32_t*);
  skf_status (*finder_copies)(skf_finder*, size_t, const skf_copy**, size_t*);
  skf_status (*query_hint)(const skf_query*, const char**);
  skf_status (*pattern_group)(const skf_pattern*, uint32_t, const char**);
  skf_status (*buffer_create)(uint32_t, skf_buffer**);
  void (*buffer_destroy)(skf_buffer*);
  skf_status (*buffer_edit)(skf_buffer*, uint64_t, uint64_t, skf_span);
  skf_status (*buffer_text)(skf_buffer*, skf_text*);
  skf_status (*buffer_read)(skf_buffer*, skf_range, void*);
  skf_status (*buffer_convert)(skf_buffer*, uint64_t, uint32_t, uint32_t, uint64_t*);
  skf_status (*bar_create)(uint32_t, skf_bar**);
  void (*bar_destroy)(skf_bar*);
  const char* (*bar_explain)(const skf_bar*);
  skf_status (*bar_save)(skf_bar*, const char**);
  skf_status (*bar_restore)(skf_bar*, const char*, size_t);
  const skf_bar_option* (*bar_option_at)(size_t);
  const skf_bar_control* (*bar_control_at)(size_t);
  const skf_bar_reminder* (*bar_reminder_at)(uint32_t, size_t);
  uint32_t (*bar_colour)(uint32_t, uint32_t);
  skf_status (*bar_set_document)(skf_bar*, const skf_bar_document*);
  skf_status (*bar_offer_documents)(skf_bar*, const skf_bar_document*, size_t);
  skf_status (*bar_forget)(skf_bar*, uint64_t);
  skf_status (*bar_reloaded)(skf_bar*, uint64_t);
  skf_status (*bar_edited)(skf_bar*, uint64_t, const skf_edit*, size_t, uint32_t);
  skf_status (*bar_moved)(skf_bar*, uint64_t, skf_range, uint64_t);
  skf_status (*bar_syntax_changed)(skf_bar*, uint64_t);
  skf_status (*bar_selected)(skf_bar*, const skf_range*, size_t, size_t);
  skf_status (*bar_viewed)(skf_bar*, const skf_range*, size_t);
  skf_status (*bar_set_scope)(skf_bar*, const skf_range*, size_t);
  skf_status (*bar_key)(skf_bar*, uint32_t, uint32_t, uint32_t);
  skf_status (*bar_press)(skf_bar*, uint32_t);
  skf_status (*bar_set_text)(skf_bar*, uint32_t, skf_span, uint32_t);
  skf_status (*bar_set_option)(skf_bar*, uint32_t, uint32_t, uint32_t);
  skf_status (*bar_open)(skf_bar*, uint32_t);
  skf_status (*bar_close)(skf_bar*);
  skf_status (*bar_take_selection)(skf_bar*, uint32_t);
  skf_status (*bar_older)(skf_bar*, uint32_t);
  skf_status (*bar_newer)(skf_bar*, uint32_t);
  skf_status (*bar_next)(skf_bar*);
  skf_status (*bar_previous)(skf_bar*);
  skf_status (*bar_replace)(skf_bar*);
  skf_status (*bar_replace_all)(skf_bar*);
  skf_status (*bar_select_all)(skf_bar*);
  skf_status (*bar_mark_all)(skf_bar*);
  skf_status (*bar_copy_matches)(skf_bar*);
  skf_status (*bar_copy_lines)(skf_bar*);
  skf_status (*bar_search_anyway)(skf_bar*);
  skf_status (*bar_accept_near_miss)(skf_bar*);
  skf_status (*bar_cancel)(skf_bar*);
  skf_status (*bar_viewed_rows)(skf_bar*, uint64_t, size_t);
  skf_status (*bar_go_to_row)(skf_bar*, uint64_t);
  skf_status (*bar_tick_row)(skf_bar*, uint64_t, uint32_t);
  skf_status (*bar_work)(skf_bar*, const skf_text*, uint32_t);
  skf_status (*bar_take)(skf_bar*, skf_bar_effect*);
  skf_status (*bar_later)(skf_bar*);
  skf_status (*bar_done)(skf_bar*);
  skf_status (*bar_applied)(skf_bar*, const skf_range*, size_t, skf_span);
  skf_status (*bar_refused)(skf_bar*, skf_span);
  skf_status (*bar_again)(skf_bar*);
  skf_status (*bar_syntax)(skf_bar*, skf_range, const skf_range*, const uint32_t*, size_t,
                           uint32_t);
  skf_status (*bar_lend)(skf_bar*, const skf_text*, uint32_t);
  const skf_bar_state* (*bar_get_state)(skf_bar*);
} skf_api;

/* Pass SKF_API_VERSION. Null for a version that the library does not know. The table lives as long
 * as the library is loaded, and always calls its own copy's code. */
SKF_EXPORT const skf_api* skf_get_api(uint32_t version);

#ifdef __cplusplus
}
#endif

#endif
