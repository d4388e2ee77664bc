/* What a formula may call, and what those functions know of the run that calls them. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_LIBRARY_H
#define GLCDD_PROTO_VALUES_FORMULA_LIBRARY_H

#include "common/failure.h"
#include "proto/values/formula/budget.h"

struct run {
	struct budget budget;

	/* Given before a run. */
	int64_t wall_s;
	char decimal_mark;

	/* Found out during it. */
	bool asked_time;
	bool changed_table;
	struct failure hint; /* why a helper last gave nil, or empty */
};

static inline struct run *run_of(lua_State *lua)
{
	return container_of(budget_of(lua), struct run, budget);
}

static inline int64_t run_ask_time(lua_State *lua)
{
	run_of(lua)->asked_time = true;
	return run_of(lua)->wall_s;
}

/*
 * Calls the function of Lua's own that the caller stands in for. The sandbox has made that its
 * first upvalue.
 */
static inline int library_call_original(lua_State *lua)
{
	return lua_tocfunction(lua, lua_upvalueindex(1))(lua);
}

/* Each list ends in a NULL name. An entry without a function is Lua's own, which needs no count. */
extern const luaL_Reg library_basics[], library_table[];    /* lib_table.c */
extern const luaL_Reg library_string[];			    /* lib_string.c */
extern const luaL_Reg library_patterns[];		    /* lib_pattern.c */
extern const luaL_Reg library_os[], library_time_helpers[]; /* lib_time.c */
extern const luaL_Reg library_helpers[];		    /* lib_helpers.c */

/* An argument as `number()` reads it, or NAN. */
double helper_number(lua_State *lua, int argument);
/* For `return helper_gives_nil(...)`: notes that the first argument is not `wanted`. */
int helper_gives_nil(lua_State *lua, const char *helper, const char *wanted);

#endif
