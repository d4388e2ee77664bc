#include "common/frame.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static struct span overlap(int a, int a_length, int b, int b_length)
{
	int64_t a_end = (int64_t)a + a_length;
	int64_t b_end = (int64_t)b + b_length;
	int64_t end = a_end < b_end ? a_end : b_end;
	int start = max_int(a, b);

	if (end <= start || end > INT32_MAX)
		return (struct span){ 0, 0 };
	return (struct span){ start, (int)end };
}

struct rect rect_intersect(struct rect a, struct rect b)
{
	struct span x = overlap(a.x, a.width, b.x, b.width);
	struct span y = overlap(a.y, a.height, b.y, b.height);

	if (x.start == x.end || y.start == y.end)
		return (struct rect){ 0 };
	return (struct rect){ x.start, y.start, x.end - x.start, y.end - y.start };
}

bool frame_init(struct frame *frame, int width, int height)
{
	assert(width > 0 && height > 0);
	*frame = (struct frame){ .width = width, .height = height, .stride = (width + 7) / 8 };
	frame->bits = calloc(1, frame_size(frame));
	frame->dirty = calloc(height, sizeof(*frame->dirty));
	if (frame->bits && frame->dirty)
		return true;
	frame_finish(frame);
	return false;
}

void frame_finish(struct frame *frame)
{
	free(frame->bits);
	free(frame->dirty);
	*frame = (struct frame){ 0 };
}

static void span_cover(struct span *span, int start, int end)
{
	if (span->start >= span->end)
		*span = (struct span){ start, end };
	else
		*span = (struct span){ min_int(span->start, start), max_int(span->end, end) };
}

void frame_mark(struct frame *frame, struct rect area)
{
	area = rect_intersect(area, frame_bounds(frame));
	if (rect_is_empty(area))
		return;
	span_cover(&frame->dirty_rows, area.y, area.y + area.height);
	for (int y = area.y; y < area.y + area.height; y++)
		span_cover(&frame->dirty[y], area.x, area.x + area.width);
}

void frame_forget_marks(struct frame *frame)
{
	for (int y = frame->dirty_rows.start; y < frame->dirty_rows.end; y++)
		frame->dirty[y] = (struct span){ 0, 0 };
	frame->dirty_rows = (struct span){ 0, 0 };
}

void frame_clear(struct frame *frame)
{
	memset(frame->bits, 0, frame_size(frame));
	frame_mark(frame, frame_bounds(frame));
}

void frame_copy(struct frame *to, const struct frame *from)
{
	assert(to->width == from->width && to->height == from->height);
	for (int y = 0; y < to->height; y++) {
		if (memcmp(frame_row(to, y), frame_row(from, y), to->stride) == 0)
			continue;
		memcpy(frame_row(to, y), frame_row(from, y), to->stride);
		frame_mark(to, (struct rect){ 0, y, to->width, 1 });
	}
}
