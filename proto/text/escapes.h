/* Bytes written as text: \ddd in decimal, as in the Crystalfontz manual, and the usual escapes. */
#ifndef GLCDD_PROTO_TEXT_ESCAPES_H
#define GLCDD_PROTO_TEXT_ESCAPES_H

#include "common/failure.h"

#include <stddef.h>
#include <stdint.h>

/*
 * Takes \ddd (exactly three decimal digits, so \0010 is byte 1 and then "0"), \xHH, \n, \r, \t,
 * \e, \f, \a, \b, \\, and \0 where no digit follows. `out` holds `length` bytes, and may be `text`.
 */
bool escapes_decode(const char *text, size_t length, uint8_t *out, size_t *out_length,
		    struct failure *failure);

#endif
