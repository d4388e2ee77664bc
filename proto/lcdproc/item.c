#include "proto/lcdproc/item.h"

#include <string.h>

struct lcd_item *lcd_item_find(struct lcd_item *menu, const char *id)
{
	struct lcd_item *item = menu;

	while (strcmp(item->id, id) != 0) {
		if (!TAILQ_EMPTY(&item->items)) {
			item = TAILQ_FIRST(&item->items);
			continue;
		}
		while (item != menu && !TAILQ_NEXT(item, link))
			item = item->parent;
		if (item == menu)
			return NULL;
		item = TAILQ_NEXT(item, link);
	}
	return item;
}

bool lcd_item_is_within(const struct lcd_item *item, const struct lcd_item *menu)
{
	while (item && item != menu)
		item = item->parent;
	return item != NULL;
}

struct lcd_item *lcd_item_beside(const struct lcd_item *menu, const struct lcd_item *item,
				 bool after)
{
	struct lcd_item *other;

	if (item)
		other = after ? TAILQ_NEXT(item, link) : TAILQ_PREV(item, lcd_items, link);
	else
		other = after ? TAILQ_FIRST(&menu->items) : TAILQ_LAST(&menu->items, lcd_items);
	while (other && other->hidden)
		other = after ? TAILQ_NEXT(other, link) : TAILQ_PREV(other, lcd_items, link);
	return other;
}

struct lcd_item *lcd_item_highlighted(const struct lcd_item *menu)
{
	if (menu->back_selected)
		return NULL;
	if (menu->selected && !menu->selected->hidden)
		return menu->selected;
	return lcd_item_beside(menu, NULL, true);
}

int lcd_item_step(const struct lcd_item *item, int64_t value, int64_t step, bool up,
		  bool goes_round)
{
	if (goes_round && value == (up ? item->max : item->min))
		value = up ? item->min : item->max;
	else
		value += up ? step : -step;
	return (int)earlier(later(value, item->min), item->max);
}

int lcd_item_choices(const struct lcd_item *item)
{
	int count = 1;

	if (item->type == LCD_CHECKBOX)
		return item->allow_gray ? 3 : 2;
	for (int i = 0; i < item->string.length; i++)
		count += item->string.pieces[i] == '\t';
	return count;
}

struct lcd_text lcd_ring_choice(const struct lcd_item *ring)
{
	struct lcd_text all = ring->string, choice = { all.pieces, 0 };

	for (int i = 0, tabs = 0; i < all.length && tabs <= ring->value; i++) {
		if (all.pieces[i] != '\t')
			choice.length += tabs == ring->value;
		else if (++tabs == ring->value)
			choice.pieces = all.pieces + i + 1;
	}
	return choice;
}
