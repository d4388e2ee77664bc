#include "proto/values/formula/source.h"

#include "proto/values/formula/environment.h"
#include "proto/values/formula/reasons.h"

#include <ctype.h>
#include <string.h>

/* Lua goes through them for each name in the source. A circle past these shows when it runs. */
#define MAX_LOCALS 64

struct word {
	const char *start;
	size_t length;
};

struct inspection {
	const char *source;
	struct failure *failure;
	char *names;
};

/* Replaces the text on top of the stack with its function, or with a message. */
static bool load(lua_State *lua)
{
	int status = luaL_loadbufferx(lua, lua_tostring(lua, -1), lua_rawlen(lua, -1),
				      "=" FORMULA_CHUNK, "t");

	lua_remove(lua, -2);
	return status == LUA_OK;
}

static bool load_or_explain(lua_State *lua, const char *source, struct failure *failure)
{
	if (load(lua))
		return true;
	reason_for_syntax_error(lua_tostring(lua, -1), source, failure);
	return false;
}

void source_compile(lua_State *lua, const char *source)
{
	lua_pushfstring(lua, "return (%s\n)", source);
	if (!load(lua))
		lua_error(lua);
}

static bool is_keyword(struct word word)
{
	static const char keywords[] =
		" and break do else elseif end false for function goto if in "
		"local nil not or repeat return then true until while ";

	for (const char *at = keywords; (at = strchr(at, ' ')) && *++at;)
		if (!strncmp(at, word.start, word.length) && at[word.length] == ' ')
			return true;
	return false;
}

static bool is_among(struct word word, const struct word *words, int count)
{
	for (int i = 0; i < count; i++)
		if (words[i].length == word.length &&
		    !memcmp(words[i].start, word.start, word.length))
			return true;
	return false;
}

static bool is_member(const char *source, const char *word)
{
	return word - source >= 2 && word[-1] == '.' && word[-2] != '.';
}

/* Some of these words lie in strings. That does no harm. */
static void push_words_as_locals(lua_State *lua, const char *source)
{
	struct word words[MAX_LOCALS];
	luaL_Buffer locals;
	int count = 0;

	luaL_buffinit(lua, &locals);
	for (const char *at = source; *at && count < MAX_LOCALS;) {
		struct word word = { at, 0 };

		while (isalnum((unsigned char)at[word.length]) || at[word.length] == '_')
			word.length++;
		if (isalpha((unsigned char)*at) && !is_member(source, at) &&
		    !is_among(word, words, count) && !is_keyword(word)) {
			luaL_addstring(&locals, count ? "," : "local ");
			luaL_addlstring(&locals, at, word.length);
			words[count++] = word;
		}
		at += word.length + !word.length;
	}
	luaL_pushresult(&locals);
}

/* Of the function on top of the stack. */
static char *copy_names(lua_State *lua)
{
	int function = lua_gettop(lua);
	luaL_Buffer names;
	const char *name;

	luaL_buffinit(lua, &names);
	for (int i = 1; (name = lua_getupvalue(lua, function, i)); i++) {
		lua_pop(lua, 1);
		if (!environment_has(name)) {
			luaL_addstring(&names, name);
			luaL_addchar(&names, ' ');
		}
	}
	return strndup(luaL_buffaddr(&names), luaL_bufflen(&names));
}

/*
 * Without brackets `1, 5` would pass, and within them `1) + (5`. So it must pass both ways.
 *
 * Lua's compiler finds the names. With every word of the source made a local variable around it,
 * those that it reads from outside become its upvalues.
 */
static int inspect(lua_State *lua)
{
	struct inspection *inspection = lua_touserdata(lua, 1);
	const char *source = inspection->source;

	lua_pushfstring(lua, "return %s", source);
	if (!load_or_explain(lua, source, inspection->failure))
		return 0;
	push_words_as_locals(lua, source);
	lua_pushfstring(lua, " return function(_ENV) return (%s\n) end", source);
	lua_concat(lua, 2);
	if (!load_or_explain(lua, source, inspection->failure))
		return 0;
	lua_call(lua, 0, 1);
	inspection->names = copy_names(lua);
	return 0;
}

char *source_inspect(const char *source, struct failure *failure)
{
	struct inspection inspection = { .source = source, .failure = failure };
	lua_State *lua = luaL_newstate();

	failure_set(failure, "the formula is too deeply nested, or memory has run out");
	if (!lua)
		return NULL;
	lua_gc(lua, LUA_GCSTOP);
	lua_pushcfunction(lua, inspect);
	lua_pushlightuserdata(lua, &inspection);
	lua_pcall(lua, 1, 0, 0);
	lua_close(lua);
	return inspection.names;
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
