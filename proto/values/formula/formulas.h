/*
 * Values that are worked out from other values, by expressions of Lua. The formulas watch the store
 * and put their results into it, so whatever shows a value sees only one more.
 *
 * They are worked out in rounds. A round takes the values as they stood at its start, and has each
 * formula wait for those that it reads. Most rounds take microseconds. A longer one is spread over
 * several passes of the loop, and whoever reads the store asks formulas_are_ready() first.
 */
#ifndef GLCDD_PROTO_VALUES_FORMULA_FORMULAS_H
#define GLCDD_PROTO_VALUES_FORMULA_FORMULAS_H

#include "proto/values/values.h"

#include <stdio.h>
#include <string.h>

#define FORMULA_MAX_LENGTH 2048 /* Lua takes up to a microsecond to compile each byte */

/* The owner sets all but `engine`, which starts as NULL. */
struct formulas {
	struct values *values;
	/* Milliseconds since 1970. */
	int64_t (*wall_ms)(struct formulas *formulas);
	/* Has formulas_tick() called in the loop's next pass. It must not call it itself. */
	void (*wake)(struct formulas *formulas);
	/* `text` may hold any byte but NUL. */
	void (*log)(struct formulas *formulas, const char *text);

	struct formula_engine *engine; /* there is one only while there are formulas */
};

/* Before the store is finished. */
void formulas_finish(struct formulas *formulas);

struct expression {
	const char *source;
	size_t length;
	/* From formula_check(), which is the slow part. With NULL it is checked anew. */
	const char *names;
};

static inline struct expression expression_of(const char *source)
{
	return (struct expression){ .source = source, .length = strlen(source) };
}

/*
 * Whether `source` is an expression. It is not run. Gives the names that it reads, in a string to
 * free(), or NULL after a failure.
 */
char *formula_check(const char *source, size_t length, struct failure *failure);

/* Takes the first of those names. False when none is left. */
static inline bool formula_next_name(const char **names, char name[VALUE_NAME_SIZE])
{
	const char *end = strchr(*names, ' ');

	if (!end)
		return false;
	snprintf(name, VALUE_NAME_SIZE, "%.*s", (int)(end - *names), *names);
	*names = end + 1;
	return true;
}

/*
 * Adds a formula, or replaces the owner's one of that name; a failure changes nothing. An owner is
 * a screen, and several may have the same formula. The result comes with the next round.
 */
bool formulas_define(struct formulas *formulas, const void *owner, const char *name,
		     struct expression expression, int64_t now_ms, struct failure *failure);
/* Takes it from every owner, and makes its value unknown. False if there is no such formula. */
bool formulas_remove(struct formulas *formulas, const char *name, int64_t now_ms);
/*
 * Removes an owner's formulas. With `may_return`, as at a reload or in a frame, they wait until the
 * next formulas_tick() or formulas_keep_up(). One that is defined again by then has kept its result
 * all along, so nothing that watches it sees a change.
 */
void formulas_clear(struct formulas *formulas, const void *owner, bool may_return, int64_t now_ms);

/* Removes the formula of that name if it only waits so. For one who wants to set that value. */
void formulas_give_way(struct formulas *formulas, const char *name, int64_t now_ms);

struct formula_text {
	const char *name, *source;
};

/* Goes through an owner's formulas, in an order that stays. `*place` starts as 0. */
bool formulas_next(const struct formulas *formulas, const void *owner, int *place,
		   struct formula_text *text);
/* Tells of each value that an owner's formulas last read or tried to read, maybe more than once. */
void formulas_each_input(const struct formulas *formulas, const void *owner,
			 void (*found)(void *context, const char *name), void *context);

/*
 * Does one pass's share of the work. Returns when to call it again: `now_ms` until a pass has
 * had no work, and INT64_MAX if only `wake` can give it more to do.
 */
int64_t formulas_tick(struct formulas *formulas, int64_t now_ms);

/*
 * For after each `set`, or each batch of them, so that the formulas see every message of a burst.
 * It costs nothing if no formula reads those values, and leaves to the tick what would take long.
 * Returns whether the results are up to date.
 */
bool formulas_keep_up(struct formulas *formulas, int64_t now_ms);

/*
 * Whether the results take in all that was set, or had expired, when the caller began to ask. It
 * does the work itself if that is short; after false, ask again in a later pass of the loop.
 * `*ticket` is the caller's, starts as 0, and is 0 again after true. No flood can put true off.
 */
bool formulas_are_ready(struct formulas *formulas, uint64_t *ticket, int64_t now_ms);

/* Has every formula worked out again, as after a change of the locale or the time zone. */
void formulas_refresh(struct formulas *formulas);

#endif
