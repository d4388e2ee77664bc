/* A client's pen, font, alignment, fit and `when`. */
#ifndef GLCDD_PROTO_DRAW_CORE_STYLE_H
#define GLCDD_PROTO_DRAW_CORE_STYLE_H

#include "proto/screen.h"
#include "proto/text/text_box.h"
#include "proto/values/values.h"

enum draw_fit { DRAW_FIT_WRAP, DRAW_FIT_SCROLL, DRAW_FIT_SHRINK };

struct draw_style {
	enum ink ink;
	int font;	    /* in screen->setup.fonts */
	bool font_is_named; /* if not, it is the screen's first font, also after a reload */
	int size;	    /* 0 is the font's own */
	enum text_align align;
	enum text_level level;
	enum draw_fit fit;
	char when[VALUE_NAME_SIZE]; /* the value that must be true for an item to show, or "" */
};

#define DRAW_DEFAULT_STYLE ((struct draw_style){ .ink = INK_SET })

static inline struct typeface draw_typeface(const struct screen *screen, struct draw_style style)
{
	return (struct typeface){ screen->setup.fonts[style.font], screen->setup.fonts,
				  style.size };
}

static inline int draw_text_height(const struct screen *screen, struct draw_style style)
{
	return typeface_metrics(draw_typeface(screen, style)).height;
}

/* The font's index. Where the screen has no such font, that of its first. */
int draw_find_font(const struct screen *screen, const char *name);
/* Finds the style's font on another screen, by its name. */
void draw_style_move(struct draw_style *style, const struct screen *from, const struct screen *to);

#endif
