#include "proto/text/font_find.h"

#include "proto/text/glyph_fit.h"

#include <string.h>

#define BOX_STRIDE (FONT_MAX_SIZE / 8)

/* Stands on the baseline, as a capital does. */
static struct glyph empty_box(struct font_metrics metrics)
{
	static uint8_t bits[FONT_MAX_SIZE * BOX_STRIDE];
	int width = clamp_int(metrics.advance - 1, 1, FONT_MAX_SIZE);
	int height = clamp_int(metrics.ascent - metrics.ascent / 8, 1, FONT_MAX_SIZE);
	struct frame box = { width, height, (width + 7) / 8, .bits = bits };

	memset(bits, 0, frame_size(&box));
	for (int x = 0; x < width; x++) {
		frame_put(&box, x, 0, true);
		frame_put(&box, x, height - 1, true);
	}
	for (int y = 0; y < height; y++) {
		frame_put(&box, 0, y, true);
		frame_put(&box, width - 1, y, true);
	}
	return (struct glyph){ .bitmap = bitmap_of(&box),
			       .scale = 1,
			       .top = metrics.ascent - height,
			       .advance = metrics.advance };
}

static struct glyph find_fallback(struct font *first, struct font *const *others, int size,
				  uint32_t codepoint, int width)
{
	struct font_metrics line = first->metrics(first, size);
	int height = min_int(line.height, FONT_MAX_SIZE);
	struct glyph glyph;

	for (; *others; others++)
		if (*others != first && glyph_fit(*others, height, codepoint, line, width, &glyph))
			return glyph;
	return empty_box(line);
}

struct glyph font_find_glyph(struct font *first, struct font *const *others, int size,
			     uint32_t codepoint)
{
	struct glyph glyph;

	if (first->glyph(first, size, codepoint, &glyph))
		return glyph;
	return find_fallback(first, others, size, codepoint, GLYPH_ANY_WIDTH);
}

/*
 * Hinting can push a stroke over the cell's edge, and without its tail one letter reads as another.
 */
static struct glyph nudged_into_cell(struct glyph glyph, int width)
{
	int indent = (width - glyph.advance) / 2, spare = width - glyph.bitmap.width * glyph.scale;

	if (spare >= 0)
		glyph.left = clamp_int(glyph.left + indent, 0, spare) - indent;
	return glyph;
}

struct glyph font_find_cell_glyph(struct font *const *fonts, int size, uint32_t codepoint,
				  int width)
{
	struct font *first = fonts[0];
	struct glyph glyph;

	if (first->glyph(first, size, codepoint, &glyph) &&
	    (glyph.advance <= width ||
	     glyph_fit(first, size, codepoint, first->metrics(first, size), width, &glyph)))
		return nudged_into_cell(glyph, width);
	return find_fallback(first, fonts, size, codepoint, width);
}

int font_find_advance(struct font *first, struct font *const *others, int size, uint32_t codepoint)
{
	int advance;

	if (font_measure(first, size, codepoint, &advance))
		return advance;

	struct font_metrics line = first->metrics(first, size);

	for (; *others; others++)
		if (*others != first &&
		    font_measure(*others, min_int(line.height, FONT_MAX_SIZE), codepoint, &advance))
			return advance;
	return line.advance;
}
