/* What the items that show a template have in common. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_TEMPLATED_H
#define GLCDD_PROTO_DRAW_ITEMS_TEMPLATED_H

#include "proto/draw/core/live.h"
#include "proto/values/template.h"

/* The rest of the line, or one word. A mistake in its braces fails the request. */
struct text draw_take_template(struct draw_request *request);
struct text draw_take_template_word(struct draw_request *request);
void draw_item_set_template(struct draw_item *item, struct text template);
/* Fills in the item's template, and makes the item due when the first of its values expires. */
void draw_item_fill(struct screen *screen, struct draw_item *item, int64_t now_ms,
		    struct template_result *result);
/* One value, as draw_item_fill() would see it, or NULL. The item is due when it expires. */
const struct value *draw_item_read_value(struct screen *screen, struct draw_item *item,
					 const char *name, int64_t now_ms);
/* Puts the text in `shown`. True if it differs from what was there. */
bool draw_item_show(struct draw_item *item, struct text text);
/* An advance() that keeps `shown` and `is_unknown` up to date. */
bool draw_item_advance_text(struct screen *screen, struct draw_item *item, int64_t now_ms);
/* Paints a sign in place of a picture: "--" while a value is unknown, and otherwise "?". */
void draw_item_paint_lack(struct screen *screen, struct canvas canvas,
			  const struct draw_item *item);

/* FNV-1a, as glcdd-keep(5) says. */
uint32_t draw_hash(struct text text);

#endif
