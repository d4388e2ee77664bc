#include "proto/values/formula/environment.h"

#include "common/encoding.h"
#include "proto/values/formula/json.h"
#include "proto/values/formula/library.h"

#include <lualib.h>
#include <string.h>

const char environment_same;

static int refuse_to_write(lua_State *lua)
{
	return luaL_error(lua, "a formula cannot set %s; write `local` before a new name",
			  luaL_tolstring(lua, 2, NULL));
}

/* Replaces the table on top of the stack with an empty one through which it can only be read. */
static void make_read_only(lua_State *lua)
{
	lua_newtable(lua);
	lua_newtable(lua);
	lua_rotate(lua, -3, -1);
	lua_setfield(lua, -2, "__index");
	lua_pushcfunction(lua, refuse_to_write);
	lua_setfield(lua, -2, "__newindex");
	lua_setmetatable(lua, -2);
}

/* Into the table on top of the stack. Lua's own functions of those names are at `originals`. */
static void add(lua_State *lua, const luaL_Reg *functions, int originals)
{
	for (; functions->name; functions++) {
		lua_getfield(lua, originals, functions->name);
		if (functions->func)
			lua_pushcclosure(lua, functions->func, 1);
		lua_setfield(lua, -2, functions->name);
	}
}

static int push_originals(lua_State *lua, lua_CFunction open)
{
	lua_pushcfunction(lua, open);
	lua_call(lua, 0, 1);
	return lua_gettop(lua);
}

static void push_library(lua_State *lua, lua_CFunction open, const luaL_Reg *functions)
{
	int originals = push_originals(lua, open);

	lua_newtable(lua);
	add(lua, functions, originals);
	lua_remove(lua, originals);
}

/* In Lua any member of a text is nil, so a broken message from a door would read as "open". */
static int index_text(lua_State *lua)
{
	const char *text = lua_tostring(lua, 1);
	char quoted[32];

	lua_pushvalue(lua, 2);
	if (lua_rawget(lua, lua_upvalueindex(1)) != LUA_TNIL)
		return 1;
	encoding_quote(quoted, sizeof(quoted), text, lua_rawlen(lua, 1));
	return luaL_error(lua, "the text \"%s\" has no member %s: it is %s", quoted,
			  luaL_tolstring(lua, 2, NULL),
			  json_may_be(text) ? "broken JSON, or too deep or large"
					    : "no JSON object or list");
}

static void push_string_library(lua_State *lua)
{
	push_library(lua, luaopen_string, library_string);
	luaL_setfuncs(lua, library_patterns, 0);
	lua_pushliteral(lua, "");
	lua_getmetatable(lua, -1);
	lua_pushvalue(lua, -3);
	lua_pushcclosure(lua, index_text, 1);
	lua_setfield(lua, -2, "__index");
	lua_pop(lua, 2);
}

static void name_library(lua_State *lua, const char *name)
{
	make_read_only(lua);
	lua_setfield(lua, -2, name);
}

void environment_push(lua_State *lua, lua_CFunction read_global, lua_CFunction read_value)
{
	int basics = push_originals(lua, luaopen_base);

	/* luaopen_base() has put load() and the like there, where a new function would see them. */
	lua_newtable(lua);
	lua_rawseti(lua, LUA_REGISTRYINDEX, LUA_RIDX_GLOBALS);

	lua_newtable(lua);
	add(lua, library_basics, basics);
	lua_remove(lua, basics);
	luaL_setfuncs(lua, library_helpers, 0);
	luaL_setfuncs(lua, library_time_helpers, 0);
	lua_pushcfunction(lua, read_value);
	lua_setfield(lua, -2, "value");
	lua_pushlightuserdata(lua, (void *)&environment_same);
	lua_setfield(lua, -2, "same");

	push_string_library(lua);
	name_library(lua, "string");
	push_library(lua, luaopen_table, library_table);
	name_library(lua, "table");
	push_library(lua, luaopen_os, library_os);
	name_library(lua, "os");
	push_originals(lua, luaopen_math);
	lua_pushnil(lua);
	lua_setfield(lua, -2, "randomseed"); /* it would decide another formula's numbers */
	name_library(lua, "math");

	lua_newtable(lua);
	lua_pushcfunction(lua, read_global);
	lua_setfield(lua, -2, "__index");
	lua_setmetatable(lua, -2);
	make_read_only(lua);
}

static bool is_listed(const char *name, const luaL_Reg *functions)
{
	while (functions->name && strcmp(functions->name, name) != 0)
		functions++;
	return functions->name;
}

bool environment_has(const char *name)
{
	static const luaL_Reg others[] = { { .name = "value" },	 { .name = "same" },
					   { .name = "string" }, { .name = "table" },
					   { .name = "os" },	 { .name = "math" },
					   { .name = NULL } };

	return is_listed(name, others) || is_listed(name, library_basics) ||
	       is_listed(name, library_helpers) || is_listed(name, library_time_helpers);
}
