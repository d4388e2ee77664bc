/* Text as editors, shells and devices write it, brought to one form. */
#ifndef GLCDD_COMMON_ENCODING_H
#define GLCDD_COMMON_ENCODING_H

#include "common/failure.h"

#include <stddef.h>
#include <stdint.h>

/* Such as "UTF-16LE", if the bytes start as UTF-16 or UTF-32 does; else NULL. Eight are enough. */
const char *encoding_wide_name(const void *bytes, size_t length);
/*
 * If the bytes are text in UTF-16 or UTF-32, returns it as a string to free(), in UTF-8 with no
 * byte-order mark, and changes `*length`. NULL for anything else, which is best used as it is.
 */
char *encoding_to_utf8(const void *bytes, size_t *length);
/* How many bytes at the start are UTF-8's byte-order mark. */
size_t encoding_skip_mark(const void *bytes, size_t length);

/*
 * For a file. Returns a string to free(): UTF-8 with LF line ends. Reads UTF-8, UTF-16 and UTF-32;
 * other bytes pass as they are, since a comment may hold anything.
 */
char *encoding_normalise(const uint8_t *bytes, size_t length, struct failure *failure);

/* Makes the blanks plain, and the quotes and minus signs those of ASCII. */
void encoding_simplify_punctuation(char *text);

bool encoding_is_utf8(const char *text);

/* How many of the `left` bytes make one character of UTF-8 that is no control; 0 if none do. */
size_t encoding_printable_length(const char *bytes, size_t left);
/*
 * Copies outside text for a message, with "?" for each byte that is not printable. Past `size` - 4
 * bytes it is cut between two characters, and gets "...". Returns `to`.
 */
const char *encoding_quote(char *to, size_t size, const char *bytes, size_t length);

#endif
