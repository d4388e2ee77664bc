/* Which words may be a value's name, and which texts count as true. */
#include "proto/values/values.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

const char value_name_rule[] =
	"a NAME of up to 64 ASCII characters, the first a letter, with no blank, colon or brace";

static bool is_among(const char *text, size_t length, const char *const *words)
{
	for (; *words; words++)
		if (strlen(*words) == length && strncasecmp(text, *words, length) == 0)
			return true;
	return false;
}

/* An item with the longest name must still be able to add one of these to it. */
static bool is_short_enough(const char *name, size_t length)
{
	static const char *const endings[] = { ".min", ".max", ".active", NULL };

	if (length <= VALUE_MAX_NAME)
		return true;

	const char *ending = memrchr(name, '.', VALUE_MAX_NAME + 1);

	return ending && is_among(ending, name + length - ending, endings);
}

bool value_name_is_good(const char *name, size_t length)
{
	if (!length || !is_short_enough(name, length))
		return false;
	for (size_t i = 0; i < length; i++) {
		char byte = name[i];
		bool letter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');

		if (!letter && (i == 0 || byte <= ' ' || byte > '~' || byte == ':' || byte == '{' ||
				byte == '}'))
			return false;
	}
	return true;
}

bool value_is_true(const struct value *value)
{
	static const char *const falsehoods[] = { "",	     "false",	    "off", "no",
						  "unknown", "unavailable", NULL };

	if (!value || !value->text)
		return false;
	if (!isnan(value->number))
		return value->number != 0;

	const char *text = value->text, *end = text + value->length;

	while (text < end && isspace((unsigned char)*text))
		text++;
	while (text < end && isspace((unsigned char)end[-1]))
		end--;
	return !is_among(text, end - text, falsehoods);
}
