/* Lays the text page that is shown over the graphics page that is shown. */
#include "proto/gdisp31/card.h"
#include "proto/text/font.h"
#include "proto/text/glyph_sheet.h"

#include <string.h>

extern const struct glyph_sheet gdisp31_katakana_glyphs;

static bool find_character(uint8_t code, struct bitmap *bitmap)
{
	if (code >= ' ' && code <= '~')
		return builtin_font_bitmap(code, bitmap);
	return glyph_sheet_find(&gdisp31_katakana_glyphs, code, bitmap);
}

static void update_text_layer(struct card *card)
{
	const uint8_t *codes = card->text_pages[card->text.shown];
	struct canvas canvas = canvas_of(&card->text_layer);

	for (int i = 0; i < TEXT_CELLS; i++) {
		struct rect cell = { i % TEXT_COLUMNS * CELL_SIZE, i / TEXT_COLUMNS * CELL_SIZE,
				     CELL_SIZE, CELL_SIZE };
		struct bitmap bitmap;

		if (card->text_drawn[i] == codes[i])
			continue;
		card->text_drawn[i] = codes[i];
		paint_fill(canvas, cell, INK_CLEAR);
		if (find_character(codes[i], &bitmap))
			paint_bitmap(canvas, cell.x, cell.y, bitmap, 1, BLEND_SET);
	}
}

/* Marks only the bytes that change, so that switching between like pages costs the panel little. */
static void update_row(struct frame *frame, int y, const uint8_t row[PAGE_STRIDE])
{
	uint8_t *shown = frame_row(frame, y);
	int start = 0;
	int end = PAGE_STRIDE;

	if (memcmp(shown, row, PAGE_STRIDE) == 0)
		return;
	while (shown[start] == row[start])
		start++;
	while (shown[end - 1] == row[end - 1])
		end--;
	memcpy(shown, row, PAGE_STRIDE);
	frame_mark(frame, (struct rect){ start * 8, y, (end - start) * 8, 1 });
}

bool gdisp31_render(struct screen *screen, int64_t deadline_us)
{
	static const uint8_t blank[PAGE_STRIDE];
	struct card *card = screen->state;
	const struct frame *page = &card->graphics_pages[card->graphics.shown];

	update_text_layer(card);
	for (int y = 0; y < PAGE_HEIGHT; y++) {
		const uint8_t *graphics = card->graphics.visible ? frame_row(page, y) : blank;
		const uint8_t *text = card->text.visible ? frame_row(&card->text_layer, y) : blank;
		uint8_t row[PAGE_STRIDE];

		for (int i = 0; i < PAGE_STRIDE; i++)
			row[i] = graphics[i] | text[i];
		update_row(&screen->frame, y, row);
	}
	return true;
}
