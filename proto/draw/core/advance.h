/* Brings the live items up to date with the time and the values. */
#ifndef GLCDD_PROTO_DRAW_CORE_ADVANCE_H
#define GLCDD_PROTO_DRAW_CORE_ADVANCE_H

#include "proto/screen.h"

/*
 * Advances the items that are due, or whose values have changed. `cursor` starts at 0. False if the
 * deadline came first; the next call then goes on from the cursor.
 */
bool draw_items_advance(struct screen *screen, int *cursor, int64_t deadline_us);
/* When the next is due, or TICK_NEVER. */
int64_t draw_items_due_ms(const struct screen *screen);

#endif
