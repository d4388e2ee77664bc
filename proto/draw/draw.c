/* A draw screen's life: its start and end, its keys, and what it does as time passes. */
#include "proto/draw/draw.h"

#include "proto/draw/command_table.h"
#include "proto/draw/commands/commands.h"
#include "proto/draw/core/advance.h"
#include "proto/draw/items/items.h"
#include "proto/draw/keep.h"
#include "proto/draw/stream.h"

#include <stdio.h>

#define TICK_US 250

static void send_key(struct screen *screen, const struct key_event *event)
{
	char line[96];
	int length = snprintf(line, sizeof(line), "key %.64s %s\n", event->name,
			      event->pressed ? "down" : "up");
	struct client *client;

	LIST_FOREACH (client, &screen->clients, link)
		if (draw_parser_of(client)->wants_keys)
			client_reply(client, line, length);
	if (event->pressed)
		draw_knobs_key(screen, event->name);
}

static struct screen_wishes wishes(const struct screen *screen)
{
	return (struct screen_wishes){ .in_use = draw_knob_is_taken(screen) };
}

/* Items and rules wait for the formulas, so that {x} and what is made of it change together. */
static int64_t tick(struct screen *screen, int64_t now_ms)
{
	struct draw_state *state = draw_state_of(screen);
	int64_t due_ms = draw_drafts_tick(screen, now_ms);
	int64_t deadline_us = screen->host->deadline_us(screen, TICK_US);
	int cursor = 0;

	state->was_settling |= screen->settling;
	if (!formulas_are_ready(draw_formulas_of(screen), &state->tick_ticket, now_ms))
		return now_ms;
	due_ms = earlier(due_ms, draw_rules_check(screen, now_ms));

	bool done = draw_painter_resume(screen, deadline_us) &&
		    draw_items_advance(screen, &cursor, deadline_us);

	return earlier(due_ms, done ? draw_items_due_ms(screen) : now_ms);
}

static bool render(struct screen *screen, int64_t deadline_us)
{
	struct draw_state *state = draw_state_of(screen);

	return (state->painter.host_waits ||
		formulas_are_ready(draw_formulas_of(screen), &state->render_ticket,
				   screen_now_ms(screen))) &&
	       draw_painter_render(screen, deadline_us);
}

static void list_shown(struct values_watcher *watcher, struct values *values)
{
	const struct draw_items *items = &container_of(watcher, struct draw_state, watcher)->items;

	for (int i = 0; i < items->count; i++)
		for (const char *name = NULL;
		     (name = draw_item_next_watched(items->stack[i], name));)
			values_note_shown(values, name);
}

static void start(struct screen *screen)
{
	struct values_watcher *watcher = &draw_state_of(screen)->watcher;

	values_unwatch(watcher);
	watcher->list_shown = list_shown;
	values_watch(draw_values_of(screen), watcher);
	draw_define_kept_formulas(screen);
	draw_state_of(screen)->is_running = true;
}

static void retire(struct screen *screen)
{
	draw_state_of(screen)->is_running = false;
	values_unwatch(&draw_state_of(screen)->watcher);
	formulas_clear(draw_formulas_of(screen), screen, true, screen_now_ms(screen));
}

static bool init(struct screen *screen)
{
	struct draw_state *state = draw_state_of(screen);

	LIST_INIT(&state->drafts);
	return frame_init(&state->picture, screen->frame.width, screen->frame.height) &&
	       draw_painter_init(screen);
}

static void finish(struct screen *screen)
{
	draw_drafts_finish(screen);
	text_buffer_finish(&draw_state_of(screen)->kept_formulas);
	draw_items_clear(screen);
	draw_items_sweep(screen);
	draw_painter_finish(screen);
	frame_finish(&draw_state_of(screen)->picture);
}

const struct command_set draw_commands = {
	.name = "draw",
	.min_width = 1,
	.min_height = 1,
	.takes_fonts = true,
	.takes_layout = true,
	.chooses_fonts = true,
	.options = {
		[DRAW_OPTION_MARQUEE_SPEED] = { .name = "marquee_speed", .kind = OPTION_NUMBER,
						.min = 1, .max = 100, .fallback = 20 },
	},
	.show = &draw_show,
	.state_size = sizeof(struct draw_state),
	.parser_size = sizeof(struct draw_parser),
	.init = init,
	.feed_some = draw_feed_some,
	.finish = finish,
	.start = start,
	.retire = retire,
	.connect = draw_connect,
	.disconnect = draw_disconnect,
	.move = draw_move,
	.pause = draw_pause,
	.key = send_key,
	.tick = tick,
	.render = render,
	.wishes = wishes,
	.sample = draw_sample,
	.next_knob = draw_next_knob,
	.save = draw_save,
	.restore = draw_restore,
};
