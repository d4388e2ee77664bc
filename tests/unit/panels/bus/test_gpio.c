/* Whichever libgpiod back end is built, and a whole panel on top of it. */
#include "tests/unit/panels/fixture.h"

#include <gpiod.h>

#ifdef GPIOD_LINE_BULK_MAX_LINES
#include "tests/unit/panels/bus/mock_gpiod1.h"
#define MAJOR_VERSION '1'
#else
#include "tests/unit/panels/bus/mock_gpiod2.h"
#define MAJOR_VERSION '2'
#endif

static const int three_lines[] = { 9, 2, 5 };
static struct failure failure;
static struct rng rng = { 1 };

static int set_up(void **state)
{
	mock_reset();
	return 0;
}

static int nothing_is_left_open(void **state)
{
	for (int line = 0; line < MOCK_LINES; line++)
		if (mock.lines[line].user && strcmp(mock.lines[line].user, "glcdd") == 0)
			return -1;
	return mock.open_chips;
}

static void assert_finds(const char *chip, const char *label)
{
	struct gpio_lines *lines = gpio_request(chip, three_lines, 3, GPIO_INPUT, 0, &failure);

	assert_non_null(lines);
	assert_string_equal(mock.claimed_on, label);
	gpio_release(lines);
}

static void assert_fails(const char *chip, const char *words)
{
	assert_null(gpio_request(chip, three_lines, 3, GPIO_OUTPUT, 0, &failure));
	assert_says(failure.text, words);
}

static void the_chip_is_found_by_label_name_or_path(void **state)
{
	const char *const headers[] = { "pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835" };

	assert_int_equal(gpio_library_version()[0], MAJOR_VERSION);
	assert_finds("gpio-brcmstb", "gpio-brcmstb");
	assert_finds("gpiochip0", "gpio-brcmstb");
	assert_finds("/dev/gpiochip4", "pinctrl-rp1");
	mock.chips[0].open_error = EACCES;
	for (size_t i = 0; i < ARRAY_SIZE(headers); i++) {
		mock.chips[1].label = headers[i];
		assert_finds("auto", headers[i]);
	}
}

static void a_missing_chip_or_permission_is_named(void **state)
{
	assert_fails("other", "one of: gpio-brcmstb, pinctrl-rp1");
	assert_fails("/dev/gpiochip9", "cannot open the GPIO chip /dev/gpiochip9");
	assert_fails("/dev/null", "not a GPIO chip");
	mock.chips[1].open_error = EACCES;
	assert_fails("auto", "no permission to open /dev/gpiochip4; add this user");
	mock.chip_count = 1;
	assert_fails("auto", "no Raspberry Pi header");
	mock.chip_count = 0;
	assert_fails("auto", "bus = sim");
}

static void a_busy_or_missing_line_is_named(void **state)
{
	assert_null(gpio_request("auto", (const int[]){ 54 }, 1, GPIO_OUTPUT, 0, &failure));
	assert_says(failure.text, "no line 54, only 0 to 53");
	mock.error = EINVAL;
	assert_fails("auto", strerror(EINVAL));
	mock.lines[5].user = "";
	assert_fails("auto", "line 5 is in use by the kernel");
	mock.lines[2].user = "spi0 CS0";
	assert_fails("auto", "line 2 is in use by spi0 CS0");
}

static void a_line_inside_the_pi_needs_the_chip_to_be_named(void **state)
{
	const int lines[] = { 27, 28 };
	struct gpio_lines *request;

	assert_null(gpio_request("auto", lines, 2, GPIO_OUTPUT, 0, &failure));
	assert_says(failure.text, "line 28 is not on the header");
	assert_false(mock.lines[27].output || mock.lines[28].output);
	request = gpio_request("pinctrl-rp1", lines, 2, GPIO_OUTPUT, 0, &failure);
	assert_true(mock.lines[28].output);
	gpio_release(request);
}

static void levels_follow_the_order_of_the_request(void **state)
{
	struct gpio_lines *lines = gpio_request("auto", three_lines, 3, GPIO_OUTPUT, 1, &failure);
	uint32_t levels;

	assert_true(mock.lines[9].output && mock.lines[9].level && !mock.lines[2].level);
	assert_true(gpio_set(lines, 6));
	assert_true(!mock.lines[9].level && mock.lines[2].level && mock.lines[5].level);
	assert_true(gpio_reconfigure(lines, GPIO_INPUT, 0));
	assert_false(mock.lines[5].output);
	mock.lines[2].level = false;
	assert_true(gpio_get(lines, &levels));
	assert_int_equal(levels, 4);
	assert_true(gpio_reconfigure(lines, GPIO_OUTPUT, 3));
	assert_true(mock.lines[9].level && mock.lines[2].level && !mock.lines[5].level);
	mock.error = EIO;
	assert_false(gpio_set(lines, 0) || gpio_get(lines, &levels));
	assert_int_equal(errno, EIO);
	gpio_release(lines);
}

