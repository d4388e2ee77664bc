#include "proto/draw/core/advance.h"

#include "proto/draw/core/state.h"

static bool can_advance(const struct screen *screen, const struct draw_item *item)
{
	return (item->kind->advance || *item->style.when) &&
	       (item->kind->sets_values ||
		!rect_is_empty(rect_intersect(item->area, frame_bounds(&screen->frame))));
}

static void hear_of_changes(struct screen *screen)
{
	struct draw_items *items = &draw_state_of(screen)->items;
	const struct values *values = draw_values_of(screen);
	uint64_t changed = values_changed_since(values, items->generation);

	items->generation = values->generation;
	for (int i = 0; i < items->count && changed; i++)
		if (items->stack[i]->name_bits & changed)
			items->stack[i]->due_ms = INT64_MIN;
}

static void advance(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	const char *when = item->style.when;
	const struct value *condition =
		*when ? values_get(draw_values_of(screen), when, now_ms) : NULL;
	int64_t condition_ends_ms = condition ? value_expiry_ms(condition) : TICK_NEVER;
	bool was_hidden = item->is_hidden;

	item->is_hidden = *when && !value_is_true(condition);
	item->due_ms = TICK_NEVER;

	bool changed = item->kind->advance && item->kind->advance(screen, item, now_ms);

	if (item->is_hidden != was_hidden || (changed && !item->is_hidden))
		draw_item_touch(screen, item);
	/* A hidden marquee or clock must not keep the daemon awake. */
	if (item->is_hidden && !item->kind->sets_values)
		item->due_ms = TICK_NEVER;
	item->due_ms = earlier(item->due_ms, condition_ends_ms);
}

static bool finish_item(struct screen *screen, int64_t now_ms, int64_t deadline_us)
{
	for (struct draw_item *item; (item = draw_state_of(screen)->items.unfinished);) {
		if (item->kind->advance(screen, item, now_ms) && !item->is_hidden)
			draw_item_touch(screen, item);
		if (screen_is_past(screen, deadline_us))
			return false;
	}
	return true;
}

/* The cursor goes through the stack twice, so that items which set values come before the rest. */
bool draw_items_advance(struct screen *screen, int *cursor, int64_t deadline_us)
{
	struct draw_items *items = &draw_state_of(screen)->items;
	int64_t now_ms = items->count ? screen_now_ms(screen) : 0;

	if (!finish_item(screen, now_ms, deadline_us))
		return false;
	while (*cursor < 2 * items->count) {
		bool first_round = *cursor < items->count;
		int index = first_round ? *cursor : *cursor - items->count;
		struct draw_item *item = items->stack[index];

		if (index == 0)
			hear_of_changes(screen);
		++*cursor;
		if (item->due_ms > now_ms || (first_round && !item->kind->sets_values) ||
		    !can_advance(screen, item))
			continue;
		advance(screen, item, now_ms);
		if (screen_is_past(screen, deadline_us) ||
		    !finish_item(screen, now_ms, deadline_us))
			return false;
	}
	return true;
}

int64_t draw_items_due_ms(const struct screen *screen)
{
	const struct draw_items *items = &draw_state_of(screen)->items;
	int64_t due_ms = TICK_NEVER;

	for (int i = 0; i < items->count; i++)
		if (items->stack[i]->due_ms < due_ms && can_advance(screen, items->stack[i]))
			due_ms = items->stack[i]->due_ms;
	return due_ms;
}
