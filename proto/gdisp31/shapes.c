/* Dots, lines, boxes and ellipses. */
#include "proto/gdisp31/commands.h"

#include <math.h>
#include <stdlib.h>

#define MAX_DASH 15
#define MIN_DASHED_DOTS 3

struct segment {
	struct point from, to;
	int dx, dy; /* not signed */
};

static const struct stroke solid = { .ink = INK_SET };

static struct segment segment_from(const uint8_t ends[4])
{
	return (struct segment){ page_point(ends[0], ends[1]), page_point(ends[2], ends[3]),
				 abs(ends[2] - ends[0]), abs(ends[3] - ends[1]) };
}

const char *gdisp31_dot(struct client *client, const uint8_t *arguments)
{
	struct point dot = page_point(arguments[1], arguments[2]);

	if (dot.y < 0)
		return Y_OFF_PAGE;
	paint_pixel(edited_canvas(client), dot.x, dot.y, arguments[0] ? INK_SET : INK_CLEAR);
	return NULL;
}

const char *gdisp31_line(struct client *client, const uint8_t *arguments)
{
	struct segment line = segment_from(arguments);

	paint_line(edited_canvas(client), line.from, line.to, solid);
	return NULL;
}

/* Three lines side by side: unlike a thick stroke, it gets thinner as it slants. */
const char *gdisp31_fat_line(struct client *client, const uint8_t *arguments)
{
	struct segment line = segment_from(arguments);

	for (int side = -1; side <= 1; side++) {
		int right = line.dx < line.dy ? side : 0;
		int down = side - right;

		paint_line(edited_canvas(client),
			   (struct point){ line.from.x + right, line.from.y + down },
			   (struct point){ line.to.x + right, line.to.y + down }, solid);
	}
	return NULL;
}

static struct stroke dashed_stroke(struct segment line, int dash)
{
	int steps = max_int(line.dx, line.dy);
	int dots = steps + 1;

	if (dash == 0 || dash > MAX_DASH || dots < MIN_DASHED_DOTS || dots <= dash)
		return solid;
	/* A slanting line covers more ground with each dot. */
	dash = (int)lround(dash * steps / hypot(line.dx, line.dy));
	return (struct stroke){ .ink = INK_SET, .dash = dash, .gap = dash };
}

const char *gdisp31_dashed_line(struct client *client, const uint8_t *arguments)
{
	struct segment line = segment_from(arguments + 1);
	struct canvas canvas = edited_canvas(client);

	paint_line(canvas, line.from, line.to, dashed_stroke(line, arguments[0]));
	paint_pixel(canvas, line.to.x, line.to.y, INK_SET);
	return NULL;
}

static void extend_chain(struct client *client, struct chain_data *chain, int y)
{
	struct point next = page_point(chain->x, y);

	client_trace(client, "U %s x=%d y=%d", chain->has_point ? "to" : "from", chain->x, y);
	if (chain->has_point)
		paint_line(edited_canvas(client), chain->last, next, solid);
	chain->last = next;
	chain->has_point = true;
}

static size_t take_chain(struct client *client, const uint8_t *bytes, size_t length)
{
	struct parser *parser = parser_of(client);
	struct chain_data *chain = &parser->chain;

	chain->has_x = !chain->has_x;
	if (chain->has_x) {
		chain->x = bytes[0];
	} else if (bytes[0] < PAGE_HEIGHT) {
		extend_chain(client, chain, bytes[0]);
	} else {
		client_trace(client, "U ends at y=%d", bytes[0]);
		parser->take_data = NULL;
	}
	return 1;
}

const char *gdisp31_chain(struct client *client, const uint8_t *arguments)
{
	struct parser *parser = parser_of(client);

	parser->chain = (struct chain_data){ 0 };
	parser->take_data = take_chain;
	return NULL;
}

const char *gdisp31_box(struct client *client, const uint8_t *arguments)
{
	static const struct {
		void (*paint)(struct canvas canvas, struct rect area, enum ink ink);
		enum ink ink;
	} modes[] = {
		{ paint_outline, INK_SET }, { paint_outline, INK_CLEAR }, { paint_fill, INK_SET },
		{ paint_fill, INK_CLEAR },  { paint_fill, INK_INVERT },
	};
	uint8_t mode = arguments[0];
	struct segment diagonal = segment_from(arguments + 1);
	struct rect area = { min_int(diagonal.from.x, diagonal.to.x),
			     min_int(diagonal.from.y, diagonal.to.y), diagonal.dx + 1,
			     diagonal.dy + 1 };

	if (mode >= ARRAY_SIZE(modes))
		return "the mode is above 4";
	modes[mode].paint(edited_canvas(client), area, modes[mode].ink);
	return NULL;
}

static bool fits(int centre, int radius, int size)
{
	return centre - radius >= 0 && centre + radius < size;
}

const char *gdisp31_ellipse(struct client *client, const uint8_t *arguments)
{
	struct point centre = page_point(arguments[1], arguments[2]);
	int x_radius = arguments[3];
	int y_radius = arguments[4];

	if (!fits(centre.x, x_radius, PAGE_WIDTH) || !fits(centre.y, y_radius, PAGE_HEIGHT))
		return "part of it is off the page";
	paint_ellipse(edited_canvas(client), centre, x_radius, y_radius, false,
		      arguments[0] ? INK_CLEAR : INK_SET);
	return NULL;
}
