/*
 * The keys `left` and `right` turn a knob. Where they also turn the pages, or the screen has
 * several knobs, `enter` takes each knob in turn.
 */
#include "proto/draw/items/items.h"
#include "proto/draw/items/knob.h"

#include <math.h>

/* The first knob from `*place` on, which then lies after it. NULL if there is none. */
static struct draw_item *next_knob(const struct screen *screen, int *place)
{
	const struct draw_items *items = &draw_state_of(screen)->items;

	while (*place < items->count)
		if (items->stack[(*place)++]->kind == &draw_knob_kind)
			return items->stack[*place - 1];
	return NULL;
}

static struct draw_item *taken_knob(const struct screen *screen, int *place)
{
	struct draw_item *item = next_knob(screen, place);

	while (item && !((struct draw_knob *)item->data)->taken_until_ms)
		item = next_knob(screen, place);
	return item;
}

bool draw_knob_is_taken(const struct screen *screen)
{
	return taken_knob(screen, &(int){ 0 }) != NULL;
}

bool draw_next_knob(const struct screen *screen, int *place, struct knob *found)
{
	const struct draw_item *item = next_knob(screen, place);
	const struct draw_knob *knob = item ? item->data : NULL;

	if (item)
		*found = (struct knob){ item->name, knob->min, knob->max, knob->step };
	return item != NULL;
}

/* With no number to go on from, the first step lands on START, or else on MIN. */
static void turn(struct screen *screen, struct draw_item *item, int direction)
{
	struct draw_knob *knob = item->data;
	const struct value *value =
		values_get(draw_values_of(screen), item->name, screen_now_ms(screen));
	double number = value && !isnan(value->number) ? value->number + direction * knob->step
						       : knob->start;
	struct failure failure;

	knob->is_trial = false;
	if (!draw_knob_set(screen, item->name, fmin(fmax(number, knob->min), knob->max), &failure))
		draw_log(screen, "knob %s: %s", item->name, failure.text);
}

void draw_knobs_key(struct screen *screen, const char *key)
{
	int after_first = 0, after_taken = 0;
	struct draw_item *first = next_knob(screen, &after_first);
	struct draw_item *taken = taken_knob(screen, &after_taken);
	int direction = !strcasecmp(key, "right") - !strcasecmp(key, "left");

	if (!first || screen->unseen)
		return;

	bool keys_page = screen->host->turns_pages(screen, "left") ||
			 screen->host->turns_pages(screen, "right");

	if (direction && (taken || !keys_page)) {
		turn(screen, taken ? taken : first, direction);
		if (taken)
			draw_knob_take(screen, taken, true);
	} else if (!strcasecmp(key, "enter") &&
		   (taken || keys_page || next_knob(screen, &after_first))) {
		struct draw_item *next = taken ? next_knob(screen, &after_taken) : first;

		if (taken)
			draw_knob_take(screen, taken, false);
		if (next)
			draw_knob_take(screen, next, true);
	}
	draw_update_formulas(screen, screen_now_ms(screen));
}
