/* SGR: bold, underline, inverse, and what becomes of colours. */
#include "proto/term/state.h"

enum { UNDERLINE = 4, FOREGROUND = 38, BACKGROUND = 48, UNDERLINE_COLOUR = 58 };
enum { RGB = 2, INDEXED = 5, CUBE_BLACK = 16 };

static const struct {
	int first, last;
	uint32_t set, clear;
} effects[] = {
	{ 0, 0, 0, UINT32_MAX },       { 1, 1, CELL_BOLD, 0 },
	{ 4, 4, CELL_UNDERLINE, 0 },   { 5, 6, CELL_BLINK, 0 },
	{ 7, 7, CELL_INVERSE, 0 },     { 8, 8, CELL_CONCEALED, 0 },
	{ 9, 9, CELL_STRUCK, 0 },      { 21, 21, CELL_UNDERLINE, 0 },
	{ 22, 22, 0, CELL_BOLD },      { 24, 24, 0, CELL_UNDERLINE },
	{ 25, 25, 0, CELL_BLINK },     { 27, 27, 0, CELL_INVERSE },
	{ 28, 28, 0, CELL_CONCEALED }, { 29, 29, 0, CELL_STRUCK },
	{ 40, 40, 0, CELL_COLOURED },  { 41, 47, CELL_COLOURED, 0 },
	{ 49, 49, 0, CELL_COLOURED },  { 100, 107, CELL_COLOURED, 0 },
};

static void apply(struct term_pen *pen, int code)
{
	if (code >= 10 && code <= 12)
		pen->pc_characters = code != 10;
	for (size_t i = 0; i < ARRAY_SIZE(effects) && effects[i].first <= code; i++)
		if (code <= effects[i].last)
			pen->flags = (pen->flags & ~effects[i].clear) | effects[i].set;
}

static bool is_colour(int code)
{
	return code == FOREGROUND || code == BACKGROUND || code == UNDERLINE_COLOUR;
}

/* How many values belong to the one at `index`. */
static int count_arguments(const struct term_sequence *sequence, int index)
{
	int left = sequence->count - index - 1;
	int count = 0;

	while (count < left && (sequence->after_colon >> (index + 1 + count) & 1))
		count++;
	if (count || !left || !is_colour(sequence->values[index]))
		return count;
	return min_int(sequence->values[index + 1] == RGB ? 4 : 2, left);
}

static bool is_black(const int *arguments, int count)
{
	if (count >= 4 && arguments[0] == RGB)
		return !(arguments[count - 3] | arguments[count - 2] | arguments[count - 1]);
	return count < 2 || arguments[0] != INDEXED || !arguments[1] || arguments[1] == CUBE_BLACK;
}

void term_set_rendition(struct client *client)
{
	struct term_parser *parser = client->parser;
	const struct term_sequence *sequence = &parser->sequence;

	if (!sequence->count)
		apply(&parser->pen, 0);
	for (int i = 0; i < sequence->count; i++) {
		const int *arguments = &sequence->values[i + 1];
		int count = count_arguments(sequence, i);
		int code = sequence->values[i];

		if (code == BACKGROUND)
			code = is_black(arguments, count) ? 40 : 47;
		else if (code == UNDERLINE && count && !arguments[0])
			code = 24;
		apply(&parser->pen, code);
		i += count;
	}

	/* Only TERM=ansi says "plain" like this, and it expects a full row to wrap at once. */
	if (sequence->count == 2 && sequence->values[0] == 0 && sequence->values[1] == 10 &&
	    !parser->full_screen)
		parser->wraps_early = true;
}
