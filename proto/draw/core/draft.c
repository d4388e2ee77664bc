/*
 * A draft is not a copy of the picture, which would undo what others draw meanwhile, nor a list of
 * commands, which would make `end` slow. It holds two pictures: what each pixel becomes if it is
 * light when the draft lands, and what it becomes if it is dark. Only the commands for live items
 * and values are held as lines, and run at the landing.
 */
#include "proto/draw/core/draft.h"

#include "proto/draw/core/state.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* These limits keep a landing quick. */
#define MAX_COMMAND_COST ((size_t)64 * 1024)
#define COST_OF_A_LINE 48 /* and one more for each byte of it */
#define MAX_FORMULA_COST ((size_t)8 * 1024)
#define COST_OF_A_FORMULA 32 /* and one more for each byte of it */
#define MAX_VALUE_BYTES ((size_t)128 * 1024)
#define MAX_HISTORY_COLUMNS (DRAW_MAX_ITEMS * 256)

/* After it come the line, and the request's findings with their NUL. */
struct waiting_header {
	const struct draw_command *command;
	uint64_t line_number;
	size_t length, findings_size;
	struct draw_style style;
};

static size_t waiting_size(const struct waiting_header *header)
{
	return sizeof(*header) + header->length + header->findings_size;
}

static size_t draft_cost(const struct frame *picture)
{
	return sizeof(struct draw_draft) +
	       2 * (frame_size(picture) + picture->height * sizeof(*picture->dirty));
}

static void draft_free(struct draw_draft *draft)
{
	if (!draft)
		return;
	frame_finish(&draft->over_light);
	frame_finish(&draft->over_dark);
	free(draft);
}

static struct draw_draft *draft_new(const struct frame *picture)
{
	struct draw_draft *draft = calloc(1, sizeof(*draft));

	if (draft && frame_init(&draft->over_light, picture->width, picture->height) &&
	    frame_init(&draft->over_dark, picture->width, picture->height)) {
		draft->waiting.budget = DRAW_BUDGET_DRAFTS;
		return draft;
	}
	draft_free(draft);
	return NULL;
}

bool draw_draft_open(struct client *client)
{
	struct draw_state *state = draw_state_of(client->screen);
	struct draw_parser *parser = draw_parser_of(client);

	parser->draft = NULL;
	parser->owes_end = true;
	if (!draw_budget_take(DRAW_BUDGET_DRAFTS, draft_cost(&state->picture)))
		return false;

	struct draw_draft *draft =
		state->spare_draft ? state->spare_draft : draft_new(&state->picture);

	if (!draft) {
		draw_budget_return(DRAW_BUDGET_DRAFTS, draft_cost(&state->picture));
		return false;
	}
	state->spare_draft = NULL;
	draft->opaque = false;
	draft->command_cost = draft->value_bytes = draft->formula_cost = 0;
	draft->history_columns = 0;
	frame_clear(&draft->over_light);
	paint_fill(canvas_of(&draft->over_dark), frame_bounds(&draft->over_dark), INK_SET);
	LIST_INSERT_HEAD(&state->drafts, draft, link);
	draft->client = client;
	parser->draft = draft;
	parser->owes_end = false;
	return true;
}

static void draft_close(struct draw_state *state, struct draw_draft *draft)
{
	struct text_line *line = &state->painter.line;

	if (line->place.canvases[0].frame == &draft->over_light)
		line->stage = TEXT_LINE_IDLE;
	LIST_REMOVE(draft, link);
	draw_buffer_empty(&draft->waiting);
	draw_budget_return(DRAW_BUDGET_DRAFTS, draft_cost(&state->picture));
	draft_free(state->spare_draft);
	state->spare_draft = draft;
}

void draw_draft_close(struct client *client)
{
	struct draw_parser *parser = draw_parser_of(client);

	draft_close(draw_state_of(client->screen), parser->draft);
	parser->draft = NULL;
}

void draw_draft_abandon(struct client *client)
{
	const struct draw_draft *draft = draw_parser_of(client)->draft;

	if (!draft)
		return;
	client_ignore(client, "line %" PRIu64 ": this begin has no end, so its frame is dropped",
		      draft->line_number);
	draw_draft_close(client);
}

static void take_over(struct draw_draft *draft, struct draw_draft *old, const struct screen *from)
{
	struct waiting_header header;

	draft->line_number = old->line_number;
	draft->deadline_ms = old->deadline_ms;
	draft->opaque = old->opaque;
	draft->command_cost = old->command_cost;
	draft->value_bytes = old->value_bytes;
	draft->formula_cost = old->formula_cost;
	draft->history_columns = old->history_columns;
	paint_bitmap(canvas_of(&draft->over_light), 0, 0, bitmap_of(&old->over_light), 1,
		     BLEND_COPY);
	paint_bitmap(canvas_of(&draft->over_dark), 0, 0, bitmap_of(&old->over_dark), 1, BLEND_COPY);
	draft->waiting = old->waiting;
	old->waiting = (struct draw_buffer){ .budget = DRAW_BUDGET_DRAFTS };
	for (size_t at = 0; at < draft->waiting.length; at += waiting_size(&header)) {
		char *stored = draw_buffer_bytes(&draft->waiting) + at;

		memcpy(&header, stored, sizeof(header));
		draw_style_move(&header.style, from, draft->client->screen);
		memcpy(stored, &header, sizeof(header));
	}
}

