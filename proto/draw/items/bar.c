/* A bar that is drawn once, and a gauge that follows a template. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/limits.h"
#include "proto/draw/items/templated.h"
#include "proto/values/number.h"

#include <math.h>

/* In a thinner bar, the outline and the gap inside it would leave no room for the level. */
#define MIN_OUTLINED_BAR 5
#define OUTLINE_AND_GAP 2

struct draw_bar {
	struct draw_box box;
	double min, max;
	struct rect level;
};

struct draw_gauge {
	struct draw_bar bar;
	struct draw_limit limits[2];
};

static bool is_outlined(struct draw_box bar)
{
	return fmin(bar.width, bar.height) >= MIN_OUTLINED_BAR;
}

static struct rect level_of(const struct draw_bar *bar, double value)
{
	struct draw_box box = bar->box;
	int margin = is_outlined(box) ? OUTLINE_AND_GAP : 0;
	struct draw_box level = { box.x + margin, box.y + margin, box.width - 2 * margin,
				  box.height - 2 * margin };

	if (box.height > box.width) {
		double height = draw_scale(value, bar->min, bar->max, level.height);

		level.y += level.height - height;
		level.height = height;
	} else {
		level.width = draw_scale(value, bar->min, bar->max, level.width);
	}
	return draw_near_box(level);
}

static void paint_bar(struct canvas canvas, const struct draw_bar *bar, enum ink ink)
{
	text_paint_background(canvas, draw_near_box(bar->box), ink);
	if (is_outlined(bar->box))
		paint_outline(canvas, draw_near_box(bar->box), ink);
	paint_fill(canvas, bar->level, ink);
}

void draw_run_bar(struct draw_request *request)
{
	struct draw_bar bar = { .box = draw_take_box(request), .max = 100 };
	double value = draw_take_value(request, "VALUE");

	if (draw_has_word(request))
		draw_take_range(request, &bar.min, &bar.max);

	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count; i++) {
		bar.level = level_of(&bar, value);
		paint_bar(targets.canvases[i], &bar, request->style->ink);
	}
}

static bool paint_gauge(struct screen *screen, struct canvas canvas, struct draw_item *item,
			int step)
{
	const struct draw_gauge *gauge = item->data;

	paint_bar(canvas, &gauge->bar, item->style.ink);
	return false;
}

static bool advance_gauge(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_gauge *gauge = item->data;
	struct draw_bar *bar = &gauge->bar;
	struct rect before = bar->level;
	struct template_result filled;

	draw_item_fill(screen, item, now_ms, &filled);

	double value = filled.has_unknown ? NAN : number_read(filled.bytes, filled.length);

	bar->min = draw_item_read_limit(screen, item, &gauge->limits[DRAW_MIN], now_ms);
	bar->max = draw_item_read_limit(screen, item, &gauge->limits[DRAW_MAX], now_ms);
	bar->level = isnan(value + bar->min + bar->max) || bar->min == bar->max
			     ? (struct rect){ 0 }
			     : level_of(bar, value);
	return bar->level.width != before.width || bar->level.height != before.height;
}

static const struct draw_item_kind gauge_kind = { .data_size = sizeof(struct draw_gauge),
						  .paint = paint_gauge,
						  .advance = advance_gauge };

void draw_run_gauge(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct draw_gauge given = { .bar.box = draw_take_box(request),
				    .limits[DRAW_MAX].number = 100 };
	struct text template = draw_take_template_word(request);

	if (draw_has_word(request))
		draw_take_limits(request, false, given.limits);

	struct draw_item *item =
		draw_accept_item(request, name, &gauge_kind, draw_near_box(given.bar.box));

	if (!item)
		return;
	draw_item_set_template(item, template);
	draw_item_watch_limits(item, given.limits);
	*(struct draw_gauge *)item->data = given;
}
