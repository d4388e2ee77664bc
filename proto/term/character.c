/* Draws one cell's character, with its combining marks. */
#include "proto/term/state.h"
#include "proto/text/font_find.h"
#include "proto/text/font_tiles.h"
#include "proto/text/glyph_fit.h"
#include "proto/text/typeface.h"
#include "proto/text/unicode.h"

#include <string.h>
#include <utf8proc.h>

/* Unicode takes no character apart into more. */
#define MAX_PARTS 4
/* Unicode's combining class of the marks that go over their letter. */
#define CLASS_ABOVE 230

/* A letter, and then its marks. */
struct cluster {
	utf8proc_int32_t parts[MAX_PARTS + CELL_MAX_MARKS];
	int count;
};

static bool any_font_has(struct font *const *fonts, uint32_t codepoint)
{
	int advance;

	for (; *fonts; fonts++)
		if (font_measure(*fonts, 0, codepoint, &advance))
			return true;
	return false;
}

/* An accented letter that no font has is drawn as the letter and its accents. */
static struct cluster take_apart(struct font *const *fonts, uint32_t codepoint)
{
	struct cluster cluster = { { codepoint }, 1 };

	if (codepoint < 0x80)
		return cluster;
	cluster.count = (int)utf8proc_decompose_char(codepoint, cluster.parts, MAX_PARTS,
						     UTF8PROC_DECOMPOSE, NULL);
	if (cluster.count < 2 || cluster.count > MAX_PARTS || !unicode_is_mark(cluster.parts[1]) ||
	    any_font_has(fonts, codepoint) || !any_font_has(fonts, cluster.parts[0]))
		return (struct cluster){ { codepoint }, 1 };
	return cluster;
}

static void paint_glyph(struct term_view *view, const struct glyph *glyph)
{
	view->drew_slow_glyph |= glyph->was_slow;
	paint_bitmap(canvas_of(&view->scratch), glyph->left, glyph->top, glyph->bitmap,
		     glyph->scale, BLEND_SET);
}

static bool has_mark_above(const struct cluster *cluster)
{
	for (int i = 1; i < cluster->count; i++)
		if (utf8proc_get_property(cluster->parts[i])->combining_class == CLASS_ABOVE)
			return true;
	return false;
}

/* A capital that reaches the top of a small cell is made shorter, or its accent would not show. */
static void make_headroom(struct font *const *fonts, struct font_metrics cell, uint32_t codepoint,
			  int width, struct glyph *glyph)
{
	int scale = glyph->scale, height = min_int(cell.height / scale, FONT_MAX_SIZE),
	    room = height / 4;
	struct font_metrics below = { height - room, cell.ascent / scale - room,
				      cell.advance / scale };

	if (2 * glyph_ink(glyph).y >= room * scale || height < BUILTIN_CELL_HEIGHT || width < scale)
		return;
	for (struct font *const *font = fonts; *font; font++) {
		if (glyph_fit(*font, height, codepoint, below, width / scale, glyph)) {
			glyph->top = (glyph->top + room) * scale;
			glyph->left *= scale;
			glyph->advance *= scale;
			glyph->scale *= scale;
			return;
		}
	}
	*glyph = font_find_cell_glyph(fonts, 0, codepoint, width); /* those calls ended its life */
}

/* Returns the glyph, with `left` counted from the cell's edge. */
static struct glyph draw_letter(struct screen *screen, const struct cluster *cluster, bool is_bold,
				int width)
{
	struct term_view *view = &((struct term *)screen->state)->view;
	struct font *const *fonts = screen->setup.fonts;
	uint32_t codepoint = cluster->parts[0];

	if (codepoint <= ' ' ||
	    font_paint_tile(&view->scratch, width, view->cell.height, codepoint))
		return (struct glyph){ 0 };

	struct glyph glyph = font_find_cell_glyph(fonts, 0, codepoint, width);

	view->drew_slow_glyph = glyph.was_slow;
	if (has_mark_above(cluster))
		make_headroom(fonts, view->cell, codepoint, width, &glyph);
	else if (is_bold && strcmp(fonts[0]->name, builtin_font.name) == 0)
		is_bold = !builtin_font_bold_bitmap(codepoint, &glyph.bitmap);
	glyph.left += (width - glyph.advance) / 2;
	paint_glyph(view, &glyph);
	for (int pass = 0; is_bold && pass <= view->cell.height / 24; pass++)
		term_embolden(&view->scratch, &view->thin, width);
	return glyph;
}

void term_draw_character(struct screen *screen, uint32_t cell, const uint32_t *marks, int width)
{
	struct term_view *view = &((struct term *)screen->state)->view;
	struct font *const *fonts = screen->setup.fonts;
	struct cluster cluster = take_apart(fonts, cell & CELL_CHARACTER);

	for (int i = 0; (cell & CELL_MARKED) && i < CELL_MAX_MARKS && marks[i]; i++)
		cluster.parts[cluster.count++] = marks[i];

	struct glyph letter = draw_letter(screen, &cluster, cell & CELL_BOLD, width);
	struct rect ink = cluster.count > 1 ? glyph_ink(&letter) : (struct rect){ 0 };

	for (int i = 1; i < cluster.count; i++) {
		struct typeface face = { fonts[0], fonts, 0 };
		struct glyph mark = typeface_mark(face, cluster.parts[i], width, &ink);

		paint_glyph(view, &mark);
	}
	/* Marks take long to place, in any font. */
	view->drew_slow_glyph |= cluster.count > 1;
}
