/* Orders that are the same every time. Those of Lua depend on addresses and on the clock. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_ORDER_H
#define GLCDD_PROTO_VALUES_FORMULA_ORDER_H

#include "proto/values/formula/budget.h"

/*
 * Sorts the list at `list` in place, and equal items keep their order. `less` is the place of a
 * function on the stack, or 0 for `<`.
 */
void order_sort(lua_State *lua, int list, int less);

/* Pushes a list of a table's keys, numbers first and then names, and returns how many. */
int order_push_keys(lua_State *lua, int table);

/* The highest place that a list fills, whatever holes it has; or -1 if it has other keys. */
lua_Integer order_list_length(lua_State *lua, int table);

#endif
