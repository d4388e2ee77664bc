#include "proto/draw/command_table.h"

#include "proto/draw/commands/commands.h"
#include "proto/draw/core/placement.h"
#include "proto/draw/items/items.h"

#include <stdio.h>

#define MAX_TRACED 160
#define LIST_SIZE 256

/* The usage starts with the command's name, and its function is draw_run_NAME(). */
#define OFFERED(name, arguments, effect, summary, line)                                            \
	{                                                                                          \
		{ #name, sizeof(#name) - 1 }, #name arguments, draw_run_##name, DRAW_##effect,     \
		{                                                                                  \
#name, summary, #name line                                                 \
		}                                                                                  \
	}
/* An editor offers only the commands that have a summary and a line to start from. */
#define COMMAND(name, arguments, effect) OFFERED(name, arguments, effect, NULL, "")

static const struct draw_command commands[] = {
	COMMAND(clear, " [X Y W H]", WRITES),
	COMMAND(pixel, " X Y", WRITES),
	OFFERED(line, " X Y X Y...", WRITES, "A line", " 4 16 100 16"),
	OFFERED(rect, " X Y W H [fill]", WRITES, "A rectangle", " 4 4 60 24"),
	OFFERED(circle, " X Y R [fill]", WRITES, "A circle", " 16 16 12"),
	COMMAND(polygon, " X Y X Y X Y... [fill]", WRITES),
	OFFERED(text, " X Y WORDS", WRITES, "Words that never change", " 4 4 Hello"),
	COMMAND(bar, " X Y W H VALUE [MIN MAX]", WRITES),
	COMMAND(bitmap, " X Y W H HEX", WRITES),
	COMMAND(pen, " black|white|invert", WRITES),
	OFFERED(font, " [NAME] [SIZE]", WRITES, "The font and size of what follows", " builtin 16"),
	COMMAND(align, " left|centre|right [top|middle|bottom]", WRITES),
	COMMAND(fit, " wrap|scroll|shrink", WRITES),
	OFFERED(when, " [NAME]", WRITES, "Show the items that follow only while a value is true",
		" NAME"),
	COMMAND(defaults, "", WRITES),
	COMMAND(set, " NAME WORDS", QUIET),
	COMMAND(unset, " NAME", QUIET),
	COMMAND(expire, " NAME TIME|off", QUIET),
	OFFERED(let, " NAME = EXPRESSION", QUIET, "A value that is worked out from others",
		" NAME = 6 * 7"),
	OFFERED(label, " NAME X Y W H TEMPLATE", DEFINES, "Words and values in a box",
		" NAME 4 4 96 16 Value {NAME}"),
	OFFERED(gauge, " NAME X Y W H TEMPLATE [MIN MAX]", DEFINES, "A bar that follows a value",
		" NAME 4 4 96 10 {NAME} 0 100"),
	OFFERED(plot, " NAME X Y W H TEMPLATE [over TIME] [MIN MAX] [fill|bars]", DEFINES,
		"A value's history", " NAME 4 4 96 24 {NAME} over 1h"),
	OFFERED(icon, " NAME X Y SIZE TEMPLATE", DEFINES, "An icon", " NAME 4 4 24 thermometer"),
	OFFERED(qr, " NAME X Y SIZE TEMPLATE", DEFINES, "A QR code", " NAME 2 2 29 Hello"),
	OFFERED(table, " NAME X Y W H TEMPLATE [ALIGNMENTS]", DEFINES, "Rows and columns",
		" NAME 4 4 120 24 {NAME} lr"),
	COMMAND(chart, " NAME X Y W H [MIN MAX] [fill]", DEFINES),
	COMMAND(sample, " NAME VALUE...", WRITES),
	OFFERED(marquee, " NAME X Y W WORDS", DEFINES, "Words that scroll",
		" NAME 4 4 96 These words go round and round"),
	OFFERED(clock, " NAME X Y R", DEFINES, "A clock with hands", " NAME 16 16 15"),
	OFFERED(time, " NAME X Y [FORMAT]", DEFINES, "The date or time as text", " NAME 4 4 %H:%M"),
	OFFERED(on, " NAME alert SECONDS TEMPLATE|page PAGE|beep [MILLISECONDS]", DEFINES,
		"An alert for when a value becomes true", " NAME alert 10 It is {NAME}"),
	OFFERED(knob, " NAME MIN MAX STEP [START]", DEFINES, "A value that the knob changes",
		" NAME 0 100 5 50"),
	COMMAND(remove, " NAME", WRITES),
	COMMAND(begin, "", BRACKETS),
	COMMAND(end, "", BRACKETS),
	COMMAND(page, " NAME|next|previous", QUIET),
	COMMAND(alert, " [NAME] SECONDS WORDS, or alert [NAME] off", QUIET),
	COMMAND(backlight, " on|off|PERCENT", WRITES),
	COMMAND(beep, " [MILLISECONDS]", WRITES),
	COMMAND(keys, " [on|off]", WRITES),
	COMMAND(size, "", WRITES),
};

static const struct draw_command *find_command(struct text word)
{
	/* This runs for every line, and the first letter rules out most commands. */
	int letter = word.length ? *word.bytes | ('a' ^ 'A') : 0;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (letter == *commands[i].name.bytes && draw_same_word(word, commands[i].name))
			return &commands[i];
	return NULL;
}

static const char *list_commands(void)
{
	static char list[LIST_SIZE];
	int length = 0;

	if (*list)
		return list;
	for (size_t i = 0; i < ARRAY_SIZE(commands) && length < LIST_SIZE; i++)
		length += snprintf(list + length, LIST_SIZE - length, "%s%s", i ? " " : "",
				   commands[i].name.bytes);
	return list;
}

static void reject_command(struct draw_request *request, struct text word)
{
	char quote[DRAW_QUOTE_SIZE];
	const char *cause = draw_hidden_cause(word);

	if (memchr(word.bytes, 0, word.length))
		cause = "it holds zero bytes, as UTF-16 does; send UTF-8";
	draw_fail(request, "expected a command, not \"%s\": %s", draw_quote(word, quote),
		  cause ? cause : list_commands());
}

/* Notes whether a line counts as writing. A blank line or a comment does if the last command did.
 */
static void note_effect(struct client *client, const struct draw_command *command, bool has_word)
{
	struct draw_parser *parser = draw_parser_of(client);

	if (command && command->effect == DRAW_BRACKETS)
		parser->is_quiet = !parser->draft || !parser->draft_wrote;
	else if (has_word)
		parser->is_quiet = command && command->effect == DRAW_QUIET;
	parser->draft_wrote = parser->draft && (parser->draft_wrote || !parser->is_quiet);
	client->wrote |= !parser->is_quiet && !client->previews;
}

void draw_run(struct draw_request *request)
{
	request->rest = request->line;

	struct text word = draw_take_word(request);
	const struct draw_command *command = find_command(word);

	if (!request->replayed)
		note_effect(request->client, command, word.length);
	if (!command) {
		if (word.length)
			reject_command(request, word);
		return;
	}
	request->command = command;
	command->run(request);
	if (request->failed || request->replayed)
		return;
	if (request->client->placed)
		draw_report_placement(request);
	client_trace(request->client, "%.*s%s", min_int(request->line.length, MAX_TRACED),
		     request->line.bytes, request->line.length > MAX_TRACED ? "..." : "");
}

bool draw_is_definition(struct text line)
{
	const struct draw_command *command =
		find_command(draw_peek(&(struct draw_request){ .rest = line }));

	return command && command->effect == DRAW_DEFINES;
}

const struct item_sample *draw_sample(int index)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].sample.summary && index-- == 0)
			return &commands[i].sample;
	return NULL;
}
