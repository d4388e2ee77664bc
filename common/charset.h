/* A character set other than UTF-8, by any name that iconv knows. */
#ifndef GLCDD_COMMON_CHARSET_H
#define GLCDD_COMMON_CHARSET_H

#include "common/failure.h"

#include <stddef.h>

struct charset;

/* This reads files. It refuses a set in which ASCII is not itself, such as UTF-16. */
struct charset *charset_open(const char *name, struct failure *failure);
/* Takes NULL too. */
void charset_close(struct charset *charset);

/*
 * Does no I/O. A byte that is no character becomes U+FFFD, and what does not fit in `size` is left
 * out. Returns the length of the result, which has no NUL.
 */
size_t charset_to_utf8(struct charset *charset, const char *bytes, size_t length, char *out,
		       size_t size);

#endif
