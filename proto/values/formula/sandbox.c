#include "proto/values/formula/sandbox.h"

#include "common/clock.h"
#include "proto/values/formula/environment.h"
#include "proto/values/formula/reasons.h"
#include "proto/values/formula/source.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define STEPS_FOR_RUN 100
#define STEPS_FOR_READING 10
#define CALIBRATIONS 4
#define STEPS_FOR_CALIBRATING 20000 /* on top of its runs, so that no long run shares its pass */

/* Its address is a key of the registry. */
static char environment_key;

/* A small departure board. Its speed tells how much time a step deserves on this machine. */
static const char ordinary_work[] =
	"(function(list) "
	"table.sort(list, function(a, b) return epoch(a.when) < epoch(b.when) end) "
	"return each(list, function(d) return {d.line, epoch(d.when) // 60 .. ' min'} end) "
	"end)(each({('x'):rep(16):byte(1, -1)}, function(_, i) "
	"return {line = i, when = i % 3 == 0 and '2024-03-01T12:00:00+01:00' or "
	"'2024-03-01T13:00:00+01:00'} end))";

static struct sandbox *sandbox_of(lua_State *lua)
{
	return container_of(run_of(lua), struct sandbox, run);
}

static int end_run(lua_State *lua, enum outcome outcome)
{
	sandbox_of(lua)->outcome = outcome;
	lua_pushnil(lua);
	return lua_error(lua);
}

static bool push_value(lua_State *lua, const char *name)
{
	struct sandbox *sandbox = sandbox_of(lua);
	enum reading reading;

	budget_spend(lua, STEPS_FOR_READING);
	reading = sandbox->read(sandbox, name);
	if (reading == READING_STOP)
		end_run(lua, OUTCOME_STOPPED);
	return reading == READING_PUSHED;
}

static const char *check_name(lua_State *lua, int argument)
{
	size_t length;
	const char *name = luaL_checklstring(lua, argument, &length);

	if (length >= VALUE_NAME_SIZE || !value_name_is_good(name, length))
		luaL_error(lua, "no value can be named \"%s\"", name);
	return name;
}

/* Lua reads kitchen.temp as a member of kitchen, though a value may have that whole name. */
static int read_global(lua_State *lua)
{
	struct sandbox *sandbox = sandbox_of(lua);
	const char *name = check_name(lua, 2), *dotted;
	size_t length;

	if (push_value(lua, name))
		return 1;
	failure_set(&sandbox->reason, "%s is unknown%s", name,
		    source_find_word(sandbox->source, name, '(')
			    ? ", and is no function that formulas have"
			    : "");
	dotted = source_find_word(sandbox->source, name, '.');
	length = dotted ? strspn(dotted, SOURCE_WORD_CHARACTERS ".") : 0;
	if (dotted && length < VALUE_NAME_SIZE) {
		dotted = lua_pushlstring(lua, dotted, length);
		sandbox->is_guessing = true;
		if (push_value(lua, dotted))
			failure_set(&sandbox->reason,
				    "%s is unknown; for the value %s, write value(\"%s\")", name,
				    dotted, dotted);
	}
	return end_run(lua, OUTCOME_UNKNOWN);
}

static int read_value(lua_State *lua)
{
	const char *name = check_name(lua, 1);

	lua_settop(lua, min_int(lua_gettop(lua), 2));
	if (push_value(lua, name) || lua_gettop(lua) == 2)
		return 1;
	failure_set(&sandbox_of(lua)->reason, "%s is unknown", name);
	return end_run(lua, OUTCOME_UNKNOWN);
}

static int make_environment(lua_State *lua)
{
	environment_push(lua, read_global, read_value);
	lua_rawsetp(lua, LUA_REGISTRYINDEX, &environment_key);
	return 0;
}

bool sandbox_calibrate(struct sandbox *sandbox)
{
	struct budget *budget = &sandbox->run.budget;
	int64_t best_ns = INT64_MAX, steps = 0;

	if (budget->step_ns)
		return false;
	for (int i = 0; i < CALIBRATIONS; i++) {
		int64_t start_ns = clock_now();

		steps = budget->steps;
		sandbox_run(sandbox, ordinary_work);
		steps = budget->steps - steps;
		best_ns = earlier(best_ns, clock_now() - start_ns);
	}
	budget_calibrate(budget, later(steps, 1), best_ns);
	budget->steps += STEPS_FOR_CALIBRATING;
	return true;
}

