/* The MIN and MAX of a gauge or a plot: each a number, a value, or `auto`. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_LIMITS_H
#define GLCDD_PROTO_DRAW_ITEMS_LIMITS_H

#include "proto/draw/core/live.h"

enum { DRAW_MIN, DRAW_MAX };

struct draw_limit {
	double number;		    /* NAN for a value, or for `auto` */
	char name[VALUE_NAME_SIZE]; /* of the value, or "" */
};

/* Whether the next word can start them. */
bool draw_has_limits(const struct draw_request *request);
void draw_take_limits(struct draw_request *request, bool may_be_auto, struct draw_limit limits[2]);
void draw_item_watch_limits(struct draw_item *item, const struct draw_limit limits[2]);
/* NAN for `auto`, and for a value that is no number. The item is due when that value expires. */
double draw_item_read_limit(struct screen *screen, struct draw_item *item,
			    const struct draw_limit *limit, int64_t now_ms);

#endif
