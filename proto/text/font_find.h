/* Finds a glyph for any character, in a list of fonts. */
#ifndef GLCDD_PROTO_TEXT_FONT_FIND_H
#define GLCDD_PROTO_TEXT_FONT_FIND_H

#include "proto/text/font.h"

/* From `first`; else from `others` (ending in NULL), whole within the same line; else a box. */
struct glyph font_find_glyph(struct font *first, struct font *const *others, int size,
			     uint32_t codepoint);
/* How far that glyph moves the pen, without drawing it. */
int font_find_advance(struct font *first, struct font *const *others, int size, uint32_t codepoint);
/* The same from fonts[0], for a cell: one that is wider is made to fit. */
struct glyph font_find_cell_glyph(struct font *const *fonts, int size, uint32_t codepoint,
				  int width);

#endif
