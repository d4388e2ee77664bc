#include "proto/draw/core/request.h"

#include "proto/draw/core/state.h"
#include "proto/text/unicode.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define MESSAGE_SIZE 352
#define WINDOWS_NO_BREAK_SPACE '\xa0'

void draw_fail(struct draw_request *request, const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list arguments;

	if (request->failed)
		return;
	request->failed = true;
	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	client_error(request->client, "error: line %" PRIu64 ": %s", request->line_number, text);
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
	size_t length = text.length < DRAW_MAX_NAME ? text.length : DRAW_MAX_NAME;

	for (size_t i = 0; i < length; i++)
		quote[i] = text.bytes[i] >= ' ' && text.bytes[i] <= '~' ? text.bytes[i] : '?';
	snprintf(quote + length, DRAW_QUOTE_SIZE - length, "%s", length < text.length ? "..." : "");
	return quote;
}

/* The length of the blank there, or 0. Text that is pasted from a web page has no-break spaces. */
static int blank_at(const char *at, const char *limit)
{
	static const struct text no_break_spaces[] = { { "\u00a0", 2 },
						       { "\u202f", 3 },
						       { "\u2007", 3 } };

	if (at == limit || (uint8_t)*at < 0x80)
		return at < limit && (*at == ' ' || *at == '\t');
	for (size_t i = 0; i < ARRAY_SIZE(no_break_spaces); i++) {
		struct text space = no_break_spaces[i];

		if (*at == *space.bytes && (size_t)(limit - at) >= space.length &&
		    text_equals((struct text){ at, space.length }, space))
			return (int)space.length;
	}
	return *at == WINDOWS_NO_BREAK_SPACE;
}

/*
 * Whether a word goes on at this byte. A0h is a no-break space in Windows-1252, but after another
 * byte over 7Fh it is more likely the end of a UTF-8 character.
 */
static bool goes_on(const char *at, const char *limit)
{
	return at < limit &&
	       (!blank_at(at, limit) || (*at == WINDOWS_NO_BREAK_SPACE && (uint8_t)at[-1] >= 0x80));
}

struct text draw_peek(const struct draw_request *request)
{
	const char *start = request->rest.bytes, *limit = start + request->rest.length;

	for (int length; (length = blank_at(start, limit));)
		start += length;
	if (request->failed || start == limit || *start == '#')
		return (struct text){ start, 0 };

	const char *end = start + 1;

	while (goes_on(end, limit))
		end++;
	return (struct text){ start, end - start };
}

void draw_pass(struct draw_request *request, struct text word)
{
	const char *end = word.bytes + word.length;

	request->rest.length -= end - request->rest.bytes;
	request->rest.bytes = end;
}

struct text draw_take_word(struct draw_request *request)
{
	struct text word = draw_peek(request);

	draw_pass(request, word);
	return word;
}

bool draw_has_word(const struct draw_request *request)
{
	return draw_peek(request).length > 0;
}

bool draw_word_is(struct text word, const char *keyword)
{
	return draw_same_word(word, (struct text){ keyword, strlen(keyword) });
}

bool draw_take_keyword(struct draw_request *request, const char *keyword)
{
	if (!draw_word_is(draw_peek(request), keyword))
		return false;
	draw_take_word(request);
	return true;
}

int draw_take_choice(struct draw_request *request, const char *const *keywords, const char *what)
{
	for (int i = 0; keywords[i]; i++)
		if (draw_take_keyword(request, keywords[i]))
			return i;
	draw_expected(request, "%s", what);
	return 0;
}

static void check_encoding(struct draw_request *request)
{
	struct client *client = request->client;
	struct draw_parser *parser = draw_parser_of(client);
	char text[MESSAGE_SIZE];

	if (request->replayed || request->failed || parser->told_of_encoding ||
	    unicode_is_utf8(request->text.bytes, request->text.length))
		return;
	parser->told_of_encoding = true;
	snprintf(text, sizeof(text),
		 "line %" PRIu64 ": the text is not UTF-8, so it is read as Windows-1252; if it "
		 "looks wrong, convert it with iconv",
		 request->line_number);
	client->screen->host->log(client, text);
	client_trace(client, "%s", text);
}

struct text draw_take_text(struct draw_request *request)
{
	struct text rest = request->rest;

	draw_pass(request, rest);
	request->text = text_from(rest, blank_at(rest.bytes, rest.bytes + rest.length));
	check_encoding(request);
	return request->text;
}

struct text draw_take_words(struct draw_request *request, int most, const char *what)
{
	struct text text = draw_take_text(request);

	if (text.length > (size_t)most)
		draw_fail(request, "expected at most %d bytes of %s; usage: %s", most, what,
			  request->command->usage);
	return text;
}

static bool is_name(struct text word)
{
	for (size_t i = 0; i < word.length; i++) {
		char byte = word.bytes[i];
		bool letter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');

		if (!letter && (i == 0 || byte <= ' ' || byte > '~'))
			return false;
	}
	return word.length > 0 && word.length <= DRAW_MAX_NAME;
}

struct text draw_take_name(struct draw_request *request)
{
	if (!is_name(draw_peek(request)))
		draw_expected(request, "a NAME of up to %d ASCII characters, the first a letter",
			      DRAW_MAX_NAME);
	return draw_take_word(request);
}

bool draw_accept(struct draw_request *request)
{
	if (draw_has_word(request))
		draw_expected(request, "the end of the line");
	return !request->failed;
}
