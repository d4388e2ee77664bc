/*
 * What a value has been: its mean over the time of each column of a plot. A history belongs to the
 * store, and goes on when its plot is gone, so that a new layout finds it again.
 */
#ifndef GLCDD_PROTO_VALUES_HISTORY_H
#define GLCDD_PROTO_VALUES_HISTORY_H

#include "common/frame.h"
#include "proto/values/values.h"

#define HISTORY_MAX_COLUMNS FRAME_MAX_WIDTH
#define HISTORY_MIN_COLUMN_MS 10
/* Past this many, the history that has had no plot for longest is forgotten. */
#define HISTORIES_MAX 256

/* It moves on only when its value changes. Until then the value itself says the rest. */
struct history {
	struct value *value;
	int64_t column_ms;
	int users;
	int64_t closed_ms;
	LIST_ENTRY(history) link;

	int64_t start_ms; /* of the newest column */
	int64_t until_ms; /* how far into that column the means go */
	int64_t known_ms; /* for how much of that the value was a number */
	int count, newest;
	double means[]; /* a ring; NAN for a gap */
};

/* A new one starts from the value's other histories. NULL when memory runs out. */
struct history *history_open(struct values *values, const char *name, int64_t span_ms, int columns,
			     int64_t now_ms);
void history_close(struct history *history, int64_t now_ms);

/*
 * Writes history->count means, the oldest first. The newest is as if the value stayed as it is.
 * Returns when time alone next changes them, or INT64_MAX.
 */
int64_t history_read(const struct history *history, int64_t now_ms, double *means);

/* The rest is for the store. A new history is all gaps. */
struct history *history_add(struct values *values, struct value *value, int64_t column_ms,
			    int columns, int64_t now_ms);
/* Moves on to `until_ms`, with `number` for all that time. */
void history_extend(struct history *history, double number, int64_t until_ms);
/* Before the value changes. */
void histories_catch_up(struct value *value, int64_t now_ms);
void history_catch_up(struct history *history, int64_t now_ms);
void histories_free(struct value *value);

#endif