static void libgpiod_2_sets_only_lines_that_change_or_are_in_doubt(void **state)
{
	struct gpio_lines *lines = gpio_request("auto", three_lines, 3, GPIO_OUTPUT, 1, &failure);

	assert_true(gpio_set(lines, 3));
	assert_int_equal(mock.lines_set, MAJOR_VERSION == '2' ? 1 : 3);
	mock.error = EIO;
	assert_false(gpio_set(lines, 7));
	mock.error = mock.lines_set = 0;
	assert_true(gpio_set(lines, 7));
	assert_true(mock.lines_set == 3 && mock.lines[5].level);
	assert_true(gpio_reconfigure(lines, GPIO_OUTPUT, 0));
	assert_true(gpio_set(lines, 7));
	assert_true(mock.lines[9].level && mock.lines[2].level && mock.lines[5].level);
	gpio_release(lines);
}

static void key_lines_are_pulled_up(void **state)
{
	struct gpio_lines *lines =
		gpio_request("auto", three_lines, 3, GPIO_OPEN_DRAIN, 7, &failure);
	struct gpio_edge edges[GPIO_MAX_EDGES];
	int fds[GPIO_MAX_LINES];

	assert_true(mock.lines[2].open_drain && mock.lines[2].pulled_up && mock.lines[2].level);
	gpio_release(lines);
	lines = gpio_request("auto", three_lines, 3, GPIO_WATCHED_INPUT, 0, &failure);
	assert_true(mock.lines[2].watched && mock.lines[2].pulled_up && !mock.lines[2].output);
	assert_in_range(gpio_edge_fds(lines, fds), 1, 3);
	assert_true(fds[0] >= MOCK_EDGE_FD);
	assert_int_equal(gpio_read_edges(lines, MOCK_EDGE_FD + MOCK_EDGE_LINE, edges), 1);
	assert_true(edges[0].index == 1 && edges[0].rising && edges[0].time == 3000000007);
	mock.error = EIO;
	assert_int_equal(gpio_read_edges(lines, fds[0], edges), -1);
	gpio_release(lines);
}

/* A simulated module on the mock's lines, as wire() lays them, that sees each line change alone. */
static struct sim *attached;

static void pass_line_on(int line)
{
	struct bus_port *port = &attached->port;
	uint32_t bit = line < PIN_COUNT ? PORT_PIN(line) : 1u << (17 - line);
	bool input = true;

	for (int data = 10; data <= 17; data++)
		input &= !mock.lines[data].output;
	attached->time = clock_now();
	port->type->turn(port, input);
	if (mock.lines[line].output)
		port->type->set(port,
				(attached->levels & ~bit) | (mock.lines[line].level ? bit : 0));
}

static void pass_data_back(void)
{
	uint8_t data;

	attached->time = clock_now();
	attached->port.type->get(&attached->port, &data);
	for (int bit = 0; bit < 8; bit++)
		mock.lines[17 - bit].level = data >> bit & 1;
}

static void attach(struct panel_config *config)
{
	config->bus = BUS_GPIO;
	complete(config);
	attached = sim_of(sim_open(config,
				   bus_resting_levels(&config->controller->timing, &config->wiring),
				   &failure));
	mock.line_changed = pass_line_on;
	mock.about_to_read = pass_data_back;
}

static struct panel *open_on_lines(int controller, enum pin wiring, bool keep)
{
	struct panel_config config = config_of(all_controllers[controller], 48, 12);

	config.keep_on_exit = keep;
	config.dots_per_byte = wiring == BARE && controller < 2 ? 6 : 8;
	wire(&config, wiring);
	attach(&config);
	return open_panel(config);
}

static void detach(void)
{
	assert_no_violation(attached);
	assert_int_equal(attached->levels, attached->rest);
	attached->port.type->close(&attached->port);
}

static void run_until_idle(struct panel *panel)
{
	panel_submit(panel);
	for (int64_t next = 0; next != TIME_NEVER;)
		next = panel_run(panel, next);
}

static void a_panel_works_on_lines_that_change_one_by_one(void **state)
{
	const enum pin wirings[] = { BARE, WRITE_ONLY, READABLE };

	for (int i = 0; i < 3 * CONTROLLERS - 1; i++) {
		struct panel *panel = open_on_lines(i / 3, wirings[i % 3], false);

		assert_int_equal(dark_pixels(panel_glass(panel)), 0);
		fill_with_noise(panel, &rng);
		run_until_idle(panel);
		scroll_rows(panel_frame(panel), 0, 2, &rng);
		run_until_idle(panel);
		assert_true(same_picture(sim_glass(attached), panel_frame(panel)));
		assert_true(glass_is_right(panel));
		assert_int_equal(panel_counters(panel)->reads > 0, wirings[i % 3] == READABLE);
		panel_close(panel);
		assert_int_equal(dark_pixels(sim_glass(attached)), 0);
		detach();
	}
}

