/*
 * The drawing that command sets share. Everything is clipped to the canvas and marked dirty.
 * Coordinates may lie anywhere within PAINT_MAX_COORDINATE of the origin, and the work is bounded
 * by the canvas, not by them. A shape touches each of its pixels once, so INK_INVERT is exact.
 */
#ifndef GLCDD_PROTO_PAINT_PAINT_H
#define GLCDD_PROTO_PAINT_PAINT_H

#include "common/frame.h"

#define PAINT_MAX_COORDINATE 1000000
#define PAINT_MAX_CORNERS 256

enum ink { INK_CLEAR, INK_SET, INK_INVERT };

enum blend {
	BLEND_COPY,	    /* opaque */
	BLEND_COPY_INVERSE, /* opaque, dark for light */
	BLEND_SET,	    /* the bitmap's dark pixels darken, */
	BLEND_CLEAR,	    /* lighten, */
	BLEND_INVERT,	    /* or invert */
};

struct point {
	int x, y;
};

/* Laid out as a frame is, but the bits that pad a row may be anything. */
struct bitmap {
	int width, height, stride;
	const uint8_t *bits;
};

/* The part of a frame that may be drawn on. Coordinates stay those of the frame. */
struct canvas {
	struct frame *frame;
	struct rect clip;
};

struct stroke {
	enum ink ink;
	int thickness;	 /* 0 counts as 1 */
	int dash, gap;	 /* pixels drawn, then skipped; solid when gap is 0 */
	bool omit_first; /* for a chain, whose last line drew that pixel */
};

static inline struct canvas canvas_of(struct frame *frame)
{
	return (struct canvas){ frame, frame_bounds(frame) };
}

static inline struct canvas canvas_within(struct canvas canvas, struct rect area)
{
	return (struct canvas){ canvas.frame, rect_intersect(canvas.clip, area) };
}

static inline struct bitmap bitmap_of(const struct frame *frame)
{
	return (struct bitmap){ frame->width, frame->height, frame->stride, frame->bits };
}

static inline enum blend blend_of(enum ink ink)
{
	return ink == INK_SET ? BLEND_SET : ink == INK_CLEAR ? BLEND_CLEAR : BLEND_INVERT;
}

void paint_pixel(struct canvas canvas, int x, int y, enum ink ink);
void paint_fill(struct canvas canvas, struct rect area, enum ink ink);
/* The outermost pixels of `area`. */
void paint_outline(struct canvas canvas, struct rect area, enum ink ink);

/*
 * Both ends are drawn. A solid line has the same pixels from either end; dashes start at `from`.
 * Thickness is counted along the shorter axis, and an even one has its extra pixel below or right.
 */
void paint_line(struct canvas canvas, struct point from, struct point to, struct stroke stroke);

/* Reaches from centre - radius to centre + radius. A filled one includes the outline. */
void paint_ellipse(struct canvas canvas, struct point centre, int x_radius, int y_radius,
		   bool filled, enum ink ink);

/* Closed, of at most PAINT_MAX_CORNERS. A filled one (even-odd rule) includes the outline. */
void paint_polygon(struct canvas canvas, const struct point *corners, int count, bool filled,
		   enum ink ink);

/* Top left at x,y; each pixel becomes a square of `scale`. The bitmap is not the canvas's own. */
void paint_bitmap(struct canvas canvas, int x, int y, struct bitmap bitmap, int scale,
		  enum blend blend);

/* Moves what is inside the clip by dx,dy. What is uncovered is blank. */
void paint_shift(struct canvas canvas, int dx, int dy);

#endif
