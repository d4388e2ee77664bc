#include "proto/values/number.h"

#include "common/helpers.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#define MAX_LENGTH 127
#define MAX_EXACT_DIGITS 15
#define GROUP_DIGITS 3

struct cursor {
	const char *next, *end;
};

static bool is_blank(char byte)
{
	return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

static bool digit_at(struct cursor at, ptrdiff_t offset)
{
	return at.end - at.next > offset && at.next[offset] >= '0' && at.next[offset] <= '9';
}

static bool take(struct cursor *at, const char *start)
{
	const char *next = at->next;

	for (; *start; start++, next++)
		if (next == at->end || *next != *start)
			return false;
	at->next = next;
	return true;
}

static bool mark_is_next(struct cursor at)
{
	return digit_at(at, 1) && (*at.next == '.' || *at.next == ',');
}

/*
 * The mark that groups thousands, as the comma does in 1,234.5, or NULL if there is none. A comma
 * or a point that stands alone is a decimal mark. A plain blank groups only before a decimal comma,
 * since "100 200" may well be two numbers.
 */
static const char *grouping_mark(struct cursor at)
{
	static const char *const only_grouping[] = { "\u00a0", "\u202f", "\u2009", "'", "\u2019" };

	for (int digits = 0; digits < GROUP_DIGITS && digit_at(at, 0); digits++)
		at.next++;
	if (at.next == at.end)
		return NULL;
	if (*at.next == ' ') {
		const char *comma = memchr(at.next, ',', at.end - at.next);

		return comma && mark_is_next((struct cursor){ comma, at.end }) ? " " : NULL;
	}
	if (!mark_is_next(at)) {
		for (size_t i = 0; i < ARRAY_SIZE(only_grouping); i++)
			if (take(&at, only_grouping[i]))
				return only_grouping[i];
		return NULL;
	}
	if (!digit_at(at, 2) || !digit_at(at, GROUP_DIGITS))
		return NULL;

	bool is_comma = *at.next == ',';

	at.next += 1 + GROUP_DIGITS;
	if (!mark_is_next(at))
		return NULL;
	/* Points alone, as in 10.100.100.100, are more often an address. */
	return is_comma ? "," : memchr(at.next, ',', at.end - at.next) ? "." : NULL;
}

/* Takes the mark only if exactly three digits follow it. */
static bool take_grouping(struct cursor *at, const char *mark)
{
	struct cursor after = *at;

	if (!take(&after, mark) || !digit_at(after, 0) || !digit_at(after, 1) ||
	    !digit_at(after, 2) || digit_at(after, GROUP_DIGITS))
		return false;
	*at = after;
	return true;
}

static char *copy_digits(struct cursor *at, char *to)
{
	while (digit_at(*at, 0))
		*to++ = *at->next++;
	return to;
}

/* Copies the digits before any exponent, without grouping marks and with a decimal point. */
static char *copy_mantissa(struct cursor *at, char *to)
{
	const char *grouping = digit_at(*at, 0) ? grouping_mark(*at) : NULL;

	do
		to = copy_digits(at, to);
	while (grouping && take_grouping(at, grouping));
	if (!mark_is_next(*at) || (grouping && *at->next == *grouping))
		return to;
	at->next++;
	*to++ = '.';
	return copy_digits(at, to);
}

static char *copy_exponent(struct cursor *at, char *to)
{
	bool is_signed = digit_at(*at, 2) && (at->next[1] == '+' || at->next[1] == '-');

	if (!digit_at(*at, 1 + is_signed) || (*at->next != 'e' && *at->next != 'E'))
		return to;
	to = mempcpy(to, at->next, 1 + is_signed);
	at->next += 1 + is_signed;
	return copy_digits(at, to);
}

/* Takes a unit that has a digit in it. */
static bool take_unit(struct cursor *at)
{
	static const char *const powers[] = { "m2",  "m3",  "M2",  "M3", "s2", "ft2",
					      "ft3", "in2", "in3", "^2", "^3" };
	static const char *const others[] = {
		"O2", "o2", "O3", "H2O", "H3", "/100", "PM2.5", "PM10"
	};

	for (size_t i = 0; i < ARRAY_SIZE(powers); i++) {
		if (take(at, powers[i])) {
			/* "1m2s" is a time, so leave its digit to be found. */
			at->next -= at->next < at->end && isalpha((unsigned char)*at->next);
			return true;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (take(at, others[i]))
			return true;
	return false;
}

/* Takes one character. A raised digit counts only right after the number: "2⁵", but not "2 m²". */
static bool take_numeral(struct cursor *at, bool is_first)
{
	utf8proc_int32_t character;
	utf8proc_ssize_t length =
		utf8proc_iterate((const uint8_t *)at->next, at->end - at->next, &character);

	at->next += length > 0 ? length : 1;
	if (length <= 0)
		return false;

	const utf8proc_property_t *property = utf8proc_get_property(character);
	bool is_raised_or_lowered = property->decomp_type == UTF8PROC_DECOMP_TYPE_SUPER ||
				    property->decomp_type == UTF8PROC_DECOMP_TYPE_SUB;

	return property->category == UTF8PROC_CATEGORY_ND ||
	       (property->category == UTF8PROC_CATEGORY_NO && (is_first || !is_raised_or_lowered));
}

/* What follows a number must not hold another, as it does in "12:30", "1h 20min" and "1½". */
static bool is_only_a_unit(struct cursor at)
{
	const char *start = at.next;

	/* These change the number itself: bookkeepers write -5 as "5-", and "1.5k" is 1500. */
	if (at.end - at.next == 1 && (*at.next == '-' || *at.next == 'k'))
		return false;
	while (at.next < at.end) {
		if ((digit_at(at, 1) || digit_at(at, 2)) && take_unit(&at))
			continue;
		if (take_numeral(&at, at.next == start))
			return false;
	}
	return true;
}

static double power_of_ten(double exponent)
{
	static const double usual[] = { 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9 };

	return exponent < 10 ? usual[(int)exponent] : pow(10, exponent);
}

/*
 * strtod() is too slow for a list of thousands. The result here is the same, since a double holds
 * 15 digits and every everyday power of ten exactly.
 */
static double convert(const char *plain)
{
	const char *next = plain, *point = NULL;
	int64_t digits = 0;

	for (; *next && *next <= '9'; next++) {
		if (next - plain == MAX_EXACT_DIGITS)
			return strtod(plain, NULL);
		if (*next == '.')
			point = next;
		else
			digits = digits * 10 + (*next - '0');
	}

	double exponent = (*next ? (double)strtol(next + 1, NULL, 10) : 0) -
			  (point ? (double)(next - point - 1) : 0);

	if (!digits)
		return 0;
	return exponent < 0 ? (double)digits / power_of_ten(-exponent)
			    : (double)digits * power_of_ten(exponent);
}

double number_read(const char *text, size_t length)
{
	struct cursor at = { text, text + length };
	char plain[MAX_LENGTH + 1];

	while (at.next < at.end && is_blank(*at.next))
		at.next++;
	while (at.next < at.end && is_blank(at.end[-1]))
		at.end--;
	if (at.end - at.next > MAX_LENGTH)
		return NAN;

	bool negative = false;

	if (!digit_at(at, 0)) {
		/* Browsers put a mark of direction before a sign. */
		while (take(&at, "\u200e") || take(&at, "\u200f") || take(&at, "\u00a0"))
			continue;
		negative = !take(&at, "+") &&
			   (take(&at, "-") || take(&at, "\u2212") || take(&at, "\u2013"));
	}

	char *end = copy_mantissa(&at, plain);

	if (end == plain)
		return NAN;
	*copy_exponent(&at, end) = '\0';
	if (!is_only_a_unit(at))
		return NAN;

	double size = fmin(convert(plain), NUMBER_MAX);

	return negative && size ? -size : size;
}
