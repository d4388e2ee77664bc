/* What a draw screen tells an editor, the status and the store. */
#include "proto/items.h"
#include "tests/unit/proto/draw/random_lines.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

struct editor {
	struct fake_client fake;
	struct capture places, names;
};

static void placed(struct client *client, const struct client_item *item)
{
	struct capture *places = &container_of(client, struct editor, fake.client)->places;

	capture_printf(places, "%d %s %d,%d %dx%d", item->line, item->command, item->box.x,
		       item->box.y, item->box.width, item->box.height);
	for (int i = 0; i < item->count; i++)
		capture_printf(places, " %c%d+%d", "XYWHSR"[item->numbers[i].role],
			       item -> numbers[i].start, item->numbers[i].length);
	capture_printf(places, "\n");
}

static void named(struct client *client, const char *name)
{
	capture_printf(&container_of(client, struct editor, fake.client)->names, "%s ", name);
}

static struct editor preview(struct fake_screen *fake, const char *layout, bool only_looks)
{
	struct editor editor = { .fake.client = { .previews = true,
						  .only_looks = only_looks,
						  .may_define_formulas = true,
						  .placed = placed,
						  .named = named } };

	fake_connect(fake, &editor.fake);
	fake_send_text(&editor.fake, layout);
	fake_disconnect(&editor.fake);
	assert_string_equal(capture_text(&editor.fake.replies), "");
	fake_client_finish(&editor.fake);
	return editor;
}

static void forget(struct editor *editor)
{
	capture_finish(&editor->places);
	capture_finish(&editor->names);
}

static void each_line_with_a_place_gives_its_box_and_numbers(void **state)
{
	struct fake_screen fake;

	fake_screen_init(&fake, &setup);

	struct editor editor = preview(&fake,
				       "font builtin 8\n"
				       "label a 1 -2 30 8.4 5 5\n"
				       "  circle\t10 20 5 fill # 1 2\n"
				       "line 9 1 3 4 5 0\n"
				       "polygon 0 0 4 0 0 4 fill\n"
				       "qr q 3 4 29 7\n"
				       "text 2 3 12 4\n"
				       "align right\n"
				       "time t 50 0 %H:%M\n"
				       "marquee m 0 8 40 9\n"
				       "bitmap 5 6 8 1 11\n"
				       "clear\n"
				       "clear 1 2 3 4\n"
				       "knob k 0 9 1\n"
				       "pixel 7 8",
				       false);

	assert_string_equal(capture_text(&editor.places),
			    "2 label 1,-2 30x8 X8+1 Y10+2 W13+2 H16+3\n"
			    "3 circle 5,15 11x11 X9+2 Y12+2 R15+1\n"
			    "4 line 3,0 7x5 X5+1 Y7+1 X9+1 Y11+1 X13+1 Y15+1\n"
			    "5 polygon 0,0 5x5 X8+1 Y10+1 X12+1 Y14+1 X16+1 Y18+1\n"
			    "6 qr 3,4 29x29 X5+1 Y7+1 S9+2\n"
			    "7 text 2,3 24x8 X5+1 Y7+1\n"
			    "9 time 20,0 30x8 X7+2 Y10+1\n"
			    "10 marquee 0,8 40x8 X10+1 Y12+1 W14+2\n"
			    "11 bitmap 5,6 8x1 X7+1 Y9+1\n"
			    "13 clear 1,2 3x4 X6+1 Y8+1 W10+1 H12+1\n"
			    "15 pixel 7,8 1x1 X6+1 Y8+1\n");
	forget(&editor);
	fake_screen_finish(&fake);
}

static void the_values_that_a_layout_uses_are_named(void **state)
{
	struct fake_screen fake;

	fake_screen_init(&fake, &setup);

	struct editor editor =
		preview(&fake,
			"let a = plug.power\nwhen b\ngauge no 0 0 9 9 {c:.1} 0 {d}\non e alert 1 "
			"{f}\nknob g 0 9 1\nset h 1\nalert no 1 {no}\n",
			false);

	assert_string_equal(capture_text(&editor.names), "a plug b c d e f g h plug ");
	forget(&editor);
	fake_wait(&fake, 1);
	editor = preview(&fake, "let a = value('kitchen.temp')\n", false);
	assert_string_equal(capture_text(&editor.names), "a kitchen.temp ");
	forget(&editor);
	fake_screen_finish(&fake);
}

static void an_editor_that_only_looks_changes_nothing(void **state)
{
	struct fake_screen fake;

	fake_screen_init(&fake, &setup);

	struct editor editor = preview(&fake, "pixel 0 0\n", true);

	assert_string_equal(capture_text(&editor.places), "1 pixel 0,0 1x1 X6+1 Y8+1\n");
	assert_false(frame_get(fake_show(&fake), 0, 0));
	assert_int_equal(fake.writes, 0);
	forget(&editor);
	fake_screen_finish(&fake);
}

