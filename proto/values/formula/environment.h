/*
 * All that a formula can reach: the functions that library.h lists, and the values. No table of it
 * can be written to, since all formulas share them.
 */
#ifndef GLCDD_PROTO_VALUES_FORMULA_ENVIRONMENT_H
#define GLCDD_PROTO_VALUES_FORMULA_ENVIRONMENT_H

#include <lauxlib.h>
#include <stdbool.h>

/* What `same` is, as a light userdata. */
extern const char environment_same;

/* `read_global` is the __index for every other name, and `read_value` is value(). */
void environment_push(lua_State *lua, lua_CFunction read_global, lua_CFunction read_value);
/* Whether that name is the library's, and so is not read as a value's. */
bool environment_has(const char *name);

#endif
