/* Paints a plot's levels as a line, an area or bars. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_PLOT_PAINT_H
#define GLCDD_PROTO_DRAW_ITEMS_PLOT_PAINT_H

#include "proto/paint/paint.h"

#define DRAW_MAX_PLOT FRAME_MAX_WIDTH
#define DRAW_PLOT_GAP (-1)

struct draw_plot {
	double min, max; /* equal where the numbers decide */
	enum draw_plot_look { DRAW_PLOT_LINE, DRAW_PLOT_FILL, DRAW_PLOT_BARS } look;
	struct history *history; /* NULL for a list */
	double published[2];	 /* as NAME.min and NAME.max */
	int count;
	int16_t levels[DRAW_MAX_PLOT]; /* from the bottom row */
};

void draw_paint_levels(struct canvas canvas, struct rect area, const struct draw_plot *plot,
		       enum ink ink);

#endif
