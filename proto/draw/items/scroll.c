#include "proto/draw/items/scroll.h"

#include "proto/draw/core/state.h"

#define GAP_IN_LINE_HEIGHTS 2

int64_t draw_scroll_advance(const struct screen *screen, struct draw_scroll *scroll, int64_t now_ms)
{
	int speed = screen->setup.options[DRAW_OPTION_MARQUEE_SPEED];

	scroll->travelled = (now_ms - scroll->start_ms) * speed / 1000;
	return scroll->start_ms + ((scroll->travelled + 1) * 1000 + speed - 1) / speed;
}

/* Right-to-left text moves the other way, so that it too is read from its start. */
static int place_in_lap(const struct draw_scroll *scroll, int lap, int window)
{
	int travelled = (int)(scroll->travelled % lap);

	return scroll->from_right ? (scroll->width - window - travelled + 2 * lap) % lap
				  : travelled;
}

bool draw_scroll_paint(struct screen *screen, struct canvas canvas, const struct text_box *box,
		       struct draw_scroll *scroll, struct text text, int step)
{
	struct text_line *line = &draw_state_of(screen)->painter.line;
	struct rect area = box->area;
	int height = typeface_metrics(box->face).height, moved;
	int lap = max_int(scroll->width + GAP_IN_LINE_HEIGHTS * height, area.width);
	struct text_place place = {
		1,	   { canvas }, area.x - scroll->moved, text_box_top(box, height),
		TEXT_LEFT, box->ink
	};

	switch (step) {
	case SCROLL_MEASURE:
		if (scroll->is_measured)
			return true;
		scroll->text = bidi_reorder(text, &scroll->reordered, &scroll->from_right);
		scroll->gone_length = scroll->gone_width = 0;
		text_line_measure(line, box->face, scroll->text, INT64_MAX);
		return true;
	case SCROLL_TAKE_WIDTH:
		scroll->width = scroll->is_measured ? scroll->width : (int)line->width;
		scroll->is_measured = true;
		return true;
	case SCROLL_SKIP:
		moved = place_in_lap(scroll, lap, area.width);
		if (moved < scroll->moved)
			scroll->gone_length = scroll->gone_width = 0;
		scroll->moved = moved;
		/* A glyph just outside may still lean into the window. */
		text_line_measure(line, box->face, text_from(scroll->text, scroll->gone_length),
				  moved - min_int(area.x, 0) - height - scroll->gone_width);
		return true;
	case SCROLL_PAINT_FIRST:
		scroll->gone_width += (int)line->width;
		scroll->gone_length += line->taken;
		text_paint_background(canvas, area, box->ink);
		place.x += scroll->gone_width;
		text_line_paint(line, box->face, text_from(scroll->text, scroll->gone_length),
				&place);
		return lap - scroll->moved < area.width;
	default:
		place.x += lap;
		text_line_paint(line, box->face, scroll->text, &place);
		return false;
	}
}
