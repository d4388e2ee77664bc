#include "proto/values/entries.h"
#include "proto/values/history.h"
#include "proto/values/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LEAST_ROOM 24

const char value_name_rule[] =
	"a NAME of up to 32 ASCII characters, the first a letter, with no blank, colon or brace";

static bool ends_as_range(const char *name, size_t length)
{
	const size_t ending = strlen(".min");

	return length < VALUE_NAME_SIZE && (!strncasecmp(name + length - ending, ".min", ending) ||
					    !strncasecmp(name + length - ending, ".max", ending));
}

bool value_name_is_good(const char *name, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		char byte = name[i];
		bool letter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');

		if (!letter && (i == 0 || byte <= ' ' || byte > '~' || strchr(":{}", byte)))
			return false;
	}
	return length > 0 && (length <= VALUE_MAX_NAME || ends_as_range(name, length));
}

uint64_t value_name_bit(const char *name)
{
	return UINT64_C(1) << values_bucket_of(name);
}

uint64_t values_changed_since(const struct values *values, uint64_t generation)
{
	uint64_t bits = 0;

	for (int i = 0; i < VALUE_BUCKETS && generation != values->generation; i++)
		bits |= (uint64_t)(values->changed_at[i] > generation) << i;
	return bits;
}

static void note_change(struct values *values, const struct value *value)
{
	values->changed_at[values_bucket_of(value->name)] = ++values->generation;
	if (values->changed)
		values->changed(values);
}

static bool counts(const struct value *value)
{
	return value && (value->lifetime_ms || (value->text && !value->is_range));
}

static bool is_known(const struct value *value, int64_t now_ms)
{
	return value && value->text && now_ms < value_expiry_ms(value);
}

static void unset(struct values *values, struct value *value, int64_t now_ms)
{
	histories_catch_up(value, now_ms);
	values->count -= counts(value);
	free(value->text);
	value->text = NULL;
	value->length = value->room = 0;
	value->number = NAN;
	values->count += counts(value);
	note_change(values, value);
	values_tidy(value);
}

static bool is_among(const struct value_change *changes, size_t count, const char *name)
{
	for (size_t i = 0; i < count; i++)
		if (strcasecmp(changes[i].name, name) == 0)
			return true;
	return false;
}

static bool is_spare(const struct value *value, const struct value_change *changes, size_t count)
{
	return counts(value) && !value->length && !value->lifetime_ms &&
	       !is_among(changes, count, value->name);
}

/* Forgets empty values to make room. Otherwise a full store would stay full, over restarts too. */
static bool make_room(struct values *values, const struct value_change *changes, size_t count,
		      int64_t now_ms, struct failure *failure)
{
	struct value *spares[VALUES_MAX], *value;
	int lacking = values->count - VALUES_MAX, found = 0;

	for (size_t i = 0; i < count; i++)
		lacking += !counts(values_find(values, changes[i].name)) &&
			   !is_among(changes, i, changes[i].name);
	if (lacking <= 0)
		return true;
	VALUES_FOREACH (value, values)
		if (found < lacking && is_spare(value, changes, count))
			spares[found++] = value;
	if (found < lacking)
		return failed(failure, "expected at most %d values; set one to nothing first",
			      VALUES_MAX);
	while (found)
		unset(values, spares[--found], now_ms);
	return true;
}

static bool check(const struct value_change *change, struct failure *failure)
{
	if (!value_name_is_good(change->name, strlen(change->name)))
		return failed(failure, "expected %s", value_name_rule);
	if (change->length > VALUE_MAX_LENGTH)
		return failed(failure, "expected at most %d bytes for the value %s",
			      VALUE_MAX_LENGTH, change->name);
	return true;
}

static bool reserve(struct value *value, size_t length)
{
	if (length < value->room)
		return true;

	size_t room = length < LEAST_ROOM ? LEAST_ROOM : length + 1;
	char *text = realloc(value->text, room);

	if (!text)
		return false;
	value->text = text;
	value->room = room;
	return true;
}

