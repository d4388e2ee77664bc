/* Strings: as codes on a text page, or as symbols plotted on a graphics page. */
#include "proto/gdisp31/commands.h"

#include <stdio.h>
#include <string.h>

#define NO_TEXT_PAGES "mode 1 has no text pages"
#define MAX_QUOTED 200

/* The centre of the symbol in row 0, column 0 of graphic text. */
#define GRID_LEFT 3
#define GRID_TOP 123

static void trace_string(struct client *client)
{
	struct parser *parser = parser_of(client);
	char quoted[MAX_QUOTED + sizeof("\\255")];
	int length = 0;
	int i = 0;

	for (; i < parser->string.length && length < MAX_QUOTED; i++) {
		uint8_t code = parser->string.codes[i];
		bool plain = code >= ' ' && code <= '~' && code != '\\' && code != '"';

		length += snprintf(quoted + length, sizeof(quoted) - length,
				   plain ? "%c" : "\\%03d", code);
	}
	client_trace_now(client, "%c \"%.*s\"%s", parser->letter, length, quoted,
			 i < parser->string.length ? " and more" : "");
}

static size_t take_string(struct client *client, const uint8_t *bytes, size_t length)
{
	struct parser *parser = parser_of(client);
	struct string_data *string = &parser->string;

	if (string->put)
		string->put(client, bytes[0]);
	string->codes[string->received++] = bytes[0];
	if (string->received == string->length) {
		parser->take_data = NULL;
		if (string->put && client->screen->tracing)
			trace_string(client);
	}
	return 1;
}

static void expect_string(struct parser *parser, uint8_t count,
			  void (*put)(struct client *client, uint8_t code))
{
	parser->string.put = put;
	parser->string.length = count ? count : MAX_STRING;
	parser->string.received = 0;
	parser->take_data = take_string;
}

static void put_code(struct client *client, uint8_t code)
{
	struct card *card = card_of(client);

	card->text_pages[card->text.edited][card->text_pointer] = code;
	card->text_pointer = (card->text_pointer + 1) % TEXT_CELLS;
}

const char *gdisp31_text(struct client *client, const uint8_t *arguments)
{
	bool has_text = card_of(client)->mode == MODE_TEXT_AND_GRAPHICS;

	expect_string(parser_of(client), arguments[0], has_text ? put_code : NULL);
	return has_text ? NULL : NO_TEXT_PAGES;
}

const char *gdisp31_position_text(struct client *client, const uint8_t *arguments)
{
	int row = arguments[0];
	int column = arguments[1];

	if (row >= TEXT_ROWS || column >= TEXT_COLUMNS)
		return "expected a row up to 15 and a column up to 31";
	card_of(client)->text_pointer = row * TEXT_COLUMNS + column;
	return NULL;
}

const char *gdisp31_home_text(struct client *client, const uint8_t *arguments)
{
	card_of(client)->text_pointer = 0;
	return NULL;
}

const char *gdisp31_clear_text(struct client *client, const uint8_t *arguments)
{
	struct card *card = card_of(client);

	if (card->mode == MODE_TWO_GRAPHICS)
		return NO_TEXT_PAGES;
	memset(card->text_pages[card->text.edited], ' ', TEXT_CELLS);
	card->text_pointer = 0;
	return NULL;
}

/* How many rows or columns fit. With a pitch of 0 they are all one place. */
static int places(int size, int pitch)
{
	return pitch ? size / pitch : 1;
}

static void advance(struct text_grid *grid)
{
	if (grid->pitch_x == 0 || ++grid->column < places(PAGE_WIDTH, grid->pitch_x))
		return;
	grid->column = 0;
	grid->row = (grid->row + 1) % places(PAGE_HEIGHT, grid->pitch_y);
}

static void plot_symbol(struct client *client, uint8_t code)
{
	struct text_grid *grid = &card_of(client)->grid;
	struct point centre = page_point(GRID_LEFT + grid->column * grid->pitch_x,
					 GRID_TOP - grid->row * grid->pitch_y);

	gdisp31_draw_symbol(client, code, centre, (struct stamp){ .scale = 1 });
	advance(grid);
}

const char *gdisp31_graphic_text(struct client *client, const uint8_t *arguments)
{
	expect_string(parser_of(client), arguments[0], plot_symbol);
	return NULL;
}

const char *gdisp31_space_graphic_text(struct client *client, const uint8_t *arguments)
{
	card_of(client)->grid = (struct text_grid){ .pitch_x = arguments[0],
						    .pitch_y = min_int(arguments[1], PAGE_HEIGHT) };
	return NULL;
}

const char *gdisp31_position_graphic_text(struct client *client, const uint8_t *arguments)
{
	struct text_grid *grid = &card_of(client)->grid;

	grid->row = min_int(arguments[0], places(PAGE_HEIGHT, grid->pitch_y) - 1);
	grid->column = min_int(arguments[1], places(PAGE_WIDTH, grid->pitch_x) - 1);
	return NULL;
}
