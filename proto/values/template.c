#include "proto/values/template.h"

#include "common/encoding.h"
#include "common/helpers.h"
#include "proto/text/utf8.h"
#include "proto/values/number.h"

#include <math.h>
#include <stdio.h>

#define AS_TEXT (-1)
#define QUOTE_SIZE 48

struct part {
	enum { PART_TEXT, PART_VALUE, PART_MISTAKE } kind;
	struct text text;
	char name[VALUE_NAME_SIZE];
	int decimals;
};

/* Such as ":.1", or ":.1f" as printf() and Python have it. */
static bool read_format(struct text format, int *decimals)
{
	format.length -= format.bytes[format.length - 1] == 'f';
	if (format.length != strlen(":.1") || format.bytes[1] != '.')
		return false;
	*decimals = format.bytes[2] - '0';
	return *decimals >= 0 && *decimals <= 9;
}

static void read_reference(struct part *part)
{
	struct text inside = { part->text.bytes + 1, part->text.length - 2 };
	const char *colon = memchr(inside.bytes, ':', inside.length);
	size_t length = colon ? (size_t)(colon - inside.bytes) : inside.length;

	part->decimals = AS_TEXT;
	if ((colon && !read_format(text_from(inside, length), &part->decimals)) ||
	    !value_name_is_good(inside.bytes, length))
		return;
	part->kind = PART_VALUE;
	*(char *)mempcpy(part->name, inside.bytes, length) = '\0';
}

/* `rest` must not be empty. */
static void take_part(struct text *rest, struct part *part)
{
	const char *start = rest->bytes;
	bool is_doubled =
		rest->length > 1 && (*start == '{' || *start == '}') && start[1] == *start;

	part->kind = PART_TEXT;
	part->text = (struct text){ start, 1 };
	if (*start == '{' && !is_doubled) {
		const char *close = memchr(start, '}', rest->length);

		part->kind = PART_MISTAKE;
		part->text.length = close ? (size_t)(close + 1 - start) : rest->length;
		if (close)
			read_reference(part);
	} else if (!is_doubled) {
		while (part->text.length < rest->length && start[part->text.length] != '{' &&
		       start[part->text.length] != '}')
			part->text.length++;
	}
	*rest = text_from(*rest, part->text.length + is_doubled);
}

/* An empty text if there is none. */
static struct text find_mistake(struct text template)
{
	for (struct part part; template.length;) {
		take_part(&template, &part);
		if (part.kind == PART_MISTAKE)
			return part.text;
	}
	return template;
}

/* `mistake` starts at its brace. */
static bool has_long_name(struct text mistake)
{
	size_t end = 1;

	while (end < mistake.length && !strchr(" :}", mistake.bytes[end]))
		end++;
	return end - 1 > VALUE_MAX_NAME;
}

bool template_check(struct text template, struct failure *failure)
{
	struct text mistake = find_mistake(template);
	char quote[QUOTE_SIZE];

	if (!mistake.length)
		return true;
	encoding_quote(quote, sizeof(quote), mistake.bytes, mistake.length);
	if (has_long_name(mistake))
		return failed(failure, "expected %s, not \"%s\"", value_name_rule, quote);
	return failed(failure, "expected {NAME}, {NAME:.1}, or {{ for a brace, not \"%s\"", quote);
}

bool template_next_name(struct text *rest, char name[VALUE_NAME_SIZE])
{
	for (struct part part; rest->length;) {
		take_part(rest, &part);
		if (part.kind == PART_VALUE) {
			memcpy(name, part.name, strlen(part.name) + 1);
			return true;
		}
	}
	return false;
}

uint64_t template_name_bits(struct text template)
{
	uint64_t bits = 0;

	for (char name[VALUE_NAME_SIZE]; template_next_name(&template, name);)
		bits |= value_name_bit(name);
	return bits;
}

void template_note_shown(struct values *values, struct text template)
{
	for (char name[VALUE_NAME_SIZE]; template_next_name(&template, name);)
		values_note_shown(values, name);
}

bool template_is_one_value(struct text template, char name[VALUE_NAME_SIZE])
{
	struct part part = { .kind = PART_TEXT };

	if (template.length)
		take_part(&template, &part);
	memcpy(name, part.name, VALUE_NAME_SIZE);
	return part.kind == PART_VALUE && !template.length;
}

/* False if it had to be cut, which is done between two characters. */
static bool add(struct template_result *result, struct text text)
{
	size_t room = sizeof(result->bytes) - result->length;
	size_t length = text.length < room ? text.length : room;

	for (int back = 1; length && length < text.length && back < UTF8_MAX_BYTES; back++)
		length -= (text.bytes[length] & 0xc0) == 0x80;
	memcpy(result->bytes + result->length, text.bytes, length);
	result->length += length;
	return length == text.length;
}

/* As people round: printf() alone takes 20.5 to 20, and -0.2 to -0. */
static double rounded(double number, int decimals)
{
	double scale = pow(10, decimals), scaled = number * scale;

	/* The double nearest to 1.005 lies just below it. */
	if (fabs(scaled) < 1e14)
		number = round(nextafter(scaled, 2 * scaled)) / scale;
	return number ? number : 0;
}

static bool add_value(struct template_result *result, const struct value *value, int decimals,
		      char mark)
{
	char digits[32];

	if (value)
		result->due_ms = earlier(result->due_ms, value_expiry_ms(value));
	/* A number at the limit stands for any larger one, so its digits would be wrong. */
	if (!value || (decimals != AS_TEXT && !(fabs(value->number) < NUMBER_MAX))) {
		result->has_unknown = true;
		return add(result, (struct text){ TEMPLATE_UNKNOWN, strlen(TEMPLATE_UNKNOWN) });
	}
	if (decimals == AS_TEXT)
		return add(result, (struct text){ value->text, value->length });

	int length = snprintf(digits, sizeof(digits), "%.*f", decimals,
			      rounded(value->number, decimals));

	if (decimals)
		digits[length - decimals - 1] = mark;
	return add(result, (struct text){ digits, length });
}

void template_fill(struct text template, const struct values *values, int64_t now_ms,
		   bool is_for_plot, struct template_result *result)
{
	char mark = values_decimal_mark(values);
	bool has_room = true;

	if (is_for_plot)
		mark = '.';
	result->length = 0;
	result->has_unknown = false;
	result->due_ms = INT64_MAX;
	for (struct part part; template.length && has_room;) {
		take_part(&template, &part);

		const struct value *value =
			part.kind == PART_VALUE ? values_get(values, part.name, now_ms) : NULL;

		if (value && value->is_range && is_for_plot)
			value = NULL;
		has_room = part.kind == PART_VALUE ? add_value(result, value, part.decimals, mark)
						   : add(result, part.text);
	}
	result->is_cut = !has_room;
}
