#include "proto/values/formula/pattern.h"

#include <ctype.h>
#include <string.h>

struct parser {
	struct pattern *pattern;
	const char *next, *end;
	int open[PATTERN_MAX_CAPTURES], open_count;
	uint32_t closed; /* a bit for each capture */
};

static void expect(const struct parser *parser, bool holds, const char *what)
{
	if (!holds)
		luaL_error(parser->pattern->lua, "a pattern %s", what);
}

static bool take(struct parser *parser, const char *start)
{
	size_t length = strlen(start);
	bool there = (size_t)(parser->end - parser->next) >= length &&
		     !memcmp(parser->next, start, length);

	parser->next += there ? length : 0;
	return there;
}

static void take_character(struct parser *parser)
{
	take(parser, "%");
	expect(parser, parser->next++ < parser->end, "ends in % or lacks a ]");
}

static void take_class(struct parser *parser)
{
	if (!take(parser, "[")) {
		take_character(parser);
		return;
	}
	take(parser, "^");
	do
		take_character(parser);
	while (!take(parser, "]"));
}

static void parse_piece(struct parser *parser, struct pattern_piece *piece)
{
	struct pattern *pattern = parser->pattern;
	const char *start = parser->next;

	*piece = (struct pattern_piece){ .kind = PIECE_CHARACTER, .start = start };
	if (take(parser, "(")) {
		expect(parser, pattern->capture_count < PATTERN_MAX_CAPTURES, "has too many ( )");
		piece->kind = PIECE_OPEN;
		piece->capture = parser->open[parser->open_count++] = pattern->capture_count++;
		pattern->captures[piece->capture].is_position = start[1] == ')';
	} else if (take(parser, ")")) {
		expect(parser, parser->open_count, "has a ) without a (; %) is the character");
		piece->kind = PIECE_CLOSE;
		piece->capture = parser->open[--parser->open_count];
		parser->closed |= UINT32_C(1) << piece->capture;
	} else if (start + 1 == parser->end && take(parser, "$")) {
		piece->kind = PIECE_END;
	} else if (take(parser, "%b")) {
		expect(parser, parser->end - parser->next >= 2, "lacks two characters after %b");
		piece->kind = PIECE_BALANCED;
		parser->next += 2;
	} else if (take(parser, "%f")) {
		expect(parser, *parser->next == '[', "lacks a [ after %f");
		piece->kind = PIECE_FRONTIER;
		piece->start = parser->next;
		take_class(parser);
	} else if (start[0] == '%' && isdigit((unsigned char)start[1])) {
		expect(parser, start[1] > '0' && parser->closed >> (start[1] - '1') & 1,
		       "names a capture that it does not have");
		piece->kind = PIECE_CAPTURED;
		piece->capture = start[1] - '1';
		parser->next += 2;
	} else {
		take_class(parser);
	}
	piece->end = parser->next;
	if (piece->kind == PIECE_CHARACTER && *parser->next && strchr("*+-?", *parser->next))
		piece->repeat = *parser->next++;
}

void pattern_init(struct pattern *pattern, lua_State *lua, int text, int source, bool may_anchor)
{
	struct parser parser = { .pattern = pattern };
	size_t length;

	pattern->lua = lua;
	pattern->text = luaL_checklstring(lua, text, &length);
	pattern->text_end = pattern->text + length;
	pattern->piece_count = pattern->capture_count = 0;
	parser.next = luaL_checklstring(lua, source, &length);
	parser.end = parser.next + length;
	budget_spend(lua, 10 + 3 * (int64_t)length);
	pattern->is_anchored = may_anchor && take(&parser, "^");
	while (parser.next < parser.end) {
		expect(&parser, pattern->piece_count < PATTERN_MAX_PIECES, "is too long");
		parse_piece(&parser, &pattern->pieces[pattern->piece_count++]);
	}
	expect(&parser, !parser.open_count, "has a ( without a ); %( is the character");
}

