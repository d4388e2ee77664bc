/*
 * Lua's patterns, as section 6.4.1 of its manual has them. Lua's own matcher can neither be counted
 * nor stopped, and a pattern of ten characters keeps it busy for seconds.
 */
#ifndef GLCDD_PROTO_VALUES_FORMULA_PATTERN_H
#define GLCDD_PROTO_VALUES_FORMULA_PATTERN_H

#include "proto/values/formula/budget.h"

#define PATTERN_MAX_PIECES 100
#define PATTERN_MAX_CAPTURES 32

struct pattern_piece {
	enum {
		PIECE_CHARACTER, /* one, or a class or a set of them */
		PIECE_OPEN,
		PIECE_CLOSE,
		PIECE_CAPTURED, /* %1 */
		PIECE_BALANCED, /* %b */
		PIECE_FRONTIER, /* %f */
		PIECE_END,	/* $ */
	} kind;
	char repeat; /* one of *+-? or 0 */
	uint8_t capture;
	const char *start, *end; /* in the pattern */
};

struct pattern {
	lua_State *lua;
	const char *text, *text_end;
	bool is_anchored;
	int piece_count, capture_count;
	struct pattern_piece pieces[PATTERN_MAX_PIECES];
	struct pattern_capture {
		const char *start, *end;
		bool is_position;
	} captures[PATTERN_MAX_CAPTURES];
};

/* From two strings on the stack, which must stay there. A mistake raises an error of Lua. */
void pattern_init(struct pattern *pattern, lua_State *lua, int text, int source, bool may_anchor);

/* The end of a match that starts at `at`, or NULL. It fills in the captures. */
const char *pattern_match(struct pattern *pattern, const char *at);

#endif
