#include "proto/values/history.h"

#include "proto/values/entries.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Room for a copy on the stack. */
union largest_history {
	struct history history;
	char room[sizeof(struct history) + HISTORY_MAX_COLUMNS * sizeof(double)];
};

static size_t size_for(int columns)
{
	return sizeof(struct history) + columns * sizeof(double);
}

/* A running mean, since a sum would not give a steady value back exactly. */
static void add_to_newest(struct history *history, double number, int64_t until_ms)
{
	double *mean = &history->means[history->newest];
	int64_t length_ms = until_ms - history->until_ms;

	history->until_ms = until_ms;
	if (isnan(number) || length_ms <= 0)
		return;
	history->known_ms += length_ms;
	*mean = isnan(*mean)
			? number
			: *mean + (number - *mean) * (double)length_ms / (double)history->known_ms;
}

void history_extend(struct history *history, double number, int64_t until_ms)
{
	if (until_ms <= history->until_ms)
		return;
	if (until_ms - history->start_ms >= history->column_ms) {
		int64_t ended = (until_ms - history->start_ms) / history->column_ms;

		add_to_newest(history, number, history->start_ms + history->column_ms);
		for (int64_t i = earlier(ended, history->count); i > 0; i--) {
			history->newest =
				history->newest + 1 < history->count ? history->newest + 1 : 0;
			history->means[history->newest] = i > 1 ? number : NAN;
		}
		history->until_ms = history->start_ms += ended * history->column_ms;
		history->known_ms = 0;
	}
	add_to_newest(history, number, until_ms);
}

/* A plot's range is never recorded: a plot of its own NAME.max would change without end. */
static double number_at(const struct value *value, int64_t time_ms)
{
	return time_ms < value_expiry_ms(value) && !value->is_range ? value->number : NAN;
}

void history_catch_up(struct history *history, int64_t now_ms)
{
	const struct value *value = history->value;

	history_extend(history, number_at(value, history->until_ms),
		       earlier(now_ms, value_expiry_ms(value)));
	history_extend(history, NAN, now_ms);
}

void histories_catch_up(struct value *value, int64_t now_ms)
{
	struct history *history;

	LIST_FOREACH (history, &value->histories, link)
		if (history->until_ms < now_ms)
			history_catch_up(history, now_ms);
}

static struct history *as_of(const struct history *history, int64_t now_ms,
			     union largest_history *copy)
{
	memcpy(copy, history, size_for(history->count));
	history_catch_up(&copy->history, now_ms);
	return &copy->history;
}

int64_t history_read(const struct history *history, int64_t now_ms, double *means)
{
	union largest_history copy;
	struct history *present = as_of(history, now_ms, &copy);
	double number = number_at(history->value, now_ms);
	int64_t end_ms = present->start_ms + present->column_ms;
	int newer = present->newest + 1, older = present->count - newer;
	bool steady = true;

	add_to_newest(present, number, end_ms);
	memcpy(means, present->means + newer, older * sizeof(*means));
	memcpy(means + older, present->means, newer * sizeof(*means));
	for (int i = 0; i < present->count && steady; i++)
		steady = means[i] == number || (isnan(means[i]) && isnan(number));
	return earlier(steady ? INT64_MAX : end_ms,
		       isnan(number) ? INT64_MAX : value_expiry_ms(history->value));
}

struct history *history_add(struct values *values, struct value *value, int64_t column_ms,
			    int columns, int64_t now_ms)
{
	struct history *history = malloc(size_for(columns));

	if (!history)
		return NULL;
	*history = (struct history){ .value = value,
				     .column_ms = column_ms,
				     .closed_ms = now_ms,
				     .start_ms = now_ms,
				     .until_ms = now_ms,
				     .count = columns };
	for (int i = 0; i < columns; i++)
		history->means[i] = NAN;
	LIST_INSERT_HEAD(&value->histories, history, link);
	values->history_count++;
	return history;
}

static int64_t oldest_ms(const struct history *history)
{
	return history->start_ms - (history->count - 1) * history->column_ms;
}

static void inherit(struct history *history, const struct history *source, int64_t now_ms)
{
	union largest_history copy;
	const struct history *old = as_of(source, now_ms, &copy);

	history->until_ms = history->start_ms = oldest_ms(history);
	history_extend(history, NAN, oldest_ms(old));
	for (int i = 1; i <= old->count; i++)
		history_extend(history, old->means[(old->newest + i) % old->count],
			       earlier(oldest_ms(old) + i * old->column_ms, now_ms));
}

/* The best is the shortest that covers nearly all of `span_ms`, or else the longest there is. */
static bool is_better_source(const struct history *a, const struct history *b, int64_t span_ms)
{
	int64_t a_ms = a->count * a->column_ms, b_ms = b->count * b->column_ms;

	span_ms -= span_ms / 16;
	if (a_ms == b_ms)
		return a->count > b->count;
	return a_ms >= span_ms && b_ms >= span_ms ? a_ms < b_ms : a_ms > b_ms;
}

static void forget(struct values *values, struct history *history)
{
	LIST_REMOVE(history, link);
	free(history);
	values->history_count--;
}

static void forget_one(struct values *values)
{
	struct history *history, *oldest = NULL;
	struct value *value;

	VALUES_FOREACH (value, values)
		LIST_FOREACH (history, &value->histories, link)
			if (!history->users && (!oldest || history->closed_ms < oldest->closed_ms))
				oldest = history;
	if (!oldest)
		return;
	value = oldest->value;
	forget(values, oldest);
	entry_tidy(values, value);
}

struct history *history_open(struct values *values, const char *name, int64_t span_ms, int columns,
			     int64_t now_ms)
{
	int64_t column_ms = later((span_ms + columns / 2) / columns, HISTORY_MIN_COLUMN_MS);
	struct value *value = entry_find_or_add(values, name);
	struct history *history, *source = NULL;

	if (!value)
		return NULL;
	LIST_FOREACH (history, &value->histories, link) {
		if (history->column_ms == column_ms && history->count == columns) {
			history->users++;
			return history;
		}
		if (!source || is_better_source(history, source, span_ms))
			source = history;
	}
	history = history_add(values, value, column_ms, columns, now_ms);
	if (!history) {
		entry_tidy(values, value);
		return NULL;
	}
	history->users = 1;
	if (source)
		inherit(history, source, now_ms);
	if (values->history_count > HISTORIES_MAX)
		forget_one(values);
	return history;
}

void history_close(struct history *history, int64_t now_ms)
{
	if (!history)
		return;
	history->users--;
	history->closed_ms = now_ms;
}

bool histories_are_shown(const struct value *value)
{
	const struct history *history;

	LIST_FOREACH (history, &value->histories, link)
		if (history->users)
			return true;
	return false;
}

void histories_free_unused(struct values *values, struct value *value)
{
	for (struct history *history = LIST_FIRST(&value->histories), *next; history;
	     history = next) {
		next = LIST_NEXT(history, link);
		if (!history->users)
			forget(values, history);
	}
}

void histories_free(struct value *value)
{
	for (struct history *history = LIST_FIRST(&value->histories), *next; history;
	     history = next) {
		next = LIST_NEXT(history, link);
		free(history);
	}
	LIST_INIT(&value->histories);
}
