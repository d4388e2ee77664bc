/* Opens and lands drafts, and limits how long one stays open. */
#include "proto/draw/commands/commands.h"

/* A FIFO's is short, since there the draft of a script that died holds up every later writer. */
#define FIFO_LIMIT_S 3
#define LIMIT_S 30

static int limit_s(const struct client *client)
{
	return client->reply ? LIMIT_S : FIFO_LIMIT_S;
}

bool draw_begin(struct draw_request *request)
{
	struct client *client = request->client;
	struct draw_parser *parser = draw_parser_of(client);

	if (!draw_draft_open(client)) {
		draw_fail(request, "too many frames are open; %s",
			  client->previews ? "try again" : "this one shows as it is drawn");
		return false;
	}
	parser->draft->line_number = request->line_number;
	parser->draft->deadline_ms = screen_now_ms(client->screen) + limit_s(client) * 1000;
	return true;
}

void draw_run_begin(struct draw_request *request)
{
	struct client *client = request->client;
	struct draw_parser *parser = draw_parser_of(client);

	if (!draw_accept(request))
		return;
	if (client->previews ? parser->owes_end : parser->draft != NULL) {
		draw_fail(request, "expected end before another begin; the open frame goes on");
	} else if (client->previews) {
		/* A preview is one draft already, so its begin and end need only pair up. */
		parser->owes_end = true;
		parser->draft->line_number = request->line_number;
	} else {
		draw_begin(request);
	}
}

void draw_run_end(struct draw_request *request)
{
	struct draw_parser *parser = draw_parser_of(request->client);

	if (!draw_accept(request))
		return;
	if (parser->draft && !request->client->previews)
		draw_draft_land(parser->draft);
	else if (!parser->owes_end)
		draw_fail(request, "expected begin before end");
	parser->owes_end = false;
}

static void expire(struct draw_draft *draft)
{
	struct client *client = draft->client;
	struct draw_request begin = { .client = client, .line_number = draft->line_number };

	if (client->previews) {
		draw_fail(&begin, "expected the whole layout within %d seconds", limit_s(client));
		draw_draft_close(client);
		return;
	}
	draw_fail(&begin,
		  "expected end within %d seconds of begin; the frame shows as far as it got",
		  limit_s(client));
	draw_parser_of(client)->owes_end = true;
	draw_painter_settle(client->screen);
	draw_draft_land(draft);
}

int64_t draw_drafts_tick(struct screen *screen, int64_t now_ms)
{
	struct draw_draft *next = LIST_FIRST(&draw_state_of(screen)->drafts);
	int64_t due_ms = TICK_NEVER;

	while (next) {
		struct draw_draft *draft = next;

		next = LIST_NEXT(draft, link);
		if (draft->deadline_ms <= now_ms)
			expire(draft);
		else if (draft->deadline_ms < due_ms)
			due_ms = draft->deadline_ms;
	}
	return due_ms;
}
