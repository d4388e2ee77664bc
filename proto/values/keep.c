/* The store as a record of glcdd-keep(5). Its times are on the clock of the run that wrote it. */
#include "proto/values/changes.h"
#include "proto/values/history.h"
#include "proto/values/number.h"

#include <math.h>
#include <string.h>

static void save_history(const struct history *history, struct keep_writer *writer)
{
	keep_put_int(writer, history->count);
	keep_put_int(writer, history->column_ms);
	keep_put_int(writer, history->start_ms);
	keep_put_int(writer, history->until_ms - history->start_ms);
	keep_put_int(writer, history->known_ms);
	for (int i = 1; i <= history->count; i++)
		keep_put_double(writer, history->means[(history->newest + i) % history->count]);
}

void values_save(const struct values *values, struct keep_writer *writer)
{
	const struct history *history;
	const struct value *value;

	VALUES_FOREACH (value, values) {
		/* Items and most formulas set theirs again by themselves. */
		bool has_text =
			value->text && !value->is_range && (!value->is_formula || value->is_kept);

		if (!has_text && !value->lifetime_ms && LIST_EMPTY(&value->histories))
			continue;
		keep_put_text(writer, value->name);
		keep_put_int(writer, value->lifetime_ms);
		keep_put_int(writer, value->lifetime_source);
		keep_put_int(writer, has_text);
		if (has_text) {
			keep_put_bytes(writer, value->text, value->length);
			keep_put_int(writer, value->set_ms);
		}
		LIST_FOREACH (history, &value->histories, link)
			save_history(history, writer);
		keep_put_int(writer, 0);
	}
}

/* Its times count from the moment of writing, until bring_to_present() moves them. */
static struct history *restore_history(struct values *values, struct value *value,
				       struct keep_reader *reader, int columns, int64_t now_ms)
{
	int64_t column_ms = keep_get_int64(reader, HISTORY_MIN_COLUMN_MS,
					   later(2 * VALUE_MAX_TIME_MS / columns, 1));
	struct history *history = history_add(values, value, column_ms, columns, now_ms);

	if (!history)
		return NULL;
	history->start_ms = keep_get_moment(reader);
	history->until_ms = history->start_ms + keep_get_int64(reader, 0, column_ms - 1);
	history->known_ms = keep_get_int64(reader, 0, history->until_ms - history->start_ms);
	history->newest = columns - 1;
	for (int i = 0; i < columns; i++) {
		history->means[i] = keep_get_double(reader);
		reader->failed |= fabs(history->means[i]) > 2 * NUMBER_MAX;
	}
	return reader->failed || history->until_ms > 0 ? NULL : history;
}

/* Moves times that count from the writing onto the present clock. The time away becomes a gap. */
static void bring_to_present(struct value *value, int64_t away_ms, int64_t now_ms)
{
	bool known = away_ms != KEEP_AWAY_UNKNOWN;
	int64_t gap_ms = known ? away_ms : 0;
	struct history *history;

	LIST_FOREACH (history, &value->histories, link) {
		history_catch_up(history, 0);
		history_extend(history, NAN, gap_ms);
		history->start_ms += now_ms - gap_ms;
		history->until_ms = now_ms;
	}
	value->set_ms =
		now_ms + later(known ? value->set_ms - away_ms : INT64_MIN, -VALUE_MAX_TIME_MS);
}

static void restore_lifetime(struct value *value, struct keep_reader *reader)
{
	value->lifetime_ms = keep_get_int64(reader, 0, VALUE_MAX_TIME_MS);
	if (!reader->is_version_1)
		value->lifetime_source =
			keep_get_int(reader, LIFETIME_NOT_GIVEN, LIFETIME_FROM_LAYOUT);
	else if (value->lifetime_ms)
		value->lifetime_source = LIFETIME_FROM_CLIENT;
}

static bool restore_text(struct value *value, struct keep_reader *reader)
{
	if (!keep_get_int(reader, 0, 1))
		return true;

	struct keep_reader text = keep_get_bytes(reader, VALUE_MAX_LENGTH);

	value->set_ms = keep_get_moment(reader);
	return !reader->failed &&
	       entry_copy_text(value, (struct text){ (const char *)text.bytes, text.length });
}

static bool restore_histories(struct values *values, struct value *value,
			      struct keep_reader *reader, int64_t now_ms)
{
	for (int columns; (columns = keep_get_int(reader, 0, HISTORY_MAX_COLUMNS));)
		if (!restore_history(values, value, reader, columns, now_ms))
			return false;
	return !reader->failed;
}

/* No limit on counts is checked, so that whatever could be written can be read. */
static bool restore_value(struct values *values, struct keep_reader *reader, int64_t now_ms)
{
	char name[VALUE_NAME_SIZE];

	keep_get_text(reader, name, sizeof(name));
	if (!value_name_is_good(name, strlen(name)) || entry_find(values, name))
		return false;

	struct value *value = entry_find_or_add(values, name);

	if (!value)
		return false;
	entry_begin_change(values, value, now_ms);
	restore_lifetime(value, reader);
	if (!restore_text(value, reader) || !restore_histories(values, value, reader, now_ms))
		return false;
	bring_to_present(value, earlier(reader->away_ms, KEEP_MAX_MOMENT), now_ms);
	entry_end_change(values, value);
	return true;
}

bool values_restore(struct values *values, struct keep_reader *reader, int64_t now_ms)
{
	while (reader->length) {
		if (!restore_value(values, reader, now_ms)) {
			values_finish(values);
			return false;
		}
	}
	return !reader->failed;
}
