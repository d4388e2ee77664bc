/* Text that goes round and round in a window. */
#include "proto/draw/commands.h"
#include "proto/draw/draft.h"
#include "proto/draw/state.h"

#include <string.h>

#define GAP_IN_LINE_HEIGHTS 2

static struct draw_string text_from(const struct draw_marquee *marquee, size_t start)
{
	return (struct draw_string){ marquee->text + start, marquee->length - start };
}

static void paint_marquee(const struct screen *screen, struct canvas canvas,
			  const struct draw_item *item)
{
	const struct draw_marquee *marquee = &item->marquee;
	struct draw_style style = item->style;
	struct rect area = item->area;
	int x = area.x - marquee->moved;

	style.align = DRAW_ALIGN_LEFT;
	draw_paint_background(canvas, area, style.ink);
	draw_text_paint(screen, canvas, style, x + marquee->gone_width, area.y,
			text_from(marquee, marquee->gone_length));
	if (x + marquee->lap < area.x + area.width)
		draw_text_paint(screen, canvas, style, x + marquee->lap, area.y,
				text_from(marquee, 0));
}

static void move_to(const struct screen *screen, struct draw_item *item, int moved)
{
	struct draw_marquee *marquee = &item->marquee;

	if (moved < marquee->moved)
		marquee->gone_length = marquee->gone_width = 0;
	marquee->moved = moved;

	struct draw_string rest = text_from(marquee, marquee->gone_length);
	/* A glyph just outside may still lean into the window. */
	int hidden = moved - min_int(item->area.x, 0) - item->area.height;

	marquee->gone_width +=
		draw_text_skip(screen, item->style, &rest, hidden - marquee->gone_width);
	marquee->gone_length = marquee->length - rest.length;
}

static bool advance_marquee(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_marquee *marquee = &item->marquee;
	int speed = screen->setup.options[DRAW_OPTION_MARQUEE_SPEED];
	int64_t moved = (now_ms - marquee->start_ms) * speed / 1000;

	move_to(screen, item, (int)(moved % marquee->lap));
	item->due_ms = marquee->length
			       ? marquee->start_ms + ((moved + 1) * 1000 + speed - 1) / speed
			       : TICK_NEVER;
	return true;
}

static const struct draw_item_kind marquee_kind = { paint_marquee, advance_marquee };

void draw_run_marquee(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	struct draw_string name = draw_take_name(request);
	struct draw_point at = draw_take_point(request);
	double width = draw_take_length(request, "W");
	struct draw_string text = draw_take_text(request);

	if (text.length > DRAW_MAX_MARQUEE)
		draw_fail(request, "expected at most %d bytes of WORDS; usage: %s",
			  DRAW_MAX_MARQUEE, request->usage);
	if (!draw_accept_live(request))
		return;

	struct draw_box box = { at.x, at.y, width, draw_text_height(screen, *request->style) };
	struct draw_item *item = draw_item_define(request, name, &marquee_kind, draw_near_box(box));

	if (!item)
		return;

	struct draw_marquee *marquee = &item->marquee;
	int gap = GAP_IN_LINE_HEIGHTS * (int)box.height;

	marquee->lap = max_int(draw_text_width(screen, item->style, text) + gap, item->area.width);
	marquee->gone_length = marquee->gone_width = 0;
	/* A script that sends its whole screen again and again must not hold the text back. */
	if (marquee->length == text.length && memcmp(marquee->text, text.bytes, text.length) == 0)
		return;
	memcpy(marquee->text, text.bytes, text.length);
	marquee->length = text.length;
	marquee->start_ms = screen_now_ms(screen);
	marquee->moved = 0;
}
