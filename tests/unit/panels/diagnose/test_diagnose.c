#include "panels/diagnose/diagnose.h"
#include "tests/unit/panels/fixture.h"

static struct rng rng = { 1 };
static struct failure failure;

static struct panel_config readable(int controller)
{
	struct panel_config config = config_of(all_controllers[controller], 128, 32);

	wire(&config, READABLE);
	return config;
}

static int bar_length(const struct frame *glass, int x)
{
	int length = 0;

	while (frame_get(glass, x, 1 + length))
		length++;
	return length;
}

static void the_wedges_show_which_data_lines_are_swapped(void **state)
{
	const int lengths[8] = { 8, 7, 6, 5, 4, 3, 1, 2 };
	struct panel_config config = config_of("hd61830", 240, 64);
	struct panel *panel;

	config.sim.data[6] = 7;
	config.sim.data[7] = 6;
	panel = open_panel(config);
	diagnose_draw_pattern(panel_frame(panel), 8);
	show(panel);
	for (int x = 8; x < 232; x++)
		assert_int_equal(bar_length(panel_glass(panel), x), lengths[x % 8]);
	panel_close(panel);
}

static void the_pattern_reaches_every_corner_of_any_frame(void **state)
{
	for (int i = 0; i < 100; i++) {
		struct frame frame;
		int width = rng_between(&rng, 1, i < 90 ? 80 : FRAME_MAX_WIDTH);
		int height = rng_between(&rng, 1, i < 90 ? 80 : FRAME_MAX_HEIGHT);

		assert_true(frame_init(&frame, width, height));
		diagnose_draw_pattern(&frame, i % 2 ? 6 : 8);
		assert_true(frame_get(&frame, 0, 0) && frame_get(&frame, width - 1, height - 1));
		assert_int_equal(frame.dirty_rows.end, height);
		frame_finish(&frame);
	}
}

/* The label's three places, a row after another. */
static const char *ram_label(struct panel *panel)
{
	static char text[5 * 13 + 1];

	for (int i = 0; i < 5 * 13; i++)
		text[i] = i % 13 == 12
				  ? '|'
				  : ".#"[frame_get(panel_glass(panel), 2 + i % 13, 11 + i / 13)];
	return text;
}

static void the_pattern_shows_how_much_of_the_ram_is_there_without_a_read(void **state)
{
	static const char *const labels[] = {
		"###.#.#.....|..#.##......|###.#.......|#...##......|###.#.#.....|",
		"#.#.#.#.....|#.#.##......|###.#.......|..#.##......|..#.#.#.....|",
		"###.#.#.....|#.#.##......|###.#.......|#.#.##......|###.#.#.....|",
		".#..###.#.#.|##..#...##..|.#..###.#...|.#..#.#.##..|###.###.#.#.|",
		"###.###.#.#.|..#...#.##..|.##.###.#...|..#.#...##..|###.###.#.#.|",
		"###.#.#.#.#.|#...#.#.##..|###.###.#...|#.#...#.##..|###...#.#.#.|",
	};

	for (int i = 0; i < 36 * (CONTROLLERS + 2); i++) {
		int kind = i / 36, claimed = i % 6, real = i / 6 % 6;
		struct panel_config config = config_of(all_controllers[kind % CONTROLLERS], 96, 32);

		config.dual_scan = kind >= CONTROLLERS;
		config.ram = 2048 << claimed;
		config.sim.ram = 2048 << real;
		config.refresh_ms = 100;

		struct panel *panel = open_with_noise(config, &rng);

		diagnose_show_pattern(panel);
		show(panel);
		run_for(panel, NS_PER_S);
		assert_string_equal(ram_label(panel), labels[min_int(claimed, real)]);
		assert_int_equal(glass_is_right(panel), real >= claimed);
		diagnose_end_pattern(panel);
		show(panel);
		close_sound_panel(panel);
	}
}

static bool is_dark_near(const struct frame *frame, int x, int y)
{
	bool dark = false;

	for (int i = 0; i < 9; i++)
		dark |= frame_get(frame, x - 1 + i % 3, y - 1 + i / 3);
	return dark;
}

static void on_short_glass_the_circle_has_a_place_of_its_own(void **state)
{
	for (int height = 32; height < 56; height++) {
		struct frame frame;
		int middle = max_int(20, height / 2);

		assert_true(frame_init(&frame, 120, height));
		diagnose_draw_pattern(&frame, 6);
		assert_true(frame_get(&frame, 33, middle) && frame_get(&frame, 52, middle));
		assert_true(frame_get(&frame, 43, middle - 10) &&
			    frame_get(&frame, 43, middle + 9));
		assert_true(is_dark_near(&frame, 43, middle - 4) &&
			    is_dark_near(&frame, 43, middle + 3));
		for (int x = 32; x < 54; x++)
			assert_false(frame_get(&frame, x, middle - 11) ||
				     frame_get(&frame, x, middle + 10));
		for (int y = 10; y < height - 1; y++)
			assert_false(frame_get(&frame, 32, y) || frame_get(&frame, 53, y));
		frame_finish(&frame);
	}
}

