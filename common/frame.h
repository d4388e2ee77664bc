/* A one-bit picture that remembers what was drawn on it. */
#ifndef GLCDD_COMMON_FRAME_H
#define GLCDD_COMMON_FRAME_H

#include "common/helpers.h"

#define FRAME_MAX_WIDTH 1024
#define FRAME_MAX_HEIGHT 512

struct rect {
	int x, y, width, height;
};

/* From `start` up to, but without, `end`. Empty when start >= end. */
struct span {
	int start, end;
};

/*
 * Rows run from the top, bit 7 is leftmost, 1 is dark, and the bits that pad a row are 0.
 * Dirty rectangles are kept as one span of pixels a row, so there is no list to overflow or merge.
 */
struct frame {
	int width, height;
	int stride; /* bytes a row */
	uint8_t *bits;
	struct span dirty_rows;
	struct span *dirty; /* one a row */
};

/* Any coordinates will do. The result is all zeroes when the two do not meet. */
struct rect rect_intersect(struct rect a, struct rect b);

static inline bool rect_is_empty(struct rect rect)
{
	return rect.width <= 0 || rect.height <= 0;
}

/* The frame starts blank and clean. False when memory runs out; frame_finish() is safe even so. */
bool frame_init(struct frame *frame, int width, int height);
void frame_finish(struct frame *frame);

static inline struct rect frame_bounds(const struct frame *frame)
{
	return (struct rect){ 0, 0, frame->width, frame->height };
}

static inline size_t frame_size(const struct frame *frame)
{
	return (size_t)frame->stride * (size_t)frame->height;
}

static inline uint8_t *frame_row(const struct frame *frame, int y)
{
	return frame->bits + (ptrdiff_t)y * frame->stride;
}

/*
 * These two neither clip nor mark. Command sets draw through proto/paint/paint.h, which does both.
 */
static inline bool frame_get(const struct frame *frame, int x, int y)
{
	return frame_row(frame, y)[x >> 3] >> (7 - (x & 7)) & 1;
}

static inline void frame_put(struct frame *frame, int x, int y, bool dark)
{
	uint8_t *byte = &frame_row(frame, y)[x >> 3];
	uint8_t bit = 0x80 >> (x & 7);

	*byte = dark ? *byte | bit : *byte & ~bit;
}

/* Marks the part of `area` that lies on the frame. */
void frame_mark(struct frame *frame, struct rect area);
void frame_forget_marks(struct frame *frame);

static inline bool frame_is_dirty(const struct frame *frame)
{
	return frame->dirty_rows.start < frame->dirty_rows.end;
}

/* Blanks the frame and marks all of it. */
void frame_clear(struct frame *frame);

/* Copies a frame of the same size, and marks the rows that differed. */
void frame_copy(struct frame *to, const struct frame *from);

#endif
