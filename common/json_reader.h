/*
 * Picks parts out of JSON text without building a tree. cJSON would need megabytes for a large
 * message, turn 21.50 into 21.5, round a long serial number, and refuse a sensor's `nan`.
 */
#ifndef GLCDD_COMMON_JSON_READER_H
#define GLCDD_COMMON_JSON_READER_H

#include "common/failure.h"

#include <stddef.h>

#define JSON_MAX_DEPTH 256

/* A stretch of the text that json_read() has checked. */
struct json_part {
	enum {
		JSON_NULL, /* also nan, inf, Infinity, None and ovf, in any letter case */
		JSON_STRING,
		JSON_PLAIN, /* a number or a boolean */
		JSON_LIST,
		JSON_OBJECT,
	} kind;
	const char *start;
	size_t length;
};

/* Checks all of the text, which may start with UTF-8's byte-order mark. \u0000 is refused. */
bool json_read(const char *text, size_t length, struct json_part *whole, struct failure *failure);
/* The same, but it takes numbers such as 05 and 1., which a device's printf() may write. */
bool json_read_sloppy(const char *text, size_t length, struct json_part *whole,
		      struct failure *failure);

/*
 * Steps to the next child of a list or an object, and returns whether there was one. `child` starts
 * zeroed. `name` is set only for an object.
 */
bool json_next(const struct json_part *parent, struct json_part *name, struct json_part *child);

/*
 * A string's characters, or any other part as it was written, but with no blanks outside strings
 * and with null for each nan and the like. For free(); NULL when memory runs out.
 */
char *json_part_text(const struct json_part *part);

#endif
