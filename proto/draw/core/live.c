#include "proto/draw/core/live.h"

#include "proto/draw/core/state.h"

#include <stdlib.h>

static struct draw_items *items_of(const struct screen *screen)
{
	return &draw_state_of(screen)->items;
}

struct draw_item *draw_item_find(struct screen *screen, struct text name,
				 const struct draw_item_kind *kind)
{
	struct draw_items *items = items_of(screen);

	for (int i = 0; i < items->count; i++) {
		struct draw_item *item = items->stack[i];

		if (draw_same_word(name, (struct text){ item->name, item->name_length }) &&
		    (!kind || kind->paint ? item->kind->paint != NULL : item->kind == kind))
			return item;
	}
	return NULL;
}

void draw_item_watch(struct draw_item *item, const char *name)
{
	text_buffer_add(&item->watched, (struct text){ name, strlen(name) + 1 });
	item->name_bits |= value_name_bit(name);
}

const char *draw_item_next_watched(const struct draw_item *item, const char *name)
{
	size_t at = name ? (size_t)(name - item->watched.bytes) + strlen(name) + 1 : 0;

	return at < item->watched.length ? item->watched.bytes + at : NULL;
}

void draw_item_touch(struct screen *screen, const struct draw_item *item)
{
	frame_mark(&draw_state_of(screen)->picture, item->area);
}

static void unstack(struct screen *screen, const struct draw_item *item)
{
	struct draw_items *items = items_of(screen);
	int kept = 0;

	if (items->unfinished == item)
		items->unfinished = NULL;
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
	text_buffer_finish(&item->watched);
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
	struct draw_item *item = draw_item_find(screen, name, kind);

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
	item->cleared = item->is_hidden = false;
	item->name_bits = item->watched.length = 0;
	if (!kind->paint)
		*item->style.when = '\0';
	if (*item->style.when)
		draw_item_watch(item, item->style.when);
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
