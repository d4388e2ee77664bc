/* Runs one formula at a time, within its budget. It knows nothing of the store. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_SANDBOX_H
#define GLCDD_PROTO_VALUES_FORMULA_SANDBOX_H

#include "proto/values/formula/library.h"
#include "proto/values/formula/result.h"

enum reading {
	READING_PUSHED,
	READING_UNKNOWN,
	READING_STOP, /* the run ends here, with OUTCOME_STOPPED */
};

enum outcome {
	OUTCOME_TEXT,
	OUTCOME_SAME,
	OUTCOME_UNKNOWN, /* as its author meant it to be: for nil, or a value that is unknown */
	OUTCOME_ERROR,
	OUTCOME_STOPPED,
};

/* It must not move while it is open. */
struct sandbox {
	struct run run;
	enum reading (*read)(struct sandbox *sandbox, const char *name);

	const char *source; /* of the formula that runs */
	enum outcome outcome;
	bool is_guessing;      /* the read is not the formula's own, but for a better reason */
	struct failure reason; /* for OUTCOME_UNKNOWN and OUTCOME_ERROR */
	struct result_text *result;
};

/* The caller sets `read`. False when memory runs out. */
bool sandbox_open(struct sandbox *sandbox);
void sandbox_close(struct sandbox *sandbox);

/*
 * Measures the machine's speed, at the start and after a run has run out of time: the processor
 * may have slowed down since. Call it before each run. False if there was no need.
 */
bool sandbox_calibrate(struct sandbox *sandbox);

/* The compiled source is kept under its address, until sandbox_forget(). */
enum outcome sandbox_run(struct sandbox *sandbox, const char *source);

/* Calls `work`, which may raise errors of Lua, with `context` as its argument. */
bool sandbox_protect(lua_State *lua, lua_CFunction work, void *context);
/* Drops what Lua's registry holds under that address. */
void sandbox_forget(struct sandbox *sandbox, const void *address);

#endif
