/* The errors and warnings that a line gets. */
#include "proto/draw/core/request.h"

#include "common/encoding.h"
#include "proto/draw/core/state.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#define MESSAGE_SIZE 352

void draw_fail(struct draw_request *request, const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list arguments;

	if (request->failed)
		return;
	request->failed = draw_parser_of(request->client)->has_failed = true;
	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	client_error(request->client, "error: line %" PRIu64 ": %s", request->line_number, text);
}

void draw_warn(const struct draw_request *request, const char *text)
{
	if (!request->replayed && !request->failed)
		client_warn(request->client, "line %" PRIu64 ": %s", request->line_number, text);
}

void draw_log(struct screen *screen, const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	screen->host->log(&(struct client){ .name = screen->setup.set->name, .screen = screen },
			  text);
}

static bool holds(struct text word, const char *part)
{
	return memmem(word.bytes, word.length, part, strlen(part)) != NULL;
}

/* These are explained and not corrected, since "1,234" may be a fraction, 1234 or two numbers. */
const char *draw_hidden_cause(struct text word)
{
	if (holds(word, "\u2212") || holds(word, "\u2013"))
		return "it holds a typographic dash; use a plain -";
	if (holds(word, ",") && strspn(draw_quote(word, (char[DRAW_QUOTE_SIZE]){ 0 }),
				       "0123456789+-.,%") == word.length)
		return "numbers have no commas: write a point (LC_ALL=C does), or blanks between "
		       "two";
	return NULL;
}

void draw_expected(struct draw_request *request, const char *format, ...)
{
	struct text word = draw_peek(request);
	const char *cause = draw_hidden_cause(word);
	char wanted[MESSAGE_SIZE], quote[DRAW_QUOTE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(wanted, sizeof(wanted), format, arguments);
	va_end(arguments);
	if (cause)
		draw_fail(request, "expected %s, not \"%s\"; %s", wanted, draw_quote(word, quote),
			  cause);
	else if (word.length)
		draw_fail(request, "expected %s, not \"%s\"; usage: %s", wanted,
			  draw_quote(word, quote), request->command->usage);
	else
		draw_fail(request, "expected %s; usage: %s", wanted, request->command->usage);
}

const char *draw_quote(struct text text, char quote[DRAW_QUOTE_SIZE])
{
	return encoding_quote(quote, DRAW_QUOTE_SIZE, text.bytes, text.length);
}
