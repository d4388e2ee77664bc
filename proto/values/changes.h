/*
 * The ways in which an entry changes, private to this folder. They keep the store's counts and the
 * histories right and tell the watchers, but check no limit. Those that may leave the entry empty
 * also free it.
 */
#ifndef GLCDD_PROTO_VALUES_CHANGES_H
#define GLCDD_PROTO_VALUES_CHANGES_H

#include "proto/text/text.h"
#include "proto/values/entries.h"

struct entry_text {
	struct text text; /* `bytes` is NULL for unknown */
	bool is_range;
	int64_t set_ms;
};

/* False when memory runs out, and the value is then unknown. */
bool entry_set_text(struct values *values, struct value *value, struct entry_text wanted,
		    int64_t now_ms);
void entry_set_lifetime(struct values *values, struct value *value, int64_t lifetime_ms,
			enum lifetime_source source, int64_t now_ms);
/* Drops its text and its lifetime. */
void entry_forget(struct values *values, struct value *value, int64_t now_ms);

/* These go round a change that is made by hand. */
void entry_begin_change(struct values *values, struct value *value, int64_t now_ms);
void entry_end_change(struct values *values, struct value *value);
/* For between them. False when memory runs out. */
bool entry_copy_text(struct value *value, struct text text);

#endif