static void every_sample_works_as_it_is_on_a_small_screen(void **state)
{
	struct screen_setup small = setup;
	struct fake_screen fake;
	int count = 0;

	small.width = 128;
	small.height = 32;
	fake_screen_init(&fake, &small);
	for (const struct item_sample *sample; (sample = draw_commands.sample(count)); count++) {
		struct editor editor = preview(&fake, sample->line, false);
		const uint8_t *bits = fake_show(&fake)->bits;
		bool drew = false;

		for (size_t i = 0; i < frame_size(&fake.shown); i++)
			drew |= bits[i] != 0;
		/* A history of an unknown value is all gaps. */
		if (strcmp(sample->command, "plot") != 0)
			assert_int_equal(drew, editor.places.length > 0);
		forget(&editor);
	}
	assert_true(count > 12);
	fake_screen_finish(&fake);
}

static void knobs_are_listed_and_a_taken_one_holds_the_page(void **state)
{
	struct fake_screen fake;
	struct fake_client host = { 0 };
	struct knob knob;
	int place = 0;

	fake_screen_init(&fake, &setup);
	fake.paging_keys = "right";
	fake_connect(&fake, &host);
	fake_send_text(&host, "label a 0 0 9 9 x\nknob Target 5 30 0.5\non a beep\n");
	assert_true(draw_commands.next_knob(&fake.screen, &place, &knob));
	assert_string_equal(knob.name, "Target");
	assert_true(knob.min == 5 && knob.max == 30 && knob.step == 0.5);
	assert_false(draw_commands.next_knob(&fake.screen, &place, &knob));

	assert_false(screen_wishes(&fake.screen).in_use);
	fake_key(&fake, (struct key_event){ .name = "enter", .pressed = true });
	assert_true(screen_wishes(&fake.screen).in_use);
	fake_wait(&fake, 10000);
	assert_false(screen_wishes(&fake.screen).in_use);
	fake_client_finish(&host);
	fake_screen_finish(&fake);
}

static void a_rule_is_silent_during_a_reload_and_hears_a_burst_from_elsewhere(void **state)
{
	struct value_change on = { "bell", "1", 1 }, off = { "bell", "0", 1 };
	struct fake_screen fake;
	struct fake_client host = { 0 };
	struct failure failure;

	fake_screen_init(&fake, &setup);
	fake_connect(&fake, &host);
	fake.screen.settling = true;
	fake_send_text(&host, "on bell beep\nset bell 2\n");
	assert_true(values_set(fake.values, &on, 1, fake.now_ms, &failure));
	fake.screen.settling = false;
	fake_tick(&fake);
	assert_int_equal(fake.beeps, 0);

	assert_true(values_set(fake.values, &off, 1, fake.now_ms, &failure) &&
		    values_set(fake.values, &on, 1, fake.now_ms, &failure) &&
		    values_set(fake.values, &off, 1, fake.now_ms, &failure));
	fake_tick(&fake);
	assert_int_equal(fake.beeps, 1);
	fake_client_finish(&host);
	fake_screen_finish(&fake);
}

static void expired_values_that_items_use_never_give_way(void **state)
{
	static const char *const used[] = { "a", "b", "c", "d", "e" };
	struct fake_screen fake;
	struct fake_client host = { 0 };
	char line[64];

	fake_screen_init(&fake, &setup);
	fake_connect(&fake, &host);
	fake_send_text(&host, "on a alert 1 {b}\nwhen c\ngauge g 0 0 9 9 {d} 0 {e}\n");
	for (int i = 0; i < 2 * VALUES_MAX; i++) {
		const char *name = i < (int)ARRAY_SIZE(used) ? used[i] : NULL;

		if (name)
			snprintf(line, sizeof(line), "expire %s 1\nset %s 1\n", name, name);
		else
			snprintf(line, sizeof(line), "expire job%d 1\nset job%d 1\n", i, i);
		fake_send_text(&host, line);
		fake_wait(&fake, 2000);
	}
	assert_string_equal(capture_text(&host.replies), "");
	for (size_t i = 0; i < ARRAY_SIZE(used); i++) {
		assert_non_null(values_find(fake.values, used[i]));
		assert_int_equal(values_find(fake.values, used[i])->lifetime_ms, 1000);
	}
	fake_client_finish(&host);
	fake_screen_finish(&fake);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_line_with_a_place_gives_its_box_and_numbers),
		cmocka_unit_test(the_values_that_a_layout_uses_are_named),
		cmocka_unit_test(an_editor_that_only_looks_changes_nothing),
		cmocka_unit_test(every_sample_works_as_it_is_on_a_small_screen),
		cmocka_unit_test(knobs_are_listed_and_a_taken_one_holds_the_page),
		cmocka_unit_test(a_rule_is_silent_during_a_reload_and_hears_a_burst_from_elsewhere),
		cmocka_unit_test(expired_values_that_items_use_never_give_way),
	};

	return cmocka_run_group_tests(tests, open_fonts, close_fonts);
}
