/* A held text, for a host that cannot lend its memory. It is a copy that the host keeps up to date
 * with each edit, and that turns the library's offsets into code points or lines, and back.
 *
 * The rules of skipfind.h hold here too. One thread at a time uses a buffer, and its texts. */
#ifndef SKIPFIND_BUFFER_H
#define SKIPFIND_BUFFER_H

#include <skipfind/skipfind.h>

#ifdef __cplusplus
extern "C" {
#endif

/* It starts empty. On an error `*buffer` is set to null. */
SKF_EXPORT skf_status skf_buffer_create(uint32_t encoding, skf_buffer** buffer);

/* Null does nothing. */
SKF_EXPORT void skf_buffer_destroy(skf_buffer* buffer);

/* Puts a copy of `text` in the place of `removed` units at `offset`. After an error the buffer is
 * as it was. Cost: logarithmic, and the two lengths. */
SKF_EXPORT skf_status skf_buffer_edit(skf_buffer* buffer, uint64_t offset, uint64_t removed,
                                      skf_span text);

/* Fills a text whose `size` the caller has set. It is good until the next edit. */
SKF_EXPORT skf_status skf_buffer_text(skf_buffer* buffer, skf_text* text);

/* Copies the range to `units`, which has room for it. */
SKF_EXPORT skf_status skf_buffer_read(skf_buffer* buffer, skf_range range, void* units);

/* What a position counts. A code point starts at each unit but a UTF-8 continuation byte or the
 * second half of a surrogate pair, and a line after each LF. */
enum { SKF_UNITS = 1, SKF_CODE_POINTS = 2, SKF_LINES = 3 };

/* Turns a position, from 0, from one measure into another. A line stands for its start, and a
 * position inside a line or a code point for that one. The text's end is a position too, and one
 * past it is SKF_ERROR_ARGUMENT. Cost: logarithmic. */
SKF_EXPORT skf_status skf_buffer_convert(skf_buffer* buffer, uint64_t position, uint32_t from,
                                         uint32_t to, uint64_t* converted);

#ifdef __cplusplus
}
#endif

#endif
