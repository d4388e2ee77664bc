/* A chart that scrolls to the left, one column a sample. */
#include "proto/draw/items/items.h"
#include "proto/values/number.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#define MAX_SAMPLES FRAME_MAX_WIDTH

struct draw_chart {
	double min, max; /* equal where the samples decide */
	bool filled;
	int count, next; /* the samples are a ring */
	double *samples;
};

/* Age 0 is the newest. */
static double sample_at(const struct draw_chart *chart, int age)
{
	return chart->samples[(chart->next + MAX_SAMPLES - 1 - age) % MAX_SAMPLES];
}

static void find_range(const struct draw_chart *chart, int shown, double *min, double *max)
{
	*min = *max = sample_at(chart, 0);
	for (int age = 1; age < shown; age++) {
		*min = fmin(*min, sample_at(chart, age));
		*max = fmax(*max, sample_at(chart, age));
	}
	if (*min == *max)
		*max = *min + 1;
}

static bool paint_chart(struct screen *screen, struct canvas canvas, struct draw_item *item,
			int step)
{
	const struct draw_chart *chart = item->data;
	struct rect area = item->area;
	int shown = min_int(chart->count, area.width), bottom = area.y + area.height - 1;
	double min = chart->min, max = chart->max;

	if (min == max && shown)
		find_range(chart, shown, &min, &max);

	int base = bottom - draw_base_level(min, max, area.height);

	for (int age = shown - 1, before = 0; age >= 0; age--) {
		int y = bottom - (int)draw_scale(sample_at(chart, age), min, max, area.height - 1);
		/* The column reaches to the base, or far enough to touch the one before. */
		int reach = chart->filled      ? base
			    : age == shown - 1 ? y
					       : before + (y > before) - (y < before);

		paint_fill(canvas,
			   (struct rect){ area.x + area.width - 1 - age, min_int(y, reach), 1,
					  abs(y - reach) + 1 },
			   item->style.ink);
		before = y;
	}
	return false;
}

static void add_sample(struct draw_chart *chart, double value)
{
	if (!chart->samples && !(chart->samples = malloc(MAX_SAMPLES * sizeof(double))))
		return;
	chart->samples[chart->next] = value;
	chart->next = (chart->next + 1) % MAX_SAMPLES;
	chart->count = min_int(chart->count + 1, MAX_SAMPLES);
}

static void release_chart(struct screen *screen, struct draw_item *item)
{
	struct draw_chart *chart = item->data;

	free(chart->samples);
}

static void save_chart(const struct draw_item *item, struct keep_writer *writer)
{
	struct draw_chart *chart = item->data;

	keep_put_int(writer, chart->count);
	for (int age = chart->count - 1; age >= 0; age--)
		keep_put_double(writer, sample_at(item->data, age));
}

static void restore_chart(struct draw_item *item, struct keep_reader *reader, int64_t now_ms)
{
	for (int left = keep_get_int(reader, 0, MAX_SAMPLES); left > 0; left--) {
		double sample = keep_get_double(reader);

		reader->failed |= !(fabs(sample) <= NUMBER_MAX);
		add_sample(item->data, sample);
	}
}

static const struct draw_item_kind chart_kind = {
	.data_size = sizeof(struct draw_chart),
	.paint = paint_chart,
	.release = release_chart,
	.save = save_chart,
	.restore = restore_chart,
};

void draw_run_chart(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct rect area = draw_near_box(draw_take_box(request));
	double min = 0, max = 0;

	if (draw_has_number(request))
		draw_take_range(request, &min, &max);

	bool filled = draw_take_keyword(request, "fill");
	struct draw_item *item = draw_accept_item(request, name, &chart_kind, area);

	if (!item)
		return;

	struct draw_chart *chart = item->data;

	chart->min = min;
	chart->max = max;
	chart->filled = filled;
}

void draw_run_sample(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	struct text name = draw_take_name(request);
	struct draw_request values = *request;
	char quote[DRAW_QUOTE_SIZE];

	/* All are checked before any is added. */
	int count = draw_skip_values(request, INT_MAX);

	if (!count || draw_has_word(request))
		draw_take_value(request, "VALUE");
	if (!draw_accept_live(request))
		return;

	struct draw_item *item = draw_item_find(screen, name, NULL);

	if (!item || item->kind != &chart_kind) {
		draw_fail(request, "expected the name of a chart, not \"%s\"",
			  draw_quote(name, quote));
		return;
	}
	draw_skip_values(&values, count - MAX_SAMPLES);
	while (draw_has_word(&values))
		add_sample(item->data, draw_take_value(&values, "VALUE"));
	item->cleared = false;
	draw_item_touch(screen, item);
}
