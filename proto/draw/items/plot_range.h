/* The values NAME.min and NAME.max, in which a plot gives its range for the labels on its axis. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_PLOT_RANGE_H
#define GLCDD_PROTO_DRAW_ITEMS_PLOT_RANGE_H

#include "proto/draw/core/live.h"

/* Starts zeroed. */
struct draw_published {
	double range[2];
	int64_t counted_since_ms;
	int changes; /* since then */
};

/* The plot then puts them back if something else removes them. */
void draw_watch_range(struct draw_item *item);
/* NAN makes an end unknown. An end that is a mean is rounded. */
void draw_publish_range(struct screen *screen, struct draw_item *item,
			struct draw_published *published, const double range[2],
			const bool is_mean[2], int64_t now_ms);
void draw_withdraw_range(struct screen *screen, const struct draw_item *item,
			 const struct draw_published *published);

#endif
