/*
 * A value's past, for a plot: each column holds the value's mean over a fixed stretch of time.
 * A history belongs to the store and outlives its plot, so that a new layout finds it again.
 */
#ifndef GLCDD_PROTO_VALUES_HISTORY_H
#define GLCDD_PROTO_VALUES_HISTORY_H

#include "common/frame.h"
#include "proto/values/values.h"

#define HISTORY_MAX_COLUMNS FRAME_MAX_WIDTH
#define HISTORY_MIN_COLUMN_MS 10
/* Past this many, the history that has had no plot for longest is forgotten. */
#define HISTORIES_MAX 256

/*
 * It needs no timer. It is brought up to date just before its value changes, and a reader fills in
 * the time since `until_ms` from the value, which has been the same for all of that time.
 */
struct history {
	struct value *value;
	int64_t column_ms;
	int users;	   /* the plots that show it */
	int64_t closed_ms; /* when a plot last let go of it */
	LIST_ENTRY(history) link;

	int64_t start_ms; /* when the newest column began */
	int64_t until_ms; /* the means cover the time up to here */
	int64_t known_ms; /* how long the value was a number in the newest column */
	int count, newest;
	double means[]; /* a ring; NAN for a gap */
};

/* Finds or makes it. A new one is filled from another history of the value. NULL without memory. */
struct history *history_open(struct values *values, const char *name, int64_t span_ms, int columns,
			     int64_t now_ms);
void history_close(struct history *history, int64_t now_ms);

/*
 * Writes history->count means, the oldest first. The newest assumes that the value stays as it is
 * until its column ends. Returns when they next change without a `set`, or INT64_MAX.
 */
int64_t history_read(const struct history *history, int64_t now_ms, double *means);

/* The rest is for the store. A new history is all gaps. */
struct history *history_add(struct values *values, struct value *value, int64_t column_ms,
			    int columns, int64_t now_ms);
/* Moves on to `until_ms`, with `number` for all that time. */
void history_extend(struct history *history, double number, int64_t until_ms);
/* These move on to `now_ms` with the present value, so call them before it changes. */
void histories_catch_up(struct value *value, int64_t now_ms);
void history_catch_up(struct history *history, int64_t now_ms);
bool histories_are_shown(const struct value *value);
void histories_free_unused(struct values *values, struct value *value);
void histories_free(struct value *value);

#endif
