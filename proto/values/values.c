/* Setting values. Every text is cleaned and checked here, whichever way it came. */
#include "common/encoding.h"
#include "proto/values/changes.h"
#include "proto/values/history.h"
#include "proto/values/room.h"

#include <stdlib.h>

static bool check_name(const char *name, struct failure *failure)
{
	char quote[VALUE_NAME_SIZE + sizeof("...")];

	return value_name_is_good(name, strlen(name)) ||
	       failed(failure, "expected %s, not \"%s\"", value_name_rule,
		      encoding_quote(quote, sizeof(quote), name, strlen(name)));
}

static bool check_settable(const struct values *values, const char *name, struct failure *failure)
{
	if (!check_name(name, failure))
		return false;

	const struct value *value = entry_find(values, name);

	return !value || !value->is_formula ||
	       failed(failure,
		      "%s is a formula's result and cannot be set; `unset %s` removes the formula",
		      name, name);
}

/* Returns the memory that the text then lies in, for free(), or NULL. */
static char *clean(struct value_change *change)
{
	if (!change->text) {
		change->length = 0;
		return NULL;
	}

	char *converted = change->length <= VALUE_MAX_INPUT
				  ? encoding_to_utf8(change->text, &change->length)
				  : NULL;
	const char *text = converted ? converted : change->text, *end = text + change->length;

	text += encoding_skip_mark(text, change->length);
	if (end > text && end[-1] == '\n')
		end -= end - text > 1 && end[-2] == '\r' ? 2 : 1;
	change->text = text;
	change->length = end - text;
	return converted;
}

/* Only the lack of memory can stop a batch half-way. */
static bool set_cleaned(struct values *values, const struct value_change *changes, size_t count,
			int64_t set_ms, int64_t now_ms, struct failure *failure)
{
	for (size_t i = 0; i < count; i++)
		if (changes[i].length > VALUE_MAX_LENGTH)
			return failed(failure, "expected at most %d bytes for the value %s",
				      VALUE_MAX_LENGTH, changes[i].name);
	if (!values_make_room(values, changes, count, now_ms, failure))
		return false;
	for (const struct value_change *change = changes; change < changes + count; change++) {
		struct entry_text wanted = { { change->text, change->length }, .set_ms = set_ms };
		struct value *value = change->text ? entry_find_or_add(values, change->name)
						   : entry_find(values, change->name);

		if (value ? !entry_set_text(values, value, wanted, now_ms) : change->text != NULL)
			return failed(failure, "out of memory");
	}
	return true;
}

bool values_set(struct values *values, const struct value_change *changes, size_t count,
		int64_t now_ms, struct failure *failure)
{
	struct value_change cleaned[VALUES_MAX];
	char *converted[VALUES_MAX];
	size_t checked = 0;

	if (count > VALUES_MAX)
		return failed(failure, "expected at most %d values", VALUES_MAX);
	for (; checked < count && check_settable(values, changes[checked].name, failure);
	     checked++) {
		cleaned[checked] = changes[checked];
		converted[checked] = clean(&cleaned[checked]);
	}

	bool done = checked == count &&
		    (!count || set_cleaned(values, cleaned, count, now_ms, now_ms, failure));

	while (checked)
		free(converted[--checked]);
	return done;
}

bool values_unset(struct values *values, const char *name, int64_t now_ms, struct failure *failure)
{
	if (!check_settable(values, name, failure))
		return false;

	struct value *value = entry_find(values, name);

	if (value) {
		histories_free_unused(values, value);
		entry_forget(values, value, now_ms);
	}
	return true;
}

void values_set_range(struct values *values, const char *name, const char *text, int64_t now_ms)
{
	struct entry_text wanted = { { text, text ? strlen(text) : 0 }, true, now_ms };
	struct value *value = text && value_name_is_good(name, strlen(name))
				      ? entry_find_or_add(values, name)
				      : entry_find(values, name);

	if (value && !value->is_formula && (text || value->is_range))
		entry_set_text(values, value, wanted, now_ms);
}

/* Finds or adds an entry that is about to take one of the store's places. */
static struct value *take_place(struct values *values, const char *name, int64_t now_ms,
				struct failure *failure)
{
	if (!entry_is_counted(entry_find(values, name)) &&
	    !values_make_room(values, &(struct value_change){ name, "", 0 }, 1, now_ms, failure))
		return NULL;

	struct value *value = entry_find_or_add(values, name);

	if (!value)
		failure_set(failure, "out of memory");
	return value;
}

bool values_set_lifetime(struct values *values, const char *name, int64_t lifetime_ms,
			 int64_t now_ms, struct failure *failure)
{
	if (!check_name(name, failure))
		return false;

	struct value *value = entry_find(values, name);

	/* A lifetime that is only repeated stays the layout's, if it was. */
	if ((value ? value->lifetime_ms : 0) == lifetime_ms)
		return true;
	if (lifetime_ms)
		value = take_place(values, name, now_ms, failure);
	if (value)
		entry_set_lifetime(values, value, lifetime_ms, LIFETIME_FROM_CLIENT, now_ms);
	return value != NULL;
}

void values_set_layout_lifetime(struct values *values, const char *name, int64_t lifetime_ms,
				int64_t now_ms)
{
	struct value *value = entry_find_or_add(values, name);

	if (value)
		entry_set_lifetime(values, value, lifetime_ms,
				   lifetime_ms ? LIFETIME_FROM_LAYOUT : LIFETIME_NOT_GIVEN, now_ms);
}

void values_grow_older(struct values *values, int64_t set_by_ms, int64_t ms, int64_t now_ms)
{
	struct value *value;

	VALUES_FOREACH (value, values) {
		if (value->set_ms > set_by_ms || !value->text)
			continue;
		entry_begin_change(values, value, now_ms);
		value->set_ms = later(value->set_ms - ms, now_ms - VALUE_MAX_TIME_MS);
		entry_end_change(values, value);
	}
}

struct value *values_claim(struct values *values, const char *name, bool is_kept, int64_t now_ms,
			   struct failure *failure)
{
	struct value *value =
		check_name(name, failure) ? take_place(values, name, now_ms, failure) : NULL;

	if (!value)
		return NULL;
	entry_begin_change(values, value, now_ms);
	value->is_formula = true;
	value->is_kept = is_kept;
	entry_end_change(values, value);
	if (value->is_range)
		entry_set_text(values, value, (struct entry_text){ .set_ms = now_ms }, now_ms);
	return value;
}

void values_release(struct values *values, struct value *value, int64_t now_ms)
{
	entry_set_text(values, value, (struct entry_text){ .set_ms = now_ms }, now_ms);
	entry_begin_change(values, value, now_ms);
	value->is_formula = false;
	value->why = NULL;
	entry_end_change(values, value);
}

bool values_set_result(struct values *values, struct value *value, const char *text, size_t length,
		       int64_t set_ms, int64_t now_ms, struct failure *failure)
{
	struct value_change change = { value->name, text, length };
	char *converted = clean(&change);
	bool done = set_cleaned(values, &change, 1, set_ms, now_ms, failure);

	free(converted);
	return done;
}

void values_finish(struct values *values)
{
	struct value *value;

	VALUES_FOREACH (value, values) {
		histories_free(value);
		free(value->text);
		free(value);
	}
	free(values->sorted);
	values->sorted = NULL;
	values->sorted_count = values->sorted_room = 0;
	memset(values->buckets, 0, sizeof(values->buckets));
	values->count = values->bytes = values->history_count = 0;
}