static void each_pin_is_held_alone_and_the_picture_comes_back(void **state)
{
	for (int i = 0; i < READABLE_CONTROLLERS; i++) {
		struct panel *panel = open_with_noise(readable(i), &rng);
		struct sim *sim = module(panel);
		struct diagnose_pin pins[DIAGNOSE_MAX_PINS];

		assert_int_equal(diagnose_list_pins(&panel->config, pins), DIAGNOSE_MAX_PINS);
		for (int n = 0; n < DIAGNOSE_MAX_PINS; n++) {
			assert_true(diagnose_hold_pin(panel, NULL, &failure));
			assert_int_equal(sim->levels >> n & 1, pins[n].rests_high);
			assert_int_equal(diagnose_hold_pin(panel, pins[n].name, &failure),
					 pins[n].can_hold);
			fill_with_noise(panel, &rng);
			panel_submit(panel);
			assert_int_equal(panel_run(panel, clock_now()), TIME_NEVER);
			assert_int_equal(sim->levels ^ sim->rest, pins[n].can_hold ? 1u << n : 0);
		}
		diagnose_resume(panel);
		show(panel);
		close_sound_panel(panel);
	}
}

static void dangerous_and_unknown_pins_are_refused(void **state)
{
	struct panel_config config = readable(0);
	struct panel *panel = open_with_noise(config, &rng);

	assert_false(diagnose_hold_pin(panel, "rd", &failure));
	assert_says(failure.text, "would drive the data lines");
	assert_false(diagnose_hold_pin(panel, "RESET", &failure));
	assert_says(failure.text, "DC");
	assert_false(diagnose_hold_pin(panel, "rw", &failure));
	assert_says(failure.text, "no such pin");
	assert_int_equal(parallel_of(panel)->state, PANEL_RUNNING);
	module(panel)->failing_calls = 1;
	assert_false(diagnose_hold_pin(panel, "d0", &failure));
	assert_says(failure.text, "GPIO call failed");
	show(panel);
	close_sound_panel(panel);

	config.wiring.pins[PIN_READ] = GPIO_NO_LINE;
	panel = open_with_noise(config, &rng);
	assert_false(diagnose_hold_pin(panel, "dir", &failure));
	assert_says(failure.text, "fight");
	close_sound_panel(panel);
}

static void the_ram_is_measured_and_repainted(void **state)
{
	for (int i = 0; i < 2 * READABLE_CONTROLLERS; i++)
		for (int size = 2048; size <= PANEL_MAX_RAM; size *= 2) {
			struct panel_config config = readable(i / 2);
			struct panel *panel;
			int found = 0;

			config.sim.ram = size;
			config.dual_scan = i % 2;
			config.poll = size == 2048 ? POLL_NEVER : POLL_AUTO;
			panel = open_with_noise(config, &rng);
			assert_true(diagnose_test_ram(panel, &found, &failure));
			assert_int_equal(found, size);
			show(panel);
			close_sound_panel(panel);
		}
}

static void assert_ram_test_fails(struct panel *panel, const char *words)
{
	int size;

	assert_false(diagnose_test_ram(panel, &size, &failure));
	assert_says(failure.text, words);
	panel_close(panel);
}

static void every_stuck_line_is_named(void **state)
{
	for (int i = 0; i < 16 * READABLE_CONTROLLERS; i++) {
		struct panel_config config = readable(i / 16);
		int bit = i % 8, high = i / 8 % 2;
		char expected[32];

		*(high ? &config.sim.stuck_high : &config.sim.stuck_low) = 1 << bit;
		snprintf(expected, sizeof(expected), "D%d is stuck %s;", bit,
			 high ? "high" : "low");
		assert_ram_test_fails(open_panel(config), expected);
		assert_int_equal(failure.text[0], 'D');
		assert_null(strchr(failure.text, ','));
	}
}

static void other_failures_are_told_apart(void **state)
{
	struct panel_config config = readable(1);
	struct panel *panel = open_panel(config);

	module(panel)->dead = true;
	assert_ram_test_fails(panel, "does not answer");
	panel = open_panel(config);
	module(panel)->failing_calls = 1;
	assert_ram_test_fails(panel, "GPIO call failed");
	panel = open_panel(config);
	panel_run(panel, clock_now());
	assert_ram_test_fails(panel, "being reset");
	config.sim.data[0] = 3;
	config.sim.data[3] = 0;
	assert_ram_test_fails(open_panel(config), "order of the data lines");
	assert_ram_test_fails(open_panel(config_of("t6963c", 128, 32)), "needs rd");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_wedges_show_which_data_lines_are_swapped),
		cmocka_unit_test(the_pattern_reaches_every_corner_of_any_frame),
		cmocka_unit_test(the_pattern_shows_how_much_of_the_ram_is_there_without_a_read),
		cmocka_unit_test(on_short_glass_the_circle_has_a_place_of_its_own),
		cmocka_unit_test(each_pin_is_held_alone_and_the_picture_comes_back),
		cmocka_unit_test(dangerous_and_unknown_pins_are_refused),
		cmocka_unit_test(the_ram_is_measured_and_repainted),
		cmocka_unit_test(every_stuck_line_is_named),
		cmocka_unit_test(other_failures_are_told_apart),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
