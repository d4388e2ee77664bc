#include "proto/values/changes.h"

#include "proto/values/history.h"
#include "proto/values/number.h"

#include <math.h>
#include <stdlib.h>

#define LEAST_ROOM 24

void entry_begin_change(struct values *values, struct value *value, int64_t now_ms)
{
	histories_catch_up(value, now_ms);
	values->count -= entry_is_counted(value);
	values->bytes -= entry_bytes(value);
}

void entry_end_change(struct values *values, struct value *value)
{
	values->count += entry_is_counted(value);
	values->bytes += entry_bytes(value);
	values_note_change(values, value);
	entry_touch(values, value);
	entry_tidy(values, value);
}

static void drop_text(struct value *value)
{
	free(value->text);
	value->text = NULL;
	value->length = value->room = 0;
	value->number = NAN;
	value->is_range = false;
}

/* The memory is used again, unless most of it would lie idle where no limit counts it. */
bool entry_copy_text(struct value *value, struct text text)
{
	size_t needed = text.length < LEAST_ROOM ? LEAST_ROOM : text.length + 1;

	if (value->room < needed || value->room > 2 * needed) {
		drop_text(value);
		value->text = malloc(needed);
		if (!value->text)
			return false;
		value->room = needed;
	}
	*(char *)mempcpy(value->text, text.bytes, text.length) = '\0';
	value->length = text.length;
	value->number = number_read(text.bytes, text.length);
	return true;
}

static bool already_has(const struct value *value, struct entry_text wanted, int64_t now_ms)
{
	if (!wanted.text.bytes)
		return !value->text;
	return value_is_known(value, now_ms) && value->is_range == wanted.is_range &&
	       text_equals((struct text){ value->text, value->length }, wanted.text);
}

bool entry_set_text(struct values *values, struct value *value, struct entry_text wanted,
		    int64_t now_ms)
{
	bool is_same = already_has(value, wanted, now_ms), whole = true;

	/* An earlier time of setting brings the expiry nearer, which the screens must hear of. */
	if (is_same && !(value->lifetime_ms && wanted.set_ms < value->set_ms)) {
		value->set_ms = wanted.set_ms;
		entry_touch(values, value);
		return true;
	}
	entry_begin_change(values, value, now_ms);
	if (wanted.text.bytes)
		whole = entry_copy_text(value, wanted.text);
	else
		drop_text(value);
	value->is_range = value->text && wanted.is_range;
	value->set_ms = wanted.set_ms;
	if (!is_same && value_is_true(value))
		value->true_generation = values->generation + 1;
	entry_end_change(values, value);
	return whole;
}

void entry_set_lifetime(struct values *values, struct value *value, int64_t lifetime_ms,
			enum lifetime_source source, int64_t now_ms)
{
	if (value->lifetime_ms == lifetime_ms && value->lifetime_source == source) {
		entry_tidy(values, value);
		return;
	}
	entry_begin_change(values, value, now_ms);
	value->lifetime_ms = lifetime_ms;
	value->lifetime_source = source;
	/* So a name that is never set expires too, and can then give way. */
	if (!value->text)
		value->set_ms = now_ms;
	entry_end_change(values, value);
}

void entry_forget(struct values *values, struct value *value, int64_t now_ms)
{
	entry_begin_change(values, value, now_ms);
	drop_text(value);
	value->lifetime_ms = 0;
	value->lifetime_source = LIFETIME_NOT_GIVEN;
	entry_end_change(values, value);
}
