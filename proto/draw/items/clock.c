/* The local time, on a face with hands or as text. */
#include "proto/draw/core/placement.h"
#include "proto/draw/items/items.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define MAX_TIME 127
#define MIN_RADIUS 4
#define MAX_RADIUS 1024
#define MIN_DETAILED_RADIUS 12
#define MIN_BOLD_RADIUS 19
#define SECONDS_ON_FACE (12 * 60 * 60)
#define DEFAULT_FORMAT "%H:%M:%S"

struct draw_clock {
	struct draw_circle face;
	int seconds; /* since 12 o'clock */
};

struct draw_time {
	int x;
	char format[MAX_TIME + 1], text[MAX_TIME + 1];
};

/* The time is read anew each second, never counted, so a step of the system clock just shows. */
static struct tm read_time(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct tm time;

	item->due_ms = now_ms + 1000 - screen->host->local_time(screen, &time);
	return time;
}

/* `turn` is the part of a full turn from 12 o'clock. */
static struct point on_face(struct draw_circle face, double turn, double distance)
{
	return (struct point){ face.centre.x + (int)lround(distance * sin(2 * M_PI * turn)),
			       face.centre.y - (int)lround(distance * cos(2 * M_PI * turn)) };
}

static void paint_marks(struct canvas canvas, struct draw_circle face, enum ink ink)
{
	int outer = face.radius - 2 - face.radius / 24;

	for (int hour = 0; hour < 12; hour++) {
		int length = face.radius / (hour % 3 ? 20 : 8);

		paint_line(canvas, on_face(face, hour / 12.0, outer),
			   on_face(face, hour / 12.0, outer - length),
			   (struct stroke){ .ink = ink });
	}
}

static void paint_hand(struct canvas canvas, struct draw_circle face, double turn, double length,
		       int half_width, enum ink ink)
{
	struct point tip = on_face(face, turn, length * face.radius);
	struct point kite[] = {
		tip,
		on_face(face, turn + 0.25, half_width),
		on_face(face, turn + 0.5, half_width),
		on_face(face, turn - 0.25, half_width),
	};

	if (half_width)
		paint_polygon(canvas, kite, ARRAY_SIZE(kite), true, ink);
	else
		paint_line(canvas, face.centre, tip, (struct stroke){ .ink = ink });
}

static bool paint_clock(struct screen *screen, struct canvas canvas, struct draw_item *item,
			int step)
{
	struct draw_clock *clock = item->data;
	struct draw_circle face = clock->face;
	int seconds = clock->seconds, bold = face.radius / MIN_BOLD_RADIUS;
	enum ink ink = item->style.ink;

	paint_ellipse(canvas, face.centre, face.radius, face.radius, false, ink);
	paint_hand(canvas, face, (double)seconds / SECONDS_ON_FACE, 0.5, bold ? bold + 1 : 0, ink);
	paint_hand(canvas, face, seconds % 3600 / 3600.0, 0.75, bold, ink);
	if (face.radius < MIN_DETAILED_RADIUS)
		return false;
	paint_hand(canvas, face, seconds % 60 / 60.0, 0.8, 0, ink);
	paint_marks(canvas, face, ink);
	return false;
}

static bool advance_clock(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_clock *clock = item->data;
	struct tm time = read_time(screen, item, now_ms);

	clock->seconds = time.tm_hour % 12 * 3600 + time.tm_min * 60 + time.tm_sec;
	return true;
}

static const struct draw_item_kind clock_kind = { .data_size = sizeof(struct draw_clock),
						  .paint = paint_clock,
						  .advance = advance_clock };

void draw_run_clock(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct point centre = draw_near_point(draw_take_point(request));
	int radius = draw_take_between(request, "R", MIN_RADIUS, MAX_RADIUS);
	struct rect area = { centre.x - radius, centre.y - radius, 2 * radius + 1, 2 * radius + 1 };
	struct draw_item *item = draw_accept_item(request, name, &clock_kind, area);

	if (!item)
		return;

	struct draw_clock *clock = item->data;

	clock->face = (struct draw_circle){ centre, radius };
}

/* False, with an empty text, when the result does not fit. */
static bool format_time(const char *format, const struct tm *time, char text[MAX_TIME + 1])
{
	/* strftime() returns 0 also for an empty result. A blank in front rules that out. */
	char marked_format[MAX_TIME + 2], marked[MAX_TIME + 2];

	snprintf(marked_format, sizeof(marked_format), " %s", format);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* no format makes strftime() overrun */
	size_t length = strftime(marked, sizeof(marked), marked_format, time);
#pragma GCC diagnostic pop

	text[0] = '\0';
	memcpy(text, marked + 1, length);
	return length > 0;
}

static bool paint_time(struct screen *screen, struct canvas canvas, struct draw_item *item,
		       int step)
{
	struct draw_time *stamp = item->data;
	struct draw_painter *painter = &draw_state_of(screen)->painter;
	struct text text = { stamp->text, strlen(stamp->text) };
	struct text_place place = {
		1, { canvas }, stamp->x, item->area.y, item->style.align, item->style.ink
	};

	draw_painter_start_line(painter, draw_typeface(screen, item->style), text, &place);
	return false;
}

static bool advance_time(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_time *stamp = item->data;
	struct tm time = read_time(screen, item, now_ms);
	char text[MAX_TIME + 1] = "";

	format_time(stamp->format, &time, text);
	if (strcmp(text, stamp->text) == 0)
		return false;
	memcpy(stamp->text, text, sizeof(text));
	return true;
}

static const struct draw_item_kind time_kind = { .data_size = sizeof(struct draw_time),
						 .paint = paint_time,
						 .advance = advance_time };

static void take_format(struct draw_request *request, char format[MAX_TIME + 1])
{
	struct screen *screen = request->client->screen;
	struct text given = draw_take_text(request);
	char text[MAX_TIME + 1] = "";
	struct tm time;

	snprintf(format, MAX_TIME + 1, "%.*s", (int)given.length, given.bytes);
	if (!format[strspn(format, " \t")])
		memcpy(format, DEFAULT_FORMAT, sizeof(DEFAULT_FORMAT));
	screen->host->local_time(screen, &time);
	if (given.length > MAX_TIME || (!request->replayed && !format_time(format, &time, text)))
		draw_fail(request, "expected a FORMAT of at most %d bytes, also when filled in",
			  MAX_TIME);
	draw_note_width(request, (struct text){ text, strlen(text) });
}

void draw_run_time(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	struct text name = draw_take_name(request);
	struct point at = draw_near_point(draw_take_point(request));
	char format[MAX_TIME + 1] = "";
	/* The text's width keeps changing, so its area is as wide as the screen. */
	struct rect rows = { 0, at.y, screen->frame.width,
			     draw_text_height(screen, *request->style) };

	take_format(request, format);

	struct draw_item *item = draw_accept_item(request, name, &time_kind, rows);

	if (!item)
		return;

	struct draw_time *stamp = item->data;

	stamp->x = at.x;
	memcpy(stamp->format, format, sizeof(format));
}
