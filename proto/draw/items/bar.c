/* A bar that is drawn once, and a gauge that follows a template. */
#include "proto/draw/items/items.h"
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

static void take_scale(struct draw_request *request, struct draw_bar *bar)
{
	bar->min = 0;
	bar->max = 100;
	if (draw_has_word(request))
		draw_take_range(request, &bar->min, &bar->max);
}

void draw_run_bar(struct draw_request *request)
{
	struct draw_bar bar = { .box = draw_take_box(request) };
	double value = draw_take_value(request, "VALUE");

	take_scale(request, &bar);

	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count; i++) {
		bar.level = level_of(&bar, value);
		paint_bar(targets.canvases[i], &bar, request->style->ink);
	}
}

static bool paint_gauge(struct screen *screen, struct canvas canvas, struct draw_item *item,
			int step)
{
	paint_bar(canvas, item->data, item->style.ink);
	return false;
}

static bool advance_gauge(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_bar *gauge = item->data;
	struct rect before = gauge->level;
	struct template_result filled;

	draw_item_fill(screen, item, now_ms, &filled);

	double value = filled.has_unknown ? NAN : number_read(filled.bytes, filled.length);

	gauge->level = level_of(gauge, isnan(value) ? gauge->min : value);
	return gauge->level.width != before.width || gauge->level.height != before.height;
}

static const struct draw_item_kind gauge_kind = { .data_size = sizeof(struct draw_bar),
						  .paint = paint_gauge,
						  .advance = advance_gauge };

void draw_run_gauge(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct draw_bar bar = { .box = draw_take_box(request) };
	struct text template = draw_take_template_word(request);

	take_scale(request, &bar);

	struct draw_item *item =
		draw_accept_item(request, name, &gauge_kind, draw_near_box(bar.box));

	if (!item)
		return;

	struct draw_bar *gauge = item->data;

	draw_item_set_template(item, template);
	*gauge = bar;
}
