#include "proto/draw/command_table.h"

#include "proto/draw/commands/commands.h"
#include "proto/draw/items/items.h"

#include <stdio.h>

#define MAX_TRACED 160
#define LIST_SIZE 256

/* The usage starts with the command's name, and its function is draw_run_NAME(). */
#define COMMAND(name, arguments, effect)                                                           \
	{                                                                                          \
		{ #name, sizeof(#name) - 1 }, #name arguments, draw_run_##name, DRAW_##effect      \
	}

static const struct draw_command commands[] = {
	COMMAND(clear, " [X Y W H]", WRITES),
	COMMAND(pixel, " X Y", WRITES),
	COMMAND(line, " X Y X Y...", WRITES),
	COMMAND(rect, " X Y W H [fill]", WRITES),
	COMMAND(circle, " X Y R [fill]", WRITES),
	COMMAND(polygon, " X Y X Y X Y... [fill]", WRITES),
	COMMAND(text, " X Y WORDS", WRITES),
	COMMAND(bar, " X Y W H VALUE [MIN MAX]", WRITES),
	COMMAND(bitmap, " X Y W H HEX", WRITES),
	COMMAND(pen, " black|white|invert", WRITES),
	COMMAND(font, " [NAME] [SIZE]", WRITES),
	COMMAND(align, " left|centre|right [top|middle|bottom]", WRITES),
	COMMAND(fit, " wrap|scroll|shrink", WRITES),
	COMMAND(defaults, "", WRITES),
	COMMAND(set, " NAME WORDS", QUIET),
	COMMAND(expire, " NAME TIME|off", QUIET),
	COMMAND(label, " NAME X Y W H TEMPLATE", DEFINES),
	COMMAND(gauge, " NAME X Y W H TEMPLATE [MIN MAX]", DEFINES),
	COMMAND(plot, " NAME X Y W H TEMPLATE [over TIME] [MIN MAX] [fill|bars]", DEFINES),
	COMMAND(icon, " NAME X Y SIZE TEMPLATE", DEFINES),
	COMMAND(qr, " NAME X Y SIZE TEMPLATE", DEFINES),
	COMMAND(chart, " NAME X Y W H [MIN MAX] [fill]", DEFINES),
	COMMAND(sample, " NAME VALUE...", WRITES),
	COMMAND(marquee, " NAME X Y W WORDS", DEFINES),
	COMMAND(clock, " NAME X Y R", DEFINES),
	COMMAND(time, " NAME X Y [FORMAT]", DEFINES),
	COMMAND(remove, " NAME", WRITES),
	COMMAND(begin, "", BRACKETS),
	COMMAND(end, "", BRACKETS),
	COMMAND(page, " NAME|next|previous", QUIET),
	COMMAND(alert, " SECONDS WORDS, or alert off", QUIET),
	COMMAND(backlight, " on|off|PERCENT", WRITES),
	COMMAND(beep, " [MILLISECONDS]", WRITES),
	COMMAND(keys, " [on|off]", WRITES),
	COMMAND(size, "", WRITES),
};

static const struct draw_command *find_command(struct text word)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (draw_same_word(word, commands[i].name))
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
	client->wrote |= !parser->is_quiet;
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
	if (!request->failed && !request->replayed)
		client_trace(request->client, "%.*s%s", min_int(request->line.length, MAX_TRACED),
			     request->line.bytes, request->line.length > MAX_TRACED ? "..." : "");
}

bool draw_is_definition(struct text line)
{
	const struct draw_command *command =
		find_command(draw_peek(&(struct draw_request){ .rest = line }));

	return command && command->effect == DRAW_DEFINES;
}
