/* Starting, stopping, repair and faults. */
#include "tests/unit/panels/fixture.h"

static struct rng rng = { 1 };

static struct panel_config wired(int controller, enum pin wiring)
{
	struct panel_config config = config_of(all_controllers[controller], 64, 16);

	wire(&config, wiring);
	return config;
}

static struct panel *open_refreshing(int controller)
{
	struct panel_config config = wired(controller, WRITE_ONLY);

	config.refresh_ms = 1000;
	return open_with_noise(config, &rng);
}

static void repair_mends_a_brown_out_within_two_periods(void **state)
{
	for (int i = 0; i < CONTROLLERS; i++) {
		struct panel *panel = open_refreshing(i);

		run_for(panel, 300 * NS_PER_MS);
		sim_power_on(module(panel), 2);
		run_for(panel, 2 * NS_PER_S);
		assert_true(glass_is_right(panel));
		panel_close(panel);
	}
}

static void repair_goes_in_short_steps_that_change_nothing(void **state)
{
	for (int i = 0; i < CONTROLLERS; i++) {
		struct panel *panel = open_refreshing(i);

		assert_in_range(run_for(panel, NS_PER_S), 17, 40);
		for (int step = 0; step < 40; step++) {
			int64_t start = module(panel)->time;

			fake_now = panel_run(panel, fake_now);
			assert_in_range(module(panel)->time - start, 0, NS_PER_MS);
			assert_true(glass_is_right(panel));
		}
		close_sound_panel(panel);
	}
}

static void an_update_goes_before_a_repair_that_is_due(void **state)
{
	struct panel *panel = open_refreshing(2);
	uint64_t before = panel_counters(panel)->writes, ticket;

	flip_pixel(panel_frame(panel), 0, 0);
	ticket = panel_submit(panel);
	panel_run(panel, fake_now += 500 * NS_PER_MS);
	assert_true(panel_has_shown(panel, ticket));
	assert_int_equal(panel_counters(panel)->writes - before, 4 + 1);
	close_sound_panel(panel);
}

static void a_bus_that_is_never_idle_is_still_repaired(void **state)
{
	struct panel *panel = open_refreshing(2);

	sim_power_on(module(panel), 2);
	for (int i = 0; i < 300; i++) {
		flip_pixel(panel_frame(panel), 0, 0);
		panel_submit(panel);
		panel_run(panel, fake_now += 100 * NS_PER_MS);
	}
	close_sound_panel(panel);
}

static void hidden_rows_that_were_damaged_do_not_scroll_back_in(void **state)
{
	struct panel *panel = open_refreshing(0);
	struct frame first;

	assert_true(frame_init(&first, 64, 16));
	frame_copy(&first, panel_frame(panel));
	run_for(panel, 70 * NS_PER_MS);
	scroll_rows(panel_frame(panel), 0, 4, &rng);
	show(panel);
	memset(module(panel)->model.ram, 0x5a, 4 * 8);
	run_for(panel, NS_PER_S);
	frame_copy(panel_frame(panel), &first);
	show(panel);
	assert_int_equal(panel_counters(panel)->scrolls, 2);
	frame_finish(&first);
	close_sound_panel(panel);
}

/* Leaves the module as a process would that died after `calls` GPIO calls of an update. */
static void inherit_module(struct panel *heir, struct panel_config config, int calls)
{
	struct panel *killed = open_with_noise(config, &rng);
	struct model *left = &module(killed)->model;

	module(killed)->calls_until_failure = calls;
	module(killed)->failing_calls = 1000;
	fill_with_noise(killed, &rng);
	panel_submit(killed);
	panel_run(killed, clock_now());
	module(heir)->model.state = left->state;
	memcpy(module(heir)->model.ram, left->ram, left->ram_size);
	panel_close(killed);
}

static void a_start_after_a_kill_needs_no_reset_line(void **state)
{
	for (int i = 0; i < CONTROLLERS + READABLE_CONTROLLERS; i++)
		for (int calls = 0; calls < 30; calls++) {
			struct panel_config config =
				wired(i % CONTROLLERS, i < CONTROLLERS ? BARE : READABLE);
			struct panel *panel;

			config.wiring.pins[PIN_RESET] = GPIO_NO_LINE;
			panel = open_panel(config);
			inherit_module(panel, config, calls);
			fill_with_noise(panel, &rng);
			show(panel);
			close_sound_panel(panel);
		}
}

