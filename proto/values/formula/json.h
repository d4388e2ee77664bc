/*
 * JSON straight into the tables of Lua, in one pass. It is the dearest part of most rounds, and
 * common/json_reader.h, which is made to pick out parts, would read the text again at each depth.
 */
#ifndef GLCDD_PROTO_VALUES_FORMULA_JSON_H
#define GLCDD_PROTO_VALUES_FORMULA_JSON_H

#include "proto/values/formula/budget.h"

/* More than this is not taken for JSON. */
#define JSON_DEEPEST 100
#define JSON_MOST_TABLES 6000

/* The same for the same text, whatever else the state of Lua holds. */
struct json_size {
	size_t bytes, longest_string;
};

/* Whether the first character that is no blank opens an object or a list. */
bool json_may_be(const char *text);

enum json_progress { JSON_UNFINISHED, JSON_PUSHED, JSON_BROKEN };

/*
 * Pushes a reading of a text that json_may_be(). The text must end in a NUL, and stay as it is
 * while the reading is used. A long one is read in pieces, so that it does not hold the loop.
 */
void json_push_reading(lua_State *lua, const char *text, size_t length);
/* For the reading on top of the stack. The last piece pushes the table, and sets `size`. */
enum json_progress json_read_piece(lua_State *lua, struct json_size *size);

/* Pushes a whole number as an integer, and nil for one that is not finite. */
void json_push_number(lua_State *lua, double number);

#endif
