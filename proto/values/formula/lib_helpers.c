/*
 * number(), steps(), each() and si(). A helper gives nil for data that it cannot use, so that `or`
 * can offer something else. Only a mistake of the formula's author is an error.
 */
#include "common/encoding.h"
#include "proto/values/formula/json.h"
#include "proto/values/formula/library.h"
#include "proto/values/formula/order.h"
#include "proto/values/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define STEPS_FOR_ITEM 6

double helper_number(lua_State *lua, int argument)
{
	size_t length;
	const char *text;

	if (lua_type(lua, argument) != LUA_TSTRING)
		return lua_isnumber(lua, argument) && isfinite(lua_tonumber(lua, argument))
			       ? lua_tonumber(lua, argument)
			       : NAN;
	text = lua_tolstring(lua, argument, &length);
	budget_spend(lua, STEPS_FOR_FRACTION + (int64_t)length);

	double number = number_read(text, length);

	return fabs(number) < NUMBER_MAX ? number : NAN; /* a larger one has been cut down */
}

int helper_gives_nil(lua_State *lua, const char *helper, const char *wanted)
{
	struct failure *hint = &run_of(lua)->hint;
	char quoted[40];

	budget_spend(lua, STEPS_FOR_FRACTION);
	if (lua_isstring(lua, 1)) {
		const char *text = lua_tostring(lua, 1);

		encoding_quote(quoted, sizeof(quoted), text, lua_rawlen(lua, 1));
		failure_set(hint, "%s() needs %s, and got \"%s\"", helper, wanted, quoted);
	} else if (!lua_isnoneornil(lua, 1)) {
		failure_set(hint, "%s() needs %s, and got a %s", helper, wanted,
			    luaL_typename(lua, 1));
	} else if (!hint->text[0]) {
		failure_set(hint, "%s() got nil: a member is missing from the data, or null",
			    helper);
	}
	lua_pushnil(lua);
	return 1;
}

static int find_number(lua_State *lua)
{
	double found = helper_number(lua, 1);

	if (isnan(found))
		return helper_gives_nil(lua, "number", "a text that starts with a number");
	if (lua_isinteger(lua, 1))
		lua_pushvalue(lua, 1);
	else
		json_push_number(lua, found);
	return 1;
}

static int steps(lua_State *lua)
{
	int count = lua_gettop(lua), chosen = 2;
	double x = helper_number(lua, 1), last_limit = -INFINITY;

	budget_spend(lua, STEPS_FOR_ITEM + count);
	if (count < 2 || count % 2)
		return luaL_error(lua, "steps() takes a number, a result, and then pairs of a "
				       "limit and a result");
	for (int i = 3; i < count; i += 2) {
		double limit = luaL_checknumber(lua, i);

		if (limit < last_limit)
			return luaL_error(lua, "the limits of steps() must rise");
		if (x >= limit)
			chosen = i + 1;
		last_limit = limit;
	}
	if (isnan(x))
		return helper_gives_nil(lua, "steps", "a number");
	lua_pushvalue(lua, chosen);
	return 1;
}

/* Turns a key on top of the stack into what `each` makes of the item that it names. */
static void convert_item(lua_State *lua)
{
	int key = lua_gettop(lua);

	lua_pushvalue(lua, 2);
	lua_pushvalue(lua, key);
	if (lua_rawget(lua, 1) == LUA_TNIL) {
		lua_pushnil(lua);
	} else if (lua_isfunction(lua, 2)) {
		/* tonumber() and si() would take the key for an argument of their own. */
		if (!lua_iscfunction(lua, 2))
			lua_pushvalue(lua, key);
		lua_call(lua, lua_gettop(lua) - key - 1, 1);
	} else if (lua_istable(lua, -1)) {
		lua_pushvalue(lua, 2);
		lua_rawget(lua, -2);
	} else {
		luaL_error(lua, "each() cannot take the member %s of a %s", lua_tostring(lua, 2),
			   luaL_typename(lua, -1));
	}
	lua_copy(lua, -1, key);
	lua_settop(lua, key);
}

static int each(lua_State *lua)
{
	const int keys = 3, results = 4;
	lua_Integer length, count = 0;

	luaL_argexpected(lua, lua_isfunction(lua, 2) || lua_isstring(lua, 2), 2,
			 "a function or a member's name in quotes");
	if (!lua_istable(lua, 1))
		return helper_gives_nil(lua, "each", "a JSON list");
	lua_settop(lua, 2);
	length = order_list_length(lua, 1);
	if (length < 0)
		length = order_push_keys(lua, 1);
	lua_settop(lua, keys);
	lua_newtable(lua);
	for (lua_Integer i = 1; i <= length; i++) {
		budget_spend(lua, STEPS_FOR_ITEM);
		if (lua_isnil(lua, keys))
			lua_pushinteger(lua, i);
		else
			lua_rawgeti(lua, keys, i);
		convert_item(lua);
		if (!lua_isnil(lua, -1))
			lua_rawseti(lua, results, ++count);
		lua_settop(lua, results);
	}
	return 1;
}

static int si(lua_State *lua)
{
	static const char *const metric[] = {
		"p", "n", "µ", "m", "", "k", "M", "G", "T", "P", "E"
	};
	static const char *const binary[] = { "", "Ki", "Mi", "Gi", "Ti", "Pi", "Ei" };
	const int plain = 4, largest = ARRAY_SIZE(binary) - 1;
	const char *unit = luaL_optstring(lua, 2, ""), *prefix;
	lua_Integer base = luaL_optinteger(lua, 3, 1000);
	double x = helper_number(lua, 1), size = fabs(x);
	int power = 0, decimals;
	char digits[32], *point;

	luaL_argcheck(lua, base == 1000 || base == 1024, 3, "1000 or 1024 expected");
	if (isnan(x))
		return helper_gives_nil(lua, "si", "a number");
	budget_spend(lua, 2 * STEPS_FOR_FRACTION);
	/* The limits are where a number rounds up to one digit more. */
	for (; size >= 999.5 && power < largest; power++)
		size /= (double)base;
	for (; base == 1000 && size < 0.9995 && power > -plain; power--)
		size *= 1000;
	if (size < 0.005)
		x = size = power = 0;
	decimals = size < 9.995 ? 2 : size < 99.95;
	if (!x || (base == 1024 && !power && size == floor(size)))
		decimals = 0;
	/* printf would round a half to the even digit. */
	size = round(size * pow(10, decimals)) / pow(10, decimals);
	snprintf(digits, sizeof(digits), size < 1000 ? "%.*f" : "%.*e", size < 1000 ? decimals : 2,
		 copysign(size, x));
	point = strchr(digits, '.');
	if (point)
		*point = run_of(lua)->decimal_mark;
	prefix = base == 1024 ? binary[power] : metric[plain + power];
	lua_pushfstring(lua, "%s%s%s%s", digits, *prefix || *unit ? " " : "", prefix, unit);
	return 1;
}

const luaL_Reg library_helpers[] = {
	{ "each", each }, { "number", find_number }, { "si", si }, { "steps", steps }, { 0 },
};
