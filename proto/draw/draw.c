/* Cuts each client's stream into lines. */
#include "proto/draw/draw.h"

#include "proto/draw/command_table.h"
#include "proto/draw/commands/commands.h"
#include "proto/draw/keep.h"

#include <stdio.h>
#include <string.h>

#define TICK_US 250
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define BYTE_ORDER_MARK_LENGTH (sizeof(BYTE_ORDER_MARK) - 1)

static struct draw_request current_request(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);
	struct text line = { draw_buffer_bytes(&parser->line), parser->line.length };

	if (line.length >= BYTE_ORDER_MARK_LENGTH &&
	    memcmp(line.bytes, BYTE_ORDER_MARK, BYTE_ORDER_MARK_LENGTH) == 0) {
		line.bytes += BYTE_ORDER_MARK_LENGTH;
		line.length -= BYTE_ORDER_MARK_LENGTH;
	}
	return (struct draw_request){
		.client = client,
		.line_number = parser->lines_ended + 1,
		.line = line,
		.style = &parser->style,
	};
}

static void add_to_line(struct client *client, const uint8_t *bytes, size_t length)
{
	struct draw_parser *parser = draw_parser_of(client);

	if (parser->dropping)
		return;

	bool too_long = length > COMMAND_MAX_LINE - parser->line.length;
	char *room = too_long ? NULL : draw_buffer_extend(&parser->line, length);

	if (room) {
		memcpy(room, bytes, length);
		return;
	}

	struct draw_request request = current_request(client);

	if (too_long)
		draw_fail(&request, "expected a line of at most %d KiB; this one is dropped",
			  COMMAND_MAX_LINE / 1024);
	else
		draw_fail(&request, "too many lines over %d KiB are under way; this one is dropped",
			  DRAW_BUFFER_OWN_SIZE / 1024);
	draw_buffer_empty(&parser->line);
	parser->dropping = true;
}

static void end_line(struct client *client, int64_t deadline_us)
{
	struct draw_parser *parser = draw_parser_of(client);
	struct draw_request request = current_request(client);

	request.deadline_us = deadline_us;
	if (request.line.length)
		draw_painter_settle(client->screen);
	draw_run(&request);
	draw_buffer_empty(&parser->line);
	parser->dropping = false;
	parser->lines_ended++;
}

static void end_last_line(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);

	if (parser->line.length || parser->dropping)
		end_line(client, 0);
}

static size_t feed_some(struct client *client, const uint8_t *bytes, size_t length,
			int64_t deadline_us)
{
	struct draw_parser *parser = draw_parser_of(client);
	const uint8_t *next = bytes, *end = bytes + length;

	while (next < end && draw_painter_resume(client->screen, deadline_us)) {
		const uint8_t *start = next;

		while (next < end && *next != '\n' && *next != '\r')
			next++;
		if (next > start) {
			add_to_line(client, start, next - start);
			parser->after_cr = false;
		}
		if (next == end)
			break;
		if (*next == '\r' || !parser->after_cr)
			end_line(client, deadline_us);
		parser->after_cr = *next++ == '\r';
		if (screen_is_past(client->screen, deadline_us))
			break;
	}
	return next - bytes;
}

static void start_client(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);

	parser->style = DRAW_DEFAULT_STYLE;
	parser->line.budget = DRAW_BUDGET_LINES;
}

/*
 * The style and an open draft stay for the next writer: each `echo` of a script is a writer of its
 * own, and it is chance whether the daemon notices the gap between two of them.
 */
static void end_writer(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);

	end_last_line(client);
	parser->lines_ended = 0;
	parser->after_cr = false;
}

static void end_client(struct client *client)
{
	end_last_line(client);
	draw_draft_abandon(client);
}

static void move_client(struct client *client, struct screen *from)
{
	draw_style_move(&draw_parser_of(client)->style, from, client->screen);
	draw_draft_move(client, from);
}

static void send_key(struct screen *screen, const struct key_event *event)
{
	char line[96];
	int length = snprintf(line, sizeof(line), "key %.64s %s\n", event->name,
			      event->pressed ? "down" : "up");
	struct client *client;

	LIST_FOREACH (client, &screen->clients, link)
		if (draw_parser_of(client)->wants_keys)
			client_reply(client, line, length);
}

static int64_t tick(struct screen *screen, int64_t now_ms)
{
	int64_t drafts_due_ms = draw_drafts_tick(screen, now_ms);
	int64_t deadline_us = screen->host->deadline_us(screen, TICK_US);
	int cursor = 0;
	bool done = draw_painter_resume(screen, deadline_us) &&
		    draw_items_advance(screen, &cursor, deadline_us);

	return earlier(drafts_due_ms, done ? draw_items_due_ms(screen) : now_ms);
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
	.feed_some = feed_some,
	.finish = finish,
	.connect = start_client,
	.disconnect = end_client,
	.move = move_client,
	.pause = end_writer,
	.key = send_key,
	.tick = tick,
	.render = draw_painter_render,
	.save = draw_save,
	.restore = draw_restore,
};
