/* Needs the fonts of xfonts-base and fonts-dejavu-core. */
#include "daemon/fonts/font_file.h"
#include "proto/text/font.h"
#include "proto/text/font_find.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#define TEMPLATE "/tmp/glcdd-font-XXXXXX"

static const char tiny_bdf[] =
	"STARTFONT 2.1\nFONT tiny\nSIZE 5 75 75\nFONTBOUNDINGBOX 4 5 0 -1\nSTARTPROPERTIES 4\n"
	"FONT_ASCENT 4\nFONT_DESCENT 1\nCHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\n"
	"ENDPROPERTIES\nCHARS 1\nSTARTCHAR zero\nENCODING 48\nSWIDTH 800 0\nDWIDTH 4 0\n"
	"BBX 3 2 1 0\nBITMAP\nA0\n40\nENDCHAR\nENDFONT\n";

static struct font *fonts[SCREEN_MAX_FONTS + 2];

static void open_list(const char *list)
{
	struct failure failure;

	if (!font_list_open(fonts, list, &failure))
		fail_msg("%s", failure.text);
}

static int close_list(void **state)
{
	font_list_close(fonts);
	return 0;
}

static void expect_refusal(const char *list, const char *words)
{
	struct failure failure;

	assert_false(font_list_open(fonts, list, &failure));
	if (!strstr(failure.text, words))
		fail_msg("\"%s\" lacks \"%s\"", failure.text, words);
	assert_null(fonts[0]);
}

static void write_file(char *path, const void *bytes, size_t length)
{
	int file = mkstemp(path);

	assert_int_equal(write(file, bytes, length), length);
	assert_int_equal(close(file), 0);
}

static void the_default_is_builtin_and_then_5x8(void **state)
{
	struct glyph glyph;

	open_list("");
	assert_ptr_equal(fonts[0], &builtin_font);
	assert_string_equal(fonts[1]->name, "5x8");
	assert_true(fonts[1]->glyph(fonts[1], 0, u'א', &glyph));
	assert_false(fonts[1]->glyph(fonts[1], 0, u'中', &glyph));
	assert_null(fonts[2]);
}

static void names_take_any_case_and_a_size(void **state)
{
	static const struct {
		const char *name;
		int height;
	} expected[] = {
		{ "6x13", 13 }, { "DejaVuSansMono", 20 }, { "5x7", 14 }, { "builtin", 8 }
	};

	open_list(" 6X13 ,dejavusansmono : 20,\t5x7.pcf.gz 15");
	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		assert_string_equal(fonts[i]->name, expected[i].name);
		assert_int_equal(fonts[i]->metrics(fonts[i], 0).height, expected[i].height);
	}
	assert_null(fonts[ARRAY_SIZE(expected)]);
}

static void builtin_can_be_placed_and_sized(void **state)
{
	open_list("Builtin 16, 6x13");
	assert_string_equal(fonts[0]->name, "builtin");
	assert_int_equal(fonts[0]->metrics(fonts[0], 0).advance, 12);
	assert_int_equal(font_find_glyph(fonts[0], fonts, 0, 'A').scale, 2);
	assert_int_equal(font_find_glyph(fonts[0], fonts, 8, 'A').scale, 1);
	assert_null(fonts[2]);
}

static void a_bitmap_font_is_copied_exactly_and_outlives_its_file(void **state)
{
	char path[] = TEMPLATE;

	write_file(path, tiny_bdf, strlen(tiny_bdf));
	open_list(path);
	assert_int_equal(truncate(path, 0), 0);
	assert_int_equal(unlink(path), 0);

	struct glyph glyph = font_find_glyph(fonts[0], fonts, 10, '0');

	assert_int_equal(glyph.bitmap.width, 3);
	assert_int_equal(glyph.bitmap.height, 2);
	assert_memory_equal(glyph.bitmap.bits, "\xA0\x40", 2);
	assert_int_equal(glyph.scale, 2);
	assert_int_equal(glyph.left, 2);
	assert_int_equal(glyph.top, 4);
	assert_int_equal(glyph.advance, 8);
}

