/* Breaking and order are read from the layout's lines. In the built-in font a letter is 6 by 8. */
#include "proto/text/text_box.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#include <cmocka.h>

static struct font *const fonts[] = { &builtin_font, NULL };

static struct text text_in(const char *string)
{
	return (struct text){ string, strlen(string) };
}

/* The size that was chosen, then the lines with a bar after each. */
static const char *lay_out(const char *text, int width, int height, int size)
{
	static char result[256];
	struct text_box box = { .area = { 0, 0, width, height },
				.face = { &builtin_font, fonts, size },
				.shrinks = size > 8 };
	struct text_wrapper wrapper = { 0 };
	struct text_layout layout = { 0 };

	assert_true(text_wrapper_start(&wrapper, &box, text_in(text)));
	while (!text_wrapper_step(&wrapper, &layout))
		continue;
	snprintf(result, sizeof(result), "%d %.*s", layout.size / 8 * 8, (int)layout.lines.length,
		 layout.lines.bytes);
	for (char *end = result; (end = strchr(end, '\n'));)
		*end = '|';
	text_wrapper_finish(&wrapper);
	text_buffer_finish(&layout.lines);
	return result;
}

static void lines_break_between_words(void **state)
{
	assert_string_equal(lay_out("one two three", 42, 24, 8), "8 one two|three|");
	assert_string_equal(lay_out("well-known  fact\n", 42, 24, 8), "8 well-|known|fact|");
	assert_string_equal(lay_out("a\r\n\n b", 42, 24, 8), "8 a|| b|");
	assert_string_equal(lay_out("at -12.5°", 42, 24, 8), "8 at|-12.5°|");
	assert_string_equal(lay_out("it 21\u00a0km", 36, 24, 8), "8 it|21\u00a0km|");
	assert_string_equal(lay_out("", 42, 24, 8), "8 |");
}

static void arabic_breaks_at_a_space_before_a_ligature(void **state)
{
	char first[64], second[64], both[128];

	snprintf(first, sizeof(first), "%s", lay_out("الموظفون", 66, 24, 8));
	snprintf(second, sizeof(second), "%s", lay_out("لاحقا", 66, 24, 8) + strlen("8 "));
	snprintf(both, sizeof(both), "%s%s", first, second);
	assert_string_equal(lay_out("الموظفون لاحقا", 66, 24, 8), both);
}

static void a_word_is_split_only_if_no_line_can_hold_it(void **state)
{
	assert_string_equal(lay_out("a abcdefg", 30, 24, 8), "8 a|abcde|fg|");
	assert_string_equal(lay_out("aq\u0301b", 12, 24, 8), "8 aq\u0301|b|");
	assert_string_equal(lay_out("ab", 1, 24, 8), "8 a|b|");
}

static void chinese_breaks_anywhere_but_before_punctuation(void **state)
{
	assert_string_equal(lay_out("今天天气。很好", 24, 24, 8), "8 今天天|气。很好|");
}

static void a_full_box_ends_in_an_ellipsis(void **state)
{
	assert_string_equal(lay_out("one two three four", 48, 16, 8), "8 one two|three f…|");
	assert_string_equal(lay_out("one two three", 30, 3, 8), "8 one…|");
	assert_string_equal(lay_out("one\ntwo", 48, 8, 8), "8 one…|");
}

static void shrinking_takes_the_largest_size_that_splits_no_word(void **state)
{
	assert_string_equal(lay_out("Hi", 240, 64, 32), "32 Hi|");
	assert_string_equal(lay_out("Door open", 120, 64, 256), "32 Door|open|");
	assert_string_equal(lay_out("Doorbell", 100, 64, 256), "16 Doorbell|");
	assert_string_equal(lay_out("W", 13, 64, 256), "16 W|");
	assert_string_equal(lay_out("Doorbell", 30, 8, 256), "8 Door…|");
}

static void each_line_of_hebrew_runs_from_the_right(void **state)
{
	assert_string_equal(lay_out("אב גד 12 (ה)", 36, 24, 8), "8 דג בא|(ה) 12|");
	assert_string_equal(lay_out("אב גד הו", 36, 8, 8), "8 …דג בא|");
	assert_string_equal(lay_out("אב!\nab!", 36, 16, 8), "8 !בא|ab!|");
}

static void arabic_is_joined(void **state)
{
	struct text_buffer out = { 0 };
	bool from_right;

	/* Beh, yeh, teh: from the left, their final, medial and initial forms. */
	assert_true(text_equals(bidi_reorder(text_in("\u0628\u064a\u062a"), &out, &from_right),
				text_in("\ufe96\ufef4\ufe91")));
	assert_true(from_right);
	assert_true(text_equals(bidi_reorder(text_in("a \u05d0\u05b8\u05d1"), &out, &from_right),
				text_in("a \u05d1\u05d0\u05b8")));
	assert_false(from_right);
	text_buffer_finish(&out);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(lines_break_between_words),
		cmocka_unit_test(arabic_breaks_at_a_space_before_a_ligature),
		cmocka_unit_test(a_word_is_split_only_if_no_line_can_hold_it),
		cmocka_unit_test(chinese_breaks_anywhere_but_before_punctuation),
		cmocka_unit_test(a_full_box_ends_in_an_ellipsis),
		cmocka_unit_test(shrinking_takes_the_largest_size_that_splits_no_word),
		cmocka_unit_test(each_line_of_hebrew_runs_from_the_right),
		cmocka_unit_test(arabic_is_joined),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