void draw_draft_move(struct client *client, struct screen *from)
{
	struct draw_parser *parser = draw_parser_of(client);
	struct draw_draft *old = parser->draft;

	if (!old)
		return;
	draw_painter_settle(from);
	if (draw_draft_open(client))
		take_over(parser->draft, old, from);
	else
		client_error(client,
			     "too many frames are open; what this one had drawn is dropped");
	draft_close(draw_state_of(from), old);
}

static void merge(struct draw_draft *draft, struct frame *picture)
{
	uint8_t *result = draft->over_light.bits;
	const uint8_t *over_dark = draft->over_dark.bits, *old = picture->bits;
	size_t size = frame_size(picture);

	if (!draft->opaque)
		for (size_t i = 0; i < size; i++)
			result[i] = (result[i] & ~old[i]) | (over_dark[i] & old[i]);
	frame_copy(picture, &draft->over_light);
}

static void replay(struct draw_draft *draft)
{
	const char *next = draw_buffer_bytes(&draft->waiting), *end = next + draft->waiting.length;

	while (next < end) {
		struct waiting_header header;

		memcpy(&header, next, sizeof(header));
		next += sizeof(header);

		struct draw_request request = {
			.client = draft->client,
			.line_number = header.line_number,
			.line = { next, header.length },
			.rest = { next, header.length },
			.style = &header.style,
			.command = header.command,
			.replayed = true,
			.findings = header.findings_size ? next + header.length : NULL,
		};

		draw_take_word(&request);
		header.command->run(&request);
		next += header.length + header.findings_size;
	}
}

void draw_draft_land(struct draw_draft *draft)
{
	struct screen *screen = draft->client->screen;

	merge(draft, &draw_state_of(screen)->picture);
	replay(draft);
	draw_items_sweep(screen);
	draw_draft_close(draft->client);
	draw_update_formulas(screen, screen_now_ms(screen));
}

struct draw_targets draw_accept_drawing(struct draw_request *request)
{
	struct draw_state *state = draw_state_of(request->client->screen);
	struct draw_draft *draft = draw_parser_of(request->client)->draft;

	if (!draw_accept(request))
		return (struct draw_targets){ 0 };
	if (!draft)
		return (struct draw_targets){ 1, { canvas_of(&state->picture) } };
	return (struct draw_targets){
		draft->opaque ? 1 : 2,
		{ canvas_of(&draft->over_light), canvas_of(&draft->over_dark) },
	};
}

bool draw_accept_live(struct draw_request *request)
{
	struct draw_draft *draft = draw_parser_of(request->client)->draft;

	if (!draw_accept(request))
		return false;
	if (!draft || request->replayed)
		return true;

	struct waiting_header header = { request->command, request->line_number,
					 request->line.length,
					 request->findings ? strlen(request->findings) + 1 : 0,
					 *request->style };
	size_t cost = draft->command_cost + COST_OF_A_LINE + header.length - request->value_bytes;
	size_t value_bytes = draft->value_bytes + request->value_bytes;
	int columns = draft->history_columns + request->history_columns;
	bool fits = cost <= MAX_COMMAND_COST && value_bytes <= MAX_VALUE_BYTES &&
		    columns <= MAX_HISTORY_COLUMNS;
	char *room = fits ? draw_buffer_extend(&draft->waiting, waiting_size(&header)) : NULL;

	if (!room) {
		draw_fail(request, "expected end: this frame has no room for more live commands");
		return false;
	}
	room = mempcpy(mempcpy(room, &header, sizeof(header)), request->line.bytes, header.length);
	if (request->findings)
		memcpy(room, request->findings, header.findings_size);
	draft->command_cost = cost;
	draft->value_bytes = value_bytes;
	draft->history_columns = columns;
	return false;
}

bool draw_accept_formula(struct draw_request *request, struct text source)
{
	struct draw_draft *draft = draw_parser_of(request->client)->draft;
	size_t cost = COST_OF_A_FORMULA + source.length;

	if (!draft || request->replayed || request->failed)
		return draw_accept_live(request);
	if (draft->formula_cost + cost > MAX_FORMULA_COST)
		draw_fail(request, "expected at most %zu KiB of formulas in a frame or a preview",
			  MAX_FORMULA_COST / 1024);
	else
		draft->formula_cost += cost;
	return draw_accept_live(request);
}

struct draw_item *draw_accept_item(struct draw_request *request, struct text name,
				   const struct draw_item_kind *kind, struct rect area)
{
	return draw_accept_live(request) ? draw_item_define(request, name, kind, area) : NULL;
}

void draw_blank(struct client *client)
{
	struct draw_draft *draft = draw_parser_of(client)->draft;

	if (draft)
		draft->opaque = true;
	frame_clear(draft ? &draft->over_light : &draw_state_of(client->screen)->picture);
}

void draw_drafts_finish(struct screen *screen)
{
	draft_free(draw_state_of(screen)->spare_draft);
}
