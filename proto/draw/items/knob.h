/* What a knob's definition shares with its keys. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_KNOB_H
#define GLCDD_PROTO_DRAW_ITEMS_KNOB_H

#include "proto/draw/core/live.h"

struct draw_knob {
	double min, max, step;
	double start;		/* NAN if it has none */
	int64_t taken_until_ms; /* 0 unless it is taken */
	bool is_trial; /* a preview has set the value to `start`, which may be half typed */
};

extern const struct draw_item_kind draw_knob_kind;

bool draw_knob_set(struct screen *screen, const char *name, double number, struct failure *failure);
/* Takes it for the next ten seconds, or gives it back. */
void draw_knob_take(struct screen *screen, struct draw_item *item, bool is_taken);

#endif
