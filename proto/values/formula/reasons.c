#include "proto/values/formula/reasons.h"

#include "common/encoding.h"
#include "common/helpers.h"

#include <string.h>

#define QUOTED_SIZE 200

struct advice {
	const char *sign, *words;
};

/* In each table, the first whose sign is in the message is given. */
static const struct advice syntax_advice[] = {
	{ "near '!'", "write ~= for \"is not\", and not for \"not\"" },
	{ "near '&'", "write and for &&" },
	{ "near '|'", "write or for ||" },
	{ "near '='", "write == to compare" },
	{ "near '?'", "write TEST and A or B" },
	{ "near 'if'", "write TEST and A or B" },
	{ "near '#'", "in a formula, a comment starts with --" },
	{ "near ','", "a fraction has a point, as in 1.5, and a list has braces" },
	{ "near '$'", "a value is read by its name alone" },
	{ "near '<\\", "text goes between plain quotes, and a value's name is ASCII" },
	{ "<name> expected", "write data[\"end\"] for a member that is named as a word of Lua" },
	{ "malformed number", "write list[1] for the first of a list, and blanks around .." },
	{ "'end' expected", "a function is written function(x) return ... end" },
};

static const char text_is_no_number[] =
	"a text stands where a number is needed; number(x) reads one such as \"21.5 °C\", and .. "
	"joins texts";

static const struct advice error_advice[] = {
	{ "with a 'string'", text_is_no_number },
	{ "a 'string' with", text_is_no_number },
	{ "compare string with number", text_is_no_number },
	{ "compare number with string", text_is_no_number },
	{ "number expected, got string", text_is_no_number },
	{ "no integer representation", "it needs a whole number, as math.floor(x) gives" },
	{ "concatenate a boolean", "write tostring(x), or x and \"yes\" or \"no\"" },
	{ "on a boolean", "write (x and 1 or 0) to reckon with true and false" },
	{ "index a number", "the data is a plain number, and has no members" },
	{ "index a boolean", "the data is true or false, and has no members" },
	{ "a table value", "name a member, as in data.power, and put no braces around a name" },
	{ "divide by zero", "it divides by zero" },
	{ "perform 'n%0'", "it divides by zero" },
};

static const struct advice *find_advice(const struct advice *table, size_t count,
					const char *message)
{
	for (size_t i = 0; i < count; i++)
		if (strstr(message, table[i].sign))
			return &table[i];
	return NULL;
}

static void quote_without_place(const char *message, char quoted[QUOTED_SIZE])
{
	if (!strncmp(message, FORMULA_CHUNK ":", sizeof(FORMULA_CHUNK)) && strchr(message, ' '))
		message = strchr(message, ' ') + 1;
	encoding_quote(quoted, QUOTED_SIZE, message, strlen(message));
}

void reason_for_syntax_error(const char *message, const char *source, struct failure *reason)
{
	const struct advice *advice =
		find_advice(syntax_advice, ARRAY_SIZE(syntax_advice), message);
	const char *words = advice ? advice->words : NULL, *near;
	char quoted[QUOTED_SIZE];

	quote_without_place(message, quoted);
	near = strstr(quoted, " near ");
	if (!words && strstr(source, "# "))
		words = "in a formula, a comment starts with --";
	if (!near)
		failure_set(reason, "the formula has a mistake: %s", quoted);
	else if (!strcmp(near, " near <eof>"))
		failure_set(reason, "the formula ends too soon%s%s", words ? "; " : "",
			    words ? words : ": an operand, a bracket or a quote is missing");
	else
		failure_set(reason, "the formula has a mistake%s%s%s", near, words ? "; " : "",
			    words ? words : "");
}

/* Lua names what was nil in brackets at the end, as in "... a nil value (field 'Power')". */
static bool explain_nil(const char *message, const char *hint, struct failure *reason)
{
	const char *field = strstr(message, "nil value (field '");
	const char *name = field ? strchr(field, '\'') + 1 : "?";
	int length = (int)strcspn(name, "'");

	if (!strstr(message, "nil"))
		return false;
	if (strstr(message, "attempt to call") && *name != '?')
		failure_set(reason, "formulas have no function %.*s", length, name);
	else if (*name != '?' && strncmp(name, "integer index", length) != 0)
		failure_set(reason, "the data has no member %.*s, or it is null", length, name);
	else if (*hint)
		failure_set(reason, "%s", hint);
	else
		failure_set(reason,
			    "a member or an item is missing from the data, or null; lists count "
			    "from 1 (%s)",
			    message);
	return true;
}

void reason_for_error(const char *message, const char *hint, struct failure *reason)
{
	const struct advice *advice = find_advice(error_advice, ARRAY_SIZE(error_advice), message);
	char quoted[QUOTED_SIZE];
	/* The helpers' own messages need no help. */
	bool is_luas = strstr(message, "attempt to") || strstr(message, "bad argument") ||
		       strstr(message, "invalid value");

	quote_without_place(message, quoted);
	if (is_luas && explain_nil(quoted, hint, reason))
		return;
	if (advice)
		failure_set(reason, "%s (%s)", advice->words, quoted);
	else
		failure_set(reason, "%s", quoted);
}
