/* Real fonts in cells and squares. Needs the fonts of `install-deps fonts`. */
#include "daemon/fonts/font_file.h"
#include "proto/text/font.h"
#include "proto/text/font_find.h"
#include "proto/text/icons.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>
#include <sys/resource.h>

#include <cmocka.h>

#define MARGIN 100

static struct font *fonts[SCREEN_MAX_FONTS + 2];

static bool find_icon(const char *name, int size, struct glyph *glyph)
{
	struct icon icon;

	*glyph = (struct glyph){ 0 };
	return icon_find(fonts, (struct text){ name, strlen(name) }, &icon) &&
	       icon_glyph(&icon, size, glyph);
}

static void open_list(const char *list)
{
	struct failure failure;

	font_list_close(fonts);
	if (!font_list_open_with_spares(fonts, list, &failure))
		fail_msg("%s", failure.text);
}

static int close_list(void **state)
{
	font_list_close(fonts);
	return 0;
}

static bool is_dark(const struct glyph *glyph, int x, int y)
{
	return glyph->bitmap.bits[y * glyph->bitmap.stride + x / 8] & (0x80 >> x % 8);
}

/* Where its dark pixels lie, with the pen at x. */
static struct rect ink_of(const struct glyph *glyph, int pen)
{
	int left = glyph->bitmap.width, right = 0, top = glyph->bitmap.height, bottom = 0;
	int scale = glyph->scale;

	for (int y = 0; y < glyph->bitmap.height; y++) {
		for (int x = 0; x < glyph->bitmap.width; x++) {
			if (!is_dark(glyph, x, y))
				continue;
			left = min_int(left, x);
			right = max_int(right, x + 1);
			top = min_int(top, y);
			bottom = y + 1;
		}
	}
	if (!right)
		return (struct rect){ 0 };
	return (struct rect){ pen + glyph->left + left * scale, glyph->top + top * scale,
			      (right - left) * scale, (bottom - top) * scale };
}

static bool lies_within(struct rect ink, int width, int height)
{
	return ink.x >= 0 && ink.y >= 0 && ink.x + ink.width <= width &&
	       ink.y + ink.height <= height;
}

static void no_fallback_leaves_its_cell_or_its_line(void **state)
{
	static const char *const lists[] = { "8x16",
					     "12x24",
					     "8x16, DejaVuSans",
					     "4x6, 10x20",
					     "builtin, 9x18",
					     "builtin 24, DejaVuSerif-Bold",
					     "DejaVuSansMono 9, 10x20" };

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		open_list(lists[i]);

		struct font_metrics cell = fonts[0]->metrics(fonts[0], 0);

		for (uint32_t code = 0x100; code < 0x2800; code += 7) {
			struct glyph glyph;

			if (fonts[0]->glyph(fonts[0], 0, code, &glyph))
				continue;
			glyph = font_find_cell_glyph(fonts, 0, code, cell.advance);
			if (!lies_within(ink_of(&glyph, (cell.advance - glyph.advance) / 2),
					 cell.advance, cell.height))
				fail_msg("%s: U+%04X leaves its cell", lists[i], code);
			glyph = font_find_glyph(fonts[0], fonts, 0, code);
			if (!lies_within(ink_of(&glyph, MARGIN), 2 * MARGIN, cell.height))
				fail_msg("%s: U+%04X leaves its line", lists[i], code);
			assert_int_equal(glyph.advance,
					 font_find_advance(fonts[0], fonts, 0, code));
		}
	}
}

static void a_wide_letter_of_the_first_font_fits_its_cell(void **state)
{
	open_list("DejaVuSans 30");

	int width = fonts[0]->metrics(fonts[0], 0).advance;
	struct glyph glyph = font_find_cell_glyph(fonts, 0, 'W', width);

	assert_true(lies_within(ink_of(&glyph, 0), width, 30));
	assert_true(ink_of(&glyph, 0).width > width * 3 / 4);
}

static void a_tail_stays_in_its_cell(void **state)
{
	open_list("DejaVuSansMono 12");

	int width = fonts[0]->metrics(fonts[0], 0).advance;
	struct glyph glyph = font_find_cell_glyph(fonts, 0, u'щ', width);

	assert_true(lies_within(ink_of(&glyph, (width - glyph.advance) / 2), width, 12));
}

/* That sign is four bars, over ten rows or more in the 10x20 font. */
static void squeezing_keeps_strokes_apart(void **state)
{
	int bars = 0;

	open_list("builtin, 10x20");

	struct glyph glyph = font_find_cell_glyph(fonts, 0, u'≣', BUILTIN_CELL_WIDTH);

	for (int y = 0; y < glyph.bitmap.height; y++)
		bars += is_dark(&glyph, 2, y) && (y == 0 || !is_dark(&glyph, 2, y - 1));
	assert_int_equal(bars, 4);
}

