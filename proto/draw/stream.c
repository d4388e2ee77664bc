#include "proto/draw/stream.h"

#include "proto/draw/command_table.h"
#include "proto/draw/core/draft.h"
#include "proto/draw/core/state.h"
#include "proto/draw/items/items.h"
#include "proto/draw/preview.h"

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
	/* A preview that has lost its draft must not draw on the picture. */
	if (parser->draft || !client->previews)
		draw_run(&request);
	if (!parser->draft)
		draw_rules_keep_up(client->screen);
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

size_t draw_feed_some(struct client *client, const uint8_t *bytes, size_t length,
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

void draw_connect(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);

	parser->style = DRAW_DEFAULT_STYLE;
	parser->line.budget = DRAW_BUDGET_LINES;
	if (client->previews)
		draw_preview_start(client);
}

/*
 * The style and an open draft stay for the next writer: each `echo` of a script is a writer of its
 * own, and it is chance whether the daemon notices the gap between two of them.
 */
void draw_pause(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);

	end_last_line(client);
	parser->lines_ended = 0;
	parser->after_cr = false;
}

void draw_disconnect(struct client *client)
{
	end_last_line(client);
	if (client->previews)
		draw_preview_end(client);
	draw_draft_abandon(client);
}

void draw_move(struct client *client, struct screen *from)
{
	draw_style_move(&draw_parser_of(client)->style, from, client->screen);
	draw_draft_move(client, from);
}
