#include "common/json_reader.h"

#include <cJSON.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct scanner {
	const char *start, *at, *end;
	struct failure *failure;
	int depth;
};

static bool expected(const struct scanner *scanner, const char *what)
{
	if (scanner->at == scanner->end)
		return failed(scanner->failure, "the JSON ends too early: expected %s", what);
	return failed(scanner->failure, "bad JSON at byte %td: expected %s",
		      scanner->at - scanner->start + 1, what);
}

/* 0 at the end. */
static char peek(const struct scanner *scanner)
{
	return scanner->at < scanner->end ? *scanner->at : '\0';
}

static bool take(struct scanner *scanner, char wanted)
{
	bool found = peek(scanner) == wanted;

	scanner->at += found;
	return found;
}

static bool take_word(struct scanner *scanner, const char *word,
		      int (*compare)(const char *, const char *, size_t))
{
	size_t length = strlen(word);
	bool found = (size_t)(scanner->end - scanner->at) >= length &&
		     compare(scanner->at, word, length) == 0;

	scanner->at += found ? length : 0;
	return found;
}

/* Returns the byte after them. */
static char skip_blanks(struct scanner *scanner)
{
	char next;

	while ((next = peek(scanner)) == ' ' || next == '\n' || next == '\t' || next == '\r')
		scanner->at++;
	return next;
}

static bool take_mark(struct scanner *scanner, char mark)
{
	skip_blanks(scanner);
	return take(scanner, mark);
}

static bool take_digits(struct scanner *scanner)
{
	const char *before = scanner->at;

	while (peek(scanner) >= '0' && peek(scanner) <= '9')
		scanner->at++;
	return scanner->at > before;
}

/* RFC 8259, section 6. */
static bool take_number(struct scanner *scanner)
{
	take(scanner, '-');
	if (!take(scanner, '0') && !take_digits(scanner))
		return false;
	if (take(scanner, '.') && !take_digits(scanner))
		return false;
	if (!take(scanner, 'e') && !take(scanner, 'E'))
		return true;
	if (!take(scanner, '+'))
		take(scanner, '-');
	return take_digits(scanner);
}

/* What printf(), Python and JavaScript write for a reading that failed. */
static bool take_non_number(struct scanner *scanner)
{
	const char *before = scanner->at;

	if (!take(scanner, '-'))
		take(scanner, '+');

	int letter = peek(scanner) | ('a' - 'A');

	if ((letter == 'n' && take_word(scanner, "nan", strncasecmp)) ||
	    (letter == 'i' && (take_word(scanner, "infinity", strncasecmp) ||
			       take_word(scanner, "inf", strncasecmp))))
		return true;
	scanner->at = before;
	return false;
}

/* The four digits after a \u, or -1. */
static int take_code_unit(struct scanner *scanner)
{
	int unit = 0;

	for (int i = 0; i < 4; i++, scanner->at++) {
		int digit = tolower((unsigned char)peek(scanner));

		if (!isxdigit(digit))
			return -1;
		unit = 16 * unit + (isdigit(digit) ? digit - '0' : digit - 'a' + 10);
	}
	return unit;
}

/* After the backslash. Half of a surrogate pair is no character. */
static bool take_escape(struct scanner *scanner)
{
	if (!take(scanner, 'u'))
		return peek(scanner) && strchr("\"\\/bfnrt", *scanner->at++);

	int unit = take_code_unit(scanner);

	if (unit < 0xd800 || unit > 0xdfff)
		return unit > 0;
	return unit < 0xdc00 && take(scanner, '\\') && take(scanner, 'u') &&
	       (take_code_unit(scanner) & ~0x3ff) == 0xdc00;
}

static bool take_string(struct scanner *scanner)
{
	const char *opening = scanner->at++;

	for (char next; (next = peek(scanner));) {
		scanner->at++;
		if (next == '"')
			return true;
		if (next == '\\' && !take_escape(scanner))
			break;
	}
	scanner->at = opening;
	return expected(scanner, "a string with its closing quote, with only JSON's escapes, and "
				 "without \\u0000");
}

