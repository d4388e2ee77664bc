/*
 * cJSON reads each string, but not the whole text. It would build a tree of megabytes from a nested
 * one before that could be refused, turn 21.50 into 21.5, and round a long serial number.
 */
#include "daemon/api/flat_json.h"

#include <cJSON.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct scanner {
	const char *start, *at, *end;
	struct failure *failure;
};

static bool expected(const struct scanner *scanner, const char *what)
{
	if (scanner->at == scanner->end)
		return failed(scanner->failure, "the JSON ends too early: expected %s", what);
	return failed(scanner->failure, "bad JSON at byte %td: expected %s",
		      scanner->at - scanner->start + 1, what);
}

static bool is_at(const struct scanner *scanner, const char *any_of)
{
	return scanner->at < scanner->end && *scanner->at && strchr(any_of, *scanner->at);
}

static bool take_one(struct scanner *scanner, const char *any_of)
{
	bool found = is_at(scanner, any_of);

	scanner->at += found;
	return found;
}

static bool take_all(struct scanner *scanner, const char *any_of)
{
	const char *before = scanner->at;

	while (is_at(scanner, any_of))
		scanner->at++;
	return scanner->at > before;
}

static bool take_word(struct scanner *scanner, const char *word)
{
	size_t length = strlen(word);
	bool found = (size_t)(scanner->end - scanner->at) >= length &&
		     memcmp(scanner->at, word, length) == 0;

	scanner->at += found ? length : 0;
	return found;
}

static void skip_blanks(struct scanner *scanner)
{
	take_all(scanner, " \t\r\n");
}

static bool take_mark(struct scanner *scanner, const char *mark)
{
	skip_blanks(scanner);
	return take_word(scanner, mark);
}

/* RFC 8259, section 6. */
static bool take_number(struct scanner *scanner)
{
	static const char digits[] = "0123456789";

	take_one(scanner, "-");
	if (!take_one(scanner, "0") && !take_all(scanner, digits))
		return false;
	if (take_one(scanner, ".") && !take_all(scanner, digits))
		return false;
	if (!take_one(scanner, "eE"))
		return true;
	take_one(scanner, "+-");
	return take_all(scanner, digits);
}

/* cJSON ends a string silently at a zero byte, at \u0000, and at a \u with a bad digit. */
static bool hides_a_zero(const char *at, const char *end)
{
	for (; at < end; at++) {
		if (!*at)
			return true;
		if (*at != '\\' || *++at != 'u')
			continue;
		for (int i = 1; i <= 4; i++)
			if (!isxdigit((unsigned char)at[i]))
				return true;
		if (memcmp(at, "u0000", 5) == 0)
			return true;
	}
	return false;
}

static char *keep(struct scanner *scanner, const char *bytes, size_t length)
{
	char *copy = strndup(bytes, length);

	if (!copy)
		failure_set(scanner->failure, "out of memory");
	return copy;
}

/* This and the next return a copy of the text, or NULL. */
static char *take_string(struct scanner *scanner)
{
	const char *end = NULL;
	cJSON *string =
		cJSON_ParseWithLengthOpts(scanner->at, scanner->end - scanner->at, &end, false);
	char *copy = NULL;

	if (string && !hides_a_zero(scanner->at, end)) {
		copy = keep(scanner, string->valuestring, strlen(string->valuestring));
		scanner->at = end;
	} else {
		expected(scanner, "a string with its closing quote, with only JSON's escapes, and "
				  "without \\u0000");
	}
	cJSON_Delete(string);
	return copy;
}

static char *take_value(struct scanner *scanner, const char *name)
{
	skip_blanks(scanner);

	const char *start = scanner->at;

	if (is_at(scanner, "\""))
		return take_string(scanner);
	if (take_word(scanner, "true") || take_word(scanner, "false"))
		return keep(scanner, start, scanner->at - start);
	if (is_at(scanner, "[{") || take_word(scanner, "null"))
		failure_set(scanner->failure,
			    "\"%.40s\" is %s; a value is a string, a number or a boolean", name,
			    *start == '['   ? "an array"
			    : *start == '{' ? "an object"
					    : "null");
	else if (take_number(scanner))
		return keep(scanner, start, scanner->at - start);
	else
		expected(scanner, "a string in double quotes, a number, true or false");
	return NULL;
}

static bool take_member(struct scanner *scanner, struct flat_json *object)
{
	skip_blanks(scanner);
	if (!is_at(scanner, "\""))
		return expected(scanner, "a name in double quotes");
	if (object->count == VALUES_MAX)
		return failed(scanner->failure, "the object has more than %d members", VALUES_MAX);

	struct value_change *member = &object->members[object->count++];

	*member = (struct value_change){ .name = take_string(scanner) };
	if (!member->name)
		return false;
	if (!take_mark(scanner, ":"))
		return expected(scanner, "a colon");
	member->text = take_value(scanner, member->name);
	if (!member->text)
		return false;
	member->length = strlen(member->text);
	return true;
}

static bool take_members(struct scanner *scanner, struct flat_json *object)
{
	do {
		if (!take_member(scanner, object))
			return false;
	} while (take_mark(scanner, ","));
	return take_mark(scanner, "}") || expected(scanner, "a comma or }");
}

bool flat_json_parse(struct flat_json *object, const char *text, size_t length,
		     struct failure *failure)
{
	struct scanner scanner = { text, text, text + length, failure };

	object->count = 0;
	take_word(&scanner, "\xef\xbb\xbf"); /* a byte-order mark, as Windows writes it */
	if (!take_mark(&scanner, "{"))
		return expected(&scanner, "an object, such as {\"temp\": 21.5}");
	if (!take_mark(&scanner, "}") && !take_members(&scanner, object))
		return false;
	skip_blanks(&scanner);
	return scanner.at == scanner.end || expected(&scanner, "nothing after the object");
}

void flat_json_finish(struct flat_json *object)
{
	for (size_t i = 0; i < object->count; i++) {
		free((char *)object->members[i].name);
		free((char *)object->members[i].text);
	}
	object->count = 0;
}