/* `letter` follows a %. Its capital means all other characters. */
static bool is_in_class(unsigned char byte, unsigned char letter)
{
	static int (*const tests[])(int) = { ['a' - 'a'] = isalpha, ['c' - 'a'] = iscntrl,
					     ['d' - 'a'] = isdigit, ['g' - 'a'] = isgraph,
					     ['l' - 'a'] = islower, ['p' - 'a'] = ispunct,
					     ['s' - 'a'] = isspace, ['u' - 'a'] = isupper,
					     ['w' - 'a'] = isalnum, ['x' - 'a'] = isxdigit };
	size_t index = (size_t)(letter | ('a' ^ 'A')) - 'a';

	if (index >= ARRAY_SIZE(tests) || !tests[index])
		return byte == letter;
	return !tests[index](byte) == (letter < 'a');
}

static bool accepts(struct pattern *pattern, const struct pattern_piece *piece, unsigned char byte)
{
	const unsigned char *at = (const unsigned char *)piece->start;
	const unsigned char *last = (const unsigned char *)piece->end - 1;
	bool is_negated = at[1] == '^', found = false;

	budget_spend(pattern->lua, 1 + (last - at) / 3);
	if (*at == '%')
		return is_in_class(byte, at[1]);
	if (*at != '[')
		return *at == '.' || *at == byte;
	for (at += 1 + is_negated; at < last && !found; at++) {
		if (*at == '%') {
			found = is_in_class(byte, *++at);
		} else if (at[1] == '-' && at + 2 < last) {
			found = byte >= at[0] && byte <= at[2];
			at += 2;
		} else {
			found = byte == *at;
		}
	}
	return found != is_negated;
}

static bool accepts_at(struct pattern *pattern, const struct pattern_piece *piece, const char *at)
{
	return at < pattern->text_end && accepts(pattern, piece, *at);
}

static const char *after_balanced(struct pattern *pattern, const char *pair, const char *at)
{
	if (at == pattern->text_end || *at++ != pair[0])
		return NULL;
	for (int depth = 1; at < pattern->text_end; at++) {
		budget_spend(pattern->lua, 1);
		depth += *at == pair[1] ? -1 : *at == pair[0];
		if (!depth)
			return at + 1;
	}
	return NULL;
}

/* For a piece that can match in one way only. */
static const char *after_piece(struct pattern *pattern, const struct pattern_piece *piece,
			       const char *at)
{
	struct pattern_capture *capture = &pattern->captures[piece->capture];
	ptrdiff_t length;

	switch (piece->kind) {
	case PIECE_CHARACTER:
		return accepts_at(pattern, piece, at) ? at + 1 : NULL;
	case PIECE_OPEN:
		return capture->start = at;
	case PIECE_CLOSE:
		return capture->end = at;
	case PIECE_CAPTURED:
		length = capture->end - capture->start;
		if (capture->is_position || length > pattern->text_end - at)
			return NULL;
		budget_spend(pattern->lua, length / 64);
		return memcmp(capture->start, at, length) ? NULL : at + length;
	case PIECE_BALANCED:
		return after_balanced(pattern, piece->end - 2, at);
	case PIECE_FRONTIER:
		if (accepts(pattern, piece, at > pattern->text ? at[-1] : '\0'))
			return NULL;
		return accepts(pattern, piece, *at) ? at : NULL;
	case PIECE_END:
		break;
	}
	return at == pattern->text_end ? at : NULL;
}

static const char *match_from(struct pattern *pattern, int index, const char *at);

static const char *match_repeated(struct pattern *pattern, int index, const char *at)
{
	const struct pattern_piece *piece = &pattern->pieces[index];
	const char *end = NULL;
	ptrdiff_t count = 0;

	if (piece->repeat == '-') {
		while (!(end = match_from(pattern, index + 1, at)) &&
		       accepts_at(pattern, piece, at))
			at++;
		return end;
	}
	while ((piece->repeat != '?' || !count) && accepts_at(pattern, piece, at + count))
		count++;
	for (; !end && count >= (piece->repeat == '+'); count--)
		end = match_from(pattern, index + 1, at + count);
	return end;
}

static const char *match_from(struct pattern *pattern, int index, const char *at)
{
	for (; at && index < pattern->piece_count; index++) {
		budget_spend(pattern->lua, 1);
		if (pattern->pieces[index].repeat)
			return match_repeated(pattern, index, at);
		at = after_piece(pattern, &pattern->pieces[index], at);
	}
	return at;
}

const char *pattern_match(struct pattern *pattern, const char *at)
{
	return match_from(pattern, 0, at);
}
