#include "proto/draw/items/templated.h"

#include "proto/draw/core/state.h"

static struct text checked(struct draw_request *request, struct text template)
{
	char quote[DRAW_QUOTE_SIZE];

	if (request->failed)
		return (struct text){ "", 0 };

	struct text mistake = template_find_mistake(template);

	if (mistake.length)
		draw_fail(request, "expected {NAME}, {NAME:.1}, or {{ for a brace, not \"%s\"",
			  draw_quote(mistake, quote));
	return template;
}

struct text draw_take_template(struct draw_request *request)
{
	return checked(request, draw_take_words(request, TEMPLATE_MAX_LENGTH, "TEMPLATE"));
}

struct text draw_take_template_word(struct draw_request *request)
{
	size_t length = draw_peek(request).length;

	if (!length || length > TEMPLATE_MAX_LENGTH)
		draw_expected(request, "a TEMPLATE of one word, such as {load}");
	return checked(request, draw_take_word(request));
}

void draw_item_set_template(struct draw_item *item, struct text template)
{
	text_buffer_set(&item->words, template);
	item->name_bits = template_name_bits(template);
}

void draw_item_fill(struct screen *screen, struct draw_item *item, int64_t now_ms,
		    struct template_result *result)
{
	/* Plots are not shown each other's ranges, or two could change each other for ever. */
	template_fill(text_of(&item->words), draw_values_of(screen), now_ms,
		      item->kind->sets_values, result);
	item->due_ms = result->due_ms;
}

bool draw_item_show(struct draw_item *item, struct text text)
{
	if (text_equals(text_of(&item->shown), text))
		return false;
	text_buffer_set(&item->shown, text);
	return true;
}

bool draw_item_advance_text(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	bool was_unknown = item->is_unknown;
	struct template_result filled;

	draw_item_fill(screen, item, now_ms, &filled);
	item->is_unknown = filled.has_unknown;
	return draw_item_show(item, template_text(&filled)) || item->is_unknown != was_unknown;
}

void draw_item_paint_lack(struct screen *screen, struct canvas canvas, const struct draw_item *item)
{
	const char *sign = item->is_unknown ? TEMPLATE_UNKNOWN : "?";
	struct rect area = item->area;
	struct typeface face = { &builtin_font, screen->setup.fonts,
				 clamp_int(area.height / 2, 1, FONT_MAX_SIZE) };
	struct text_place place = { 1,
				    { canvas },
				    area.x + area.width / 2,
				    area.y + (area.height - typeface_metrics(face).height) / 2,
				    TEXT_CENTRE,
				    item->style.ink };

	text_line_paint(&draw_state_of(screen)->painter.line, face,
			(struct text){ sign, strlen(sign) }, &place);
}
