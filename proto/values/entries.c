#include "proto/values/entries.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

unsigned values_bucket_of(const char *name)
{
	uint32_t hash = 0;

	for (; *name; name++)
		hash = (hash + (*name | ('a' ^ 'A'))) * 2654435761U;
	return (hash >> 16) % VALUE_BUCKETS;
}

struct value *values_find(const struct values *values, const char *name)
{
	struct value *value;

	LIST_FOREACH (value, &values->buckets[values_bucket_of(name)], link)
		if (strcasecmp(value->name, name) == 0)
			return value;
	return NULL;
}

struct value *values_enter(struct values *values, const char *name)
{
	struct value *value = values_find(values, name);

	if (value || !(value = calloc(1, sizeof(*value))))
		return value;
	snprintf(value->name, sizeof(value->name), "%s", name);
	value->number = NAN;
	LIST_INSERT_HEAD(&values->buckets[values_bucket_of(name)], value, link);
	return value;
}

void values_tidy(struct value *value)
{
	if (!value || value->text || value->lifetime_ms || !LIST_EMPTY(&value->histories))
		return;
	LIST_REMOVE(value, link);
	free(value);
}
