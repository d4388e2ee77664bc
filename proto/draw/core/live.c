#include "proto/draw/core/live.h"

#include "proto/draw/core/state.h"

#include <stdlib.h>

static struct draw_items *items_of(const struct screen *screen)
{
	return &draw_state_of(screen)->items;
}

struct draw_item *draw_item_find(struct screen *screen, struct text name)
{
	struct draw_items *items = items_of(screen);

	for (int i = 0; i < items->count; i++)
		if (draw_same_word(name, (struct text){ items->stack[i]->name,
							items->stack[i]->name_length }))
			return items->stack[i];
	return NULL;
}

void draw_item_touch(struct screen *screen, const struct draw_item *item)
{
	frame_mark(&draw_state_of(screen)->picture, item->area);
}

static void unstack(struct screen *screen, const struct draw_item *item)
{
	struct draw_items *items = items_of(screen);
	int kept = 0;

	draw_item_touch(screen, item);
	for (int i = 0; i < items->count; i++)
		if (items->stack[i] != item)
			items->stack[kept++] = items->stack[i];
	items->count = kept;
}

void draw_item_remove(struct screen *screen, struct draw_item *item)
{
	unstack(screen, item);
	if (item->kind->release)
		item->kind->release(screen, item);
	text_buffer_finish(&item->definition);
	text_buffer_finish(&item->words);
	text_buffer_finish(&item->shown);
	free(item);
}

/* On a full screen, an item that only waits for the sweep makes room for the new one. */
static bool make_room(struct screen *screen)
{
	struct draw_items *items = items_of(screen);

	for (int i = items->count - 1; i >= 0 && items->count == DRAW_MAX_ITEMS; i--)
		if (items->stack[i]->cleared)
			draw_item_remove(screen, items->stack[i]);
	return items->count < DRAW_MAX_ITEMS;
}

static struct draw_item *new_item(struct draw_request *request, struct text name,
				  const struct draw_item_kind *kind)
{
	if (!make_room(request->client->screen)) {
		draw_fail(request, "expected at most %d live items on a screen; remove one first",
			  DRAW_MAX_ITEMS);
		return NULL;
	}

	struct draw_item *item = calloc(1, sizeof(*item) + kind->data_size);

	if (!item) {
		draw_fail(request, "out of memory");
		return NULL;
	}
	item->kind = kind;
	item->data = item + 1;
	item->name_length = name.length;
	memcpy(item->name, name.bytes, name.length);
	return item;
}

static void keep_definition(struct draw_item *item, const struct draw_request *request)
{
	struct draw_request words = { .rest = request->line };

	if (request->text.bytes)
		words.rest.length = request->text.bytes - request->line.bytes;
	item->definition.length = 0;
	while (draw_has_word(&words)) {
		text_buffer_add(&item->definition, draw_take_word(&words));
		text_buffer_add(&item->definition, (struct text){ " ", 1 });
	}
	text_buffer_add(&item->definition, request->text);
}

struct draw_item *draw_item_define(struct draw_request *request, struct text name,
				   const struct draw_item_kind *kind, struct rect area)
{
	struct screen *screen = request->client->screen;
	struct draw_items *items = items_of(screen);
	struct draw_item *item = draw_item_find(screen, name);

	if (item && item->kind == kind) {
		unstack(screen, item);
	} else {
		if (item)
			draw_item_remove(screen, item);
		item = new_item(request, name, kind);
	}
	if (!item)
		return NULL;
	keep_definition(item, request);
	item->style = *request->style;
	item->area = area;
	item->due_ms = INT64_MIN;
	item->cleared = false;
	items->stack[items->count++] = item;
	draw_item_touch(screen, item);
	return item;
}

void draw_items_clear(struct screen *screen)
{
	struct draw_items *items = items_of(screen);

	for (int i = 0; i < items->count; i++)
		items->stack[i]->cleared = true;
}

void draw_items_sweep(struct screen *screen)
{
	struct draw_items *items = items_of(screen);

	for (int i = items->count - 1; i >= 0; i--)
		if (items->stack[i]->cleared)
			draw_item_remove(screen, items->stack[i]);
}

static bool can_advance(const struct screen *screen, const struct draw_item *item)
{
	return item->kind->advance &&
	       (item->kind->sets_values ||
		!rect_is_empty(rect_intersect(item->area, frame_bounds(&screen->frame))));
}

static void hear_of_changes(struct screen *screen)
{
	struct draw_items *items = items_of(screen);
	const struct values *values = draw_values_of(screen);
	uint64_t changed = values_changed_since(values, items->generation);

	items->generation = values->generation;
	for (int i = 0; i < items->count && changed; i++)
		if (items->stack[i]->name_bits & changed)
			items->stack[i]->due_ms = INT64_MIN;
}

/* The cursor goes through the stack twice, so that items which set values come before the rest. */
bool draw_items_advance(struct screen *screen, int *cursor, int64_t deadline_us)
{
	struct draw_items *items = items_of(screen);
	int64_t now_ms = items->count ? screen_now_ms(screen) : 0;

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
		if (item->kind->advance(screen, item, now_ms))
			draw_item_touch(screen, item);
		if (screen_is_past(screen, deadline_us))
			return false;
	}
	return true;
}

int64_t draw_items_due_ms(const struct screen *screen)
{
	const struct draw_items *items = items_of(screen);
	int64_t due_ms = TICK_NEVER;

	for (int i = 0; i < items->count; i++)
		if (items->stack[i]->due_ms < due_ms && can_advance(screen, items->stack[i]))
			due_ms = items->stack[i]->due_ms;
	return due_ms;
}

struct text_box draw_item_box(const struct screen *screen, const struct draw_item *item)
{
	return (struct text_box){
		.area = item->area,
		.face = draw_typeface(screen, item->style),
		.shrinks = item->style.fit == DRAW_FIT_SHRINK,
		.align = item->style.align,
		.level = item->style.level,
		.ink = item->style.ink,
	};
}
