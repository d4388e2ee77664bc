/* What can be known of a formula's text without running it. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_SOURCE_H
#define GLCDD_PROTO_VALUES_FORMULA_SOURCE_H

#include "common/failure.h"

#include <lauxlib.h>

#define SOURCE_WORD_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

/* These three need a protected call around them. */

/* Whether it is one expression, and nothing else. If so, pushes what source_push_names() needs. */
bool source_check(lua_State *lua, const char *source, struct failure *failure);

/* Pushes the function that works out a checked source. */
void source_compile(lua_State *lua, const char *source);

/*
 * Pushes the names that a source reads, each followed by a blank. `function` is the place of what
 * source_check() pushed, and keys of the table at `known` are left out. What a formula reads
 * through value() shows only when it runs.
 */
void source_push_names(lua_State *lua, int function, int known);

/* False only if it cannot hold an assignment, which is how a table is changed. */
bool source_may_assign(const char *source);

/* Where that whole word first stands with `next` right after it, or NULL. */
const char *source_find_word(const char *source, const char *word, char next);

#endif