static void the_reset_is_left_to_the_callers_timer(void **state)
{
	struct panel *panel = open_on_lines(0, WRITE_ONLY, true);
	int64_t now = clock_now(), release = panel_run(panel, now);

	assert_true(release >= now + NS_PER_MS);
	assert_int_equal(panel_run(panel, now), release);
	assert_false(mock.lines[PIN_RESET].level);
	flip_pixel(panel_frame(panel), 1, 1);
	panel_submit(panel);
	panel_close(panel);
	assert_int_equal(dark_pixels(sim_glass(attached)), 1);
	detach();
}

static void lines_that_failed_are_set_again(void **state)
{
	struct panel *panel = open_on_lines(1, READABLE, false);

	run_until_idle(panel);
	fill_with_noise(panel, &rng);
	panel_submit(panel);
	mock.error = EIO;
	panel_run(panel, clock_now());
	assert_says(reports.last, strerror(EIO));
	mock.error = 0;
	run_until_idle(panel);
	assert_true(same_picture(sim_glass(attached), panel_frame(panel)));
	panel_close(panel);
	detach();
}

static void a_chip_that_comes_back_is_claimed_again(void **state)
{
	for (int i = 0; i < 4; i++) {
		struct panel *panel = open_on_lines(0, i & 1 ? READABLE : BARE, false);
		bool comes_back = i < 2;
		int64_t next = 0;

		run_until_idle(panel);
		mock.chip_count = 0;
		mock.requests_are_stale = true;
		fill_with_noise(panel, &rng);
		panel_submit(panel);
		for (int try = 0; try < 5; try++)
			next = panel_run(panel, next);
		assert_int_equal(reports.broken, 1);
		assert_says(reports.last, strerror(ENODEV));
		mock.chip_count = comes_back ? 2 : 0;
		for (int try = 0; try < 1000 && next != TIME_NEVER; try++)
			next = panel_run(panel, next);
		assert_int_equal(reports.mended, comes_back);
		assert_int_equal(same_picture(sim_glass(attached), panel_frame(panel)), comes_back);
		panel_close(panel);
		attached->port.type->close(&attached->port);
		mock.chip_count = 2;
	}
}

/* As a Pi leaves the lines: the shifter turned round, the read strobe on, the data as inputs. */
static void leave_lines_in_a_read(bool e_strobe)
{
	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		mock.lines[pin] = (struct mock_line){ .output = true };
	for (int data = 10; data <= 17; data++)
		mock.lines[data].output = false;
	attached->input = true;
	attached->levels ^= PORT_PIN(PIN_SELECT) | PORT_PIN(PIN_DIRECTION) | PORT_PIN(PIN_READ) |
			    (e_strobe ? PORT_PIN(PIN_WRITE) : 0);
}

static void a_start_after_a_kill_in_mid_read_has_no_fight_or_stray_write(void **state)
{
	for (int i = 0; i < READABLE_CONTROLLERS; i++) {
		struct panel_config config = config_of(all_controllers[i], 48, 12);
		struct panel *panel;

		wire(&config, READABLE);
		config.wiring.pins[PIN_ENABLE] = GPIO_NO_LINE;
		attach(&config);
		leave_lines_in_a_read(config.controller->timing.e_strobe);
		panel = open_panel(config);
		assert_int_equal(attached->busy_until, 0);
		fill_with_noise(panel, &rng);
		run_until_idle(panel);
		assert_true(same_picture(sim_glass(attached), panel_frame(panel)));
		panel_close(panel);
		detach();
	}
}

static void a_busy_data_line_gives_the_others_back(void **state)
{
	struct panel_config config = config_of("t6963c", 240, 64);

	config.bus = BUS_GPIO;
	wire(&config, READABLE);
	complete(&config);
	mock.lines[12].user = "pwm";
	assert_null(panel_open(&config, note_report, &failure));
	assert_says(failure.text, "line 12");
}

#define mocked_test(test) cmocka_unit_test_setup_teardown(test, set_up, nothing_is_left_open)

int main(void)
{
	const struct CMUnitTest tests[] = {
		mocked_test(the_chip_is_found_by_label_name_or_path),
		mocked_test(a_missing_chip_or_permission_is_named),
		mocked_test(a_busy_or_missing_line_is_named),
		mocked_test(a_line_inside_the_pi_needs_the_chip_to_be_named),
		mocked_test(levels_follow_the_order_of_the_request),
		mocked_test(libgpiod_2_sets_only_lines_that_change_or_are_in_doubt),
		mocked_test(key_lines_are_pulled_up),
		mocked_test(a_panel_works_on_lines_that_change_one_by_one),
		mocked_test(the_reset_is_left_to_the_callers_timer),
		mocked_test(lines_that_failed_are_set_again),
		mocked_test(a_chip_that_comes_back_is_claimed_again),
		mocked_test(a_start_after_a_kill_in_mid_read_has_no_fight_or_stray_write),
		mocked_test(a_busy_data_line_gives_the_others_back),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
