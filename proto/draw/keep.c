/*
 * An item is kept as the command that defined it, and is restored by running that again. So it is
 * checked as any input is, and takes its size from the fonts that the screen has by then.
 */
#include "proto/draw/keep.h"

#include "proto/draw/command_table.h"
#include "proto/draw/core/state.h"
#include "proto/values/template.h"

#define MAX_DEFINITION (2 * TEMPLATE_MAX_LENGTH)
#define FONT_NAME_SIZE 256

static void save_item(const struct screen *screen, const struct draw_item *item,
		      struct keep_writer *writer)
{
	struct draw_style style = item->style;

	keep_put_int(writer, style.ink);
	keep_put_text(writer, style.font_is_named ? screen->setup.fonts[style.font]->name : "");
	keep_put_int(writer, style.size);
	keep_put_int(writer, style.align);
	keep_put_int(writer, style.level);
	keep_put_int(writer, style.fit);
	keep_put_text(writer, style.when);
	keep_put_bytes(writer, item->definition.bytes, item->definition.length);
	if (item->kind->save)
		item->kind->save(item, writer);
}

static void save_formulas(struct screen *screen, struct keep_writer *writer)
{
	struct formula_text formula;
	int count = 0;

	for (int place = 0; formulas_next(draw_formulas_of(screen), screen, &place, &formula);)
		count++;
	keep_put_int(writer, count);
	for (int place = 0; formulas_next(draw_formulas_of(screen), screen, &place, &formula);) {
		keep_put_text(writer, formula.name);
		keep_put_text(writer, formula.source);
	}
}

void draw_save(struct screen *screen, struct keep_writer *writer)
{
	struct draw_state *state = draw_state_of(screen);

	draw_painter_settle(screen);
	keep_put_bytes(writer, state->picture.bits, frame_size(&state->picture));
	keep_put_int(writer, state->items.count);
	for (int i = 0; i < state->items.count; i++)
		save_item(screen, state->items.stack[i], writer);
	save_formulas(screen, writer);
}

static struct draw_style restore_style(const struct screen *screen, struct keep_reader *reader)
{
	struct draw_style style = { .ink = keep_get_int(reader, INK_CLEAR, INK_INVERT) };
	char font[FONT_NAME_SIZE];

	keep_get_text(reader, font, sizeof(font));
	style.font = draw_find_font(screen, font);
	style.font_is_named = *font;
	style.size = keep_get_int(reader, 0, FONT_MAX_SIZE);
	style.align = keep_get_int(reader, TEXT_LEFT, TEXT_RIGHT);
	style.level = keep_get_int(reader, TEXT_TOP, TEXT_BOTTOM);
	style.fit = keep_get_int(reader, DRAW_FIT_WRAP, DRAW_FIT_SHRINK);
	if (!reader->is_version_1)
		keep_get_text(reader, style.when, sizeof(style.when));
	return style;
}

static void discard_reply(struct client *client, const uint8_t *bytes, size_t length)
{
}

static bool restore_item(struct screen *screen, struct keep_reader *reader)
{
	struct draw_items *items = &draw_state_of(screen)->items;
	struct draw_parser parser = { .style = restore_style(screen, reader), .restores = true };
	struct client client = { "keep", discard_reply, .screen = screen, .parser = &parser };
	struct keep_reader line = keep_get_bytes(reader, MAX_DEFINITION);
	struct draw_request request = { .client = &client,
					.line = { (const char *)line.bytes, line.length },
					.style = &parser.style,
					.replayed = true };
	int index = items->count;

	if (reader->failed || !draw_is_definition(request.line))
		return false;
	draw_run(&request);
	if (request.failed || items->count == index)
		return false;
	if (items->stack[index]->kind->restore)
		items->stack[index]->kind->restore(items->stack[index], reader,
						   screen_now_ms(screen));
	return !reader->failed;
}

static bool restore_formulas(struct screen *screen, struct keep_reader *reader)
{
	struct text_buffer *kept = &draw_state_of(screen)->kept_formulas;
	char name[VALUE_NAME_SIZE], source[FORMULA_MAX_LENGTH + 1];

	for (int left = keep_get_int(reader, 0, VALUES_MAX); left > 0; left--) {
		keep_get_text(reader, name, sizeof(name));
		keep_get_text(reader, source, sizeof(source));
		if (reader->failed || !value_name_is_good(name, strlen(name)) ||
		    !text_buffer_add(kept, (struct text){ name, strlen(name) + 1 }) ||
		    !text_buffer_add(kept, (struct text){ source, strlen(source) + 1 }))
			return false;
	}
	return !reader->failed;
}

void draw_define_kept_formulas(struct screen *screen)
{
	struct text_buffer *kept = &draw_state_of(screen)->kept_formulas;
	struct failure failure;

	for (size_t at = 0; at < kept->length;) {
		const char *name = kept->bytes + at, *source = name + strlen(name) + 1;

		if (!formulas_define(draw_formulas_of(screen), screen, name, expression_of(source),
				     screen_now_ms(screen), &failure))
			draw_log(screen, "the kept formula %s is dropped: %s", name, failure.text);
		at = source + strlen(source) + 1 - kept->bytes;
	}
	text_buffer_finish(kept);
}

bool draw_restore(struct screen *screen, struct keep_reader *reader)
{
	struct frame *picture = &draw_state_of(screen)->picture;
	struct keep_reader bits = keep_get_bytes(reader, frame_size(picture));
	struct bitmap kept = { picture->width, picture->height, picture->stride, bits.bytes };

	if (bits.length != frame_size(picture))
		return false;
	paint_bitmap(canvas_of(picture), 0, 0, kept, 1, BLEND_COPY);
	for (int left = keep_get_int(reader, 0, DRAW_MAX_ITEMS); left > 0; left--)
		if (!restore_item(screen, reader))
			return false;
	return !reader->failed && (reader->is_version_1 || restore_formulas(screen, reader));
}
