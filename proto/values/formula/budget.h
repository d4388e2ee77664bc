/*
 * A state of Lua whose work is counted, in steps of about the time that an instruction takes.
 * Instructions and allocations count by themselves, and a function in C spends what it does.
 *
 * Some instructions take far longer than others, and Lua does not tell which it runs: a comparison
 * of long strings, or a look-up among keys that collide. So processor time has a limit too.
 */
#ifndef GLCDD_PROTO_VALUES_FORMULA_BUDGET_H
#define GLCDD_PROTO_VALUES_FORMULA_BUDGET_H

#include "common/helpers.h"

#include <lauxlib.h>

/* The limits of one run of one formula. */
#define BUDGET_STEPS 150000
#define BUDGET_BYTES ((size_t)2 << 20)

/* What the C library takes to write or read a fraction. */
#define STEPS_FOR_FRACTION 30
/* What Lua takes to compile a formula. */
#define STEPS_FOR_SOURCE_BYTE 6

enum overrun { OVERRUN_NONE, OVERRUN_STEPS, OVERRUN_MEMORY, OVERRUN_TIME };

/* It must not move while it is open. */
struct budget {
	lua_State *lua;
	int64_t steps;	 /* grows with all work, limited or not */
	int64_t step_ns; /* the time that a step is allowed; 0 for no limit */
	int64_t least_step_ns;
	size_t heap, heap_after_collection;
	bool is_collecting;

	/* Between budget_start() and budget_stop(). */
	bool is_limited;
	enum overrun overrun; /* stays after the stop */
	int64_t first_step, next_look_step;
	size_t bytes;
	int hook_period;
	int64_t start_ns, processor_start_ns;
	int64_t last_look_ns; /* since the start */
};

static inline struct budget *budget_of(lua_State *lua)
{
	return *(struct budget **)lua_getextraspace(lua);
}

bool budget_open(struct budget *budget);
void budget_close(struct budget *budget);

void budget_start(struct budget *budget);
void budget_stop(struct budget *budget);

/* These raise an error of Lua when a limit is passed. */
void budget_spend(lua_State *lua, int64_t steps);
void budget_spend_bytes(lua_State *lua, size_t bytes);
/* One instruction may from here on go through that many bytes, so the clock is read more often. */
void budget_expect_long(lua_State *lua, size_t bytes);

/* Ordinary work took that long on this machine. The limit on time follows from it. */
void budget_calibrate(struct budget *budget, int64_t steps, int64_t ns);

/* Garbage is collected only here, a little at a time. False if there was no need. */
bool budget_collect(struct budget *budget);

#endif
