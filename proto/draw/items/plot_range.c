#include "proto/draw/items/plot_range.h"

#include "proto/draw/core/state.h"

#include <math.h>
#include <stdio.h>

#define EXACT_DIGITS 15
/* A mean is rounded to this many digits, which is enough for an axis. */
#define MEAN_DIGITS 4
#define MOST_CHANGES 32
#define COUNTING_MS 250

static void name_end(const struct draw_item *item, int end, char name[VALUE_NAME_SIZE])
{
	memcpy(mempcpy(name, item->name, item->name_length), end ? ".max" : ".min", sizeof(".min"));
}

void draw_watch_range(struct draw_item *item)
{
	char name[VALUE_NAME_SIZE];

	for (int end = 0; end < 2; end++) {
		name_end(item, end, name);
		item->name_bits |= value_name_bit(name);
	}
}

static bool shows_a_formula(struct screen *screen, const struct draw_item *item)
{
	for (const char *name = NULL; (name = draw_item_next_watched(item, name));) {
		const struct value *value = values_find(draw_values_of(screen), name);

		if (value && value->is_formula)
			return true;
	}
	return false;
}

/*
 * A plot may show a formula that reads the plot's range. The two would change each other without
 * end, so such a range changes only so often.
 */
static bool may_change(struct screen *screen, struct draw_item *item,
		       struct draw_published *published, int64_t now_ms)
{
	if (now_ms >= published->counted_since_ms + COUNTING_MS) {
		published->counted_since_ms = now_ms;
		published->changes = 0;
	}
	if (published->changes++ < MOST_CHANGES || !shows_a_formula(screen, item))
		return true;
	item->due_ms = earlier(item->due_ms, published->counted_since_ms + COUNTING_MS);
	return false;
}

/*
 * An end is set only when this plot's own number has changed. Otherwise two screens with plots of
 * one name would overwrite each other for ever.
 */
void draw_publish_range(struct screen *screen, struct draw_item *item,
			struct draw_published *published, const double range[2],
			const bool is_mean[2], int64_t now_ms)
{
	struct values *values = draw_values_of(screen);
	char name[VALUE_NAME_SIZE], text[32];

	for (int end = 0; end < 2; end++) {
		name_end(item, end, name);

		const struct value *value = values_get(values, name, now_ms);
		double number = range[end], before = published->range[end];
		int digits = is_mean[end] ? MEAN_DIGITS + (int)log10(fmax(fabs(number), 1))
					  : EXACT_DIGITS;
		bool stands = isnan(number) ? isnan(before)
					    : number == before && value && value->is_range;

		if (stands || !may_change(screen, item, published, now_ms))
			continue;
		published->range[end] = number;
		snprintf(text, sizeof(text), "%.*g", min_int(digits, EXACT_DIGITS), number);
		values_set_range(values, name, isnan(number) ? NULL : text, now_ms);
	}
}

void draw_withdraw_range(struct screen *screen, const struct draw_item *item,
			 const struct draw_published *published)
{
	char name[VALUE_NAME_SIZE];

	for (int end = 0; end < 2; end++) {
		name_end(item, end, name);
		if (!isnan(published->range[end]))
			values_set_range(draw_values_of(screen), name, NULL, screen_now_ms(screen));
	}
}
