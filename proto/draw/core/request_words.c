/* Where the words of a line start and end. */
#include "proto/draw/core/request.h"

#define WINDOWS_NO_BREAK_SPACE '\xa0'

/* Text that is pasted from a web page has these. */
static int no_break_space_at(const char *at, const char *limit)
{
	static const struct text no_break_spaces[] = { { "\u00a0", 2 },
						       { "\u202f", 3 },
						       { "\u2007", 3 } };

	for (size_t i = 0; i < ARRAY_SIZE(no_break_spaces); i++) {
		struct text space = no_break_spaces[i];

		if (*at == *space.bytes && (size_t)(limit - at) >= space.length &&
		    text_equals((struct text){ at, space.length }, space))
			return (int)space.length;
	}
	return *at == WINDOWS_NO_BREAK_SPACE;
}

/* The length of the blank there, or 0. */
static inline int blank_at(const char *at, const char *limit)
{
	if (at == limit)
		return 0;
	return (uint8_t)*at < 0x80 ? *at == ' ' || *at == '\t' : no_break_space_at(at, limit);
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

struct text draw_take_rest(struct draw_request *request)
{
	struct text rest = request->rest;

	draw_pass(request, rest);
	return text_from(rest, blank_at(rest.bytes, rest.bytes + rest.length));
}
