#include "tests/unit/panels/fixture.h"

static struct rng rng = { 1 };

static struct panel *open_with_ram(const char *controller, int ram)
{
	struct panel_config config = config_of(controller, 256, 128);

	config.ram = ram;
	return open_with_noise(config, &rng);
}

static uint64_t writes_to_show(struct panel *panel)
{
	uint64_t before = panel_counters(panel)->writes;

	show(panel);
	return panel_counters(panel)->writes - before;
}

static uint64_t writes_to_scroll(struct panel *panel, int by)
{
	scroll_rows(panel_frame(panel), 0, by, &rng);
	return writes_to_show(panel);
}

static void an_unchanged_picture_costs_nothing(void **state)
{
	struct panel *panel = open_with_ram("t6963c", 8192);
	struct panel_counters before = *panel_counters(panel);

	frame_mark(panel_frame(panel), frame_bounds(panel_frame(panel)));
	assert_true(panel_has_shown(panel, panel_submit(panel)));
	assert_int_equal(panel_run(panel, clock_now()), TIME_NEVER);
	assert_memory_equal(panel_counters(panel), &before, sizeof(before));
	close_sound_panel(panel);
}

static void a_change_that_is_undone_is_never_sent(void **state)
{
	struct panel *panel = open_with_ram("t6963c", 8192);

	flip_pixel(panel_frame(panel), 5, 5);
	panel_submit(panel);
	flip_pixel(panel_frame(panel), 5, 5);
	assert_int_equal(writes_to_show(panel), 0);
	close_sound_panel(panel);
}

static void the_rest_of_an_overtaken_picture_is_never_sent(void **state)
{
	struct panel *panel = open_panel(config_of("t6963c", 256, 128));
	uint64_t start, first_slice, overtaken;

	show(panel);
	start = panel_counters(panel)->writes;
	fill_with_noise(panel, &rng);
	overtaken = panel_submit(panel);
	panel_run(panel, clock_now());
	first_slice = panel_counters(panel)->writes - start;
	assert_false(panel_has_shown(panel, overtaken));
	frame_clear(panel_frame(panel));
	assert_in_range(writes_to_show(panel), 1, first_slice + 20);
	assert_true(panel_has_shown(panel, overtaken));
	close_sound_panel(panel);
}

static void no_row_starves_while_others_keep_changing(void **state)
{
	struct panel *panel = open_with_ram("t6963c", 8192);
	struct frame *frame = panel_frame(panel);

	for (int row = 0; row < 128; row += 127) {
		uint64_t ticket;
		int slices = 0;

		flip_pixel(frame, 0, row);
		ticket = panel_submit(panel);
		/* A whole frame is 9 slices, and the change may just miss a sweep. */
		for (; !panel_has_shown(panel, ticket); slices++) {
			assert_true(slices <= 18);
			draw_noise(frame, (struct rect){ 0, 1, 256, 126 }, &rng);
			panel_submit(panel);
			panel_run(panel, clock_now());
		}
		assert_int_equal(frame_get(panel_glass(panel), 0, row), frame_get(frame, 0, row));
	}
	show(panel);
	close_sound_panel(panel);
}

static void slices_last_about_2_ms_even_when_slowed(void **state)
{
	for (int i = 0; i < 2 * CONTROLLERS; i++) {
		struct panel_config config = config_of(all_controllers[i / 2], 256, 128);
		struct panel *panel;
		int64_t start;

		config.slowdown = i % 2 ? 2000 : 100;
		panel = open_with_noise(config, &rng);
		fill_with_noise(panel, &rng);
		panel_submit(panel);
		start = module(panel)->time;
		assert_int_equal(panel_run(panel, fake_now), fake_now);
		assert_in_range(module(panel)->time - start, 2 * NS_PER_MS, 2400 * NS_PER_US);
		show(panel);
		close_sound_panel(panel);
	}
}

static void a_run_goes_on_across_the_end_of_a_row(void **state)
{
	struct panel *panel = open_with_ram("sed1330", 4096);

	flip_pixel(panel_frame(panel), 255, 9);
	flip_pixel(panel_frame(panel), 0, 10);
	assert_int_equal(writes_to_show(panel), 4 + 2);
	close_sound_panel(panel);
}

