/*
 * Does a screen's slow work in steps, and stops at a deadline. That work is the glyphs of a `text`
 * command, and the "pass" that lays the live items over the changed parts of the picture. Commands
 * wait until it is finished. So nothing changes under it, and screen->frame gets only whole
 * pictures.
 */
#ifndef GLCDD_PROTO_DRAW_CORE_PAINTER_H
#define GLCDD_PROTO_DRAW_CORE_PAINTER_H

#include "proto/draw/core/style.h"

struct draw_painter {
	struct text_line line; /* of a `text` command, or of the item that is being painted */
	struct text_buffer
		copy; /* of that line's text, if it is reordered or outlasts its command */
	struct text_wrapper wrapper;
	bool wants_tick;  /* painting an item has made it due earlier */
	bool picture_due; /* a render has asked for a picture, which is not yet whole */
	bool host_waits;  /* the last render returned false */
	int cursor;	  /* for draw_items_advance(), which comes before a pass */

	bool in_pass;
	struct frame next;    /* where a pass paints */
	struct span *region;  /* what it repaints of each row */
	struct rect bounds;   /* of the region */
	int item_index, step; /* how far the pass has got */
};

bool draw_painter_init(struct screen *screen);
void draw_painter_finish(struct screen *screen);

/* Starts the painter's line, with any right-to-left text in it reordered. */
void draw_painter_start_line(struct draw_painter *painter, struct typeface face, struct text text,
			     const struct text_place *place);
/* Paints a `text` command's words, now or soon. */
void draw_painter_write(struct screen *screen, struct typeface face, struct text text,
			const struct text_place *place, int64_t deadline_us);
/* Goes on with what is unfinished. False if the deadline came first. */
bool draw_painter_resume(struct screen *screen, int64_t deadline_us);
/* Call before a change that cannot wait. Finishes the text, and puts off a pass under way. */
void draw_painter_settle(struct screen *screen);

bool draw_painter_render(struct screen *screen, int64_t deadline_us);

#endif
