#include "proto/values/formula/budget.h"

#include "common/clock.h"

#include <stdlib.h>

#define STEPS_FOR_ALLOCATION 6
#define BYTES_A_STEP 32
#define STEPS_BETWEEN_LOOKS 2000
#define LONGEST_HOOK_PERIOD 32
#define BYTES_BETWEEN_HOOKS 32768
/* Lua keeps named members in a power of two of 24-byte nodes, and doubles them when full. */
#define TOO_MANY_NODES_BYTES ((size_t)4096 * 24)
#define DEEPEST_CALL 200
#define LONGEST_STRING ((size_t)128 * 1024)

/* A step is allowed this long, or on a slow machine a little more than ordinary steps take. */
#define LEAST_STEP_NS 20
/* Processor time costs a system call to read, so short runs go by the clock alone. */
#define SHORT_RUN_STEPS 5000
/* Of a run that only the clock has timed, no more than this was its own doing. */
#define LONGEST_UNTIMED_STEPS 30000

#define COLLECTION_STEP_LOG2 9
#define STEPS_FOR_COLLECTION 4000
#define LEAST_GARBAGE ((size_t)48 * 1024)

void budget_calibrate(struct budget *budget, int64_t steps, int64_t ns)
{
	int64_t step_ns = later(1, ns * 9 / 8 / steps);

	/* A measurement in a bad moment must not let a formula hold the loop for much longer. */
	if (!budget->least_step_ns || step_ns < budget->least_step_ns)
		budget->least_step_ns = step_ns;
	budget->step_ns = later(LEAST_STEP_NS, earlier(step_ns, budget->least_step_ns * 3 / 2));
}

static int64_t processor_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

/* A run that takes far longer than its steps say is stopped early, before it gets still slower. */
static bool is_out_of_time(struct budget *budget)
{
	int64_t elapsed_ns = clock_now() - budget->start_ns;
	int64_t deserved = BUDGET_STEPS / 3 + 2 * (budget->steps - budget->first_step);
	int64_t limit_ns = earlier(deserved, BUDGET_STEPS) * budget->step_ns;
	bool has_long_strings = budget->hook_period == 1;

	if (!budget->step_ns)
		return false;
	/* One comparison of them can take a millisecond, and the next must not pass the limit. */
	if (has_long_strings)
		limit_ns -= earlier(elapsed_ns - budget->last_look_ns, limit_ns / 3);
	budget->last_look_ns = elapsed_ns;
	if (!budget->processor_start_ns &&
	    (has_long_strings || elapsed_ns > SHORT_RUN_STEPS * budget->step_ns))
		budget->processor_start_ns = processor_ns();
	return elapsed_ns > limit_ns && processor_ns() - budget->processor_start_ns > limit_ns;
}

static void stop_for(struct budget *budget, enum overrun overrun)
{
	budget->overrun = overrun;
	lua_pushnil(budget->lua);
	lua_error(budget->lua);
}

static void look(struct budget *budget)
{
	int64_t last_step = budget->first_step + BUDGET_STEPS;

	if (budget->steps > last_step)
		stop_for(budget, OVERRUN_STEPS);
	if (is_out_of_time(budget))
		stop_for(budget, OVERRUN_TIME);
	budget->next_look_step = earlier(budget->steps + STEPS_BETWEEN_LOOKS, last_step);
}

static void on_instructions(lua_State *lua, lua_Debug *frame)
{
	struct budget *budget = budget_of(lua);

	budget->steps += budget->hook_period;
	if (lua_getstack(lua, DEEPEST_CALL, frame))
		stop_for(budget, OVERRUN_STEPS);
	look(budget);
}

static void set_hook_period(struct budget *budget, int period)
{
	budget->hook_period = period;
	lua_sethook(budget->lua, on_instructions, LUA_MASKCOUNT, period);
}

void budget_expect_long(lua_State *lua, size_t bytes)
{
	struct budget *budget = budget_of(lua);

	if (budget->is_limited && budget->hook_period > 1 &&
	    bytes > (size_t)BYTES_BETWEEN_HOOKS / budget->hook_period)
		set_hook_period(budget, max_int(1, (int)(BYTES_BETWEEN_HOOKS / bytes)));
}

