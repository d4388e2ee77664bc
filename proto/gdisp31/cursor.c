/* The graphics cursor: a small X that can be taken away again. */
#include "proto/gdisp31/commands.h"

static struct point cursor_dot(const struct saved_cursor *cursor, int index)
{
	static const struct point arms[CURSOR_DOTS] = {
		{ -2, -2 }, { -1, -1 }, { 1, 1 },  { 2, 2 },
		{ -2, 2 },  { -1, 1 },	{ 1, -1 }, { 2, -2 },
	};

	return (struct point){ cursor->centre.x + arms[index].x, cursor->centre.y + arms[index].y };
}

const char *gdisp31_place_cursor(struct client *client, const uint8_t *arguments)
{
	struct saved_cursor *cursor = &card_of(client)->cursor;
	struct canvas canvas = edited_canvas(client);

	*cursor = (struct saved_cursor){ .centre = page_point(arguments[0], arguments[1]) };
	if (cursor->centre.y < 0)
		return Y_OFF_PAGE;
	cursor->page = canvas.frame;
	for (int i = 0; i < CURSOR_DOTS; i++) {
		struct point dot = cursor_dot(cursor, i);

		cursor->was_dark[i] = page_is_dark(canvas.frame, dot.x, dot.y);
		paint_pixel(canvas, dot.x, dot.y, INK_SET);
	}
	return NULL;
}

const char *gdisp31_restore_cursor(struct client *client, const uint8_t *arguments)
{
	struct saved_cursor *cursor = &card_of(client)->cursor;

	if (!cursor->page)
		return "no cursor is saved";
	for (int i = 0; i < CURSOR_DOTS; i++) {
		struct point dot = cursor_dot(cursor, i);

		paint_pixel(canvas_of(cursor->page), dot.x, dot.y,
			    cursor->was_dark[i] ? INK_SET : INK_CLEAR);
	}
	cursor->page = NULL;
	return NULL;
}
