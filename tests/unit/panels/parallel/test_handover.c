/* A restart with on_exit = keep, watched after every GPIO call. */
#include "tests/unit/panels/fixture.h"

#include <stdlib.h>
#include <unistd.h>

static struct rng rng = { 1 };
static char folder[] = "/tmp/glcdd-handover-XXXXXX";

static const struct port_type *real_port;
static struct frame picture;
static struct {
	int resets, blank, wrong; /* calls after which it was so */
} seen;

static bool watched_set(struct bus_port *port, uint32_t levels)
{
	bool done = real_port->set(port, levels);
	const struct frame *glass = sim_glass(sim_of(port));

	seen.resets += !(levels & PORT_PIN(PIN_RESET));
	seen.blank += dark_pixels(glass) == 0;
	seen.wrong += dark_pixels(glass) != 0 && !same_picture(glass, &picture);
	return done;
}

static struct panel_config keeping(int controller)
{
	struct panel_config config = config_of(all_controllers[controller], 48, 12);

	wire(&config, WRITE_ONLY);
	config.keep_on_exit = true;
	snprintf(config.handover_path, sizeof(config.handover_path), "%s/note", folder);
	return config;
}

/* Leaves a scrolled picture, in `picture` and on the module that is returned with its panel. */
static struct panel *run_and_exit(struct panel_config config)
{
	struct panel *panel = open_with_noise(config, &rng);

	scroll_rows(panel_frame(panel), 0, 2, &rng);
	show(panel);
	assert_int_equal(parallel_of(panel)->scheduler.mirror.top, 2);
	parallel_shut_down(panel);
	frame_copy(&picture, panel_frame(panel));
	return panel;
}

static void restart(struct panel *old, struct panel_config config)
{
	struct panel *panel = open_panel(config);
	struct port_type watched = *(real_port = parallel_of(panel)->port->type);
	struct model *left = &module(old)->model;

	module(panel)->model.state = left->state;
	memcpy(module(panel)->model.ram, left->ram, left->ram_size);
	panel_discard(old);
	watched.set = watched_set;
	parallel_of(panel)->port->type = &watched;
	memset(&seen, 0, sizeof(seen));
	frame_copy(panel_frame(panel), &picture);
	show(panel);
	assert_true(glass_is_right(panel));
	assert_no_violation(module(panel));
	assert_int_equal(access(config.handover_path, F_OK), -1);
	panel_discard(panel);
}

static void a_restart_never_shows_anything_but_the_picture(void **state)
{
	for (int i = 0; i < CONTROLLERS; i++) {
		restart(run_and_exit(keeping(i)), keeping(i));
		assert_true(seen.resets == 0 && seen.wrong == 0);
		/* An SED1330's SYSTEM SET, sent twice, switches it off for nine writes. */
		assert_in_range(seen.blank, 0, i == 2 ? 2 * 9 * 3 : 0);
	}
}

static void a_module_that_lost_its_power_meanwhile_comes_right(void **state)
{
	for (int i = 0; i < CONTROLLERS; i++) {
		struct panel *old = run_and_exit(keeping(i));

		sim_power_on(module(old), 7);
		restart(old, keeping(i));
	}
}

static void without_a_true_note_the_start_is_cold_and_hides_the_ram(void **state)
{
	static const char *const notes[] = {
		"",
		"t6963c 48x12 8 0 0 1 2 1700000000\n", /* another boot */
		"t6963c 48x12 8 0 0 1 2 -9223372036854775808\n",
		"t6963c 48x12 8 0 0 1 ",
	};
	struct panel_config config = keeping(0), other = config;

	for (size_t i = 0; i < ARRAY_SIZE(notes) + 3; i++) {
		struct panel *old = run_and_exit(config);

		if (i < ARRAY_SIZE(notes)) {
			FILE *file = fopen(config.handover_path, "w");

			fputs(notes[i], file);
			fclose(file);
		} else if (i == ARRAY_SIZE(notes)) {
			unlink(config.handover_path);
		} else { /* a RAM that ends before the kept picture does, and then another layout */
			other.ram = i % 2 ? 6 * 13 : 2048;
			other.dots_per_byte = i % 2 ? 8 : 6;
			other.sim.ram = 2048;
		}
		sim_power_on(module(old), 7);
		restart(old, other);
		assert_true(seen.resets > 0 && seen.wrong == 0);
	}
}

static void a_panel_that_was_blanked_or_has_failed_leaves_no_note(void **state)
{
	for (int fails = 0; fails < 2; fails++) {
		struct panel_config config = keeping(0);

		config.keep_on_exit = fails;

		struct panel *panel = open_with_noise(config, &rng);

		fill_with_noise(panel, &rng);
		panel_submit(panel);
		module(panel)->failing_calls = fails;
		panel_close(panel);
		assert_int_equal(access(config.handover_path, F_OK), -1);
	}
}

static int set_up(void **state)
{
	return mkdtemp(folder) && frame_init(&picture, 48, 12) ? 0 : -1;
}

static int tear_down(void **state)
{
	frame_finish(&picture);
	return rmdir(folder);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_restart_never_shows_anything_but_the_picture),
		cmocka_unit_test(a_module_that_lost_its_power_meanwhile_comes_right),
		cmocka_unit_test(without_a_true_note_the_start_is_cold_and_hides_the_ram),
		cmocka_unit_test(a_panel_that_was_blanked_or_has_failed_leaves_no_note),
	};

	return cmocka_run_group_tests(tests, set_up, tear_down);
}
