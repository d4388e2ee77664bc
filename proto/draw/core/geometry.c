#include "proto/draw/core/geometry.h"

#include <math.h>

/* Half of what paint takes, so that a width or a radius added to a coordinate is in range too. */
#define REACH (PAINT_MAX_COORDINATE / 2.0)
#define SIDES 4

static int near_coordinate(double value)
{
	return (int)lround(fmin(fmax(value, -REACH), REACH));
}

struct point draw_near_point(struct draw_point point)
{
	return (struct point){ near_coordinate(point.x), near_coordinate(point.y) };
}

struct rect draw_near_box(struct draw_box box)
{
	int x = near_coordinate(box.x), y = near_coordinate(box.y);

	return (struct rect){ x, y, near_coordinate(box.x + box.width) - x,
			      near_coordinate(box.y + box.height) - y };
}

struct draw_circle draw_near_circle(struct draw_point centre, double radius)
{
	double distance = hypot(centre.x, centre.y);

	if (radius > REACH) {
		/* On the screen a huge circle is nearly straight, as is a smaller one that touches
		 * it. */
		double closer = fmax(distance - (radius - REACH), 0);

		if (distance > 0) {
			centre.x *= closer / distance;
			centre.y *= closer / distance;
		}
		distance = closer;
		radius = REACH;
	}
	if (distance > PAINT_MAX_COORDINATE)
		return (struct draw_circle){ draw_near_point(centre), 0 };
	return (struct draw_circle){ { (int)lround(centre.x), (int)lround(centre.y) },
				     (int)radius };
}

/* How far a point lies outside one side of the square that is in range. */
static double beyond(struct draw_point point, int side)
{
	double along = side < 2 ? point.x : point.y;

	return (side % 2 ? along : -along) - REACH;
}

/* Worked out from the inner end, where the precision is needed. */
static struct draw_point crossing(struct draw_point inside, struct draw_point outside, int side)
{
	double part = beyond(inside, side) / (beyond(inside, side) - beyond(outside, side));

	return (struct draw_point){ inside.x + (outside.x - inside.x) * part,
				    inside.y + (outside.y - inside.y) * part };
}

bool draw_near_line(struct draw_point from, struct draw_point to, struct point ends[2])
{
	for (int side = 0; side < SIDES; side++) {
		if (beyond(from, side) > 0 && beyond(to, side) > 0)
			return false;
		if (beyond(from, side) > 0)
			from = crossing(to, from, side);
		else if (beyond(to, side) > 0)
			to = crossing(from, to, side);
	}
	ends[0] = draw_near_point(from);
	ends[1] = draw_near_point(to);
	return true;
}

/* One pass of Sutherland and Hodgman's clipping. `kept` has room for twice `count`. */
static int cut_polygon(const struct draw_point *corners, int count, int side,
		       struct draw_point *kept)
{
	int kept_count = 0;

	for (int i = 0; i < count; i++) {
		struct draw_point from = corners[i], to = corners[(i + 1) % count];
		bool from_inside = beyond(from, side) <= 0, to_inside = beyond(to, side) <= 0;

		if (from_inside)
			kept[kept_count++] = from;
		if (from_inside != to_inside)
			kept[kept_count++] =
				from_inside ? crossing(from, to, side) : crossing(to, from, side);
	}
	return kept_count;
}

int draw_near_polygon(const struct draw_point *corners, int count,
		      struct point near[PAINT_MAX_CORNERS])
{
	struct draw_point passes[2][2 * PAINT_MAX_CORNERS];

	for (int side = 0; side < SIDES; side++) {
		count = cut_polygon(corners, count, side, passes[side % 2]);
		corners = passes[side % 2];
		if (count > PAINT_MAX_CORNERS)
			return -1;
	}
	for (int i = 0; i < count; i++)
		near[i] = draw_near_point(corners[i]);
	return count;
}

double draw_scale(double value, double min, double max, double length)
{
	return round(fmin(fmax((value - min) / (max - min), 0), 1) * length);
}

int draw_base_level(double min, double max, int height)
{
	if (fmin(min, max) >= 0 || fmax(min, max) < 0)
		return 0;
	return (int)draw_scale(0, min, max, height - 1);
}
