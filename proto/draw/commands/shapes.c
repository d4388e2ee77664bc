/* The commands that draw on the picture. */
#include "proto/draw/commands/commands.h"
#include "proto/draw/core/placement.h"

#define MAX_POINTS 1024
#define MAX_BITMAP_BYTES (COMMAND_MAX_LINE / 2)

void draw_run_pixel(struct draw_request *request)
{
	struct point point = draw_near_point(draw_take_point(request));
	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count; i++)
		paint_pixel(targets.canvases[i], point.x, point.y, request->style->ink);
}

static int take_points(struct draw_request *request, struct draw_point *points, int least, int most)
{
	int count = 0;

	while (count < least || draw_has_number(request)) {
		if (count == most) {
			draw_fail(request, "expected at most %d points; usage: %s", most,
				  request->command->usage);
			break;
		}
		points[count++] = draw_take_point(request);
	}
	return count;
}

/* Each joint is drawn once, so that it shows with the inverting pen too. */
static void paint_chain(struct canvas canvas, const struct draw_point *points, int count,
			enum ink ink)
{
	struct draw_point first = points[0], last = points[count - 1];
	bool leaves = false;
	struct point ends[2];

	for (int i = 1; i < count; i++)
		leaves |= points[i].x != first.x || points[i].y != first.y;

	bool closed = leaves && first.x == last.x && first.y == last.y;

	for (int i = 1; i < count; i++)
		if (draw_near_line(points[i - 1], points[i], ends))
			paint_line(canvas, ends[0], ends[1],
				   (struct stroke){ .ink = ink, .omit_first = i > 1 || closed });
}

void draw_run_line(struct draw_request *request)
{
	struct draw_point points[MAX_POINTS];
	int count = take_points(request, points, 2, MAX_POINTS);
	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count; i++)
		paint_chain(targets.canvases[i], points, count, request->style->ink);
}

void draw_run_rect(struct draw_request *request)
{
	struct rect area = draw_near_box(draw_take_box(request));
	bool filled = draw_take_keyword(request, "fill");
	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count; i++)
		(filled ? paint_fill : paint_outline)(targets.canvases[i], area,
						      request->style->ink);
}

void draw_run_circle(struct draw_request *request)
{
	struct draw_point centre = draw_take_point(request);
	struct draw_circle circle = draw_near_circle(centre, draw_take_length(request, "R"));
	bool filled = draw_take_keyword(request, "fill");
	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count; i++)
		paint_ellipse(targets.canvases[i], circle.centre, circle.radius, circle.radius,
			      filled, request->style->ink);
}

void draw_run_polygon(struct draw_request *request)
{
	struct draw_point points[PAINT_MAX_CORNERS];
	struct point corners[PAINT_MAX_CORNERS];
	int count = take_points(request, points, 3, PAINT_MAX_CORNERS);
	bool filled = draw_take_keyword(request, "fill");

	count = draw_near_polygon(points, count, corners);
	if (count < 0)
		draw_fail(request, "expected fewer points so far off the screen");

	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count && count > 0; i++)
		paint_polygon(targets.canvases[i], corners, count, filled, request->style->ink);
}

void draw_run_text(struct draw_request *request)
{
	struct draw_point at = draw_take_point(request);
	struct text text = draw_take_text(request);
	struct draw_targets targets = draw_accept_drawing(request);
	struct screen *screen = request->client->screen;
	struct text_place place = {
		.canvas_count = targets.count,
		.canvases = { targets.canvases[0], targets.canvases[1] },
		.x = (int64_t)at.x,
		.y = draw_near_point(at).y,
		.align = request->style->align,
		.ink = request->style->ink,
	};

	draw_note_width(request, text);
	if (targets.count && text.length)
		draw_painter_write(screen, draw_typeface(screen, *request->style), text, &place,
				   request->deadline_us);
}

static int hex_digit(char byte)
{
	if (byte >= '0' && byte <= '9')
		return byte - '0';
	byte |= 'a' ^ 'A';
	return byte >= 'a' && byte <= 'f' ? byte - 'a' + 10 : -1;
}

/* Returns the number of digits. A line cannot hold more than MAX_BITMAP_BYTES of them. */
static size_t take_hex(struct draw_request *request, uint8_t bytes[MAX_BITMAP_BYTES])
{
	size_t count = 0;

	for (struct text word; (word = draw_peek(request)).length; draw_take_word(request)) {
		for (size_t i = 0; i < word.length; i++, count++) {
			int digit = hex_digit(word.bytes[i]);

			if (digit < 0) {
				draw_expected(request, "hex digits");
				return count;
			}
			bytes[count / 2] = count % 2 ? bytes[count / 2] | digit : digit << 4;
		}
	}
	return count;
}

void draw_run_bitmap(struct draw_request *request)
{
	static const enum blend blends[] = {
		[INK_SET] = BLEND_COPY,
		[INK_CLEAR] = BLEND_COPY_INVERSE,
		[INK_INVERT] = BLEND_INVERT,
	};
	uint8_t bytes[MAX_BITMAP_BYTES];
	struct point at = draw_near_point(draw_take_point(request));
	int width = draw_take_between(request, "W", 1, MAX_BITMAP_BYTES);
	int height = draw_take_between(request, "H", 1, MAX_BITMAP_BYTES);
	struct bitmap bitmap = { width, height, (width + 7) / 8, bytes };
	size_t wanted = (size_t)2 * bitmap.stride * height, digits = take_hex(request, bytes);

	request->has_fixed_size = true;
	if (digits != wanted)
		draw_fail(request, "expected %zu hex digits, %d for each row, not %zu; usage: %s",
			  wanted, 2 * bitmap.stride, digits, request->command->usage);

	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count; i++)
		paint_bitmap(targets.canvases[i], at.x, at.y, bitmap, 1,
			     blends[request->style->ink]);
}
