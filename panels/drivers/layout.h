/* How a picture lies in a controller's RAM. */
#ifndef GLCDD_PANELS_DRIVERS_LAYOUT_H
#define GLCDD_PANELS_DRIVERS_LAYOUT_H

#include "common/frame.h"

#define LAYOUT_MAX_STRIDE 256

struct layout {
	int height;
	int stride; /* bytes a row */
	int dots;   /* a byte */
	bool bit_0_leftmost;
	int upper_rows;	   /* the height, unless the lower half lies apart */
	int lower_address; /* of that half */
};

/* Of the byte at `offset` in a picture that starts at row `top` of the RAM. */
int layout_address(const struct layout *layout, int top, int offset);

/* 2 where the highest address line chooses between two RAMs, one for each half; else 1. */
int layout_banks(const struct layout *layout);

/* The bytes of a row that hold these pixels. */
struct span layout_bytes(const struct layout *layout, struct span pixels);

/* Fills in `bytes` of `packed`, which is a row as the controller wants it. */
void layout_pack(const struct layout *layout, const struct frame *frame, int y, struct span bytes,
		 uint8_t *packed);
void layout_unpack(const struct layout *layout, const uint8_t *packed, struct frame *frame, int y);

#endif
