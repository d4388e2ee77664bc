/*
 * The store's hash table, private to this folder. A name has an entry while it has a text, a
 * lifetime or a history, so an entry may exist though its value is unknown.
 */
#ifndef GLCDD_PROTO_VALUES_ENTRIES_H
#define GLCDD_PROTO_VALUES_ENTRIES_H

#include "proto/values/values.h"

#define VALUES_FOREACH(value, values)                                                              \
	for (int bucket = 0; bucket < VALUE_BUCKETS; bucket++)                                     \
		LIST_FOREACH (value, &(values)->buckets[bucket], link)

/* The same for any letter case. */
unsigned values_bucket_of(const char *name);
struct value *values_find(const struct values *values, const char *name);
/* Finds the entry, or adds an empty one. NULL when memory runs out. */
struct value *values_enter(struct values *values, const char *name);
/* Frees the entry if it has no text, lifetime or history left. */
void values_tidy(struct value *value);

#endif
