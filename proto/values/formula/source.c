#include "proto/values/formula/source.h"

#include "proto/values/formula/reasons.h"

#include <ctype.h>
#include <string.h>

#define MAX_LOCALS 190 /* Lua allows 200 */

static const char never_names[] =
	" _ENV and break do else elseif end false for function goto if in "
	"local nil not or repeat return then true until while ";

/* Replaces the text on top of the stack with its function, or with a message. */
static bool load(lua_State *lua)
{
	int status = luaL_loadbufferx(lua, lua_tostring(lua, -1), lua_rawlen(lua, -1),
				      "=" FORMULA_CHUNK, "t");

	lua_remove(lua, -2);
	return status == LUA_OK;
}

static void load_or_raise(lua_State *lua)
{
	if (!load(lua))
		lua_error(lua);
}

/* Without brackets `1, 5` would pass, and within them `1) + (5`. So it must pass both ways. */
bool source_check(lua_State *lua, const char *source, struct failure *failure)
{
	static const char *const forms[][2] = { { "return ", "" }, { "return (", "\n)" } };

	for (int i = 0; i < 2; i++) {
		lua_pushfstring(lua, "%s%s%s", forms[i][0], source, forms[i][1]);
		if (!load(lua)) {
			reason_for_syntax_error(lua_tostring(lua, -1), source, failure);
			return false;
		}
		lua_pop(lua, 1);
	}
	return true;
}

void source_compile(lua_State *lua, const char *source)
{
	lua_pushfstring(lua, "return (%s\n)", source);
	load_or_raise(lua);
}

/* Some of these words lie in strings, or name members. That does no harm. */
static void push_words_as_locals(lua_State *lua, const char *source)
{
	int seen, count = 0;
	luaL_Buffer locals;

	lua_newtable(lua);
	seen = lua_gettop(lua);
	luaL_buffinit(lua, &locals);
	for (const char *at = source; *at && count < MAX_LOCALS;) {
		size_t length = strspn(at, SOURCE_WORD_CHARACTERS);

		if (isalpha((unsigned char)*at)) {
			const char *word = lua_pushlstring(lua, at, length);
			bool is_new = !strstr(never_names, lua_pushfstring(lua, " %s ", word)) &&
				      lua_getfield(lua, seen, word) == LUA_TNIL;

			lua_pushboolean(lua, true);
			lua_setfield(lua, seen, word);
			lua_pop(lua, lua_isstring(lua, -1) ? 2 : 3);
			if (is_new) {
				luaL_addstring(&locals, count++ ? "," : "local ");
				luaL_addlstring(&locals, at, length);
			}
		}
		at += length + !length;
	}
	luaL_pushresult(&locals);
	lua_remove(lua, seen);
}

/*
 * Lua's compiler finds them. With every word of the source made a local variable around it, those
 * that it reads from outside become its upvalues.
 */
void source_push_names(lua_State *lua, const char *source, int known)
{
	int function = lua_gettop(lua) + 1;
	luaL_Buffer names;
	const char *name;

	push_words_as_locals(lua, source);
	lua_pushfstring(lua, " return function() return (%s\n) end", source);
	lua_concat(lua, 2);
	load_or_raise(lua);
	lua_call(lua, 0, 1);
	luaL_buffinit(lua, &names);
	for (int i = 1; (name = lua_getupvalue(lua, function, i)); i++) {
		bool is_value;

		lua_pushstring(lua, name);
		is_value = lua_rawget(lua, known) == LUA_TNIL;
		lua_pop(lua, 2);
		if (is_value) {
			luaL_addstring(&names, name);
			luaL_addchar(&names, ' ');
		}
	}
	luaL_pushresult(&names);
	lua_remove(lua, function);
}

/*
 * An assignment is a statement, so it stands in a function. It has an = that is no part of == or
 * <=, or else it is a function with a name, as in `function t.member() end`.
 */
bool source_may_assign(const char *source)
{
	const char *function = strstr(source, "function");

	if (!function)
		return false;
	for (; function; function = strstr(function, "function")) {
		function += strlen("function");
		if (function[strspn(function, " ")] != '(')
			return true;
	}
	for (const char *at = source + 1; (at = strchr(at, '=')); at++)
		if (!strchr("=<>~", at[-1]) && at[1] != '=')
			return true;
	return false;
}

const char *source_find_word(const char *source, const char *word, char next)
{
	for (const char *at = source; (at = strstr(at, word)); at++)
		if (at[strlen(word)] == next &&
		    (at == source || !strchr(SOURCE_WORD_CHARACTERS, at[-1])))
			return at;
	return NULL;
}
