/*
 * The store's table, private to this folder. A name has an entry while it has a text, a lifetime,
 * a formula or a history, so an entry may exist though its value is unknown.
 */
#ifndef GLCDD_PROTO_VALUES_ENTRIES_H
#define GLCDD_PROTO_VALUES_ENTRIES_H

#include "proto/values/values.h"

/* In alphabetical order. The body must not add or free an entry. */
#define VALUES_FOREACH(value, values)                                                              \
	for (size_t place = 0;                                                                     \
	     place < (values)->sorted_count && ((value) = (values)->sorted[place]); place++)

struct value *entry_find(const struct values *values, const char *name);
/* Finds the entry, or adds an empty one. NULL when memory runs out. */
struct value *entry_find_or_add(struct values *values, const char *name);
/* Frees the entry if nothing is left in it. */
void entry_tidy(struct values *values, struct value *value);

/* Tells the watchers. */
void entry_touch(struct values *values, const struct value *value);

static inline bool entry_has_client_lifetime(const struct value *value)
{
	return value->lifetime_ms && value->lifetime_source != LIFETIME_FROM_LAYOUT;
}

/* Whether it takes one of the VALUES_MAX places. */
static inline bool entry_is_counted(const struct value *value)
{
	return value && (value->is_formula || (value->text && !value->is_range) ||
			 entry_has_client_lifetime(value));
}

/* What it takes of VALUES_MAX_BYTES. */
static inline int entry_bytes(const struct value *value)
{
	return value && !value->is_range ? (int)value->length : 0;
}

#endif
