#include "proto/values/template.h"

#include "common/helpers.h"
#include "proto/text/utf8.h"

#include <math.h>
#include <stdio.h>

#define AS_TEXT (-1)
#define FORMAT_LENGTH (sizeof(":.1") - 1)

struct part {
	enum { PART_TEXT, PART_VALUE, PART_MISTAKE } kind;
	struct text text;
	char name[VALUE_NAME_SIZE];
	int decimals;
};

static void read_reference(struct part *part)
{
	struct text name = { part->text.bytes + 1, part->text.length - 2 };
	const char *format =
		name.length > FORMAT_LENGTH ? name.bytes + name.length - FORMAT_LENGTH : "none";

	part->decimals = AS_TEXT;
	if (format[0] == ':' && format[1] == '.' && format[2] >= '0' && format[2] <= '9') {
		part->decimals = format[2] - '0';
		name.length -= FORMAT_LENGTH;
	}
	if (!value_name_is_good(name.bytes, name.length))
		return;
	part->kind = PART_VALUE;
	*(char *)mempcpy(part->name, name.bytes, name.length) = '\0';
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

struct text template_find_mistake(struct text template)
{
	for (struct part part; template.length;) {
		take_part(&template, &part);
		if (part.kind == PART_MISTAKE)
			return part.text;
	}
	return template;
}

uint64_t template_name_bits(struct text template)
{
	uint64_t bits = 0;

	for (struct part part; template.length;) {
		take_part(&template, &part);
		if (part.kind == PART_VALUE)
			bits |= value_name_bit(part.name);
	}
	return bits;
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

static bool add_value(struct template_result *result, const struct value *value, int decimals)
{
	char digits[32];

	if (value)
		result->due_ms = earlier(result->due_ms, value_expiry_ms(value));
	if (!value || (decimals != AS_TEXT && isnan(value->number))) {
		result->has_unknown = true;
		return add(result, (struct text){ TEMPLATE_UNKNOWN, strlen(TEMPLATE_UNKNOWN) });
	}
	if (decimals == AS_TEXT)
		return add(result, (struct text){ value->text, value->length });
	return add(result, (struct text){ digits, snprintf(digits, sizeof(digits), "%.*f", decimals,
							   rounded(value->number, decimals)) });
}

void template_fill(struct text template, const struct values *values, int64_t now_ms,
		   bool hides_ranges, struct template_result *result)
{
	bool has_room = true;

	result->length = 0;
	result->has_unknown = false;
	result->due_ms = INT64_MAX;
	for (struct part part; template.length && has_room;) {
		take_part(&template, &part);

		const struct value *value =
			part.kind == PART_VALUE ? values_get(values, part.name, now_ms) : NULL;

		if (value && value->is_range && hides_ranges)
			value = NULL;
		has_room = part.kind == PART_VALUE ? add_value(result, value, part.decimals)
						   : add(result, part.text);
	}
}
