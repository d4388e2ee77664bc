/* A text file as editors save it, brought to one form. */
#ifndef GLCDD_COMMON_ENCODING_H
#define GLCDD_COMMON_ENCODING_H

#include "common/failure.h"

#include <stddef.h>
#include <stdint.h>

/*
 * Returns a string to free(): UTF-8 with LF line ends. Reads UTF-8, UTF-16 and UTF-32; other bytes
 * pass as they are, since a comment may hold anything.
 */
char *encoding_normalise(const uint8_t *bytes, size_t length, struct failure *failure);

/* Makes the blanks plain, and the quotes and minus signs those of ASCII. */
void encoding_simplify_punctuation(char *text);

bool encoding_is_utf8(const char *text);

#endif
