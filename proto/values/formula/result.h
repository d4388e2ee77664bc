/* A formula's result as the text of a value. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_RESULT_H
#define GLCDD_PROTO_VALUES_FORMULA_RESULT_H

#include "proto/values/formula/budget.h"
#include "proto/values/values.h"

struct result_text {
	size_t length;
	char bytes[VALUE_MAX_LENGTH];
};

/* Of what is on top of the stack. What has no text raises an error of Lua. */
void result_write(lua_State *lua, struct result_text *text);

#endif
