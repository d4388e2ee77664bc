/* The arguments that are numbers. */
#include "proto/draw/core/request.h"

#include "common/quantity.h"
#include "proto/values/number.h"
#include "proto/values/values.h"

#include <math.h>
#include <stdlib.h>

#define MAX_NUMBER_LENGTH 127
#define MAX_EXACT_DIGITS 15

static const char *skip_digits(const char *next, const char *end)
{
	while (next < end && *next >= '0' && *next <= '9')
		next++;
	return next;
}

static const char *skip_sign(const char *next, const char *end)
{
	return next + (next < end && (*next == '+' || *next == '-'));
}

/* Decimal only: strtod() alone would take "nan", "inf" and hex too. */
static bool is_number(struct text word)
{
	const char *end = word.bytes + word.length, *digits = skip_sign(word.bytes, end);
	const char *next = skip_digits(digits, end);
	bool has_point = next < end && *next == '.';

	if (has_point)
		next = skip_digits(next + 1, end);
	if (next - digits == has_point || word.length > MAX_NUMBER_LENGTH)
		return false;
	if (next == end)
		return true;
	digits = skip_sign(next + 1, end);
	return (*next == 'e' || *next == 'E') && digits < end && skip_digits(digits, end) == end;
}

static bool parse_number(struct text word, double *number)
{
	const char *end = word.bytes + word.length;
	char text[MAX_NUMBER_LENGTH + 1];

	if (!is_number(word))
		return false;
	/* Most are a few digits, for which strtod() is ten times slower. */
	if (word.length <= MAX_EXACT_DIGITS && skip_digits(word.bytes, end) == end) {
		*number = 0;
		for (const char *digit = word.bytes; digit < end; digit++)
			*number = *number * 10 + (*digit - '0');
		return true;
	}
	*(char *)mempcpy(text, word.bytes, word.length) = '\0';
	*number = fmin(fmax(strtod(text, NULL), -NUMBER_MAX), NUMBER_MAX);
	return true;
}

static struct text without_percent(struct text word)
{
	word.length -= word.length && word.bytes[word.length - 1] == '%';
	return word;
}

static bool parse_value(struct text word, double *value)
{
	return parse_number(without_percent(word), value);
}

bool draw_has_number(const struct draw_request *request)
{
	return is_number(without_percent(draw_peek(request)));
}

int draw_skip_values(struct draw_request *request, int most)
{
	int count = 0;

	for (struct text word; count < most; count++) {
		word = draw_peek(request);
		if (!is_number(without_percent(word)))
			break;
		draw_pass(request, word);
	}
	return count;
}

double draw_take_value(struct draw_request *request, const char *what)
{
	double value = 0;

	if (!parse_value(draw_peek(request), &value))
		draw_expected(request, "a number for %s", what);
	draw_take_word(request);
	return value;
}

void draw_take_range(struct draw_request *request, double *min, double *max)
{
	*min = draw_take_value(request, "MIN");
	if (parse_value(draw_peek(request), max) && *max == *min)
		draw_expected(request, "a MAX that differs from MIN");
	*max = draw_take_value(request, "MAX");
}

/* Takes the next word if it rounds to a whole number in that range. */
static bool take_whole(struct draw_request *request, double min, double max, double *whole)
{
	struct text word = draw_peek(request);
	double number;

	if (!parse_number(word, &number))
		return false;
	number = floor(number + 0.5);
	if (number < min || number > max)
		return false;
	draw_pass(request, word);
	*whole = number;
	return true;
}

int draw_take_between(struct draw_request *request, const char *what, int min, int max)
{
	double number = min;

	if (!take_whole(request, min, max, &number))
		draw_expected(request, "a number from %d to %d for %s", min, max, what);
	return (int)number;
}

double draw_take_length(struct draw_request *request, const char *what)
{
	double length = 0;

	if (!take_whole(request, 0, NUMBER_MAX, &length))
		draw_expected(request, "a number from 0 up for %s", what);
	return length;
}

struct draw_point draw_take_point(struct draw_request *request)
{
	struct draw_point point = { 0, 0 };

	if (!take_whole(request, -NUMBER_MAX, NUMBER_MAX, &point.x))
		draw_expected(request, "a number for X");
	else if (!take_whole(request, -NUMBER_MAX, NUMBER_MAX, &point.y))
		draw_expected(request, "a number for Y");
	return point;
}

struct draw_box draw_take_box(struct draw_request *request)
{
	struct draw_point corner = draw_take_point(request);
	double width = draw_take_length(request, "W");
	double height = draw_take_length(request, "H");

	return (struct draw_box){ corner.x, corner.y, width, height };
}

/* A unit may be part of its number's word or the next one, so this tries two words and then one. */
static bool take_quantity(struct draw_request *request,
			  bool (*read)(const char *text, size_t length, double *number),
			  double *number)
{
	struct draw_request ahead = *request;
	struct text first = draw_take_word(&ahead), second = draw_take_word(&ahead);
	char both[MAX_NUMBER_LENGTH + 1];
	size_t length = first.length + 1 + second.length;

	if (second.length && length <= sizeof(both)) {
		memcpy(mempcpy(mempcpy(both, first.bytes, first.length), " ", 1), second.bytes,
		       second.length);
		if (read(both, length, number)) {
			draw_pass(request, second);
			return true;
		}
	}
	if (!read(first.bytes, first.length, number))
		return false;
	draw_pass(request, first);
	return true;
}

int64_t draw_take_time(struct draw_request *request)
{
	struct draw_request ahead = *request;
	double ms;

	if (take_quantity(&ahead, duration_read, &ms) && ms >= 1 &&
	    ms <= (double)VALUE_MAX_TIME_MS) {
		request->rest = ahead.rest;
		return llround(ms);
	}
	draw_expected(request, "a TIME of up to a year, such as 90, 500ms, 10min or 24h");
	return 1;
}

static bool read_level(const char *text, size_t length, double *level)
{
	int percent = 0;
	bool is_level = level_read(text, length, 100, &percent);

	*level = percent;
	return is_level;
}

int draw_take_level(struct draw_request *request)
{
	double level = 0;

	if (!take_quantity(request, read_level, &level))
		draw_expected(request, "on, off or a number from 0 to 100");
	return (int)level;
}
