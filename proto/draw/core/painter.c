#include "proto/draw/core/painter.h"

#include "proto/draw/core/advance.h"
#include "proto/draw/core/state.h"

#include <stdlib.h>
#include <string.h>

static struct draw_painter *painter_of(const struct screen *screen)
{
	return &draw_state_of(screen)->painter;
}

bool draw_painter_init(struct screen *screen)
{
	struct draw_painter *painter = painter_of(screen);

	painter->region = calloc(screen->frame.height, sizeof(*painter->region));
	return painter->region &&
	       frame_init(&painter->next, screen->frame.width, screen->frame.height);
}

void draw_painter_finish(struct screen *screen)
{
	struct draw_painter *painter = painter_of(screen);

	text_buffer_finish(&painter->copy);
	text_wrapper_finish(&painter->wrapper);
	free(painter->region);
	frame_finish(&painter->next);
}

static bool resume_line(struct screen *screen, int64_t deadline_us)
{
	struct draw_painter *painter = painter_of(screen);

	while (!text_line_is_idle(&painter->line)) {
		text_line_step(&painter->line);
		if (!text_line_is_idle(&painter->line) && screen_is_past(screen, deadline_us))
			return false;
	}
	if (painter->copy.bytes)
		text_buffer_finish(&painter->copy);
	return true;
}

void draw_painter_start_line(struct draw_painter *painter, struct typeface face, struct text text,
			     const struct text_place *place)
{
	bool from_right;

	text_line_paint(&painter->line, face, bidi_reorder(text, &painter->copy, &from_right),
			place);
}

void draw_painter_write(struct screen *screen, struct typeface face, struct text text,
			const struct text_place *place, int64_t deadline_us)
{
	struct draw_painter *painter = painter_of(screen);

	draw_painter_start_line(painter, face, text, place);
	if (resume_line(screen, deadline_us) || painter->line.text.bytes != text.bytes)
		return;
	if (text_buffer_set(&painter->copy, text))
		painter->line.text = text_of(&painter->copy);
	else
		resume_line(screen, TICK_NEVER);
}

static void start_pass(struct draw_painter *painter, struct frame *picture)
{
	struct span rows = picture->dirty_rows, columns = { picture->width, 0 };

	for (int y = rows.start; y < rows.end; y++) {
		painter->region[y] = picture->dirty[y];
		if (picture->dirty[y].start >= picture->dirty[y].end)
			continue;
		columns.start = min_int(columns.start, picture->dirty[y].start);
		columns.end = max_int(columns.end, picture->dirty[y].end);
	}
	frame_forget_marks(picture);
	painter->bounds = (struct rect){ columns.start, rows.start, columns.end - columns.start,
					 rows.end - rows.start };
	painter->in_pass = true;
	painter->item_index = painter->step = 0;
	paint_bitmap((struct canvas){ &painter->next, painter->bounds }, 0, 0, bitmap_of(picture),
		     1, BLEND_COPY);
}

static bool region_meets(const struct draw_painter *painter, struct rect area)
{
	area = rect_intersect(area, painter->bounds);
	for (int y = area.y; y < area.y + area.height; y++)
		if (max_int(painter->region[y].start, area.x) <
		    min_int(painter->region[y].end, area.x + area.width))
			return true;
	return false;
}

static void end_pass(struct draw_painter *painter, struct frame *shown)
{
	int bottom = painter->bounds.y + painter->bounds.height;

	for (int y = painter->bounds.y, end = y; y < bottom; y = end) {
		struct span span = painter->region[y];

		while (end < bottom && painter->region[end].start == span.start &&
		       painter->region[end].end == span.end)
			end++;
		paint_bitmap(
			(struct canvas){ shown, { span.start, y, span.end - span.start, end - y } },
			0, 0, bitmap_of(&painter->next), 1, BLEND_COPY);
	}
	painter->in_pass = false;
}

static bool resume_pass(struct screen *screen, int64_t deadline_us)
{
	struct draw_painter *painter = painter_of(screen);
	const struct draw_items *items = &draw_state_of(screen)->items;
	struct canvas canvas = { &painter->next, painter->bounds };

	while (painter->item_index < items->count) {
		struct draw_item *item = items->stack[painter->item_index];
		bool shows = !item->is_hidden && region_meets(painter, item->area);

		if (shows && item->kind->paint(screen, canvas_within(canvas, item->area), item,
					       painter->step)) {
			painter->step++;
		} else {
			painter->item_index++;
			painter->step = 0;
		}
		if (shows &&
		    (!resume_line(screen, deadline_us) || screen_is_past(screen, deadline_us)))
			return false;
	}
	end_pass(painter, &screen->frame);
	return true;
}

bool draw_painter_resume(struct screen *screen, int64_t deadline_us)
{
	struct draw_state *state = draw_state_of(screen);

	if (!resume_line(screen, deadline_us))
		return false;
	if (state->painter.picture_due && !state->painter.in_pass) {
		if (!draw_items_advance(screen, &state->painter.cursor, deadline_us))
			return false;
		state->painter.cursor = 0;
		if (frame_is_dirty(&state->picture))
			start_pass(&state->painter, &state->picture);
	}
	if (state->painter.in_pass && !resume_pass(screen, deadline_us))
		return false;
	state->painter.picture_due = false;
	return true;
}

void draw_painter_settle(struct screen *screen)
{
	struct draw_state *state = draw_state_of(screen);

	state->painter.cursor = 0;
	if (state->painter.in_pass) {
		state->painter.in_pass = false;
		state->painter.line.stage = TEXT_LINE_IDLE;
		frame_mark(&state->picture, state->painter.bounds);
	}
	resume_line(screen, TICK_NEVER);
}

bool draw_painter_render(struct screen *screen, int64_t deadline_us)
{
	struct draw_painter *painter = painter_of(screen);

	/*
	 * Input finishes a picture that is under way. If the host still waits for that one, it must
	 * hear so now: starting another would keep it waiting for as long as input comes.
	 */
	if (!painter->host_waits)
		painter->picture_due = true;
	draw_painter_resume(screen, deadline_us);
	/* Returning false is how a render gets a tick. */
	painter->picture_due |= painter->wants_tick;
	painter->wants_tick = false;
	painter->host_waits = painter->picture_due;
	return !painter->host_waits;
}