static void spares_follow_the_fonts_that_the_screen_would_have(void **state)
{
	static const char *const names[] = { "builtin", "5x8", "materialdesignicons-webfont",
					     "DejaVuSans", "DejaVuSans-Bold" };

	open_list("");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		assert_string_equal(fonts[i]->name, names[i]);
	open_list("6x13");
	assert_string_equal(fonts[2]->name, names[2]);
	assert_null(fonts[3]);
	open_list("4x6,5x7,5x8,6x9,6x10,6x12,6x13,7x13");
	assert_null(fonts[SCREEN_MAX_FONTS + 1]);
}

static void a_spare_outlasts_a_lack_of_descriptors(void **state)
{
	struct rlimit usual;
	struct glyph glyph;

	open_list("6x13");
	assert_int_equal(getrlimit(RLIMIT_NOFILE, &usual), 0);
	assert_int_equal(setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 3, usual.rlim_max }), 0);

	bool found = find_icon("home", 24, &glyph);

	assert_int_equal(setrlimit(RLIMIT_NOFILE, &usual), 0);
	assert_false(found);
	assert_true(find_icon("home", 24, &glyph));
}

/* The codes are those of the font's own style sheet. */
static void names_give_their_characters(void **state)
{
	open_list("materialdesignicons-webfont");
	assert_int_equal(fonts[0]->find_name(fonts[0], "weather-rainy"), 0xF597);
	assert_int_equal(fonts[0]->find_name(fonts[0], "access-point"), 0xF002);
	assert_int_equal(fonts[0]->find_name(fonts[0], "weather-rain"), 0);
	assert_int_equal(fonts[0]->find_name(fonts[0], ""), 0);
}

static void an_icon_fills_its_square(void **state)
{
	static const char *const names[] = { "weather-rainy", "xaml", "Euro", "uni2603" };
	struct glyph glyph;

	open_list("");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct icon icon;

		assert_true(icon_find(fonts, (struct text){ names[i], strlen(names[i]) }, &icon));
		for (int size = 8; size <= 128; size++) {
			assert_true(icon_glyph(&icon, size, &glyph));

			struct rect ink = ink_of(&glyph, 0);

			assert_true(lies_within(ink, size, size));
			assert_in_range(max_int(ink.width, ink.height), size * 3 / 4, size);
		}
	}
	assert_false(find_icon("no-such-icon", 24, &glyph));
}

static void the_icon_font_wins_a_name_that_a_text_font_has_too(void **state)
{
	struct glyph glyph;

	open_list("DejaVuSans");
	assert_int_equal(fonts[0]->find_name(fonts[0], "plus"), '+');
	assert_true(find_icon("plus", 24, &glyph));
	assert_int_equal(ink_of(&glyph, 0).width, 14); /* as on its grid of 24 */
}

static void a_command_may_spell_a_name_in_any_way(void **state)
{
	static const struct {
		const char *name, *text, *matched;
	} cases[] = {
		{ "DejaVu Sans Mono", "dejavu  sans mono 20", "dejavu  sans mono" },
		{ "DejaVu Sans Mono", "DejaVuSansMono", "DejaVuSansMono" },
		{ "DejaVuSans-Bold", "\"DejaVu Sans Bold\" 9", "\"DejaVu Sans Bold\"" },
		{ "DejaVuSans", "DejaVuSans-Bold", "" },
		{ "DejaVu Sans", "DejaVu", "" },
		{ "Exo 2", "Exo 2 20", "Exo 2" },
		{ "clock-24", "clock 24", "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_int_equal(font_name_matches(&(struct font){ .name = cases[i].name },
						   cases[i].text, strlen(cases[i].text)),
				 strlen(cases[i].matched));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(a_tail_stays_in_its_cell, close_list),
		cmocka_unit_test(no_fallback_leaves_its_cell_or_its_line),
		cmocka_unit_test(a_wide_letter_of_the_first_font_fits_its_cell),
		cmocka_unit_test(squeezing_keeps_strokes_apart),
		cmocka_unit_test(spares_follow_the_fonts_that_the_screen_would_have),
		cmocka_unit_test(a_spare_outlasts_a_lack_of_descriptors),
		cmocka_unit_test(names_give_their_characters),
		cmocka_unit_test(an_icon_fills_its_square),
		cmocka_unit_test(the_icon_font_wins_a_name_that_a_text_font_has_too),
		cmocka_unit_test(a_command_may_spell_a_name_in_any_way),
	};

	return cmocka_run_group_tests_name("font_glyphs", tests, NULL, close_list);
}
