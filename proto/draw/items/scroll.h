/* A line of text that goes round and round in a window: a marquee, or a label that is too long. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_SCROLL_H
#define GLCDD_PROTO_DRAW_ITEMS_SCROLL_H

#include "proto/draw/core/style.h"

/* Starts zeroed. */
struct draw_scroll {
	int64_t start_ms;
	int64_t travelled; /* in pixels, since then */

	bool is_measured;
	struct text text; /* in the order of painting: its owner's, or `reordered` */
	struct text_buffer reordered;
	bool from_right;
	int width, moved; /* of the text, and how far into its lap it is */
	/* The part of the text that has left the window, so that it is not measured again. */
	int gone_width;
	size_t gone_length;
};

/* The steps of an item's paint(). The width is known after the second. */
enum { SCROLL_MEASURE, SCROLL_TAKE_WIDTH, SCROLL_SKIP, SCROLL_PAINT_FIRST, SCROLL_PAINT_SECOND };

/* Moves it to where it is now, and returns when it moves next. */
int64_t draw_scroll_advance(const struct screen *screen, struct draw_scroll *scroll,
			    int64_t now_ms);
/* One step of painting. The box is the window. Clear `is_measured` when `text` changes. */
bool draw_scroll_paint(struct screen *screen, struct canvas canvas, const struct text_box *box,
		       struct draw_scroll *scroll, struct text text, int step);

#endif
