/* A template's text in a box. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/scroll.h"
#include "proto/draw/items/templated.h"

struct draw_label {
	bool is_laid_out, moves;
	struct text_layout layout;
	int next_line; /* to be painted */
	struct draw_scroll scroll;
	/* Of its text, and of the text that it had before `changed_ms`. */
	uint32_t hash, old_hash;
	int64_t changed_ms, old_start_ms;
};

static bool paint_scrolling(struct screen *screen, struct canvas canvas, struct draw_item *item,
			    int step)
{
	struct draw_label *label = item->data;
	struct draw_painter *painter = &draw_state_of(screen)->painter;
	struct draw_scroll *scroll = &label->scroll;
	struct text_box box = draw_item_box(screen, item);

	if (step == SCROLL_SKIP && scroll->width <= box.area.width) {
		struct text_place place = { 1,
					    { canvas },
					    text_box_anchor(&box),
					    text_box_top(&box, typeface_metrics(box.face).height),
					    box.align,
					    box.ink };

		text_paint_background(canvas, box.area, box.ink);
		text_line_paint(&painter->line, box.face, scroll->text, &place);
		return false;
	}
	/* The text has turned out too long, so the label starts to move and needs a timer. */
	if (step == SCROLL_SKIP && !label->moves) {
		label->moves = painter->wants_tick = true;
		item->due_ms = earlier(item->due_ms,
				       draw_scroll_advance(screen, scroll, screen_now_ms(screen)));
	}
	return draw_scroll_paint(screen, canvas, &box, scroll, text_of(&item->shown), step);
}

static bool paint_label(struct screen *screen, struct canvas canvas, struct draw_item *item,
			int step)
{
	struct draw_painter *painter = &draw_state_of(screen)->painter;
	struct draw_label *label = item->data;
	struct text_box box = draw_item_box(screen, item);

	if (item->style.fit == DRAW_FIT_SCROLL)
		return paint_scrolling(screen, canvas, item, step);
	if (step == 0) {
		label->next_line = 0;
		text_paint_background(canvas, box.area, box.ink);
		return label->is_laid_out ||
		       text_wrapper_start(&painter->wrapper, &box, text_of(&item->shown));
	}
	if (!label->is_laid_out) {
		label->is_laid_out = text_wrapper_step(&painter->wrapper, &label->layout);
		return true;
	}
	text_box_paint_line(&box, &label->layout, label->next_line++, canvas, &painter->line);
	return label->next_line < label->layout.line_count;
}

/*
 * A new text scrolls from its start. But a text that changes and changes back within a millisecond
 * scrolls on. Whether the label sees the text in between depends on how the input was cut into
 * reads, and that must not change the picture.
 */
static void note_text(struct draw_label *label, uint32_t hash, int64_t now_ms)
{
	if (hash == label->hash)
		return;
	if (label->changed_ms != now_ms) {
		label->old_hash = label->hash;
		label->old_start_ms = label->scroll.start_ms;
	}
	label->scroll.start_ms = hash == label->old_hash ? label->old_start_ms : now_ms;
	label->changed_ms = now_ms;
	label->hash = hash;
}

static void forget_layout(struct draw_label *label)
{
	label->is_laid_out = label->moves = label->scroll.is_measured = false;
}

static void put_on_one_line(struct template_result *filled)
{
	while (filled->length && strchr(" \t\r\n", filled->bytes[filled->length - 1]))
		filled->length--;
	for (size_t i = 0; i < filled->length; i++)
		if (filled->bytes[i] >= '\n' && filled->bytes[i] <= '\r')
			filled->bytes[i] = ' ';
}

static bool advance_label(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_label *label = item->data;
	int64_t travelled = label->scroll.travelled;
	struct template_result filled;

	draw_item_fill(screen, item, now_ms, &filled);
	if (item->style.fit == DRAW_FIT_SCROLL)
		put_on_one_line(&filled);
	note_text(label, draw_hash(template_text(&filled)), now_ms);
	if (draw_item_show(item, template_text(&filled))) {
		forget_layout(label);
		return true;
	}
	if (label->moves)
		item->due_ms =
			earlier(item->due_ms, draw_scroll_advance(screen, &label->scroll, now_ms));
	return label->scroll.travelled != travelled;
}

static void release_label(struct screen *screen, struct draw_item *item)
{
	struct draw_label *label = item->data;

	text_buffer_finish(&label->layout.lines);
	text_buffer_finish(&label->scroll.reordered);
}

static void save_label(const struct draw_item *item, struct keep_writer *writer)
{
	const struct draw_label *label = item->data;

	keep_put_int(writer, label->hash);
	keep_put_int(writer, label->scroll.start_ms);
}

static void restore_label(struct draw_item *item, struct keep_reader *reader, int64_t now_ms)
{
	struct draw_label *label = item->data;

	label->hash = keep_get_int64(reader, 0, UINT32_MAX);
	label->scroll.start_ms = now_ms + keep_get_moment(reader);
	/* Version 1 has three more numbers, which matter only within the millisecond of the save.
	 */
	for (int i = 0; i < 3 && reader->is_version_1; i++)
		keep_get_int64(reader, INT64_MIN, INT64_MAX);
}

static const struct draw_item_kind label_kind = {
	.data_size = sizeof(struct draw_label),
	.paint = paint_label,
	.advance = advance_label,
	.release = release_label,
	.save = save_label,
	.restore = restore_label,
};

void draw_run_label(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct rect area = draw_near_box(draw_take_box(request));
	struct text template = draw_take_template(request);
	struct draw_item *item = draw_accept_item(request, name, &label_kind, area);

	if (!item)
		return;
	draw_item_set_template(item, template);
	forget_layout(item->data);
}