static void any_failed_call_leads_to_a_repaint_and_no_fight_on_the_bus(void **state)
{
	for (int i = 0; i < CONTROLLERS + READABLE_CONTROLLERS; i++)
		for (int calls = 0; calls < 120; calls++) {
			struct panel_config config =
				wired(i % CONTROLLERS, i < CONTROLLERS ? BARE : READABLE);
			struct panel *panel = open_panel(config);

			module(panel)->calls_until_failure = calls;
			module(panel)->failing_calls = 1 + calls % 3;
			fill_with_noise(panel, &rng);
			panel_submit(panel);
			run_for(panel, NS_PER_S);
			assert_int_equal(reports.broken, 1);
			assert_int_equal(reports.mended, 1);
			close_sound_panel(panel);
		}
}

static void a_dead_panel_is_reported_once_and_retried_at_leisure(void **state)
{
	for (int i = 0; i < READABLE_CONTROLLERS; i++) {
		struct panel *panel = open_with_noise(wired(i, READABLE), &rng);
		uint64_t ticket;

		module(panel)->dead = true;
		flip_pixel(panel_frame(panel), 0, 0);
		ticket = panel_submit(panel);
		assert_in_range(run_for(panel, 20 * NS_PER_S), 10, 60);
		assert_false(panel_is_working(panel) || panel_has_shown(panel, ticket));
		assert_int_equal(reports.broken, 1);
		assert_says(reports.last, "does not answer");

		module(panel)->dead = false;
		sim_power_on(module(panel), 3);
		run_for(panel, 2 * NS_PER_S);
		assert_true(panel_is_working(panel) && panel_has_shown(panel, ticket));
		assert_int_equal(reports.mended, 1);
		assert_int_equal(panel_run(panel, fake_now), TIME_NEVER);
		close_sound_panel(panel);
	}
}

static void the_exit_blanks_the_glass_or_finishes_the_picture(void **state)
{
	for (int i = 0; i < 4 * CONTROLLERS; i++) {
		struct panel_config config = wired(i / 4, WRITE_ONLY);
		struct panel *panel;

		config.keep_on_exit = i & 1;
		config.slowdown = 3000;
		panel = i & 2 ? open_with_noise(config, &rng) : open_panel(config);
		fill_with_noise(panel, &rng);
		panel_submit(panel);
		panel_run(panel, fake_now);
		parallel_shut_down(panel);
		if (config.keep_on_exit)
			assert_true(glass_is_right(panel));
		else
			assert_int_equal(dark_pixels(panel_glass(panel)), 0);
		assert_int_equal(module(panel)->levels, module(panel)->rest);
		assert_no_violation(module(panel));
		panel_close(panel);
	}
}

static void an_exit_during_the_reset_leaves_the_controller_scanning(void **state)
{
	for (int steps = 1; steps <= 2; steps++) {
		struct panel *panel = open_panel(wired(1, WRITE_ONLY));
		const uint8_t *registers = module(panel)->model.state.hd61830.registers;

		for (int i = 0; i < steps; i++)
			panel_run(panel, fake_now);
		parallel_shut_down(panel);
		assert_int_equal(registers[0], 0x12); /* a master, with the display off */
		assert_int_equal(registers[3], 16 - 1);
		assert_no_violation(module(panel));
		panel_close(panel);
	}
}

static void a_dead_panel_does_not_hold_up_the_exit(void **state)
{
	for (int keep = 0; keep < 2; keep++) {
		struct panel_config config = wired(0, READABLE);
		struct panel *panel;

		config.keep_on_exit = keep;
		panel = open_panel(config);
		module(panel)->dead = true;
		panel_close(panel);
		assert_int_equal(reports.broken, 1);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(repair_mends_a_brown_out_within_two_periods),
		cmocka_unit_test(repair_goes_in_short_steps_that_change_nothing),
		cmocka_unit_test(an_update_goes_before_a_repair_that_is_due),
		cmocka_unit_test(a_bus_that_is_never_idle_is_still_repaired),
		cmocka_unit_test(hidden_rows_that_were_damaged_do_not_scroll_back_in),
		cmocka_unit_test(a_start_after_a_kill_needs_no_reset_line),
		cmocka_unit_test(any_failed_call_leads_to_a_repaint_and_no_fight_on_the_bus),
		cmocka_unit_test(a_dead_panel_is_reported_once_and_retried_at_leisure),
		cmocka_unit_test(the_exit_blanks_the_glass_or_finishes_the_picture),
		cmocka_unit_test(an_exit_during_the_reset_leaves_the_controller_scanning),
		cmocka_unit_test(a_dead_panel_does_not_hold_up_the_exit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
