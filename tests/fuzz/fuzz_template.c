/* The input is a template, then a NUL and the value `a`. What they give is laid out in a box. */
#include "common/encoding.h"
#include "proto/text/text_box.h"
#include "proto/values/number.h"
#include "proto/values/template.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

static void read_numbers(struct text text)
{
	double numbers[16];
	int count = number_read_list(text.bytes, text.length, numbers, ARRAY_SIZE(numbers));

	for (int i = 0; i < count; i++)
		require(!(fabs(numbers[i]) > NUMBER_MAX), "a number is out of range");
}

static void paint_whole(const struct text_box *box, struct text text, struct canvas canvas)
{
	struct text_wrapper wrapper = { 0 };
	struct text_layout layout = { 0 };
	struct text_line line = { 0 };

	if (text_wrapper_start(&wrapper, box, text))
		while (!text_wrapper_step(&wrapper, &layout))
			continue;
	for (int i = 0; i < layout.line_count; i++) {
		text_box_paint_line(box, &layout, i, canvas, &line);
		while (!text_line_is_idle(&line))
			text_line_step(&line);
	}
	text_wrapper_finish(&wrapper);
	text_buffer_finish(&layout.lines);
}

static void lay_out(struct text text, int width)
{
	static struct font *const fonts[] = { &builtin_font, NULL };
	struct text_box box = {
		{ 0, 0, width, 64 }, { &builtin_font, fonts, 24 }, true, .ink = INK_SET
	};
	struct frame frame;

	require(frame_init(&frame, 64, 64), "out of memory");
	paint_whole(&box, text, canvas_of(&frame));
	frame_finish(&frame);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct text all = { (const char *)data, size };
	struct text template = { all.bytes, strnlen(all.bytes, size) };
	struct text value = text_from(all, template.length + (template.length < size));
	struct values values = { 0 };
	struct template_result result;
	struct failure failure;

	require(template_check(template, &failure) || strstr(failure.text, "not \"{"),
		"a mistake does not start at a brace");
	require(values_set(&values, &(struct value_change){ "a", value.bytes, value.length }, 1, 0,
			   &failure) ||
			value.length > VALUE_MAX_LENGTH,
		"a value within the limit was refused");
	template_fill(template, &values, 0, false, &result);
	if (size <= TEMPLATE_MAX_LENGTH && !memchr(data, '{', size) && !memchr(data, '}', size))
		require(text_equals(template_text(&result), template), "plain text changed");
	read_numbers(template_text(&result));
	lay_out(template_text(&result), (int)(size % 100));

	template_fill((struct text){ "{A}", 3 }, &values, 0, false, &result);

	const struct value *stored = values_get(&values, "a", 0);

	require(result.has_unknown || result.is_cut ||
			text_equals(template_text(&result),
				    (struct text){ stored->text, stored->length }),
		"a value was not shown as it is");
	require(result.has_unknown || encoding_wide_name(value.bytes, value.length) ||
			memmem(value.bytes, value.length, stored->text, stored->length),
		"cleaning changed more than a value's ends");
	values_finish(&values);
	return 0;
}
