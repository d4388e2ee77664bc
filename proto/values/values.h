/*
 * The values that `set` gives and templates show. The daemon owns one store, for all screens.
 * Nothing here needs a timer: each call is told the monotonic time, and works out what has expired.
 */
#ifndef GLCDD_PROTO_VALUES_VALUES_H
#define GLCDD_PROTO_VALUES_VALUES_H

#include "common/failure.h"
#include "proto/keep/record.h"

#include <sys/queue.h>

#define VALUES_MAX 256
#define VALUE_MAX_LENGTH 2048
#define VALUE_MAX_NAME 32
#define VALUE_NAME_SIZE (VALUE_MAX_NAME + sizeof(".min"))
#define VALUE_MAX_TIME_MS (INT64_C(366) * 24 * 3600 * 1000)
#define VALUE_BUCKETS 64

struct value {
	char name[VALUE_NAME_SIZE]; /* as first written; any letter case finds it */
	char *text;		    /* any bytes, with a NUL after them; NULL until it is set */
	size_t length, room;
	double number;		     /* the text as a number, or NAN */
	int64_t set_ms, lifetime_ms; /* a lifetime of 0 is for ever */
	bool is_range; /* a plot's NAME.min or NAME.max; not counted against VALUES_MAX */
	LIST_HEAD(, history) histories;
	LIST_ENTRY(value) link;
};

/* Starts zeroed. */
struct values {
	/*
	 * Optional. Called when a value changes, so that the owner can tick the screens. The call
	 * comes from within a screen's feed or tick, so it must only schedule that work.
	 */
	void (*changed)(struct values *values);

	uint64_t generation;		    /* counts those changes */
	uint64_t changed_at[VALUE_BUCKETS]; /* the generation at each bucket's last change */
	LIST_HEAD(, value) buckets[VALUE_BUCKETS];
	int count, history_count;
};

struct value_change {
	const char *name, *text;
	size_t length;
};

/* Every history must have been closed. The store is empty again afterwards. */
void values_finish(struct values *values);

bool value_name_is_good(const char *name, size_t length);
/* The rule for a name, in words that go after "expected". */
extern const char value_name_rule[];

/* Sets all of them, or fails and changes nothing. */
bool values_set(struct values *values, const struct value_change *changes, size_t count,
		int64_t now_ms, struct failure *failure);
/* The value need not have been set yet. */
bool values_set_lifetime(struct values *values, const char *name, int64_t lifetime_ms,
			 int64_t now_ms, struct failure *failure);
/* Sets a plot's NAME.min or NAME.max. A `text` of NULL makes it unknown. */
void values_set_range(struct values *values, const char *name, const char *text, int64_t now_ms);

/* After a step of the wall clock: adds `ms` to the age of each value set at or before `set_by_ms`.
 */
void values_grow_older(struct values *values, int64_t set_by_ms, int64_t ms, int64_t now_ms);

/* NULL if it is unknown or has expired. Good until the store is next changed. */
const struct value *values_get(const struct values *values, const char *name, int64_t now_ms);
/* The known value that follows `name` in alphabetical order, or NULL. Start with "". */
const struct value *values_next(const struct values *values, const char *name, int64_t now_ms);

/* When it turns unknown, or INT64_MAX. */
static inline int64_t value_expiry_ms(const struct value *value)
{
	return value->lifetime_ms && !value->is_range ? value->set_ms + value->lifetime_ms
						      : INT64_MAX;
}

/* The first expiry after `now_ms`, or INT64_MAX. `changed` is not called for an expiry. */
int64_t values_next_expiry_ms(const struct values *values, int64_t now_ms);

/*
 * A cheap test for changes. Each name maps to one of 64 bits, which names may share. The second
 * call gives the bits of all names that have changed since `generation`.
 */
uint64_t value_name_bit(const char *name);
uint64_t values_changed_since(const struct values *values, uint64_t generation);

/* Histories included. The bytes stay the same while only time passes, so no save is wasted. */
void values_save(const struct values *values, struct keep_writer *writer);
/* Into an empty store, which is left empty after false. */
bool values_restore(struct values *values, struct keep_reader *reader, int64_t now_ms);

#endif
