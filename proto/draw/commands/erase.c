/* The commands that take things off the screen. */
#include "proto/draw/commands/commands.h"

static void clear_all(struct draw_request *request)
{
	struct screen *screen = request->client->screen;

	if (draw_accept_live(request)) {
		draw_items_clear(screen);
		formulas_clear(draw_formulas_of(screen), screen, request->replayed,
			       screen_now_ms(screen));
		if (!request->replayed) {
			draw_items_sweep(screen);
			draw_update_formulas(screen, screen_now_ms(screen));
		}
	}
	if (!request->failed && !request->replayed)
		draw_blank(request->client);
}

void draw_run_clear(struct draw_request *request)
{
	if (!draw_has_word(request)) {
		clear_all(request);
		return;
	}

	struct rect area = draw_near_box(draw_take_box(request));
	struct draw_targets targets = draw_accept_drawing(request);

	for (int i = 0; i < targets.count; i++)
		paint_fill(targets.canvases[i], area, INK_CLEAR);
}

/* The rules and the knob of a value. False if it has none. */
static bool remove_unseen(struct screen *screen, struct text name)
{
	const struct draw_items *items = &draw_state_of(screen)->items;
	int count = items->count;

	for (int i = count - 1; i >= 0; i--) {
		struct draw_item *item = items->stack[i];

		if (draw_same_word(name, (struct text){ item->name, item->name_length }))
			draw_item_remove(screen, item);
	}
	return items->count < count;
}

void draw_run_remove(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	struct text name = draw_take_name(request);
	char quote[DRAW_QUOTE_SIZE];

	if (!draw_accept_live(request))
		return;

	struct draw_item *item = draw_item_find(screen, name, NULL);

	if (item)
		draw_item_remove(screen, item);
	else if (!remove_unseen(screen, name))
		draw_fail(request, "expected the name of a live item, not \"%s\"",
			  draw_quote(name, quote));
}
