/* Text that goes round and round in a window. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/scroll.h"

#define MAX_MARQUEE 4096

static bool paint_marquee(struct screen *screen, struct canvas canvas, struct draw_item *item,
			  int step)
{
	struct text_box box = draw_item_box(screen, item);

	return draw_scroll_paint(screen, canvas, &box, item->data, text_of(&item->words), step);
}

static bool advance_marquee(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	item->due_ms =
		item->words.length ? draw_scroll_advance(screen, item->data, now_ms) : TICK_NEVER;
	return true;
}

static void release_marquee(struct screen *screen, struct draw_item *item)
{
	struct draw_scroll *marquee = item->data;

	text_buffer_finish(&marquee->reordered);
}

static void save_marquee(const struct draw_item *item, struct keep_writer *writer)
{
	struct draw_scroll *marquee = item->data;

	keep_put_int(writer, marquee->start_ms);
}

static void restore_marquee(struct draw_item *item, struct keep_reader *reader, int64_t now_ms)
{
	struct draw_scroll *marquee = item->data;

	marquee->start_ms = now_ms + keep_get_moment(reader);
}

static const struct draw_item_kind marquee_kind = {
	.data_size = sizeof(struct draw_scroll),
	.paint = paint_marquee,
	.advance = advance_marquee,
	.release = release_marquee,
	.save = save_marquee,
	.restore = restore_marquee,
};

void draw_run_marquee(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	struct text name = draw_take_name(request);
	struct draw_point at = draw_take_point(request);
	double width = draw_take_length(request, "W");
	struct text text = draw_take_words(request, MAX_MARQUEE, "WORDS");
	/* A font's first use at a size is slow, so it is measured here and not as a draft lands. */
	struct draw_box box = { at.x, at.y, width, draw_text_height(screen, *request->style) };
	struct draw_item *item = draw_accept_item(request, name, &marquee_kind, draw_near_box(box));

	if (!item)
		return;

	struct draw_scroll *marquee = item->data;

	marquee->is_measured = false;
	/* A script that sends its whole screen again and again must not hold the text back. */
	if (text.length && text_equals(text_of(&item->words), text))
		return;
	text_buffer_set(&item->words, text);
	marquee->start_ms = screen_now_ms(screen);
}
