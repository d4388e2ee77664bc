/* A list of numbers, or a value's history, spread over a box. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/limits.h"
#include "proto/draw/items/plot_numbers.h"
#include "proto/draw/items/plot_paint.h"
#include "proto/draw/items/plot_range.h"
#include "proto/draw/items/templated.h"
#include "proto/values/history.h"

#include <math.h>

struct draw_plot {
	struct draw_limit limits[2];
	struct draw_source source;
	struct draw_published published;
	struct draw_levels shape;
};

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

/* An end that is not given comes from the numbers, but never passes an end that is. */
static void find_range(const struct draw_numbers *numbers, const double given[2], double range[2])
{
	double least = NAN, most = NAN;

	for (int i = 0; i < numbers->count; i++) {
		least = fmin(least, numbers->all[i]);
		most = fmax(most, numbers->all[i]);
	}
	range[DRAW_MIN] = !isnan(given[DRAW_MIN]) || isnan(least) ? given[DRAW_MIN]
								  : fmin(least, given[DRAW_MAX]);
	range[DRAW_MAX] = !isnan(given[DRAW_MAX]) || isnan(most) ? given[DRAW_MAX]
								 : fmax(most, given[DRAW_MIN]);
}

static int level_of(double number, const double given[2], const double range[2], int height)
{
	if (isnan(number))
		return DRAW_PLOT_GAP;
	if (range[DRAW_MIN] != range[DRAW_MAX])
		return (int)draw_scale(number, range[DRAW_MIN], range[DRAW_MAX], height - 1);
	if (!isnan(given[DRAW_MAX]))
		return number >= given[DRAW_MAX] ? height - 1 : 0;
	/* Equal numbers lie in the middle, but zeros, as on a day without rain, at the bottom. */
	return isnan(given[DRAW_MIN]) && number ? (height - 1) / 2 : 0;
}

static bool advance_plot(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_plot *plot = item->data;
	struct draw_levels *shape = &plot->shape;
	struct draw_numbers numbers;
	double given[2], range[2];

	if (!draw_read_numbers(screen, item, &plot->source, now_ms, &numbers))
		return false;
	for (int end = DRAW_MIN; end <= DRAW_MAX; end++)
		given[end] = draw_item_read_limit(screen, item, &plot->limits[end], now_ms);
	find_range(&numbers, given, range);
	draw_publish_range(screen, item, &plot->published, range,
			   (bool[]){ plot->source.history && isnan(given[DRAW_MIN]),
				     plot->source.history && isnan(given[DRAW_MAX]) },
			   now_ms);
	if (numbers.count > item->area.width) {
		thin_out(numbers.all, numbers.count, item->area.width);
		numbers.count = item->area.width;
	}

	int base = draw_base_level(range[DRAW_MIN], range[DRAW_MAX], item->area.height);
	bool changed = numbers.count != shape->count || base != shape->base;

	shape->count = numbers.count;
	shape->base = base;
	for (int i = 0; i < numbers.count; i++) {
		int level = level_of(numbers.all[i], given, range, item->area.height);

		changed |= level != shape->levels[i];
		shape->levels[i] = (int16_t)level;
	}
	draw_forget_long_list(&plot->source);
	return changed;
}

static bool paint_plot(struct screen *screen, struct canvas canvas, struct draw_item *item,
		       int step)
{
	const struct draw_plot *plot = item->data;

	text_paint_background(canvas, item->area, item->style.ink);
	draw_paint_levels(canvas, item->area, &plot->shape, item->style.ink);
	return false;
}

static void release_plot(struct screen *screen, struct draw_item *item)
{
	struct draw_plot *plot = item->data;

	history_close(plot->source.history, screen_now_ms(screen));
	draw_forget_long_list(&plot->source);
	draw_withdraw_range(screen, item, &plot->published);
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
	struct history *before = plot->source.history;
	int64_t now_ms = screen_now_ms(screen);

	plot->source.history = span_ms ? history_open(draw_values_of(screen), name, span_ms,
						      item->area.width, now_ms)
				       : NULL;
	history_close(before, now_ms);
	if (span_ms && !plot->source.history)
		draw_fail(request, "out of memory");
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
	struct draw_limit limits[2] = { { .number = NAN }, { .number = NAN } };

	if (draw_has_limits(request))
		draw_take_limits(request, true, limits);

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
	draw_item_watch_limits(item, limits);
	draw_watch_range(item);
	follow(request, item, value_name, span_ms);
	memcpy(plot->limits, limits, sizeof(limits));
	plot->shape.look = look;
}