void budget_spend(lua_State *lua, int64_t steps)
{
	struct budget *budget = budget_of(lua);

	budget->steps += earlier(steps, BUDGET_STEPS + 1);
	if (budget->is_limited && budget->steps > budget->next_look_step)
		look(budget);
}

void budget_spend_bytes(lua_State *lua, size_t bytes)
{
	struct budget *budget = budget_of(lua);

	if (bytes > BUDGET_BYTES - budget->bytes)
		stop_for(budget, OVERRUN_MEMORY);
	budget->bytes += bytes;
}

/* What is freed is not given back, so that the limit does not depend on the collector. */
static bool may_grow(struct budget *budget, size_t more, bool is_string)
{
	if (budget->is_limited) {
		if (more > BUDGET_BYTES - budget->bytes || (is_string && more > LONGEST_STRING)) {
			budget->overrun = OVERRUN_MEMORY;
			return false;
		}
		/* If the keys collide, moving them would take milliseconds, and could not be
		 * stopped. */
		if (!is_string && more == TOO_MANY_NODES_BYTES) {
			budget->overrun = OVERRUN_STEPS;
			return false;
		}
		budget->bytes += more;
		if (is_string)
			budget_expect_long(budget->lua, more);
	}
	budget->steps += STEPS_FOR_ALLOCATION + (int64_t)(more / BYTES_A_STEP);
	return true;
}

/* Without a block, Lua gives the type of the new object in place of the old size. */
static void *allocate(void *context, void *block, size_t old_size_or_type, size_t size)
{
	struct budget *budget = context;
	size_t old_size = block ? old_size_or_type : 0;

	if (!size) {
		free(block);
		budget->heap -= old_size;
		return NULL;
	}
	if (size > old_size &&
	    !may_grow(budget, size - old_size, !block && old_size_or_type == LUA_TSTRING))
		return NULL;
	block = realloc(block, size);
	if (block)
		budget->heap += size - old_size;
	return block;
}

bool budget_open(struct budget *budget)
{
	*budget = (struct budget){ 0 };
	budget->lua = lua_newstate(allocate, budget);
	if (!budget->lua)
		return false;
	*(struct budget **)lua_getextraspace(budget->lua) = budget;
	lua_gc(budget->lua, LUA_GCSTOP);
	lua_gc(budget->lua, LUA_GCINC, 0, 0, COLLECTION_STEP_LOG2);
	return true;
}

void budget_close(struct budget *budget)
{
	lua_close(budget->lua);
}

void budget_start(struct budget *budget)
{
	budget->is_limited = true;
	budget->overrun = OVERRUN_NONE;
	budget->first_step = budget->steps;
	budget->next_look_step = budget->steps + STEPS_BETWEEN_LOOKS;
	budget->bytes = 0;
	budget->start_ns = clock_now();
	budget->processor_start_ns = budget->last_look_ns = 0;
	set_hook_period(budget, LONGEST_HOOK_PERIOD);
}

/* A run that took longer than its steps say counts for its time, less that of other processes. */
void budget_stop(struct budget *budget)
{
	int64_t elapsed = budget->step_ns ? (clock_now() - budget->start_ns) / budget->step_ns : 0;
	int64_t most = LONGEST_UNTIMED_STEPS;

	if (elapsed > most && budget->processor_start_ns)
		most += (processor_ns() - budget->processor_start_ns) / budget->step_ns;
	budget->steps = later(budget->steps, budget->first_step + earlier(elapsed, most));
	budget->is_limited = false;
	lua_sethook(budget->lua, NULL, 0, 0);
}

bool budget_collect(struct budget *budget)
{
	if (!budget->is_collecting &&
	    budget->heap < budget->heap_after_collection * 3 / 2 + LEAST_GARBAGE)
		return false;
	budget->steps += STEPS_FOR_COLLECTION;
	budget->is_collecting = !lua_gc(budget->lua, LUA_GCSTEP, 0);
	budget->heap_after_collection = budget->heap;
	return true;
}
