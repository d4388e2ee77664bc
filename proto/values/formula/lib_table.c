/* The functions of `table`, and the few that belong to no library. Each pays before it works. */
#include "proto/values/formula/library.h"
#include "proto/values/formula/order.h"

#define STEPS_FOR_CALL 6
#define STEPS_FOR_ITEM 2

static lua_Integer length_of_list(lua_State *lua)
{
	luaL_checktype(lua, 1, LUA_TTABLE);
	return (lua_Integer)lua_rawlen(lua, 1);
}

/* How many places that is, or more than a formula can pay for. */
static int64_t count_places(lua_Integer first, lua_Integer last)
{
	return (int64_t)(last < first ? 0
			 : (lua_Unsigned)last - (lua_Unsigned)first > BUDGET_STEPS
				 ? BUDGET_STEPS
				 : last - first + 1);
}

static int concat(lua_State *lua)
{
	lua_Integer first = luaL_optinteger(lua, 3, 1);
	int64_t count = count_places(first, luaL_optinteger(lua, 4, length_of_list(lua)));

	budget_spend(lua, STEPS_FOR_CALL);
	for (int64_t i = 0; i < count; i++) {
		bool is_number = lua_rawgeti(lua, 1, first + i) == LUA_TNUMBER;

		lua_pop(lua, 1);
		budget_spend(lua, 2 * STEPS_FOR_ITEM + (is_number ? STEPS_FOR_FRACTION : 0));
	}
	return library_call_original(lua);
}

/* Given a place, these move all the items after it. */
static int insert_or_remove(lua_State *lua, bool has_place)
{
	lua_Integer length = length_of_list(lua);
	int64_t moved = has_place ? count_places(luaL_optinteger(lua, 2, length), length) : 0;

	budget_spend(lua, STEPS_FOR_CALL + STEPS_FOR_ITEM * moved);
	run_of(lua)->changed_table = true;
	return library_call_original(lua);
}

static int insert_item(lua_State *lua)
{
	return insert_or_remove(lua, lua_gettop(lua) > 2);
}

static int remove_item(lua_State *lua)
{
	return insert_or_remove(lua, true);
}

static int pack(lua_State *lua)
{
	budget_spend(lua, STEPS_FOR_CALL + lua_gettop(lua));
	return library_call_original(lua);
}

static int unpack(lua_State *lua)
{
	int64_t count = count_places(luaL_optinteger(lua, 2, 1),
				     luaL_optinteger(lua, 3, length_of_list(lua)));

	budget_expect_long(lua, count);
	budget_spend(lua, STEPS_FOR_CALL + STEPS_FOR_ITEM * count);
	return library_call_original(lua);
}

static int sort(lua_State *lua)
{
	luaL_checktype(lua, 1, LUA_TTABLE);
	if (!lua_isnoneornil(lua, 2))
		luaL_checktype(lua, 2, LUA_TFUNCTION);
	run_of(lua)->changed_table = true;
	order_sort(lua, 1, lua_isfunction(lua, 2) ? 2 : 0);
	return 0;
}

const luaL_Reg library_table[] = {
	{ "concat", concat },
	{ "insert", insert_item },
	{ "pack", pack },
	{ "remove", remove_item },
	{ "sort", sort },
	{ "unpack", unpack },
	{ 0 },
};

/* Its upvalues are the table, its keys, and how many of those are done. */
static int next_pair(lua_State *lua)
{
	lua_Integer done = lua_tointeger(lua, lua_upvalueindex(3));

	do {
		budget_spend(lua, STEPS_FOR_CALL);
		lua_settop(lua, 0);
		if (lua_rawgeti(lua, lua_upvalueindex(2), ++done) == LUA_TNIL)
			return 1;
		lua_pushvalue(lua, 1);
	} while (lua_rawget(lua, lua_upvalueindex(1)) == LUA_TNIL);
	lua_pushinteger(lua, done);
	lua_replace(lua, lua_upvalueindex(3));
	return 2;
}

static int pairs(lua_State *lua)
{
	luaL_checktype(lua, 1, LUA_TTABLE);
	lua_settop(lua, 1);
	order_push_keys(lua, 1);
	lua_pushinteger(lua, 0);
	lua_pushcclosure(lua, next_pair, 3);
	return 1;
}

static int convert(lua_State *lua)
{
	int64_t length = lua_type(lua, 1) == LUA_TSTRING ? (int64_t)lua_rawlen(lua, 1) : 0;

	budget_spend(lua, STEPS_FOR_FRACTION + length / 4);
	return library_call_original(lua);
}

const luaL_Reg library_basics[] = {
	{ "ipairs", NULL },	 { "pairs", pairs }, { "tonumber", convert },
	{ "tostring", convert }, { "type", NULL },   { 0 },
};