static bool take_name(struct scanner *scanner, struct json_part *name)
{
	if (skip_blanks(scanner) != '"')
		return expected(scanner, "a name in double quotes");
	*name = (struct json_part){ .kind = JSON_STRING, .start = scanner->at };
	if (!take_string(scanner))
		return false;
	name->length = scanner->at - name->start;
	return take_mark(scanner, ':') || expected(scanner, "a colon");
}

static bool take_part(struct scanner *scanner, struct json_part *part);

static bool take_children(struct scanner *scanner, bool have_names)
{
	char closing = have_names ? '}' : ']';
	struct json_part unused;

	if (++scanner->depth > JSON_MAX_DEPTH)
		return failed(scanner->failure, "the JSON is nested more than %d deep",
			      JSON_MAX_DEPTH);
	scanner->at++;
	if (skip_blanks(scanner) != closing) {
		do {
			if ((have_names && !take_name(scanner, &unused)) ||
			    !take_part(scanner, &unused))
				return false;
		} while (take_mark(scanner, ','));
	}
	scanner->depth--;
	return take(scanner, closing) ||
	       expected(scanner, have_names ? "a comma or }" : "a comma or ]");
}

static bool take_part(struct scanner *scanner, struct json_part *part)
{
	char first = skip_blanks(scanner);
	bool good = true;

	*part = (struct json_part){ .kind = JSON_PLAIN, .start = scanner->at };
	if (first == '"') {
		part->kind = JSON_STRING;
		good = take_string(scanner);
	} else if (first == '{' || first == '[') {
		part->kind = first == '{' ? JSON_OBJECT : JSON_LIST;
		good = take_children(scanner, first == '{');
	} else if (take_non_number(scanner) ||
		   (first == 'n' && take_word(scanner, "null", strncmp))) {
		part->kind = JSON_NULL;
	} else if (first == 't' || first == 'f'
			   ? !take_word(scanner, first == 't' ? "true" : "false", strncmp)
			   : !take_number(scanner)) {
		good = expected(scanner, "a string in double quotes, a number, true, false, null, "
					 "a list or an object");
	}
	part->length = scanner->at - part->start;
	return good;
}

bool json_read(const char *text, size_t length, struct json_part *whole, struct failure *failure)
{
	struct scanner scanner = { text, text, text + length, failure, 0 };

	take_word(&scanner, "\xef\xbb\xbf", strncmp);
	if (!take_part(&scanner, whole))
		return false;
	skip_blanks(&scanner);
	return scanner.at == scanner.end || expected(&scanner, "nothing after the end");
}

bool json_next(const struct json_part *parent, struct json_part *name, struct json_part *child)
{
	if (parent->kind != JSON_LIST && parent->kind != JSON_OBJECT)
		return false;

	struct failure unused;
	struct scanner scanner = { parent->start,
				   child->start ? child->start + child->length : parent->start + 1,
				   parent->start + parent->length - 1, &unused, 0 };

	take_mark(&scanner, ',');
	return skip_blanks(&scanner) && (parent->kind == JSON_LIST || take_name(&scanner, name)) &&
	       take_part(&scanner, child);
}

static char *decode_string(const struct json_part *part)
{
	cJSON *string = cJSON_ParseWithLength(part->start, part->length);
	char *text = string ? strdup(string->valuestring) : NULL;

	cJSON_Delete(string);
	return text;
}

char *json_part_text(const struct json_part *part)
{
	if (part->kind == JSON_STRING)
		return decode_string(part);

	struct scanner scanner = { .at = part->start, .end = part->start + part->length };
	char *text = malloc(part->length + part->length / strlen("nan") + 1), *to = text;

	if (!text)
		return NULL;
	while (scanner.at < scanner.end) {
		const char *from = scanner.at;

		if (*from == '"' && take_string(&scanner))
			to = mempcpy(to, from, scanner.at - from);
		else if (take_non_number(&scanner))
			to = stpcpy(to, "null");
		else
			*to++ = *scanner.at++;
	}
	*to = '\0';
	return text;
}
