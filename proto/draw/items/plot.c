/* A list of numbers, or a value's history, spread over a box. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/plot_paint.h"
#include "proto/draw/items/templated.h"
#include "proto/values/history.h"
#include "proto/values/number.h"

#include <math.h>
#include <stdio.h>

#define MAX_NUMBERS (TEMPLATE_MAX_LENGTH / 2)
#define EXACT_DIGITS 15
/* A mean is rounded to this many digits, which is enough for an axis. */
#define MEAN_DIGITS 4

/* Where there are more numbers than columns, each column takes the mean of its share. */
static void thin_out(double *numbers, int count, int columns)
{
	for (int column = 0, i = 0; column < columns; column++) {
		double mean = NAN;

		for (int known = 0; i < (column + 1) * count / columns; i++)
			if (!isnan(numbers[i]))
				mean = known++ ? mean + (numbers[i] - mean) / known : numbers[i];
		numbers[column] = mean;
	}
}

static int read_numbers(struct screen *screen, struct draw_item *item, int64_t now_ms,
			double numbers[MAX_NUMBERS])
{
	struct draw_plot *plot = item->data;
	struct template_result filled;

	if (plot->history) {
		item->due_ms = history_read(plot->history, now_ms, numbers);
		return plot->history->count;
	}
	draw_item_fill(screen, item, now_ms, &filled);
	return number_read_list(filled.bytes, filled.length, numbers, MAX_NUMBERS);
}

static void name_end(const struct draw_item *item, int end, char name[VALUE_NAME_SIZE])
{
	memcpy(mempcpy(name, item->name, item->name_length), end ? ".max" : ".min", sizeof(".min"));
}

/*
 * Sets NAME.min or NAME.max, but only when this plot's own number has changed. Otherwise two
 * screens with plots of one name would overwrite each other for ever.
 */
static void publish(struct screen *screen, struct draw_item *item, int64_t now_ms, int end,
		    double number)
{
	struct draw_plot *plot = item->data;
	struct values *values = draw_values_of(screen);
	char name[VALUE_NAME_SIZE], text[32];

	name_end(item, end, name);

	const struct value *value = values_get(values, name, now_ms);
	double before = plot->published[end];
	bool is_mean = plot->history && plot->min == plot->max;
	int digits = is_mean ? MEAN_DIGITS + (int)log10(fmax(fabs(number), 1)) : EXACT_DIGITS;

	if (isnan(number) ? isnan(before) : number == before && value && value->is_range)
		return;
	plot->published[end] = number;
	snprintf(text, sizeof(text), "%.*g", min_int(digits, EXACT_DIGITS), number);
	values_set_range(values, name, isnan(number) ? NULL : text, now_ms);
}

static int level_of(double number, double min, double max, int height)
{
	if (isnan(number))
		return DRAW_PLOT_GAP;
	/* Equal numbers lie in the middle, but zeros, as on a day without rain, at the bottom. */
	if (min == max)
		return min ? (height - 1) / 2 : 0;
	return (int)draw_scale(number, min, max, height - 1);
}

static bool advance_plot(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_plot *plot = item->data;
	double numbers[MAX_NUMBERS], min = plot->min, max = plot->max;
	int count = read_numbers(screen, item, now_ms, numbers);

	if (min == max) {
		min = max = NAN;
		for (int i = 0; i < count; i++) {
			min = fmin(min, numbers[i]);
			max = fmax(max, numbers[i]);
		}
	}
	publish(screen, item, now_ms, 0, min);
	publish(screen, item, now_ms, 1, max);
	if (count > item->area.width) {
		thin_out(numbers, count, item->area.width);
		count = item->area.width;
	}

	bool changed = count != plot->count;

	plot->count = count;
	for (int i = 0; i < count; i++) {
		int level = level_of(numbers[i], min, max, item->area.height);

		changed |= level != plot->levels[i];
		plot->levels[i] = (int16_t)level;
	}
	return changed;
}

static bool paint_plot(struct screen *screen, struct canvas canvas, struct draw_item *item,
		       int step)
{
	text_paint_background(canvas, item->area, item->style.ink);
	draw_paint_levels(canvas, item->area, item->data, item->style.ink);
	return false;
}

static void release_plot(struct screen *screen, struct draw_item *item)
{
	struct draw_plot *plot = item->data;

	history_close(plot->history, screen_now_ms(screen));
	for (int end = 0; end < 2; end++)
		publish(screen, item, screen_now_ms(screen), end, NAN);
}

static const struct draw_item_kind plot_kind = {
	.data_size = sizeof(struct draw_plot),
	.paint = paint_plot,
	.advance = advance_plot,
	.release = release_plot,
	.sets_values = true,
};

/* Returns the span of the history, or 0 for a list. */
static int64_t take_over(struct draw_request *request, struct text template,
			 char name[VALUE_NAME_SIZE])
{
	char quote[DRAW_QUOTE_SIZE];

	if (!draw_take_keyword(request, "over"))
		return 0;
	if (!template_is_one_value(template, name))
		draw_fail(request, "expected one value before over, such as {temp}, not \"%s\"",
			  draw_quote(template, quote));
	return draw_take_time(request);
}

static void follow(struct draw_request *request, struct draw_item *item, const char *name,
		   int64_t span_ms)
{
	struct draw_plot *plot = item->data;
	struct screen *screen = request->client->screen;
	struct history *before = plot->history;
	int64_t now_ms = screen_now_ms(screen);
	char end_name[VALUE_NAME_SIZE];

	plot->history = span_ms ? history_open(draw_values_of(screen), name, span_ms,
					       item->area.width, now_ms)
				: NULL;
	history_close(before, now_ms);
	if (span_ms && !plot->history)
		draw_fail(request, "out of memory");
	/* It watches its own NAME.min and NAME.max, to put them back if they are removed. */
	for (int end = 0; end < 2; end++) {
		name_end(item, end, end_name);
		item->name_bits |= value_name_bit(end_name);
	}
}

void draw_run_plot(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct point at = draw_near_point(draw_take_point(request));
	int width = draw_take_between(request, "W", 1, DRAW_MAX_PLOT);
	int height = draw_take_between(request, "H", 1, DRAW_MAX_PLOT);
	struct text template = draw_take_template_word(request);
	char value_name[VALUE_NAME_SIZE];
	int64_t span_ms = take_over(request, template, value_name);
	double min = 0, max = 0;

	if (draw_has_number(request))
		draw_take_range(request, &min, &max);

	enum draw_plot_look look = draw_take_keyword(request, "fill")	? DRAW_PLOT_FILL
				   : draw_take_keyword(request, "bars") ? DRAW_PLOT_BARS
									: DRAW_PLOT_LINE;

	request->history_columns = span_ms ? width : 0;

	struct draw_item *item = draw_accept_item(request, name, &plot_kind,
						  (struct rect){ at.x, at.y, width, height });

	if (!item)
		return;

	struct draw_plot *plot = item->data;

	draw_item_set_template(item, template);
	follow(request, item, value_name, span_ms);
	plot->min = min;
	plot->max = max;
	plot->look = look;
}
