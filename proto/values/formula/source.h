/* What can be known of a formula's text without running it. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_SOURCE_H
#define GLCDD_PROTO_VALUES_FORMULA_SOURCE_H

#include "common/failure.h"

#include <lauxlib.h>

#define SOURCE_WORD_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

/*
 * Checks that a source is one expression, in a state of Lua that is gone afterwards. Gives the
 * names of the values that it reads, each followed by a blank, in a string to free(). What it reads
 * through value() shows only when it runs. NULL after a failure.
 */
char *source_inspect(const char *source, struct failure *failure);

/* Pushes the function that works out a checked source. It needs a protected call around it. */
void source_compile(lua_State *lua, const char *source);

/* False only if it cannot hold an assignment, which is how a table is changed. */
bool source_may_assign(const char *source);

/* Where that whole word first stands with `next` right after it, or NULL. */
const char *source_find_word(const char *source, const char *word, char next);

#endif
