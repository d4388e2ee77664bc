#include "proto/font.h"
#include "proto/glyph_sheet.h"

#define ASCENT 7

extern const struct glyph_sheet font_latin_glyphs;

bool builtin_font_bitmap(uint32_t codepoint, struct bitmap *bitmap)
{
	return glyph_sheet_find(&font_latin_glyphs, codepoint, bitmap);
}

static int scale_for(int size)
{
	return max_int(size / BUILTIN_CELL_HEIGHT, 1);
}

static struct font_metrics builtin_metrics(struct font *font, int size)
{
	int scale = scale_for(size);

	return (struct font_metrics){ BUILTIN_CELL_HEIGHT * scale, ASCENT * scale,
				      BUILTIN_CELL_WIDTH * scale };
}

static bool builtin_glyph(struct font *font, int size, uint32_t codepoint, struct glyph *glyph)
{
	int scale = scale_for(size);

	*glyph = (struct glyph){ .scale = scale, .advance = BUILTIN_CELL_WIDTH * scale };
	return builtin_font_bitmap(codepoint, &glyph->bitmap);
}

struct font builtin_font = { "builtin", builtin_metrics, builtin_glyph };