/* Only the lack of memory can stop a batch half-way. */
static bool set(struct values *values, const struct value_change *change, bool is_range,
		int64_t now_ms)
{
	struct value *value = values_enter(values, change->name);

	if (!value)
		return false;

	bool counted = counts(value), same = is_known(value, now_ms) &&
					     value->is_range == is_range &&
					     value->length == change->length &&
					     memcmp(value->text, change->text, change->length) == 0;

	if (!same) {
		histories_catch_up(value, now_ms);
		if (!reserve(value, change->length)) {
			values_tidy(value);
			return false;
		}
		*(char *)mempcpy(value->text, change->text, change->length) = '\0';
		value->length = change->length;
		value->number = number_read(change->text, change->length);
		value->is_range = is_range;
		values->count += counts(value) - counted;
		note_change(values, value);
	}
	value->set_ms = now_ms;
	return true;
}

bool values_set(struct values *values, const struct value_change *changes, size_t count,
		int64_t now_ms, struct failure *failure)
{
	for (size_t i = 0; i < count; i++)
		if (!check(&changes[i], failure))
			return false;
	if (count > VALUES_MAX)
		return failed(failure, "expected at most %d values", VALUES_MAX);
	if (!make_room(values, changes, count, now_ms, failure))
		return false;
	for (size_t i = 0; i < count; i++)
		if (!set(values, &changes[i], false, now_ms))
			return failed(failure, "out of memory");
	return true;
}

bool values_set_lifetime(struct values *values, const char *name, int64_t lifetime_ms,
			 int64_t now_ms, struct failure *failure)
{
	const struct value_change change = { name, "", 0 };

	if (!check(&change, failure) ||
	    (lifetime_ms && !make_room(values, &change, 1, now_ms, failure)))
		return false;

	struct value *value = values_enter(values, name);

	if (!value)
		return failed(failure, "out of memory");
	if (value->lifetime_ms != lifetime_ms) {
		histories_catch_up(value, now_ms);
		values->count -= counts(value);
		value->lifetime_ms = lifetime_ms;
		values->count += counts(value);
		note_change(values, value);
	}
	values_tidy(value);
	return true;
}

void values_set_range(struct values *values, const char *name, const char *text, int64_t now_ms)
{
	struct value *value = values_find(values, name);

	if (text && value_name_is_good(name, strlen(name)))
		set(values, &(struct value_change){ name, text, strlen(text) }, true, now_ms);
	else if (value && value->text && value->is_range)
		unset(values, value, now_ms);
}

const struct value *values_get(const struct values *values, const char *name, int64_t now_ms)
{
	const struct value *value = values_find(values, name);

	return is_known(value, now_ms) ? value : NULL;
}

const struct value *values_next(const struct values *values, const char *name, int64_t now_ms)
{
	const struct value *value, *next = NULL;

	VALUES_FOREACH (value, values)
		if (is_known(value, now_ms) && strcasecmp(value->name, name) > 0 &&
		    (!next || strcasecmp(value->name, next->name) < 0))
			next = value;
	return next;
}

int64_t values_next_expiry_ms(const struct values *values, int64_t now_ms)
{
	const struct value *value;
	int64_t first_ms = INT64_MAX;

	VALUES_FOREACH (value, values)
		if (is_known(value, now_ms))
			first_ms = earlier(first_ms, value_expiry_ms(value));
	return first_ms;
}

void values_finish(struct values *values)
{
	for (int i = 0; i < VALUE_BUCKETS; i++) {
		for (struct value *value = LIST_FIRST(&values->buckets[i]), *next; value;
		     value = next) {
			next = LIST_NEXT(value, link);
			histories_free(value);
			free(value->text);
			free(value);
		}
		LIST_INIT(&values->buckets[i]);
	}
	values->count = values->history_count = 0;
}

void values_grow_older(struct values *values, int64_t set_by_ms, int64_t ms, int64_t now_ms)
{
	struct value *value;

	VALUES_FOREACH (value, values) {
		if (value->set_ms > set_by_ms || !value->text)
			continue;
		histories_catch_up(value, now_ms);
		value->set_ms = later(value->set_ms - ms, now_ms - VALUE_MAX_TIME_MS);
		note_change(values, value);
	}
}
