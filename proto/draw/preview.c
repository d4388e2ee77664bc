#include "proto/draw/preview.h"

#include "proto/draw/command_table.h"
#include "proto/draw/commands/commands.h"
#include "proto/draw/keep.h"

#include <stdlib.h>

void draw_preview_start(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);
	struct draw_request request = { .client = client,
					.line_number = 1,
					.line = { "clear", strlen("clear") },
					.style = &parser->style };

	if (draw_begin(&request))
		draw_run(&request);
}

static void put_back(struct screen *screen, const struct keep_writer *before)
{
	int64_t now_ms = screen_now_ms(screen);
	struct keep_reader reader = { .bytes = before->bytes,
				      .length = before->length,
				      .failed = before->failed,
				      .written_ms = now_ms };

	draw_items_clear(screen);
	draw_items_sweep(screen);
	formulas_clear(draw_formulas_of(screen), screen, true, now_ms);
	draw_restore(screen, &reader);
	draw_define_kept_formulas(screen);
}

static void tell_name(void *context, const char *name)
{
	struct client *client = context;

	client->named(client, name);
}

/* Some mistakes, such as a circle of formulas, show only as the draft lands. */
static void land(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);
	struct keep_writer before = { 0 };

	draw_save(client->screen, &before);
	draw_draft_land(parser->draft);
	if (parser->has_failed)
		put_back(client->screen, &before);
	free(before.bytes);
	client->wrote = !parser->has_failed;
}

void draw_preview_end(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);

	if (!parser->draft)
		return;
	if (parser->owes_end)
		draw_fail(&(struct draw_request){ .client = client,
						  .line_number = parser->draft->line_number },
			  "this begin has no end");
	if (parser->has_failed || client->only_looks)
		draw_draft_close(client);
	else
		land(client);
	/* What formulas read through value() is known only of those that have run. */
	if (client->named)
		formulas_each_input(draw_formulas_of(client->screen), client->screen, tell_name,
				    client);
}
