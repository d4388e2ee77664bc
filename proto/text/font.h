/* Fonts as command sets see them. Those read from files come from daemon/fonts/font_file.h. */
#ifndef GLCDD_PROTO_TEXT_FONT_H
#define GLCDD_PROTO_TEXT_FONT_H

#include "proto/paint/paint.h"

#define BUILTIN_CELL_WIDTH 6
#define BUILTIN_CELL_HEIGHT 8
#define FONT_MAX_SIZE 256
#define GLYPH_NAME_SIZE 64

struct font_metrics {
	int height;  /* of a line */
	int ascent;  /* from the top of the line to the baseline */
	int advance; /* of a digit: the cell's width in a fixed font */
};

/* Its top left is `left` from the pen and `top` from the top of the line, both already scaled. */
struct glyph {
	struct bitmap bitmap; /* valid until the next call on any font */
	int scale;	      /* for paint_bitmap() */
	int left, top, advance;
	bool was_slow; /* it had to be drawn from its outline just now */
};

/*
 * `size` is the line height wanted, in pixels, up to FONT_MAX_SIZE; 0 is the font's own. A bitmap
 * font takes the largest whole multiple of itself that fits, and at least 1.
 */
struct font {
	const char *name;
	struct font_metrics (*metrics)(struct font *font, int size);
	bool (*glyph)(struct font *font, int size, uint32_t codepoint, struct glyph *glyph);
	/* Draws nothing. NULL where glyph() is as cheap. */
	bool (*measure)(struct font *font, int size, uint32_t codepoint, int *advance);
	/* The character whose glyph has that name, or 0. NULL where glyphs have no names. */
	uint32_t (*find_name)(struct font *font, const char *name);
	/* The first character above `after` that has a name, or 0. NULL as find_name() is. */
	uint32_t (*next_name)(struct font *font, uint32_t after, char name[GLYPH_NAME_SIZE]);
};

/* 5x7 in a 6x8 cell, named "builtin". Its box, block and Braille characters fill the cell. */
extern struct font builtin_font;

/* The built-in picture, 5x8 at the top left of its cell. False where there is none. */
bool builtin_font_bitmap(uint32_t codepoint, struct bitmap *bitmap);

/* The bold picture of one of the few characters that cannot be thickened by rule. */
bool builtin_font_bold_bitmap(uint32_t codepoint, struct bitmap *bitmap);

/* The font's measure(), or what stands in for it. */
static inline bool font_measure(struct font *font, int size, uint32_t codepoint, int *advance)
{
	struct glyph glyph;

	if (font->measure)
		return font->measure(font, size, codepoint, advance);
	if (!font->glyph(font, size, codepoint, &glyph))
		return false;
	*advance = glyph.advance;
	return true;
}

/* Names are compared in any letter case, and without blanks, hyphens, quotes and the like. */
bool font_name_ignores(char character);
bool font_names_are_alike(const char *a, const char *b);
/* How many bytes at the start of `text`, in whole words, are the font's name; or 0. */
size_t font_name_matches(const struct font *font, const char *text, size_t length);

/* Icon fonts keep their pictures in Unicode's private use areas. */
static inline bool font_is_icon(uint32_t codepoint)
{
	return (codepoint >= 0xE000 && codepoint <= 0xF8FF) || codepoint >= 0xF0000;
}

#endif
