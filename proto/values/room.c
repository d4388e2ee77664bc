#include "proto/values/room.h"

#include "proto/values/changes.h"
#include "proto/values/history.h"

#include <stdlib.h>
#include <strings.h>

/* By how much the limits would be passed. */
struct excess {
	int count, bytes;
};

static bool fits(struct excess excess)
{
	return excess.count <= 0 && excess.bytes <= 0;
}

static struct excess present_excess(const struct values *values)
{
	return (struct excess){ values->count - VALUES_MAX, values->bytes - VALUES_MAX_BYTES };
}

/* Quick, since it looks up no name: it takes every value for a new one. */
static struct excess excess_at_worst(const struct values *values,
				     const struct value_change *changes, size_t count)
{
	struct excess excess = present_excess(values);

	for (size_t i = 0; i < count; i++) {
		excess.count++;
		excess.bytes += (int)changes[i].length;
	}
	return excess;
}

static bool is_set_again(const struct value_change *changes, size_t count, size_t index)
{
	for (size_t i = index + 1; i < count; i++)
		if (strcasecmp(changes[i].name, changes[index].name) == 0)
			return true;
	return false;
}

static bool is_counted_without_text(const struct value *value)
{
	return value && (value->is_formula || entry_has_client_lifetime(value));
}

static struct excess excess_after(const struct values *values, const struct value_change *changes,
				  size_t count)
{
	struct excess excess = present_excess(values);

	for (size_t i = 0; i < count; i++) {
		const struct value *value = entry_find(values, changes[i].name);

		if (is_set_again(changes, count, i))
			continue;
		excess.count += (changes[i].text || is_counted_without_text(value)) -
				entry_is_counted(value);
		excess.bytes += (int)changes[i].length - entry_bytes(value);
	}
	return excess;
}

void values_note_shown(struct values *values, const char *name)
{
	struct value *value = entry_find(values, name);

	/* Giving way harms a shown value only by taking its lifetime. */
	if (value && entry_has_client_lifetime(value))
		value->is_needed = true;
}

static void mark_needed(struct values *values, const struct value_change *changes, size_t count)
{
	struct values_watcher *watcher;
	struct value *value;

	VALUES_FOREACH (value, values)
		value->is_needed = value->is_formula ||
				   (entry_has_client_lifetime(value) && histories_are_shown(value));
	LIST_FOREACH (watcher, &values->watchers, link)
		if (watcher->list_shown)
			watcher->list_shown(watcher, values);
	for (size_t i = 0; i < count; i++)
		if ((value = entry_find(values, changes[i].name)))
			value->is_needed = true;
}

static bool is_spare(const struct value *value, int64_t now_ms)
{
	return entry_is_counted(value) && !value->is_needed &&
	       (value->lifetime_ms ? now_ms >= value_expiry_ms(value) : !value->length);
}

/* Empty values have no lifetime to lose, so they go first. Then go those set longest ago. */
static int compare_spares(const void *first, const void *second)
{
	const struct value *a = *(struct value *const *)first, *b = *(struct value *const *)second;

	if (!a->lifetime_ms != !b->lifetime_ms)
		return a->lifetime_ms ? 1 : -1;
	return (a->set_ms > b->set_ms) - (a->set_ms < b->set_ms);
}

/* Returns how many must go, and leaves in `excess` what is still too much without them. */
static int choose_spares(const struct values *values, struct excess *excess, int64_t now_ms,
			 struct value *spares[VALUES_MAX])
{
	struct value *value;
	int found = 0, chosen = 0;

	VALUES_FOREACH (value, values)
		if (found < VALUES_MAX && is_spare(value, now_ms))
			spares[found++] = value;
	qsort(spares, found, sizeof(struct value *), compare_spares);
	for (int i = 0; i < found && !fits(*excess); i++) {
		if (excess->count <= 0 && !entry_bytes(spares[i]))
			continue;
		excess->count--;
		excess->bytes -= entry_bytes(spares[i]);
		spares[chosen++] = spares[i];
	}
	return chosen;
}

/* A layout's lifetime takes no room, so it stays. */
static void give_way(struct values *values, struct value *value, int64_t now_ms)
{
	if (value->lifetime_source == LIFETIME_FROM_LAYOUT)
		entry_set_text(values, value, (struct entry_text){ .set_ms = now_ms }, now_ms);
	else
		entry_forget(values, value, now_ms);
}

bool values_make_room(struct values *values, const struct value_change *changes, size_t count,
		      int64_t now_ms, struct failure *failure)
{
	if (fits(excess_at_worst(values, changes, count)))
		return true;

	struct excess excess = excess_after(values, changes, count);
	struct value *spares[VALUES_MAX];

	if (fits(excess))
		return true;
	mark_needed(values, changes, count);

	int chosen = choose_spares(values, &excess, now_ms, spares);

	if (excess.count > 0)
		return failed(failure, "expected at most %d values; unset one first", VALUES_MAX);
	if (excess.bytes > 0)
		return failed(
			failure,
			"expected at most %d KiB in all values together; unset a large one first",
			VALUES_MAX_BYTES / 1024);
	for (int i = 0; i < chosen; i++)
		give_way(values, spares[i], now_ms);
	return true;
}
