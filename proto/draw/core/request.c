#include "proto/draw/core/request.h"

#include "proto/draw/core/state.h"
#include "proto/text/unicode.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define MESSAGE_SIZE 160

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
	request->text = draw_take_rest(request);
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

void draw_tell_name(const struct draw_request *request, const char *name)
{
	if (request->client->named && !request->failed && !request->replayed)
		request->client->named(request->client, name);
}

struct text draw_take_value_name(struct draw_request *request, char name[VALUE_NAME_SIZE])
{
	struct text word = draw_peek(request);

	if (!value_name_is_good(word.bytes, word.length)) {
		draw_expected(request, "%s", value_name_rule);
		word.length = 0;
	}
	draw_pass(request, word);
	*(char *)mempcpy(name, word.bytes, word.length) = '\0';
	draw_tell_name(request, name);
	return word;
}

struct text draw_take_condition(struct draw_request *request, char name[VALUE_NAME_SIZE])
{
	struct text word = draw_take_value_name(request, name);

	if (strpbrk(name, "<>="))
		draw_warn(request, "this is read as the name of a value; to compare, define a "
				   "formula such as `let high = kw > 3`, and name that");
	return word;
}

bool draw_accept(struct draw_request *request)
{
	if (draw_has_word(request))
		draw_expected(request, "the end of the line");
	return !request->failed;
}

bool draw_accept_action(struct draw_request *request)
{
	return draw_accept(request) && !request->client->previews;
}
