#include "proto/values/number.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define MAX_LENGTH 127
#define GROUP_DIGITS 3

struct cursor {
	const char *next, *end;
};

static bool is_one_of(char byte, const char *set)
{
	return byte && strchr(set, byte);
}

static bool digit_at(struct cursor at, ptrdiff_t offset)
{
	return at.end - at.next > offset && at.next[offset] >= '0' && at.next[offset] <= '9';
}

static bool take(struct cursor *at, const char *start)
{
	size_t length = strlen(start);
	bool there = (size_t)(at->end - at->next) >= length && !memcmp(at->next, start, length);

	at->next += there ? length : 0;
	return there;
}

static bool mark_is_next(struct cursor at)
{
	return digit_at(at, 1) && (*at.next == '.' || *at.next == ',');
}

/*
 * The mark that groups thousands, as the comma does in 1,234.5, or 0 if there is none. A mark that
 * stands alone is a decimal one.
 */
static char grouping_mark(struct cursor at)
{
	for (int digits = 0; digits < GROUP_DIGITS && digit_at(at, 0); digits++)
		at.next++;
	if (!mark_is_next(at) || !digit_at(at, 2) || !digit_at(at, GROUP_DIGITS))
		return 0;

	char mark = *at.next;

	at.next += 1 + GROUP_DIGITS;
	/* Points alone, as in 10.100.100.100, are more often an address. */
	return mark_is_next(at) && (mark == ',' || memchr(at.next, ',', at.end - at.next)) ? mark
											   : 0;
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
	char grouping = grouping_mark(*at);

	to = copy_digits(at, to);
	while (mark_is_next(*at) && *at->next == grouping && digit_at(*at, 2) &&
	       digit_at(*at, GROUP_DIGITS) && !digit_at(*at, GROUP_DIGITS + 1)) {
		at->next++;
		to = copy_digits(at, to);
	}
	if (!mark_is_next(*at) || *at->next == grouping)
		return to;
	at->next++;
	*to++ = '.';
	return copy_digits(at, to);
}

static char *copy_exponent(struct cursor *at, char *to)
{
	bool is_signed = digit_at(*at, 2) && is_one_of(at->next[1], "+-");

	if (!digit_at(*at, 1 + is_signed) || !is_one_of(*at->next, "eE"))
		return to;
	to = mempcpy(to, at->next, 1 + is_signed);
	at->next += 1 + is_signed;
	return copy_digits(at, to);
}

double number_read(const char *text, size_t length)
{
	struct cursor at = { text, text + length };
	char plain[MAX_LENGTH + 1];

	while (at.next < at.end && is_one_of(*at.next, " \t\r\n"))
		at.next++;
	if (at.end - at.next > MAX_LENGTH)
		at.end = at.next + MAX_LENGTH;

	bool negative = take(&at, "-") || take(&at, "\u2212");

	if (!negative)
		take(&at, "+");

	char *end = copy_mantissa(&at, plain);

	if (end == plain)
		return NAN;
	*copy_exponent(&at, end) = '\0';
	/* A unit may follow, but not more digits, as in 12:30 or 10.0.0.1. */
	if (digit_at(at, 1))
		return NAN;

	double size = fmin(strtod(plain, NULL), NUMBER_MAX);

	return negative && size ? -size : size;
}

static bool is_separator(char byte)
{
	return is_one_of(byte, " \t\r\n;[]\"");
}

/* Commas part the numbers in "1,2,3", "1.5,2" and "[1,2]", but are decimal marks in "1,5 2,5". */
static bool commas_separate(const char *text, size_t length)
{
	int commas = 0;

	if (memchr(text, '[', length) || memchr(text, '.', length))
		return true;
	for (size_t i = 0; i + 1 < length && commas < 2; i++)
		commas = is_separator(text[i])
				 ? 0
				 : commas + (text[i] == ',' && !is_separator(text[i + 1]));
	return commas == 2;
}

int number_read_list(const char *text, size_t length, double *numbers, int most)
{
	bool commas = commas_separate(text, length);
	int count = 0;

	for (size_t start = 0, end; start < length && count < most; start = end + 1) {
		for (end = start; end < length; end++)
			if (is_separator(text[end]) || (commas && text[end] == ','))
				break;
		/* Nothing between two commas stands for a missing number. */
		if (end > start || (start && text[start - 1] == ',' && text[start] == ','))
			numbers[count++] = number_read(text + start, end - start);
	}
	return count;
}
