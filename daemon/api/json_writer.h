/* JSON strings, written straight into a buffer. These return false when memory runs out. */
#ifndef GLCDD_DAEMON_API_JSON_WRITER_H
#define GLCDD_DAEMON_API_JSON_WRITER_H

#include "proto/text/utf8.h"

#include <event2/buffer.h>
#include <stdbool.h>

/*
 * Adds a piece of a string's inside. JSON must be UTF-8, so the bytes are read as a screen reads
 * them. `decoder` carries a cut character over to the next piece.
 */
bool json_add_piece(struct evbuffer *out, struct utf8_decoder *decoder, const char *bytes,
		    size_t length, bool is_last);

/* Adds `before` as it is, and then a whole string in its quotes. */
bool json_add_string(struct evbuffer *out, const char *before, const char *text);

#endif
