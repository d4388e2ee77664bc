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
#define VALUES_MAX_BYTES 1048576 /* of all texts together */
#define VALUE_MAX_LENGTH 65536
/* Before cleaning: the longest text in UTF-16, with a byte-order mark and a line end. */
#define VALUE_MAX_INPUT (2 * VALUE_MAX_LENGTH + 6)
#define VALUE_MAX_NAME 64
#define VALUE_NAME_SIZE (VALUE_MAX_NAME + sizeof(".active"))
#define VALUE_MAX_TIME_MS (INT64_C(366) * 24 * 3600 * 1000)
#define VALUE_BUCKETS 64

/* Who gave a value its lifetime, or took it away. The keep file holds these numbers. */
enum lifetime_source { LIFETIME_NOT_GIVEN, LIFETIME_FROM_CLIENT, LIFETIME_FROM_LAYOUT };

struct value {
	char name[VALUE_NAME_SIZE]; /* as first written; any letter case finds it */
	char *text; /* any bytes, with a NUL after them. NULL if unknown, but not if only expired.
		     */
	size_t length, room;
	double number;		     /* the text as a number, or NAN */
	int64_t set_ms, lifetime_ms; /* a lifetime of 0 is for ever */
	enum lifetime_source lifetime_source;
	uint64_t true_generation; /* when it last became true, or changed while true; or 0 */

	bool is_range;	 /* an item's NAME.min, NAME.max or NAME.active; no limit counts it */
	bool is_formula; /* see values_claim() */
	bool is_kept;	 /* for a formula's result: whether the keep file holds its text */
	const char *why; /* why a formula's result is unknown, or NULL. The formula owns this. */

	bool is_needed; /* only while the store looks for values that can give way */
	LIST_HEAD(, history) histories;
	LIST_ENTRY(value) link;
};

struct values;

/* Something that uses the values. Both functions are optional, and must not change the store. */
struct values_watcher {
	/* After anything is done to a value, even a `set` of the text that it has. */
	void (*touched)(struct values_watcher *watcher, const struct value *value);
	/* The store is full. Calls values_note_shown() for each name that it shows or reads. */
	void (*list_shown)(struct values_watcher *watcher, struct values *values);
	LIST_ENTRY(values_watcher) link; /* starts zeroed */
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
	int count, bytes;		    /* what the two limits count */
	int history_count;
	bool writes_comma;
	LIST_HEAD(, values_watcher) watchers;

	LIST_HEAD(, value) buckets[VALUE_BUCKETS];
	struct value **sorted; /* the same entries, by name */
	size_t sorted_count, sorted_room;
};

struct value_change {
	const char *name;
	const char *text; /* NULL makes the value unknown, and leaves its lifetime and history */
	size_t length;
};

/* Every history must have been closed. The store is empty again afterwards. */
void values_finish(struct values *values);

void values_watch(struct values *values, struct values_watcher *watcher);
/* Harmless if it is not watching. */
void values_unwatch(struct values_watcher *watcher);
/* Keeps a value that has expired from giving way, which would lose its lifetime. */
void values_note_shown(struct values *values, const char *name);

bool value_name_is_good(const char *name, size_t length);
/* The rule for a name, in words that go after "expected". */
extern const char value_name_rule[];

/*
 * Sets all of them, or fails and changes nothing. Pass each text as it came: here UTF-16 becomes
 * UTF-8, and a byte-order mark and one final line end are dropped.
 */
bool values_set(struct values *values, const struct value_change *changes, size_t count,
		int64_t now_ms, struct failure *failure);
/* Forgets the text, the lifetime and the histories that no plot shows. There need be none. */
bool values_unset(struct values *values, const char *name, int64_t now_ms, struct failure *failure);
/* Sets what an item tells about itself. A `text` of NULL makes it unknown. */
void values_set_range(struct values *values, const char *name, const char *text, int64_t now_ms);

/* The value need not have been set yet. */
bool values_set_lifetime(struct values *values, const char *name, int64_t lifetime_ms,
			 int64_t now_ms, struct failure *failure);
/* The same for a layout's `expire`, which takes no room in the store and so cannot be refused. */
void values_set_layout_lifetime(struct values *values, const char *name, int64_t lifetime_ms,
				int64_t now_ms);
/* After a step of the wall clock: adds `ms` to the age of each value set by `set_by_ms`. */
void values_grow_older(struct values *values, int64_t set_by_ms, int64_t ms, int64_t now_ms);

/*
 * Makes a value a formula's result; its text and lifetime stay. Until it is released, only
 * values_set_result() can set it, and the pointer stays good. NULL on failure.
 */
struct value *values_claim(struct values *values, const char *name, bool is_kept, int64_t now_ms,
			   struct failure *failure);
/* Makes it an ordinary value again, and unknown. */
void values_release(struct values *values, struct value *value, int64_t now_ms);
/* As values_set(). `set_ms` is at most `now_ms`, and gives the result the age of its inputs. */
bool values_set_result(struct values *values, struct value *value, const char *text, size_t length,
		       int64_t set_ms, int64_t now_ms, struct failure *failure);
/* For a change that the store cannot see, such as a new `why`. */
void values_note_change(struct values *values, const struct value *value);

/* Marks every value as changed, so that dates and numbers are written afresh. */
void values_use_locale(struct values *values, bool writes_comma);

static inline char values_decimal_mark(const struct values *values)
{
	return values->writes_comma ? ',' : '.';
}

/* NULL if it is unknown or has expired. Good until the store is next changed. */
const struct value *values_get(const struct values *values, const char *name, int64_t now_ms);
/* The known value that follows `name` in alphabetical order, or NULL. Start with "". */
const struct value *values_next(const struct values *values, const char *name, int64_t now_ms);
/* These two also give a value that has expired, or that has only a lifetime or a formula. */
const struct value *values_find(const struct values *values, const char *name);
const struct value *values_next_any(const struct values *values, const char *name);

/* When it turns unknown, or INT64_MAX. */
static inline int64_t value_expiry_ms(const struct value *value)
{
	return value->lifetime_ms && !value->is_range ? value->set_ms + value->lifetime_ms
						      : INT64_MAX;
}

static inline bool value_is_known(const struct value *value, int64_t now_ms)
{
	return value && value->text && now_ms < value_expiry_ms(value);
}

/* Takes what values_get() gives. False for NULL, nothing, a zero, "off", "no" and the like. */
bool value_is_true(const struct value *value);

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
