/* An icon, by its name in a font. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/templated.h"
#include "proto/text/icons.h"

static bool paint_icon(struct screen *screen, struct canvas canvas, struct draw_item *item,
		       int step)
{
	struct rect area = item->area;
	struct icon icon;
	struct glyph glyph;

	text_paint_background(canvas, area, item->style.ink);
	if (!item->is_unknown && !item->shown.length)
		return false;
	if (!item->is_unknown && icon_find(screen->setup.fonts, text_of(&item->shown), &icon) &&
	    icon_glyph(&icon, area.width, &glyph))
		paint_bitmap(canvas, area.x + glyph.left, area.y + glyph.top, glyph.bitmap,
			     glyph.scale, blend_of(item->style.ink));
	else
		draw_item_paint_lack(screen, canvas, item);
	return false;
}

static void log_once(struct screen *screen, const struct draw_item *item)
{
	struct draw_state *state = draw_state_of(screen);
	uint32_t hash = draw_hash(text_of(&item->shown));
	char quote[DRAW_QUOTE_SIZE];
	struct failure remedy;

	for (int i = 0; i < state->logged_icon_count; i++)
		if (state->logged_icons[i] == hash)
			return;
	if (state->logged_icon_count == DRAW_MAX_LOGGED_ICONS)
		return;
	state->logged_icons[state->logged_icon_count++] = hash;
	icon_explain(screen->setup.fonts, text_of(&item->shown), &remedy);
	draw_log(screen, "icon %s: there is no icon \"%s\"; %s", item->name,
		 draw_quote(text_of(&item->shown), quote), remedy.text);
}

/*
 * A name is judged once it has stood for a millisecond. Whether the item sees one that is replaced
 * sooner depends on how the input was cut into reads, and that must not change the log.
 */
static bool advance_icon(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	int64_t *changed_ms = item->data;
	bool changed = draw_item_advance_text(screen, item, now_ms);
	struct icon icon;

	if (changed)
		*changed_ms = now_ms;
	if (item->is_unknown || item->is_hidden || !item->shown.length ||
	    icon_find(screen->setup.fonts, text_of(&item->shown), &icon))
		return changed;
	if (*changed_ms == now_ms)
		item->due_ms = now_ms + 1;
	else
		log_once(screen, item);
	return changed;
}

static const struct draw_item_kind icon_kind = {
	.data_size = sizeof(int64_t),
	.paint = paint_icon,
	.advance = advance_icon,
};

static void check_name(struct draw_request *request, struct text name)
{
	struct font *const *fonts = request->client->screen->setup.fonts;
	char quote[DRAW_QUOTE_SIZE];
	struct failure remedy;
	struct icon icon;

	if (icon_find(fonts, name, &icon))
		return;
	icon_explain(fonts, name, &remedy);
	draw_fail(request, "expected the name of an icon, not \"%s\"; %s", draw_quote(name, quote),
		  remedy.text);
}

void draw_run_icon(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct point at = draw_near_point(draw_take_point(request));
	int size = draw_take_between(request, "SIZE", 1, FONT_MAX_SIZE);
	struct text template = draw_take_template(request);

	if (!request->replayed && !request->failed && !template_name_bits(template))
		check_name(request, template);

	struct draw_item *item = draw_accept_item(request, name, &icon_kind,
						  (struct rect){ at.x, at.y, size, size });

	if (item)
		draw_item_set_template(item, template);
}
