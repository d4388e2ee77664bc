#include "proto/draw/items/templated.h"

#include "proto/draw/core/state.h"
#include "proto/values/advice.h"

static struct text checked(struct draw_request *request, struct text template)
{
	struct text rest = template;
	struct failure failure;

	if (request->failed)
		return (struct text){ "", 0 };
	if (!template_check(template, &failure))
		draw_fail(request, "%s", failure.text);
	else if (!request->replayed && template_is_doubtful(template, &failure))
		draw_warn(request, failure.text);
	for (char name[VALUE_NAME_SIZE]; request->client->named && template_next_name(&rest, name);)
		draw_tell_name(request, name);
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
	for (char name[VALUE_NAME_SIZE]; template_next_name(&template, name);)
		draw_item_watch(item, name);
}

void draw_item_fill(struct screen *screen, struct draw_item *item, int64_t now_ms,
		    struct template_result *result)
{
	/* Plots are not shown each other's ranges, or two could change each other for ever. */
	template_fill(text_of(&item->words), draw_values_of(screen), now_ms,
		      item->kind->sets_values, result);
	item->due_ms = earlier(item->due_ms, result->due_ms);
}

const struct value *draw_item_read_value(struct screen *screen, struct draw_item *item,
					 const char *name, int64_t now_ms)
{
	const struct value *value = values_get(draw_values_of(screen), name, now_ms);

	if (!value || (value->is_range && item->kind->sets_values))
		return NULL;
	item->due_ms = earlier(item->due_ms, value_expiry_ms(value));
	return value;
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

uint32_t draw_hash(struct text text)
{
	uint32_t hash = 2166136261U;

	for (size_t i = 0; i < text.length; i++)
		hash = (hash ^ (uint8_t)text.bytes[i]) * 16777619U;
	return hash;
}
