#include "proto/values/entries.h"

#include "common/helpers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The same for any letter case. */
static unsigned bucket_of(const char *name)
{
	uint32_t hash = 0;

	for (; *name; name++)
		hash = (hash + (*name | ('a' ^ 'A'))) * 2654435761U;
	return (hash >> 16) % VALUE_BUCKETS;
}

/* The place in values->sorted of the first entry that comes after `name`. */
static size_t place_after(const struct values *values, const char *name)
{
	size_t low = 0, high = values->sorted_count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (strcasecmp(values->sorted[middle]->name, name) > 0)
			high = middle;
		else
			low = middle + 1;
	}
	return low;
}

struct value *entry_find(const struct values *values, const char *name)
{
	struct value *value;

	LIST_FOREACH (value, &values->buckets[bucket_of(name)], link)
		if (strcasecmp(value->name, name) == 0)
			return value;
	return NULL;
}

static bool reserve_place(struct values *values)
{
	if (values->sorted_count < values->sorted_room)
		return true;

	size_t room = 2 * values->sorted_room + 16;
	struct value **sorted = reallocarray(values->sorted, room, sizeof(struct value *));

	if (!sorted)
		return false;
	values->sorted = sorted;
	values->sorted_room = room;
	return true;
}

struct value *entry_find_or_add(struct values *values, const char *name)
{
	struct value *value = entry_find(values, name);

	if (value || !reserve_place(values) || !(value = calloc(1, sizeof(*value))))
		return value;
	snprintf(value->name, sizeof(value->name), "%s", name);
	value->number = NAN;
	LIST_INSERT_HEAD(&values->buckets[bucket_of(name)], value, link);

	size_t place = place_after(values, name);

	memmove(&values->sorted[place + 1], &values->sorted[place],
		(values->sorted_count++ - place) * sizeof(struct value *));
	values->sorted[place] = value;
	return value;
}

static bool is_listed(const struct value *value)
{
	return value->text || value->lifetime_ms || value->is_formula;
}

void entry_tidy(struct values *values, struct value *value)
{
	if (is_listed(value) || !LIST_EMPTY(&value->histories))
		return;

	size_t next = place_after(values, value->name);

	memmove(&values->sorted[next - 1], &values->sorted[next],
		(values->sorted_count-- - next) * sizeof(struct value *));
	LIST_REMOVE(value, link);
	free(value);
}

const struct value *values_find(const struct values *values, const char *name)
{
	const struct value *value = entry_find(values, name);

	return value && is_listed(value) ? value : NULL;
}

const struct value *values_get(const struct values *values, const char *name, int64_t now_ms)
{
	const struct value *value = entry_find(values, name);

	return value_is_known(value, now_ms) ? value : NULL;
}

const struct value *values_next_any(const struct values *values, const char *name)
{
	for (size_t place = place_after(values, name); place < values->sorted_count; place++)
		if (is_listed(values->sorted[place]))
			return values->sorted[place];
	return NULL;
}

const struct value *values_next(const struct values *values, const char *name, int64_t now_ms)
{
	const struct value *value = values_next_any(values, name);

	while (value && !value_is_known(value, now_ms))
		value = values_next_any(values, value->name);
	return value;
}

int64_t values_next_expiry_ms(const struct values *values, int64_t now_ms)
{
	const struct value *value;
	int64_t first_ms = INT64_MAX;

	VALUES_FOREACH (value, values)
		if (value_is_known(value, now_ms))
			first_ms = earlier(first_ms, value_expiry_ms(value));
	return first_ms;
}

void values_watch(struct values *values, struct values_watcher *watcher)
{
	values_unwatch(watcher);
	LIST_INSERT_HEAD(&values->watchers, watcher, link);
}

void values_unwatch(struct values_watcher *watcher)
{
	if (watcher->link.le_prev)
		LIST_REMOVE(watcher, link);
	watcher->link.le_prev = NULL;
}

void entry_touch(struct values *values, const struct value *value)
{
	struct values_watcher *watcher;

	LIST_FOREACH (watcher, &values->watchers, link)
		if (watcher->touched)
			watcher->touched(watcher, value);
}

uint64_t value_name_bit(const char *name)
{
	return UINT64_C(1) << bucket_of(name);
}

uint64_t values_changed_since(const struct values *values, uint64_t generation)
{
	uint64_t bits = 0;

	for (int i = 0; i < VALUE_BUCKETS && generation != values->generation; i++)
		bits |= (uint64_t)(values->changed_at[i] > generation) << i;
	return bits;
}

void values_note_change(struct values *values, const struct value *value)
{
	values->changed_at[bucket_of(value->name)] = ++values->generation;
	if (values->changed)
		values->changed(values);
}

void values_use_locale(struct values *values, bool writes_comma)
{
	values->writes_comma = writes_comma;
	values->generation++;
	for (int i = 0; i < VALUE_BUCKETS; i++)
		values->changed_at[i] = values->generation;
	if (values->changed)
		values->changed(values);
}
