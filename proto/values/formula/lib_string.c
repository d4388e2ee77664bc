/* The functions of `string` that are Lua's own. Each pays before it works. */
#include "proto/values/formula/library.h"

#include <math.h>

#define STEPS_FOR_CALL 6

static int64_t length_of(lua_State *lua, int argument)
{
	return lua_type(lua, argument) == LUA_TSTRING ? (int64_t)lua_rawlen(lua, argument) : 0;
}

static int by_length(lua_State *lua)
{
	budget_spend(lua, STEPS_FOR_CALL + length_of(lua, 1) / 4);
	return library_call_original(lua);
}

static int by_arguments(lua_State *lua)
{
	budget_spend(lua, STEPS_FOR_CALL + lua_gettop(lua));
	return library_call_original(lua);
}

/* It can give no more than the text holds, so it may pay afterwards. */
static int byte(lua_State *lua)
{
	int count = library_call_original(lua);

	budget_expect_long(lua, count);
	budget_spend(lua, STEPS_FOR_CALL + count);
	return count;
}

/* An empty text takes no memory, but as long as any other. */
static int rep(lua_State *lua)
{
	budget_spend(lua, STEPS_FOR_CALL);
	budget_spend(lua, later(luaL_checkinteger(lua, 2), 0));
	return library_call_original(lua);
}

static int format(lua_State *lua)
{
	budget_spend(lua, STEPS_FOR_CALL + length_of(lua, 1));
	for (int i = 2; i <= lua_gettop(lua); i++) {
		int binary_digits = 0;

		/* %f writes every digit of a large number, and %q may escape every byte. */
		if (lua_type(lua, i) == LUA_TNUMBER && isfinite(lua_tonumber(lua, i)))
			frexp(lua_tonumber(lua, i), &binary_digits);
		budget_spend(lua, STEPS_FOR_FRACTION + max_int(binary_digits, 0) +
					  2 * length_of(lua, i));
	}
	return library_call_original(lua);
}

const luaL_Reg library_string[] = {
	{ "byte", byte },	  { "char", by_arguments },
	{ "format", format },	  { "len", NULL },
	{ "lower", by_length },	  { "rep", rep },
	{ "reverse", by_length }, { "sub", by_arguments },
	{ "upper", by_length },	  { 0 },
};
