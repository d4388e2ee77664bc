#include "proto/draw/core/placement.h"

#include "proto/draw/core/state.h"

#include <math.h>

#define MAX_NUMBERS 64
#define MEASURING_US 1000
#define NO_ROLE (-1)

struct placement {
	int count;
	struct client_number numbers[MAX_NUMBERS];
	/* The least and the greatest number of each role; NAN where there was none. */
	double least[NUMBER_RADIUS + 1], most[NUMBER_RADIUS + 1];
};

/* The painter's line is free for this, since a command waits until it is. */
void draw_note_width(struct draw_request *request, struct text text)
{
	struct screen *screen = request->client->screen;
	struct text_line *line = &draw_state_of(screen)->painter.line;

	if (!request->client->placed || request->replayed || request->failed)
		return;

	int64_t deadline_us = screen->host->deadline_us(screen, MEASURING_US);

	text_line_measure(line, draw_typeface(screen, *request->style), text, INT64_MAX);
	do
		text_line_step(line);
	while (!text_line_is_idle(line) && !screen_is_past(screen, deadline_us));
	line->stage = TEXT_LINE_IDLE;

	/* What there was no time for is taken to be like the rest. */
	int64_t width = line->width * (int64_t)text.length / later((int64_t)line->taken, 1);

	request->text_width = (int)earlier(later(width, 1), PAINT_MAX_COORDINATE);
}

/* Of a word of a usage, such as "X", "[X" or "Y...". */
static int role_of(struct text word)
{
	static const char *const names[] = {
		[NUMBER_X] = "X",      [NUMBER_Y] = "Y",       [NUMBER_WIDTH] = "W",
		[NUMBER_HEIGHT] = "H", [NUMBER_SIZE] = "SIZE", [NUMBER_RADIUS] = "R",
	};

	word = text_from(word, *word.bytes == '[');
	word.length = strcspn(word.bytes, " .]");
	for (size_t role = 0; role < ARRAY_SIZE(names); role++)
		if (draw_word_is(word, names[role]))
			return (int)role;
	return NO_ROLE;
}

static void take_number(struct draw_request *line, enum number_role role,
			struct placement *placement)
{
	struct text word = draw_peek(line);
	const char *start = draw_buffer_bytes(&draw_parser_of(line->client)->line);
	double number = floor(draw_take_value(line, "") + 0.5);

	placement->least[role] = fmin(placement->least[role], number);
	placement->most[role] = fmax(placement->most[role], number);
	if (line->has_fixed_size && role > NUMBER_Y)
		return;
	if (placement->count++ < MAX_NUMBERS)
		placement->numbers[placement->count - 1] =
			(struct client_number){ (int)(word.bytes - start), (int)word.length, role };
}

static void take_numbers(struct draw_request line, struct placement *placement)
{
	struct draw_request usage = { .rest = { line.command->usage,
						strlen(line.command->usage) } };

	line.rest = line.line;
	/* The command's name, and any word before X. */
	while (draw_has_word(&usage) && role_of(draw_peek(&usage)) != NUMBER_X) {
		draw_take_word(&usage);
		draw_take_word(&line);
	}
	while (draw_has_word(&usage) && draw_has_number(&line)) {
		struct text word = draw_take_word(&usage);

		if (role_of(word) == NO_ROLE)
			break;
		take_number(&line, role_of(word), placement);
		while (draw_word_is(word, "Y...") && draw_has_number(&line)) {
			take_number(&line, NUMBER_X, placement);
			take_number(&line, NUMBER_Y, placement);
		}
	}
}

static struct draw_box box_of(const struct draw_request *request, const struct placement *placement)
{
	const double *least = placement->least, *most = placement->most;
	double x = least[NUMBER_X], y = least[NUMBER_Y], radius = most[NUMBER_RADIUS];
	int width = request->text_width;
	enum text_align align = request->style->align;

	if (!isnan(radius))
		return (struct draw_box){ x - radius, y - radius, 2 * radius + 1, 2 * radius + 1 };
	if (!isnan(most[NUMBER_SIZE]))
		return (struct draw_box){ x, y, most[NUMBER_SIZE], most[NUMBER_SIZE] };
	if (!isnan(most[NUMBER_HEIGHT]))
		return (struct draw_box){ x, y, most[NUMBER_WIDTH], most[NUMBER_HEIGHT] };
	if (isnan(most[NUMBER_WIDTH]) && !width)
		return (struct draw_box){ x, y, most[NUMBER_X] - x + 1, most[NUMBER_Y] - y + 1 };

	/* What is left is one line of text. */
	int height = draw_text_height(request->client->screen, *request->style);
	int before_x = align == TEXT_LEFT ? 0 : align == TEXT_CENTRE ? width / 2 : width;

	return (struct draw_box){ x - before_x, y, width ? width : most[NUMBER_WIDTH], height };
}

void draw_report_placement(const struct draw_request *request)
{
	struct placement placement = { 0 };

	for (int role = NUMBER_X; role <= NUMBER_RADIUS; role++)
		placement.least[role] = placement.most[role] = NAN;
	take_numbers(*request, &placement);
	if (!placement.count)
		return;

	struct client_item item = {
		.line = (int)request->line_number,
		.command = request->command->name.bytes,
		.box = draw_near_box(box_of(request, &placement)),
		.count = placement.count <= MAX_NUMBERS ? placement.count : 0,
		.numbers = placement.numbers,
	};

	request->client->placed(request->client, &item);
}