static void what_an_update_wrote_is_marked(void **state)
{
	struct panel_config config = config_of("t6963c", 128, 64);
	struct panel *panel;
	struct frame *sent;

	config.dots_per_byte = 6;
	config.refresh_ms = 100;
	panel = open_with_noise(config, &rng);
	sent = panel_sent(panel);
	assert_int_equal(dark_pixels(sent), 128 * 64);
	frame_clear(sent);
	frame_forget_marks(sent);
	flip_pixel(panel_frame(panel), 7, 3);
	show(panel);
	run_for(panel, NS_PER_S);
	assert_int_equal(dark_pixels(sent), 6);
	assert_true(frame_get(sent, 6, 3) && frame_get(sent, 11, 3));
	assert_int_equal(sent->dirty[3].start, 6);
	close_sound_panel(panel);
}

static void a_scroll_by_any_distance_sends_only_the_new_rows(void **state)
{
	for (int i = 0; i < CONTROLLERS; i++) {
		struct panel *panel = open_with_ram(all_controllers[i], 8192);

		for (int by = 1; by < 128; by += 9) {
			assert_in_range(writes_to_scroll(panel, by), 1, by * 32 + 20);
			assert_in_range(writes_to_scroll(panel, -by), 1, by * 32 + 20);
			assert_true(glass_is_right(panel));
		}
		close_sound_panel(panel);
	}
}

static void a_long_log_goes_from_one_whole_picture_to_the_next(void **state)
{
	for (int i = 0; i < 2 * CONTROLLERS; i++) {
		struct panel *panel = open_with_ram(all_controllers[i / 2], 8192);
		uint64_t start = panel_counters(panel)->writes;
		struct frame before;

		assert_true(frame_init(&before, 256, 128));
		for (int line = 0; line < 51; line++) {
			frame_copy(&before, panel_frame(panel));
			scroll_rows(panel_frame(panel), 0, i % 2 ? 8 : -8, &rng);
			panel_submit(panel);
			while (panel_run(panel, clock_now()) != TIME_NEVER)
				assert_true(i % 2 == 0 || glass_is_right(panel) ||
					    same_picture(panel_glass(panel), &before));
		}
		assert_in_range(panel_counters(panel)->writes - start, 1, 51 * 4096 / 6);
		frame_finish(&before);
		close_sound_panel(panel);
	}
}

static void a_fixed_heading_does_not_prevent_scrolling(void **state)
{
	struct panel *panel = open_with_ram("t6963c", 8192);

	scroll_rows(panel_frame(panel), 8, 8, &rng);
	assert_in_range(writes_to_show(panel), 1, 2 * 8 * 32 + 30);
	close_sound_panel(panel);
}

static void going_back_and_forth_at_the_end_of_the_ram_settles(void **state)
{
	struct panel *panel = open_with_ram("t6963c", 8192);

	writes_to_scroll(panel, -8);
	for (int i = 0; i < 6; i++)
		assert_in_range(writes_to_scroll(panel, i % 2 ? -8 : 8), 1, 8 * 32 + 20);
	close_sound_panel(panel);
}

static void little_ram_and_split_halves_fall_back(void **state)
{
	for (int dual = 0; dual < 2; dual++) {
		struct panel_config config = config_of("t6963c", 240, 128);
		struct panel *panel;

		config.dual_scan = dual;
		config.ram = dual ? 32768 : 4096;
		panel = open_with_noise(config, &rng);
		for (int line = 0; line < 4; line++)
			writes_to_scroll(panel, 10);
		assert_int_equal(panel_counters(panel)->scrolls, 0);
		close_sound_panel(panel);
	}
}

static void a_small_thing_that_moves_is_redrawn_in_place(void **state)
{
	struct panel *panel = open_with_ram("t6963c", 8192);

	scroll_rows(panel_frame(panel), 112, 1, &rng);
	show(panel);
	assert_int_equal(panel_counters(panel)->scrolls, 0);
	close_sound_panel(panel);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_unchanged_picture_costs_nothing),
		cmocka_unit_test(a_change_that_is_undone_is_never_sent),
		cmocka_unit_test(the_rest_of_an_overtaken_picture_is_never_sent),
		cmocka_unit_test(no_row_starves_while_others_keep_changing),
		cmocka_unit_test(slices_last_about_2_ms_even_when_slowed),
		cmocka_unit_test(a_run_goes_on_across_the_end_of_a_row),
		cmocka_unit_test(what_an_update_wrote_is_marked),
		cmocka_unit_test(a_scroll_by_any_distance_sends_only_the_new_rows),
		cmocka_unit_test(a_long_log_goes_from_one_whole_picture_to_the_next),
		cmocka_unit_test(a_fixed_heading_does_not_prevent_scrolling),
		cmocka_unit_test(going_back_and_forth_at_the_end_of_the_ram_settles),
		cmocka_unit_test(little_ram_and_split_halves_fall_back),
		cmocka_unit_test(a_small_thing_that_moves_is_redrawn_in_place),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
