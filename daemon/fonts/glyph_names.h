/* Finds a face's glyphs by name. FT_Get_Name_Index() would compare with every name, each time. */
#ifndef GLCDD_DAEMON_FONTS_GLYPH_NAMES_H
#define GLCDD_DAEMON_FONTS_GLYPH_NAMES_H

#include "proto/text/font.h"

#include <ft2build.h>

#include FT_FREETYPE_H

/* Starts zeroed, and is filled at the first look-up. */
struct glyph_names {
	struct glyph_name *entries;
	size_t count;
};

/* The character whose glyph has that name, or 0. */
uint32_t glyph_names_find(struct glyph_names *names, FT_Face face, const char *name);
/* As next_name() of struct font. */
uint32_t glyph_names_next(FT_Face face, uint32_t after, char name[GLYPH_NAME_SIZE]);
void glyph_names_finish(struct glyph_names *names);

#endif