bool sandbox_open(struct sandbox *sandbox)
{
	if (!budget_open(&sandbox->run.budget))
		return false;
	sandbox->result = malloc(sizeof(*sandbox->result));
	if (!sandbox->result || !sandbox_protect(sandbox->run.budget.lua, make_environment, NULL)) {
		sandbox_close(sandbox);
		return false;
	}
	sandbox_calibrate(sandbox);
	return true;
}

void sandbox_close(struct sandbox *sandbox)
{
	budget_close(&sandbox->run.budget);
	free(sandbox->result);
}

bool sandbox_protect(lua_State *lua, lua_CFunction work, void *context)
{
	int top = lua_gettop(lua), status;

	lua_pushcfunction(lua, work);
	lua_pushlightuserdata(lua, context);
	status = lua_pcall(lua, 1, 0, 0);
	lua_settop(lua, top);
	return status == LUA_OK;
}

void sandbox_forget(struct sandbox *sandbox, const void *address)
{
	lua_pushnil(sandbox->run.budget.lua);
	lua_rawsetp(sandbox->run.budget.lua, LUA_REGISTRYINDEX, address);
}

/* It gets its environment anew, since it may have put another in that one's place. */
static void push_function(lua_State *lua, const char *source)
{
	if (lua_rawgetp(lua, LUA_REGISTRYINDEX, source) == LUA_TNIL) {
		budget_spend(lua, STEPS_FOR_SOURCE_BYTE * (int64_t)strlen(source));
		source_compile(lua, source);
		lua_pushvalue(lua, -1);
		lua_rawsetp(lua, LUA_REGISTRYINDEX, source);
	}
	lua_rawgetp(lua, LUA_REGISTRYINDEX, &environment_key);
	lua_setupvalue(lua, -2, 1);
}

static int run(lua_State *lua)
{
	struct sandbox *sandbox = sandbox_of(lua);
	const char *hint = sandbox->run.hint.text;

	push_function(lua, sandbox->source);
	budget_start(&sandbox->run.budget);
	budget_spend(lua, STEPS_FOR_RUN);
	lua_call(lua, 0, 1);
	if (lua_isnil(lua, -1)) {
		failure_set(&sandbox->reason, "%s",
			    *hint ? hint : "the result is nil: a member may be missing, or null");
		sandbox->outcome = OUTCOME_UNKNOWN;
	} else if (lua_type(lua, -1) == LUA_TNUMBER && !isfinite(lua_tonumber(lua, -1))) {
		luaL_error(lua, "the result is no finite number, as after a division by zero");
	} else if (lua_touserdata(lua, -1) == &environment_same) {
		sandbox->outcome = OUTCOME_SAME;
	} else {
		result_write(lua, sandbox->result);
		sandbox->outcome = OUTCOME_TEXT;
	}
	return 0;
}

static void explain_error(struct sandbox *sandbox, lua_State *lua)
{
	if (sandbox->run.budget.overrun == OVERRUN_MEMORY)
		failure_set(&sandbox->reason, "it needs more memory than a formula may have");
	else if (sandbox->run.budget.overrun)
		failure_set(&sandbox->reason, "it takes more steps than a formula may: look for a "
					      "loop without an end, or send less data");
	else if (lua_type(lua, -1) == LUA_TSTRING)
		reason_for_error(lua_tostring(lua, -1), sandbox->run.hint.text, &sandbox->reason);
	else
		failure_set(&sandbox->reason, "it failed");
}

enum outcome sandbox_run(struct sandbox *sandbox, const char *source)
{
	struct budget *budget = &sandbox->run.budget;

	sandbox->source = source;
	sandbox->outcome = OUTCOME_ERROR;
	sandbox->is_guessing = sandbox->run.asked_time = sandbox->run.changed_table = false;
	sandbox->run.hint.text[0] = '\0';
	budget->overrun = OVERRUN_NONE;
	lua_pushcfunction(budget->lua, run);
	lua_pcall(budget->lua, 0, 0, 0);
	if (budget->is_limited)
		budget_stop(budget);
	if (sandbox->outcome == OUTCOME_ERROR)
		explain_error(sandbox, budget->lua);
	if (budget->overrun == OVERRUN_TIME)
		budget->step_ns = 0;
	lua_settop(budget->lua, 0);
	return sandbox->outcome;
}
