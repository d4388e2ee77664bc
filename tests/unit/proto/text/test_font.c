#include "proto/text/font.h"
#include "proto/text/font_find.h"
#include "proto/text/font_tiles.h"
#include "proto/text/utf8.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static void expect_glyphs(uint32_t first, uint32_t last)
{
	struct glyph glyph;

	for (uint32_t code = first; code <= last; code++)
		if (!builtin_font.glyph(&builtin_font, 0, code, &glyph))
			fail_msg("U+%04X has no glyph", code);
}

static void covers_what_the_manual_lists(void **state)
{
	expect_glyphs(0x20, 0x7E);
	expect_glyphs(0xA0, 0xFF);
	expect_glyphs(u'α', u'ω');
	expect_glyphs(u'А', u'я');
	expect_glyphs(0x2500, 0x259F);
	expect_glyphs(0x2800, 0x28FF);
	expect_glyphs(0x2126, 0x2126);
	for (int byte = 0x80; byte < 0xA0; byte++) {
		struct utf8_decoder decoder = { 0 };
		uint32_t code[UTF8_MAX_BYTES];

		if (utf8_decode(&decoder, byte, code) == 1 && code[0] > 0xFF)
			expect_glyphs(code[0], code[0]);
	}
}

/* The no-break space and the soft hyphen are meant to look like two others. */
static void no_two_latin_1_characters_look_alike(void **state)
{
	struct bitmap a, b;

	for (uint32_t i = ' '; i <= 0xFF; i++)
		for (uint32_t j = i + 1; j <= 0xFF; j++)
			if (j != 0xA0 && j != 0xAD && builtin_font_bitmap(i, &a) &&
			    builtin_font_bitmap(j, &b) && memcmp(a.bits, b.bits, a.height) == 0)
				fail_msg("U+%04X and U+%04X are the same", i, j);
}

static void takes_the_largest_multiple_that_fits(void **state)
{
	struct font_metrics metrics = builtin_font.metrics(&builtin_font, 23);

	assert_int_equal(metrics.height, 16);
	assert_int_equal(metrics.ascent, 14);
	assert_int_equal(metrics.advance, 12);
	assert_int_equal(builtin_font.metrics(&builtin_font, 3).height, 8);
}

static struct font_metrics tall_metrics(struct font *font, int size)
{
	return (struct font_metrics){ .height = 13, .ascent = 11, .advance = 9 };
}

static bool no_glyph(struct font *font, int size, uint32_t codepoint, struct glyph *glyph)
{
	return false;
}

static void falls_back_on_the_same_baseline_and_then_to_a_box(void **state)
{
	struct font tall = { .name = "tall", .metrics = tall_metrics, .glyph = no_glyph };
	struct font *fonts[] = { &tall, &builtin_font, NULL };
	struct glyph box = font_find_glyph(&tall, fonts, 0, 0xE000);

	assert_int_equal(box.top + box.bitmap.height, 11);
	assert_int_equal(box.advance, 9);
	assert_int_equal(font_find_glyph(&tall, fonts, 0, 'A').top, 11 - 7);
}

static void tiles_fit_a_cell_of_any_size(void **state)
{
	struct frame cell;

	for (int width = 1; width < 30; width++) {
		int height = 2 * width - 1;

		assert_true(frame_init(&cell, width, height));
		for (const uint16_t *halves = u"▀▄▌▐▚▞⡇⢸"; *halves; halves += 2) {
			frame_clear(&cell);
			assert_true(font_paint_tile(&cell, width, height, halves[0]));
			assert_true(font_paint_tile(&cell, width, height, halves[1]));
			for (int i = 0; i < width * height; i++)
				assert_true(frame_get(&cell, i % width, i / width));
		}
		frame_clear(&cell);
		assert_true(font_paint_tile(&cell, width, height, u'┼'));
		for (int x = 0; x < width; x++)
			assert_true(frame_get(&cell, x, (height - 1) / 2));
		for (int y = 0; y < height; y++)
			assert_true(frame_get(&cell, (width - 1) / 2, y));
		assert_false(font_paint_tile(&cell, width, height, 'A'));
		frame_finish(&cell);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(covers_what_the_manual_lists),
		cmocka_unit_test(no_two_latin_1_characters_look_alike),
		cmocka_unit_test(takes_the_largest_multiple_that_fits),
		cmocka_unit_test(falls_back_on_the_same_baseline_and_then_to_a_box),
		cmocka_unit_test(tiles_fit_a_cell_of_any_size),
	};

	return cmocka_run_group_tests_name("font", tests, NULL, NULL);
}
