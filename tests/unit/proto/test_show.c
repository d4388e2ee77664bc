/* What `glcdctl text` sends is fed to each real command set, and the picture is read back. */
#include "proto/catalog/catalog.h"
#include "proto/cfa/rom.h"
#include "proto/show.h"
#include "tests/support/fake_host.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>

#include <cmocka.h>

static const struct target {
	struct screen_info info;
	int indent;	  /* blank pixels at the left of a cell */
	const char *mess; /* leaves the screen in a state that would spoil plain text */
} targets[] = {
	{ { "s", "term", 120, 32, { 0 }, 20 }, 0, "old\033[7m\033(0\033[2;3r\033[?25h" },
	{ { "s", "draw", 120, 32, { 0 }, 0 }, 0, "rect 0 0 99 99 fill\nclock c 9 9 9\n" },
	{ { "s", "cfa634", 120, 32, { CFA_ROM_V2 }, 0 }, 1, "old\x02\x16\x01\x01\x05" },
	{ { "s", "cfa634", 120, 32, { CFA_ROM_V1 }, 0 }, 1, "old\x18" },
	{ { "s", "cfa634", 120, 32, { CFA_ROM_UTF8 }, 0 }, 1, "old" },
	{ { "s", "cy327", 120, 32, { 0 }, 0 }, 0, "old\016\003/I 6\rW 2,1,6,2\r" },
	{ { "s", "gdisp31", 256, 128, { 0 }, 0 }, 0, "T\003oldZ\001S" },
};

static void open_screen(struct fake_screen *fake, const struct target *target)
{
	struct screen_setup setup = screen_default_setup(command_set_find(target->info.commands));
	struct fake_client other = { 0 };

	setup.width = target->info.width;
	setup.height = target->info.height;
	if (target->info.options[0])
		setup.options[0] = target->info.options[0];
	fake_screen_init(fake, &setup);
	fake_connect(fake, &other);
	fake_send_text(&other, target->mess);
	fake_client_finish(&other);
}

static void paint_expected(struct frame *frame, const struct target *target, const char32_t *rows)
{
	for (int x = 0, y = 0; *rows; rows++) {
		struct bitmap glyph;

		if (*rows == '\n') {
			x = 0;
			y += BUILTIN_CELL_HEIGHT;
			continue;
		}
		assert_true(builtin_font_bitmap(*rows, &glyph));
		paint_bitmap(canvas_of(frame), x + target->indent, y, glyph, 1, BLEND_SET);
		x += BUILTIN_CELL_WIDTH;
	}
}

static enum text_result check(const struct target *target, const char *text, size_t length,
			      const char32_t *rows)
{
	struct fake_screen fake;
	struct fake_client tool = { 0 };
	struct frame expected;
	char *bytes;
	size_t size;
	FILE *out = open_memstream(&bytes, &size);
	enum text_result result = show_text(out, &target->info, text, length);

	assert_int_equal(fclose(out), 0);
	open_screen(&fake, target);
	fake_connect(&fake, &tool);
	fake_send(&tool, bytes, size);
	fake_wait(&fake, 700);
	assert_true(frame_init(&expected, target->info.width, target->info.height));
	paint_expected(&expected, target, rows);
	if (memcmp(fake_show(&fake)->bits, expected.bits, frame_size(&expected)) != 0)
		fail_msg("%s %d: wrong picture for %s", target->info.commands,
			 target->info.options[0], text);
	assert_int_equal(fake.screen.ignored, 0);
	assert_int_equal(tool.replies.length, 0);
	frame_finish(&expected);
	free(bytes);
	fake_client_finish(&tool);
	fake_screen_finish(&fake);
	return result;
}

#define CHECK_ALL(text, rows)                                                                      \
	for (size_t i = 0; i < ARRAY_SIZE(targets); i++)                                           \
	assert_int_equal(check(&targets[i], text, sizeof(text) - 1, rows), TEXT_WHOLE)

static void punctuation_and_accents_show_as_themselves(void **state)
{
	CHECK_ALL(" # $@[\\]^_`{|}~\n21.5 °C, Müller, ±£\n",
		  U" # $@[\\]^_`{|}~\n21.5 °C, Müller, ±£");
}

