/* Shapes with coordinates of any size, cut down to the range that proto/paint/paint.h takes. */
#ifndef GLCDD_PROTO_DRAW_CORE_GEOMETRY_H
#define GLCDD_PROTO_DRAW_CORE_GEOMETRY_H

#include "proto/paint/paint.h"

/* These hold whole numbers of pixels. */
struct draw_point {
	double x, y;
};

struct draw_box {
	double x, y, width, height;
};

struct draw_circle {
	struct point centre;
	int radius;
};

/* The nearest point in range. A point that was off the screen stays off it. */
struct point draw_near_point(struct draw_point point);

/* Each of these looks the same on the screen as the shape that it was given. */
struct rect draw_near_box(struct draw_box box);
struct draw_circle draw_near_circle(struct draw_point centre, double radius);
/* False when none of the line is in range. */
bool draw_near_line(struct draw_point from, struct draw_point to, struct point ends[2]);
/* Returns the number of corners in `near`, or -1 when cutting has made too many. */
int draw_near_polygon(const struct draw_point *corners, int count,
		      struct point near[PAINT_MAX_CORNERS]);

/* How many of `length` pixels a value covers, on a scale from `min` to a different `max`. */
double draw_scale(double value, double min, double max, double length);
/*
 * The row, from 0 at the bottom, from which bars and fills grow: that of 0 if the scale has it
 * and also has numbers below it.
 */
int draw_base_level(double min, double max, int height);

#endif
