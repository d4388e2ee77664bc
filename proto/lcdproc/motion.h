/* Where moving things are at a time, and when they next move. */
#ifndef GLCDD_PROTO_LCDPROC_MOTION_H
#define GLCDD_PROTO_LCDPROC_MOTION_H

#include "proto/command_set.h"

/* Time goes in steps, 24 a second, so that any number of things move together. */
struct lcd_clock {
	int64_t step;
	int64_t next_step; /* when the first of the motions asked about so far moves again */
};

struct lcd_motion {
	int64_t from_ms;
	int speed; /* eighths of a second for a cell; if negative, cells in an eighth; 0 is still */
	int cell;  /* the size of a cell, in the same unit as `distance` */
	int distance;
	bool bounces; /* else it jumps back to 0 on reaching the distance */
};

struct lcd_clock lcd_clock_at(int64_t ms);
/* TICK_NEVER if nothing moves. */
int64_t lcd_clock_next_ms(const struct lcd_clock *clock);

/* How far the moving thing is from its start. This and lcd_blink() update clock->next_step. */
int lcd_move(struct lcd_clock *clock, struct lcd_motion motion);
/* True for `on` eighths of a second, then false for `off` eighths, and so on. */
bool lcd_blink(struct lcd_clock *clock, int on, int off);

#endif
