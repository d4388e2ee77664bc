/* An icon, by its name in a font. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/templated.h"

#include <ctype.h>

#define PREFIX "mdi:"
#define NAME_SIZE 64

static bool is_known(const struct screen *screen, const char *name)
{
	for (struct font *const *font = screen->setup.fonts; *font; font++)
		if ((*font)->find_name && (*font)->find_name(*font, name))
			return true;
	return false;
}

/* The name as a font has it. False if none does. */
static bool find_name(const struct screen *screen, struct text text, char name[NAME_SIZE])
{
	while (text.length && isspace((uint8_t)text.bytes[0]))
		text = text_from(text, 1);
	while (text.length && isspace((uint8_t)text.bytes[text.length - 1]))
		text.length--;
	if (text.length > strlen(PREFIX) && !strncasecmp(text.bytes, PREFIX, strlen(PREFIX)))
		text = text_from(text, strlen(PREFIX));
	if (text.length >= NAME_SIZE || memchr(text.bytes, '\0', text.length))
		return false;
	*(char *)mempcpy(name, text.bytes, text.length) = '\0';
	if (is_known(screen, name))
		return true;
	for (char *letter = name; *letter; letter++)
		*letter =
			(char)(*letter == '_' || *letter == ' ' ? '-' : tolower((uint8_t)*letter));
	return is_known(screen, name);
}

static bool paint_icon(struct screen *screen, struct canvas canvas, struct draw_item *item,
		       int step)
{
	struct rect area = item->area;
	char name[NAME_SIZE];
	struct glyph glyph;

	text_paint_background(canvas, area, item->style.ink);
	if (!item->is_unknown && !item->shown.length)
		return false;
	if (!item->is_unknown && find_name(screen, text_of(&item->shown), name) &&
	    font_find_icon(screen->setup.fonts, name, area.width, &glyph))
		paint_bitmap(canvas, area.x + glyph.left, area.y + glyph.top, glyph.bitmap,
			     glyph.scale, blend_of(item->style.ink));
	else
		draw_item_paint_lack(screen, canvas, item);
	return false;
}

static const struct draw_item_kind icon_kind = { .paint = paint_icon,
						 .advance = draw_item_advance_text };

void draw_run_icon(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct point at = draw_near_point(draw_take_point(request));
	int size = draw_take_between(request, "SIZE", 1, FONT_MAX_SIZE);
	struct text template = draw_take_template(request);
	char quote[DRAW_QUOTE_SIZE], found[NAME_SIZE];

	if (!request->replayed && !request->failed && !template_name_bits(template) &&
	    !find_name(request->client->screen, template, found))
		draw_fail(request,
			  "expected the name of an icon, not \"%s\"; glcdctl icons lists them, if "
			  "fonts-materialdesignicons-webfont is installed",
			  draw_quote(template, quote));

	struct draw_item *item = draw_accept_item(request, name, &icon_kind,
						  (struct rect){ at.x, at.y, size, size });

	if (item)
		draw_item_set_template(item, template);
}
