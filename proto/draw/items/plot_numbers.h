/* Gets the numbers that a plot shows: those of a value's history, or of a list. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_PLOT_NUMBERS_H
#define GLCDD_PROTO_DRAW_ITEMS_PLOT_NUMBERS_H

#include "proto/draw/core/live.h"
#include "proto/values/template.h"

/* Starts zeroed. */
struct draw_source {
	struct history *history;	  /* NULL for a list */
	struct draw_long_list *long_list; /* only while one is being read */
};

struct draw_numbers {
	int count;
	double *all; /* in `room`, or in the source's long list */
	double room[TEMPLATE_MAX_LENGTH / 2];
};

/* For the plot's advance(). False if the list is so long that it has left the item unfinished. */
bool draw_read_numbers(struct screen *screen, struct draw_item *item, struct draw_source *source,
		       int64_t now_ms, struct draw_numbers *numbers);
void draw_forget_long_list(struct draw_source *source);

#endif
