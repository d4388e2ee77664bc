/* Paints a plot's levels as a line, an area or bars. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_PLOT_PAINT_H
#define GLCDD_PROTO_DRAW_ITEMS_PLOT_PAINT_H

#include "proto/paint/paint.h"

#define DRAW_MAX_PLOT FRAME_MAX_WIDTH
#define DRAW_PLOT_GAP (-1)

/* A level is a row, counted from 0 at the bottom. */
struct draw_levels {
	enum draw_plot_look { DRAW_PLOT_LINE, DRAW_PLOT_FILL, DRAW_PLOT_BARS } look;
	int base; /* the level from which bars and fills grow */
	int count;
	int16_t levels[DRAW_MAX_PLOT];
};

void draw_paint_levels(struct canvas canvas, struct rect area, const struct draw_levels *plot,
		       enum ink ink);

#endif
