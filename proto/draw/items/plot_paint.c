#include "proto/draw/items/plot_paint.h"

#include <stdlib.h>

#define MIN_PITCH_FOR_GAP 3
#define PITCH_FOR_EACH_GAP 12

/* Spreads `count` points over the width, with the first and the last on its edges. */
static int column_of(int index, int count, int width)
{
	return (2 * index * (width - 1) + count - 1) / (2 * (count - 1));
}

static void paint_block(struct canvas canvas, struct rect area, struct span columns, int base,
			int level, enum ink ink)
{
	paint_fill(canvas,
		   (struct rect){ area.x + columns.start,
				  area.y + area.height - 1 - max_int(base, level),
				  columns.end - columns.start, abs(level - base) + 1 },
		   ink);
}

/* The bars are equally wide, and the gaps between them take up what is left over. */
static void paint_bars(struct canvas canvas, struct rect area, const struct draw_levels *plot,
		       enum ink ink)
{
	int pitch = (area.width + 1) / max_int(plot->count, 1);
	int gap = pitch < MIN_PITCH_FOR_GAP ? 0 : 1 + pitch / PITCH_FOR_EACH_GAP;
	int width = plot->count == 1 ? area.width : pitch - gap;

	for (int i = 0; i < plot->count; i++) {
		struct span columns = { i * area.width / plot->count,
					(i + 1) * area.width / plot->count };

		if (gap && plot->count > 1) {
			columns.start = column_of(i, plot->count, area.width - width + 1);
			columns.end = columns.start + width;
		}
		if (plot->levels[i] != DRAW_PLOT_GAP)
			paint_block(canvas, area, columns, plot->base, plot->levels[i], ink);
	}
}

/*
 * A point's x is a column and its y a level. `from` is left out unless it is also `to`: the stretch
 * before has painted it, and `pen invert` would undo that.
 */
static void paint_stretch(struct canvas canvas, struct rect area, struct point from,
			  struct point to, const struct draw_levels *plot, enum ink ink)
{
	int bottom = area.y + area.height - 1, run = to.x - from.x;

	if (plot->look == DRAW_PLOT_LINE) {
		paint_line(canvas, (struct point){ area.x + from.x, bottom - from.y },
			   (struct point){ area.x + to.x, bottom - to.y },
			   (struct stroke){ .ink = ink, .omit_first = run > 0 });
		return;
	}
	for (int x = from.x + (run > 0); x <= to.x; x++) {
		int level =
			run ? (from.y * (to.x - x) + to.y * (x - from.x) + run / 2) / run : to.y;

		paint_block(canvas, area, (struct span){ x, x + 1 }, plot->base, level, ink);
	}
}

void draw_paint_levels(struct canvas canvas, struct rect area, const struct draw_levels *plot,
		       enum ink ink)
{
	/* One number alone is a level line. */
	int count = plot->count == 1 ? min_int(area.width, 2) : plot->count;
	struct point before = { 0, DRAW_PLOT_GAP };

	if (plot->look == DRAW_PLOT_BARS) {
		paint_bars(canvas, area, plot, ink);
		return;
	}
	for (int i = 0; i < count; i++) {
		struct point point = { i ? column_of(i, count, area.width) : 0,
				       plot->levels[i % plot->count] };

		if (point.y != DRAW_PLOT_GAP)
			paint_stretch(canvas, area, before.y == DRAW_PLOT_GAP ? point : before,
				      point, plot, ink);
		before = point;
	}
}