static void commands_and_control_characters_are_only_text(void **state)
{
	CHECK_ALL("a\r\nclear\rend\n\033[2J\003I 0\0\x7f\xc2\x9b\n1\tcaf\xe9",
		  U"a\nclear^Mend\n^[[2J^CI 0^@^??\n1       café");
}

static void no_text_blanks_the_screen(void **state)
{
	CHECK_ALL("", U"");
}

static void text_fills_the_screen_and_is_then_cut(void **state)
{
	static const char text[] = "abcdefghijklmnopqrstuvw\n01234567890123456789\n"
				   "ABCDEFGHIJKLMNOPQRST!";
	static const char32_t rows[] = U"abcdefghijklmnopqrst\nuvw\n01234567890123456789\n"
				       U"ABCDEFGHIJKLMNOPQRST";

	for (const struct target *target = targets; target->info.width == 120; target++) {
		assert_int_equal(check(target, text, sizeof(text) - 2, rows), TEXT_WHOLE);
		if (strcmp(target->info.commands, "term") != 0)
			assert_int_equal(check(target, text, sizeof(text) - 1, rows), TEXT_CUT);
	}
}

static void rows_break_between_words(void **state)
{
	for (const struct target *target = targets; target->info.width == 120; target++) {
		static const char text[] = "The pump has stopped   \n  so the cellar's well-known";
		static const char long_word[] = "at 0123456789012345678901 and  so on, and on";

		check(target, text, sizeof(text) - 1,
		      U"The pump has stopped\n  so the cellar's\nwell-known");
		check(target, long_word, sizeof(long_word) - 1,
		      U"at\n01234567890123456789\n01 and  so on, and\non");
	}
}

static void expect_rows(bool is_unicode, const char *bytes, int columns, const char *expected)
{
	struct plain_text text;
	char rows[200] = "";
	FILE *out = fmemopen(rows, sizeof(rows), "w");

	require(out, "fmemopen");
	assert_true((is_unicode ? plain_text_init_unicode : plain_text_init)(&text, bytes,
									     strlen(bytes)));
	for (struct plain_row row = plain_text_rows(&text, columns, 9); plain_row_next(&row);) {
		plain_write_utf8(out, row.characters, row.count);
		fputc('|', out);
	}
	assert_int_equal(fclose(out), 0);
	assert_string_equal(rows, expected);
	plain_text_finish(&text);
}

static void rows_never_break_inside_a_character(void **state)
{
	expect_rows(false, "Насос в подвале остановлен", 10, "Насос в|подвале|остановлен|");
	expect_rows(true, "моло\u0301ко", 4, "моло\u0301|ко|");
	expect_rows(false, "моло\u0301ко", 4, "моло|ко|");
	expect_rows(true, "水泵停了。好", 9, "水泵停|了。好|");
	expect_rows(true, "水泵", 1, "水|泵|");
	expect_rows(false, "at 21\u00a0°C", 6, "at|21\u00a0°C|");
}

static void every_command_set_has_a_writer(void **state)
{
	struct screen_info info = { "s", "other", 96, 16, { 0 }, 0 };
	FILE *out = fopen("/dev/null", "w");

	require(out, "/dev/null");
	assert_int_equal(show_text(out, &info, "a", 1), TEXT_UNKNOWN_SET);
	for (const struct command_set *const *set = command_sets; *set; set++) {
		snprintf(info.commands, sizeof(info.commands), "%s", (*set)->name);
		assert_int_equal(show_text(out, &info, "a", 1),
				 strcmp(info.commands, "lcdproc") == 0 ? TEXT_CANNOT_STAY
								       : TEXT_WHOLE);
	}
	assert_int_equal(fclose(out), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(punctuation_and_accents_show_as_themselves),
		cmocka_unit_test(commands_and_control_characters_are_only_text),
		cmocka_unit_test(no_text_blanks_the_screen),
		cmocka_unit_test(text_fills_the_screen_and_is_then_cut),
		cmocka_unit_test(rows_break_between_words),
		cmocka_unit_test(rows_never_break_inside_a_character),
		cmocka_unit_test(every_command_set_has_a_writer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
