#include "proto/values/formula/result.h"

#include "proto/values/formula/order.h"
#include "proto/values/template.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define MAX_DEPTH 100
#define STEPS_FOR_ITEM 4

enum shape {
	SHAPE_WORDS,
	SHAPE_LINES, /* of words, or of cells */
	SHAPE_JSON,
};

static void put(lua_State *lua, struct result_text *text, const char *bytes, size_t length)
{
	if (length > sizeof(text->bytes) - text->length)
		luaL_error(lua, "the result is longer than a value's %d bytes", VALUE_MAX_LENGTH);
	memcpy(text->bytes + text->length, bytes, length);
	text->length += length;
}

static void put_word(lua_State *lua, struct result_text *text, const char *word)
{
	put(lua, text, word, strlen(word));
}

static void put_number(lua_State *lua, struct result_text *text)
{
	char digits[32];

	budget_spend(lua, lua_isinteger(lua, -1) ? STEPS_FOR_FRACTION / 4 : STEPS_FOR_FRACTION);
	if (lua_isinteger(lua, -1))
		snprintf(digits, sizeof(digits), "%lld", (long long)lua_tointeger(lua, -1));
	else /* Adding 0 turns -0 into 0. */
		snprintf(digits, sizeof(digits), "%.15g", lua_tonumber(lua, -1) + 0.0);
	put_word(lua, text, digits);
}

/* Anything but a table. `gap` stands for nil, and for a number that is not finite. */
static void put_plain(lua_State *lua, struct result_text *text, const char *gap)
{
	int type = lua_type(lua, -1);

	budget_spend(lua, STEPS_FOR_ITEM);
	if (type == LUA_TNIL || (type == LUA_TNUMBER && !isfinite(lua_tonumber(lua, -1)))) {
		put_word(lua, text, gap);
	} else if (type == LUA_TNUMBER) {
		put_number(lua, text);
	} else if (type == LUA_TBOOLEAN) {
		put_word(lua, text, lua_toboolean(lua, -1) ? "true" : "false");
	} else if (type == LUA_TSTRING) {
		/* The store goes through every byte of it too. */
		budget_spend(lua, (int64_t)lua_rawlen(lua, -1) / 2);
		put(lua, text, lua_tostring(lua, -1), lua_rawlen(lua, -1));
	} else if (type == LUA_TFUNCTION) {
		luaL_error(lua, "the result is a function: call it with brackets, or read a value "
				"of that name with value(\"NAME\")");
	} else {
		luaL_error(lua, "same can be the whole result, but not a part of a list");
	}
}

static void put_cell(lua_State *lua, struct result_text *text, const char *gap)
{
	size_t start = text->length;

	put_plain(lua, text, gap);
	for (char *byte = text->bytes + start; byte < text->bytes + text->length; byte++)
		if (*byte == '\t' || *byte == '\n' || *byte == '\r')
			*byte = ' ';
}

static void put_json_string(lua_State *lua, struct result_text *text)
{
	size_t length;
	const char *bytes = luaL_tolstring(lua, -1, &length);

	budget_spend(lua, 2 * (int64_t)length);
	put_word(lua, text, "\"");
	for (size_t i = 0; i < length; i++) {
		char escape[] = { '\\', bytes[i], 0, 0, 0, 0, 0 };

		if ((unsigned char)bytes[i] < ' ')
			snprintf(escape, sizeof(escape), "\\u%04x", bytes[i] & 0x1f);
		put_word(lua, text, escape + (escape[1] == bytes[i] && !strchr("\"\\", bytes[i])));
	}
	put_word(lua, text, "\"");
	lua_pop(lua, 1);
}

static void put_json(lua_State *lua, struct result_text *text, int depth)
{
	int table = lua_gettop(lua);

	if (lua_type(lua, table) == LUA_TSTRING) {
		put_json_string(lua, text);
		return;
	}
	if (!lua_istable(lua, table)) {
		put_plain(lua, text, "null");
		return;
	}
	if (depth == MAX_DEPTH)
		luaL_error(lua, "the result has tables within tables, over %d deep", MAX_DEPTH);
	luaL_checkstack(lua, LUA_MINSTACK, NULL);
	budget_spend(lua, STEPS_FOR_ITEM);

	lua_Integer length = order_list_length(lua, table);
	bool is_object = length < 0;

	if (is_object)
		length = order_push_keys(lua, table);
	put_word(lua, text, is_object ? "{" : "[");
	for (lua_Integer i = 1; i <= length; i++) {
		put_word(lua, text, i > 1 ? "," : "");
		lua_rawgeti(lua, table + is_object, i);
		if (is_object) {
			put_json_string(lua, text);
			put_word(lua, text, ":");
			lua_rawget(lua, table);
		}
		put_json(lua, text, depth + 1);
		lua_pop(lua, 1);
	}
	put_word(lua, text, is_object ? "}" : "]");
	lua_settop(lua, table);
}

static bool is_row(lua_State *lua)
{
	int row = lua_gettop(lua);
	bool is_flat = order_list_length(lua, row) >= 0;

	for (lua_pushnil(lua); is_flat && lua_next(lua, row); lua_pop(lua, 1))
		is_flat = !lua_istable(lua, -1);
	lua_settop(lua, row);
	return is_flat;
}

static bool is_one_word(lua_State *lua)
{
	size_t length;
	const char *bytes = lua_tolstring(lua, -1, &length);

	budget_spend(lua, (int64_t)length / 16);
	return length && strcspn(bytes, " \t\r\n") == length;
}

static enum shape shape_of_list(lua_State *lua, int list)
{
	enum shape shape = SHAPE_WORDS;

	for (lua_pushnil(lua); shape != SHAPE_JSON && lua_next(lua, list); lua_pop(lua, 1)) {
		budget_spend(lua, STEPS_FOR_ITEM);
		if (lua_istable(lua, -1))
			shape = is_row(lua) ? SHAPE_LINES : SHAPE_JSON;
		else if (lua_type(lua, -1) == LUA_TSTRING && !is_one_word(lua))
			shape = SHAPE_LINES;
	}
	lua_settop(lua, list);
	return shape;
}

static void put_list(lua_State *lua, struct result_text *text, const char *between, const char *gap)
{
	int list = lua_gettop(lua);
	lua_Integer length = order_list_length(lua, list);

	for (lua_Integer i = 1; i <= length; i++) {
		put_word(lua, text, i > 1 ? between : "");
		if (lua_rawgeti(lua, list, i) == LUA_TTABLE)
			put_list(lua, text, "\t", "");
		else
			put_cell(lua, text, gap);
		lua_pop(lua, 1);
	}
}

void result_write(lua_State *lua, struct result_text *text)
{
	int top = lua_gettop(lua);
	enum shape shape;

	text->length = 0;
	if (!lua_istable(lua, top)) {
		put_plain(lua, text, "");
		return;
	}
	shape = order_list_length(lua, top) < 0 ? SHAPE_JSON : shape_of_list(lua, top);
	if (shape == SHAPE_JSON)
		put_json(lua, text, 0);
	else
		put_list(lua, text, shape == SHAPE_WORDS ? " " : "\n", TEMPLATE_UNKNOWN);
}
