/* The functions of `string` that take a pattern. */
#include "proto/values/formula/library.h"
#include "proto/values/formula/pattern.h"

#include <ctype.h>
#include <string.h>

struct match {
	const char *start, *end;
};

/*
 * The first match from `at` on. One that ends at `last_end` is passed over, or an empty match would
 * be found again and again.
 */
static bool search(struct pattern *pattern, const char *at, const char *last_end,
		   struct match *match)
{
	for (; at <= pattern->text_end; at++) {
		*match = (struct match){ at, pattern_match(pattern, at) };
		if (match->end && match->end != last_end)
			return true;
		if (pattern->is_anchored)
			break;
	}
	return false;
}

/* Without any capture, the whole match is the first. */
static void push_capture(const struct pattern *pattern, struct match match, int index)
{
	const struct pattern_capture *capture = &pattern->captures[index];

	budget_spend(pattern->lua, 4);
	if (index == 0 && !pattern->capture_count)
		lua_pushlstring(pattern->lua, match.start, match.end - match.start);
	else if (index >= pattern->capture_count)
		luaL_error(pattern->lua, "the pattern has no capture %d", index + 1);
	else if (capture->is_position)
		lua_pushinteger(pattern->lua, capture->start - pattern->text + 1);
	else
		lua_pushlstring(pattern->lua, capture->start, capture->end - capture->start);
}

static int push_captures(const struct pattern *pattern, struct match match, int at_least)
{
	int count = max_int(pattern->capture_count, at_least);

	luaL_checkstack(pattern->lua, count, NULL);
	for (int i = 0; i < count; i++)
		push_capture(pattern, match, i);
	return count;
}

/* Where the third argument says to start, counted from 0. It may be one past the end. */
static size_t start_offset(lua_State *lua)
{
	size_t length;
	lua_Integer place = luaL_optinteger(lua, 3, 1);

	luaL_checklstring(lua, 1, &length);
	if (place < 0)
		return later((int64_t)length + place, 0);
	return earlier(later(place - 1, 0), (int64_t)length + 1);
}

static int find_plain(lua_State *lua)
{
	size_t offset = start_offset(lua), length, wanted_length;
	const char *text = luaL_checklstring(lua, 1, &length);
	const char *wanted = luaL_checklstring(lua, 2, &wanted_length), *found = NULL;

	if (offset <= length) {
		found = memmem(text + offset, length - offset, wanted, wanted_length);
		length = found ? (size_t)(found - text) : length;
		budget_spend(lua, 10 + (int64_t)(length - offset + wanted_length) / 2);
	}
	if (!found) {
		lua_pushnil(lua);
		return 1;
	}
	lua_pushinteger(lua, found - text + 1);
	lua_pushinteger(lua, found - text + (lua_Integer)wanted_length);
	return 2;
}

static int find_or_match(lua_State *lua, bool wants_places)
{
	struct pattern pattern;
	struct match match;

	pattern_init(&pattern, lua, 1, 2, true);
	if (!search(&pattern, pattern.text + start_offset(lua), NULL, &match)) {
		lua_pushnil(lua);
		return 1;
	}
	if (!wants_places)
		return push_captures(&pattern, match, 1);
	lua_pushinteger(lua, match.start - pattern.text + 1);
	lua_pushinteger(lua, match.end - pattern.text);
	return 2 + push_captures(&pattern, match, 0);
}

static int find(lua_State *lua)
{
	const char *source = luaL_checkstring(lua, 2);

	if (lua_toboolean(lua, 4) || strcspn(source, "^$*+?.([%-") == lua_rawlen(lua, 2))
		return find_plain(lua);
	return find_or_match(lua, true);
}

static int match_once(lua_State *lua)
{
	return find_or_match(lua, false);
}

/* Its upvalues are the text, the pattern, where to go on, and whether a match ended there. */
static int next_match(lua_State *lua)
{
	struct pattern pattern;
	struct match match;
	const char *at;

	pattern_init(&pattern, lua, lua_upvalueindex(1), lua_upvalueindex(2), false);
	at = pattern.text + lua_tointeger(lua, lua_upvalueindex(3));
	if (!search(&pattern, at, lua_toboolean(lua, lua_upvalueindex(4)) ? at : NULL, &match))
		return 0;
	lua_pushinteger(lua, match.end - pattern.text);
	lua_replace(lua, lua_upvalueindex(3));
	lua_pushboolean(lua, true);
	lua_replace(lua, lua_upvalueindex(4));
	return push_captures(&pattern, match, 1);
}

static int gmatch(lua_State *lua)
{
	size_t offset = start_offset(lua);

	luaL_checkstring(lua, 2);
	lua_settop(lua, 2);
	lua_pushinteger(lua, (lua_Integer)offset);
	lua_pushboolean(lua, false);
	lua_pushcclosure(lua, next_match, 4);
	return 1;
}

static void add_text(const struct pattern *pattern, struct match match, luaL_Buffer *result)
{
	size_t length;
	const char *text = lua_tolstring(pattern->lua, 3, &length);

	budget_spend(pattern->lua, (int64_t)length / 2);
	for (size_t i = 0; i < length; i++) {
		if (text[i] != '%' || text[++i] == '%') {
			luaL_addchar(result, text[i]);
		} else if (text[i] == '0') {
			luaL_addlstring(result, match.start, match.end - match.start);
		} else if (isdigit((unsigned char)text[i])) {
			push_capture(pattern, match, text[i] - '1');
			luaL_addvalue(result);
		} else {
			luaL_error(pattern->lua, "in gsub's new text, write %%%% for a %%");
		}
	}
}

static void add_replacement(const struct pattern *pattern, struct match match, luaL_Buffer *result)
{
	lua_State *lua = pattern->lua;

	budget_spend(lua, 5);
	if (lua_isstring(lua, 3)) {
		add_text(pattern, match, result);
		return;
	}
	if (lua_istable(lua, 3)) {
		push_capture(pattern, match, 0);
		lua_rawget(lua, 3);
	} else {
		lua_pushvalue(lua, 3);
		lua_call(lua, push_captures(pattern, match, 1), 1);
	}
	if (!lua_toboolean(lua, -1)) {
		lua_pop(lua, 1);
		luaL_addlstring(result, match.start, match.end - match.start);
	} else if (lua_isstring(lua, -1)) {
		luaL_addvalue(result);
	} else {
		luaL_error(lua, "gsub cannot put a %s into a text", luaL_typename(lua, -1));
	}
}

static int gsub(lua_State *lua)
{
	lua_Integer most = luaL_optinteger(lua, 4, LUA_MAXINTEGER), count = 0;
	struct pattern pattern;
	struct match match;
	luaL_Buffer result;
	const char *at;

	pattern_init(&pattern, lua, 1, 2, true);
	luaL_argexpected(lua, lua_isstring(lua, 3) || lua_istable(lua, 3) || lua_isfunction(lua, 3),
			 3, "string, table or function");
	if (pattern.is_anchored)
		most = earlier(most, 1);
	luaL_buffinit(lua, &result);
	for (at = pattern.text; count < most && search(&pattern, at, count ? at : NULL, &match);
	     at = match.end, count++) {
		luaL_addlstring(&result, at, match.start - at);
		add_replacement(&pattern, match, &result);
	}
	luaL_addlstring(&result, at, pattern.text_end - at);
	luaL_pushresult(&result);
	lua_pushinteger(lua, count);
	return 2;
}

const luaL_Reg library_patterns[] = {
	{ "find", find }, { "match", match_once }, { "gmatch", gmatch }, { "gsub", gsub }, { 0 },
};
