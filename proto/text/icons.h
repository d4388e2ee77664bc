/* Icons: the glyphs that a font gives names to. Each `fonts` is a list that ends in NULL. */
#ifndef GLCDD_PROTO_TEXT_ICONS_H
#define GLCDD_PROTO_TEXT_ICONS_H

#include "common/failure.h"
#include "proto/text/font.h"
#include "proto/text/text.h"

struct icon {
	struct font *font;
	uint32_t codepoint;
};

/*
 * `name` may have "mdi:" before it, any letter case, and blanks or underscores for its hyphens.
 * An icon font is preferred to a text font that has the same name.
 */
bool icon_find(struct font *const *fonts, struct text name, struct icon *icon);
/* Without the "mdi:" that Home Assistant puts before a name. */
struct text icon_bare_name(struct text name);
/* The glyph's `left` and `top` place it within a square of `size`. */
bool icon_glyph(const struct icon *icon, int size, struct glyph *glyph);

/* The remedy for a name that icon_find() does not know. It does not quote the name. */
void icon_explain(struct font *const *fonts, struct text name, struct failure *failure);

/*
 * Reports, in alphabetical order, each name that has all of the blank-separated `words`. It looks
 * in the first Material Design font, or else in fonts[0]. Returns how many it found.
 */
size_t icon_search(struct font *const *fonts, const char *words,
		   void (*found)(void *context, const char *name), void *context);

#endif
