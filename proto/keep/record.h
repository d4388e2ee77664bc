/*
 * The bytes in which a screen, or the values, outlast a restart. glcdd-keep(5) describes them.
 * The first failure sticks, and later calls are harmless, so callers check once, at the end.
 */
#ifndef GLCDD_PROTO_KEEP_RECORD_H
#define GLCDD_PROTO_KEEP_RECORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define KEEP_AWAY_UNKNOWN (-1)
#define KEEP_MAX_MOMENT (INT64_C(1) << 48) /* in ms, of either sign: thousands of years */

/* Starts zeroed. Its owner frees `bytes`. */
struct keep_writer {
	uint8_t *bytes;
	size_t length, room;
	bool failed; /* memory ran out */
};

struct keep_reader {
	const uint8_t *bytes;
	size_t length;
	bool failed;
	bool is_version_1; /* of the file; otherwise the records are as they are written today */
	/* Since it was written. KEEP_AWAY_UNKNOWN if the clock now shows an earlier time. */
	int64_t away_ms;
	int64_t written_ms; /* what the writer's monotonic clock showed then */
};

/* A small number takes one byte. */
void keep_put_int(struct keep_writer *writer, int64_t value);
void keep_put_double(struct keep_writer *writer, double value);
/* These two put the length first. */
void keep_put_bytes(struct keep_writer *writer, const void *bytes, size_t length);
void keep_put_text(struct keep_writer *writer, const char *text);

/* Fails outside the range. After a failure it returns `min`. */
int64_t keep_get_int64(struct keep_reader *reader, int64_t min, int64_t max);
int keep_get_int(struct keep_reader *reader, int min, int max);
/*
 * A past time on the writer's monotonic clock, put as a number so that time alone changes no byte.
 * It is returned as counted from the writing, and so is at most 0.
 */
int64_t keep_get_moment(struct keep_reader *reader);
/* It may be infinite, or not a number. */
double keep_get_double(struct keep_reader *reader);
/* What keep_put_bytes() wrote, as a reader of its own. It is empty after a failure. */
struct keep_reader keep_get_bytes(struct keep_reader *reader, size_t max_length);
/* Fails if the text holds a NUL, or does not fit in `size` with one after it. */
void keep_get_text(struct keep_reader *reader, char *text, size_t size);

static inline bool keep_is_read_whole(const struct keep_reader *reader)
{
	return !reader->failed && reader->length == 0;
}

#endif
