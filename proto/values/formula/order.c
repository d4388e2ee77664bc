#include "proto/values/formula/order.h"

#include <string.h>

#define STEPS_FOR_COMPARISON 5
#define STEPS_FOR_KEY 3
#define KEYS_ORDER (-1)

static bool key_is_less(lua_State *lua)
{
	int first = lua_type(lua, -2), second = lua_type(lua, -1);

	if (first != second)
		return first < second;
	return (first == LUA_TNUMBER || first == LUA_TSTRING) && lua_compare(lua, -2, -1, LUA_OPLT);
}

static bool is_less(lua_State *lua, int list, int less, int first, int second)
{
	int top = lua_gettop(lua);
	bool result;

	budget_spend(lua, STEPS_FOR_COMPARISON);
	if (less > 0)
		lua_pushvalue(lua, less);
	lua_rawgeti(lua, list, first);
	if (lua_rawgeti(lua, list, second) == LUA_TSTRING)
		budget_spend(lua, (int64_t)lua_rawlen(lua, -1));
	if (less > 0) {
		lua_call(lua, 2, 1);
		result = lua_toboolean(lua, -1);
	} else {
		result = less == KEYS_ORDER ? key_is_less(lua) : lua_compare(lua, -2, -1, LUA_OPLT);
	}
	lua_settop(lua, top);
	return result;
}

/* By insertion, with a binary search: it compares least, and moving an int costs next to nothing.
 */
void order_sort(lua_State *lua, int list, int less)
{
	int count = (int)earlier((int64_t)lua_rawlen(lua, list), BUDGET_STEPS), *places;

	budget_spend(lua, 4 * count);
	places = lua_newuserdatauv(lua, count * sizeof(*places), 0);
	for (int done = 0; done < count; done++) {
		int low = 0, high = done;

		/* The first look is at the end, where the items of a sorted list belong. */
		for (int middle = done - 1; low < high; middle = (low + high) / 2) {
			if (is_less(lua, list, less, done + 1, places[middle]))
				high = middle;
			else
				low = middle + 1;
		}
		budget_spend(lua, (done - low) / 64);
		memmove(places + low + 1, places + low, (done - low) * sizeof(*places));
		places[low] = done + 1;
	}
	lua_createtable(lua, count, 0);
	for (int i = 0; i < count; i++) {
		lua_rawgeti(lua, list, places[i]);
		lua_rawseti(lua, -2, i + 1);
	}
	for (int i = 1; i <= count; i++) {
		lua_rawgeti(lua, -1, i);
		lua_rawseti(lua, list, i);
	}
	lua_pop(lua, 2);
}

int order_push_keys(lua_State *lua, int table)
{
	int count = 0;

	lua_newtable(lua);
	for (lua_pushnil(lua); lua_next(lua, table);) {
		budget_spend(lua, STEPS_FOR_KEY);
		lua_copy(lua, -2, -1);
		lua_rawseti(lua, -3, ++count);
	}
	order_sort(lua, lua_gettop(lua), KEYS_ORDER);
	return count;
}

lua_Integer order_list_length(lua_State *lua, int table)
{
	lua_Integer length = 0;

	for (lua_pushnil(lua); lua_next(lua, table); lua_pop(lua, 1)) {
		budget_spend(lua, STEPS_FOR_KEY);
		if (!lua_isinteger(lua, -2) || lua_tointeger(lua, -2) < 1) {
			lua_pop(lua, 2);
			return -1;
		}
		length = later(length, lua_tointeger(lua, -2));
	}
	return length;
}
