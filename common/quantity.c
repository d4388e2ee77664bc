#include "common/quantity.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"
#define TEXT_SIZE 160

enum { SECOND = 1000, MINUTE = 60 * SECOND, HOUR = 60 * MINUTE, DAY = 24 * HOUR, WEEK = 7 * DAY };

/* Makes a string of the text, without the blanks round it. */
static bool trim(const char *text, size_t length, char trimmed[TEXT_SIZE])
{
	if (!length || memchr(text, '\0', length))
		return false;
	while (length && strchr(BLANKS, text[length - 1]))
		length--;
	for (; length && strchr(BLANKS, *text); length--)
		text++;
	if (length >= TEXT_SIZE)
		return false;
	*(char *)mempcpy(trimmed, text, length) = '\0';
	return true;
}

/* strtod() alone would take "nan" and "inf" too. */
static bool starts_with_number(const char *text)
{
	text += *text == '-' || *text == '+';
	return isdigit((unsigned char)text[*text == '.']);
}

/* "1,5" has a decimal comma. "1,500" may as well mean thousands, so it is left to be refused. */
static void make_comma_a_point(char *text)
{
	char *comma = strchr(text, ',');
	size_t decimals = comma ? strspn(comma + 1, "0123456789") : 0;

	if (decimals && (decimals != 3 || strncmp(text, "0,", 2) == 0))
		*comma = '.';
}

const struct unit *quantity_read(const char *text, size_t length, const struct unit *units,
				 double *scaled)
{
	char trimmed[TEXT_SIZE], *suffix;

	if (!trim(text, length, trimmed) || !starts_with_number(trimmed))
		return NULL;
	make_comma_a_point(trimmed);

	double number = strtod(trimmed, &suffix);

	suffix += strspn(suffix, BLANKS);
	for (const struct unit *unit = units; unit->suffix; unit++) {
		if (strcasecmp(suffix, unit->suffix) == 0) {
			*scaled = number * unit->factor;
			return unit;
		}
	}
	return NULL;
}

bool level_read(const char *text, size_t length, int on_percent, int *percent)
{
	static const struct unit units[] = { { "", 1 }, { "%", 1 }, { NULL, 0 } };
	char word[TEXT_SIZE];
	double number;

	if (!trim(text, length, word))
		return false;
	if (strcasecmp(word, "on") == 0)
		number = on_percent;
	else if (strcasecmp(word, "off") == 0)
		number = 0;
	else if (!quantity_read(text, length, units, &number) || number < 0 || number > 100)
		return false;
	*percent = (int)lround(number);
	return true;
}

bool duration_read(const char *text, size_t length, double *milliseconds)
{
	static const struct unit units[] = {
		{ "ms", 1 },	       { "msec", 1 },	      { "millisecond", 1 },
		{ "milliseconds", 1 }, { "", SECOND },	      { "s", SECOND },
		{ "sec", SECOND },     { "secs", SECOND },    { "second", SECOND },
		{ "seconds", SECOND }, { "min", MINUTE },     { "mins", MINUTE },
		{ "minute", MINUTE },  { "minutes", MINUTE }, { "h", HOUR },
		{ "hr", HOUR },	       { "hrs", HOUR },	      { "hour", HOUR },
		{ "hours", HOUR },     { "d", DAY },	      { "day", DAY },
		{ "days", DAY },       { "w", WEEK },	      { "week", WEEK },
		{ "weeks", WEEK },     { NULL, 0 },
	};

	return quantity_read(text, length, units, milliseconds) && *milliseconds >= 0;
}
