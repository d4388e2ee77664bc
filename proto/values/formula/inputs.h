/*
 * The values that formulas read or make, each with a copy of its text. A round reads only the
 * copies, so a value that is set while it goes on cannot mix with results of the one before.
 */
#ifndef GLCDD_PROTO_VALUES_FORMULA_INPUTS_H
#define GLCDD_PROTO_VALUES_FORMULA_INPUTS_H

#include "proto/values/formula/json.h"
#include "proto/values/formula/sandbox.h"
#include "proto/values/formula/slots.h"

#define INPUTS_MAX (8 * VALUES_MAX)
#define INPUT_BUCKETS 256

struct input {
	struct slots readers;
	struct formula *formula; /* whose result it is, or NULL */
	bool is_touched;	 /* in the store, since this round began */
	bool is_outdated;	 /* the copy must be made again before it is read */

	char *text; /* NULL while it is unknown */
	size_t length;
	int64_t set_ms, expiry_ms;

	/*
	 * Under the input's address, Lua's registry holds what the text reads as, or before
	 * that its unfinished reading.
	 */
	bool is_parsed;
	struct json_size size;

	LIST_ENTRY(input) link, bucket_link;
	uint64_t hash;
	char name[];
};

/* Starts zeroed, but for `sandbox`. */
struct inputs {
	struct sandbox *sandbox;
	LIST_HEAD(, input) all, buckets[INPUT_BUCKETS];
	int count;
	size_t parsed_bytes;
};

/* The same in any letter case. With 64 bits, two names that a user writes do not meet. */
uint64_t input_name_hash(const char *name);

struct input *inputs_find(const struct inputs *inputs, const char *name);
/* Finds it, or adds it as outdated. NULL if there is no room. */
struct input *inputs_enter(struct inputs *inputs, const char *name);
/* Frees those that no formula reads or makes. Returns when the first of the others expires. */
int64_t inputs_tidy(struct inputs *inputs);

/* `value` is NULL for one that is unknown. */
void input_copy(struct inputs *inputs, struct input *input, const struct value *value);

/* One piece of a known input; `is_parsed` tells of the last. False when memory runs out. */
bool input_parse(struct inputs *inputs, struct input *input);
void input_drop_parsed(struct inputs *inputs, struct input *input);

/* Of a parsed input, during a run. */
void input_push(lua_State *lua, struct input *input);

#endif