static void an_outline_glyph_is_the_same_however_full_the_cache(void **state)
{
	uint8_t first[256];

	open_list("DejaVuSans");

	struct glyph glyph = font_find_glyph(fonts[0], fonts, 24, 'H');
	size_t length = (size_t)glyph.bitmap.stride * glyph.bitmap.height;

	assert_int_equal(glyph.top + glyph.bitmap.height, fonts[0]->metrics(fonts[0], 24).ascent);
	assert_in_range(length, 1, sizeof(first));
	memcpy(first, font_find_glyph(fonts[0], fonts, 24, 'H').bitmap.bits, length);
	for (uint32_t code = ' '; code < 0x100; code++) {
		font_find_glyph(fonts[0], fonts, FONT_MAX_SIZE, code);
		assert_memory_equal(font_find_glyph(fonts[0], fonts, 24, 'H').bitmap.bits, first,
				    length);
	}
}

static void one_list_outlives_another(void **state)
{
	struct font *old[SCREEN_MAX_FONTS + 2];
	struct failure failure;
	struct glyph glyph;

	assert_true(font_list_open(old, "DejaVuSans", &failure));
	open_list("DejaVuSans");
	font_list_close(old);
	assert_true(fonts[0]->glyph(fonts[0], 0, 'x', &glyph));
}

static void lists_that_name_one_font_share_it(void **state)
{
	struct font *other[SCREEN_MAX_FONTS + 2];
	struct failure failure;

	assert_true(font_list_open(other, "5x7, DejaVuSans", &failure));
	open_list("dejavusans, 6x13, 5x7");
	assert_ptr_equal(fonts[0], other[1]);
	assert_ptr_equal(fonts[2], other[0]);
	font_list_close(other);
}

static void bad_lists_are_explained(void **state)
{
	expect_refusal("6x13, /no/such.pcf", "/no/such.pcf");
	expect_refusal("/no/such.ttf", "No such file");
	expect_refusal("/tmp/", "not a regular file");
	expect_refusal("6x13,,5x7", "name is missing");
	expect_refusal("6x13 257", "from 4 to 256");
	expect_refusal("DejaVuSans 12, DejaVuSans 20", "listed twice");
	expect_refusal("k14", "no Unicode");
	expect_refusal("4x6,5x7,5x8,6x9,6x10,6x12,6x13,7x13,7x14", "at most 8");
}

static void expect_start_refused(const char *source, size_t length)
{
	static uint8_t bytes[65536];
	char path[] = TEMPLATE;
	FILE *file = fopen(source, "rb");

	assert_non_null(file);
	assert_int_equal(fread(bytes, 1, length, file), length);
	assert_int_equal(fclose(file), 0);
	write_file(path, bytes, length);
	expect_refusal(path, "damaged");
	assert_int_equal(unlink(path), 0);
}

static void files_cut_short_are_refused(void **state)
{
	for (size_t length = 0; length <= 20000; length += 4000) {
		expect_start_refused("/usr/share/fonts/X11/misc/6x13.pcf.gz", length);
		expect_start_refused("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", 3 * length);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(the_default_is_builtin_and_then_5x8, close_list),
		cmocka_unit_test_teardown(names_take_any_case_and_a_size, close_list),
		cmocka_unit_test_teardown(builtin_can_be_placed_and_sized, close_list),
		cmocka_unit_test_teardown(a_bitmap_font_is_copied_exactly_and_outlives_its_file,
					  close_list),
		cmocka_unit_test_teardown(an_outline_glyph_is_the_same_however_full_the_cache,
					  close_list),
		cmocka_unit_test_teardown(one_list_outlives_another, close_list),
		cmocka_unit_test_teardown(lists_that_name_one_font_share_it, close_list),
		cmocka_unit_test(bad_lists_are_explained),
		cmocka_unit_test(files_cut_short_are_refused),
	};

	return cmocka_run_group_tests_name("font_file", tests, NULL, NULL);
}
