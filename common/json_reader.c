#include "common/json_reader.h"

#include "common/encoding.h"
#include "common/helpers.h"

#include <cJSON.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct scanner {
	const char *at, *end;
	const char *wanted; /* after a mistake: what should have stood at `at` */
	bool takes_sloppy_numbers;
};

static bool expected(struct scanner *scanner, const char *what)
{
	scanner->wanted = what;
	return false;
}

/* 0 at the end. */
static char peek(const struct scanner *scanner)
{
	return scanner->at < scanner->end ? *scanner->at : '\0';
}

static bool take(struct scanner *scanner, char wanted)
{
	if (scanner->at == scanner->end || *scanner->at != wanted)
		return false;
	scanner->at++;
	return true;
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

	while ((next = peek(scanner)) <= ' ' &&
	       (next == ' ' || next == '\n' || next == '\t' || next == '\r'))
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
static bool take_exponent(struct scanner *scanner)
{
	if (!take(scanner, 'e') && !take(scanner, 'E'))
		return true;
	if (!take(scanner, '+'))
		take(scanner, '-');
	return take_digits(scanner);
}

static bool take_sloppy_digits(struct scanner *scanner)
{
	bool has_whole_part = take_digits(scanner);

	return (take(scanner, '.') && take_digits(scanner)) || has_whole_part;
}

static bool take_number(struct scanner *scanner)
{
	take(scanner, '-');
	if (scanner->takes_sloppy_numbers)
		return take_sloppy_digits(scanner) && take_exponent(scanner);
	if (!take(scanner, '0') && !take_digits(scanner))
		return false;
	if (peek(scanner) == ',') /* as nearly always in a long list */
		return true;
	return (!take(scanner, '.') || take_digits(scanner)) && take_exponent(scanner);
}

/* What printf(), JavaScript, Python and an Arduino write for a reading that failed. */
static bool take_non_number(struct scanner *scanner)
{
	static const char *const words[] = { "nan", "infinity", "inf", "none", "ovf" };
	const char *before = scanner->at;

	if (!take(scanner, '-'))
		take(scanner, '+');

	int letter = peek(scanner) | ('a' - 'A');

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (letter == words[i][0] && take_word(scanner, words[i], strncasecmp))
			return true;
	scanner->at = before;
	return false;
}

static bool take_null(struct scanner *scanner)
{
	return take_non_number(scanner) || take_word(scanner, "null", strncmp);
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

/* Anything but a list or an object. */
static bool take_leaf(struct scanner *scanner, char first)
{
	if (first == '"')
		return take_string(scanner);
	if (first >= '0' && first <= '9' ? take_number(scanner)
	    : first == 't'		 ? take_word(scanner, "true", strncmp)
	    : first == 'f'		 ? take_word(scanner, "false", strncmp)
					 : take_null(scanner) || take_number(scanner))
		return true;
	return expected(scanner, "a string in double quotes, a number, true, false, null, a list "
				 "or an object");
}

/* `closings` has a "]" or "}" for each list or object that is open. */
static bool take_nested(struct scanner *scanner)
{
	char closings[JSON_MAX_DEPTH];
	struct json_part name;
	int depth = 0;

	do {
		if (depth && closings[depth - 1] == '}' && !take_name(scanner, &name))
			return false;

		char first = skip_blanks(scanner);

		if (first == '[' || first == '{') {
			if (depth == JSON_MAX_DEPTH)
				return expected(scanner,
						"lists and objects that are nested less deeply");
			closings[depth++] = first == '[' ? ']' : '}';
			scanner->at++;
			if (skip_blanks(scanner) != closings[depth - 1])
				continue;
		} else if (!take_leaf(scanner, first)) {
			return false;
		}
		for (; depth && !take_mark(scanner, ','); depth--)
			if (!take(scanner, closings[depth - 1]))
				return expected(scanner, closings[depth - 1] == '}'
								 ? "a comma or }"
								 : "a comma or ]");
	} while (depth);
	return true;
}

/* The same in a fraction of the time, for a list or an object that has been checked. */
static bool skip_nested(struct scanner *scanner)
{
	int depth = 0;

	do {
		char next = *scanner->at;
		int step = (next == '[' || next == '{') - (next == ']' || next == '}');

		depth += step;
		if (next == '"')
			take_string(scanner);
		else /* a closing bracket ends the search, so the text needs no NUL */
			scanner->at += step ? 1 : strcspn(scanner->at, "\"[]{}");
	} while (depth);
	return true;
}

/* Flattened, on a copy of the scanner that stays in registers: a body can have 130,000 numbers. */
__attribute__((flatten)) static bool take_part(struct scanner *scanner, struct json_part *part,
					       bool is_checked)
{
	char first = skip_blanks(scanner);
	struct scanner ahead = *scanner, probe = ahead;
	bool good = is_checked && (first == '[' || first == '{') ? skip_nested(&ahead)
								 : take_nested(&ahead);

	*part = (struct json_part){ .kind = first == '"'	? JSON_STRING
					    : first == '['	? JSON_LIST
					    : first == '{'	? JSON_OBJECT
					    : take_null(&probe) ? JSON_NULL
								: JSON_PLAIN,
				    .start = scanner->at,
				    .length = ahead.at - scanner->at };
	*scanner = ahead;
	return good;
}

static bool read_whole(const char *text, size_t length, bool takes_sloppy_numbers,
		       struct json_part *whole, struct failure *failure)
{
	struct scanner scanner = { text + encoding_skip_mark(text, length), text + length, NULL,
				   takes_sloppy_numbers };

	if (take_part(&scanner, whole, false)) {
		skip_blanks(&scanner);
		if (scanner.at == scanner.end)
			return true;
		scanner.wanted = "nothing after the end";
	}
	if (scanner.at == scanner.end)
		return failed(failure, "the JSON ends too early: expected %s", scanner.wanted);
	return failed(failure, "bad JSON at byte %td: expected %s", scanner.at - text + 1,
		      scanner.wanted);
}

bool json_read(const char *text, size_t length, struct json_part *whole, struct failure *failure)
{
	return read_whole(text, length, false, whole, failure);
}

bool json_read_sloppy(const char *text, size_t length, struct json_part *whole,
		      struct failure *failure)
{
	return read_whole(text, length, true, whole, failure);
}

bool json_next(const struct json_part *parent, struct json_part *name, struct json_part *child)
{
	if (parent->kind != JSON_LIST && parent->kind != JSON_OBJECT)
		return false;

	struct scanner scanner = { child->start ? child->start + child->length : parent->start + 1,
				   parent->start + parent->length - 1, NULL, true };

	take_mark(&scanner, ',');
	return skip_blanks(&scanner) && (parent->kind == JSON_LIST || take_name(&scanner, name)) &&
	       take_part(&scanner, child, true);
}

static char *decode_string(const struct json_part *part)
{
	cJSON *string = cJSON_ParseWithLength(part->start, part->length);
	char *text = string ? strdup(string->valuestring) : NULL;

	cJSON_Delete(string);
	return text;
}

__attribute__((flatten)) char *json_part_text(const struct json_part *part)
{
	if (part->kind == JSON_STRING)
		return decode_string(part);

	struct scanner scanner = { part->start, part->start + part->length, NULL, true };
	char *text = malloc(part->length + part->length / strlen("nan") + 1), *to = text;

	if (!text)
		return NULL;
	while (scanner.at < scanner.end) {
		const char *from = scanner.at;
		char first = *from;

		if (first == ',' || (first >= '0' && first <= ':') || first == '[' || first == ']')
			*to++ = *scanner.at++;
		else if (first == '"' && take_string(&scanner))
			to = mempcpy(to, from, scanner.at - from);
		else if (take_non_number(&scanner))
			to = stpcpy(to, "null");
		else if (*scanner.at++ > ' ')
			*to++ = first;
	}
	*to = '\0';
	return text;
}
