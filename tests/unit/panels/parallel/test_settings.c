#include "tests/unit/panels/fixture.h"

static void assert_refused(struct panel_config config, const char *setting, const char *words)
{
	struct setting_name blame;
	struct failure failure;
	char blamed[64];

	assert_false(panel_config_complete(&config, &blame, &failure));
	snprintf(blamed, sizeof(blamed), "%s.%s", blame.section, blame.key);
	assert_string_equal(blamed, setting);
	assert_says(failure.text, words);
}

#define assert_refuses(controller, member, value, setting, words)                                  \
	do {                                                                                       \
		struct panel_config changed = config_of(controller, 240, 64);                      \
		changed.member = value;                                                            \
		assert_refused(changed, setting, words);                                           \
	} while (0)

static void clones_are_found_by_name(void **state)
{
	size_t count = 0;

	assert_string_equal(controller_name(controller_find("ra6963")), "t6963c");
	assert_string_equal(controller_name(controller_find("lc7981")), "hd61830");
	assert_string_equal(controller_name(controller_find("ra8835")), "sed1330");
	assert_null(controller_find("ks0108"));
	for (; controller_known_name(count); count++)
		assert_non_null(controller_find(controller_known_name(count)));
	assert_true(count > CONTROLLERS);
	assert_string_equal(controller_pin_name(controller_find("hd61830"), PIN_READ), "rw");
	assert_null(controller_pin_name(controller_find("sed1330"), PIN_READ));
}

static void the_clock_and_the_ram_follow_from_the_glass(void **state)
{
	static const struct {
		const char *controller;
		int width, height, dots, clock_hz, ram;
	} cases[] = {
		{ "t6963c", 128, 64, 8, 1966080, 2048 },
		{ "t6963c", 240, 64, 6, 2457600, 4096 },
		{ "t6963c", 240, 128, 6, 4915200, 8192 },
		{ "t6963c", 256, 128, 8, 3932160, 4096 },
		{ "t6963c", 480, 128, 8, 5500000, 8192 },
		{ "hd61830", 160, 80, 8, 768000, 2048 },
		{ "sed1330", 320, 240, 8, 10000000, 16384 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel_config config =
			config_of(cases[i].controller, cases[i].width, cases[i].height);

		config.dots_per_byte = cases[i].dots;
		complete(&config);
		assert_int_equal(config.clock_hz, cases[i].clock_hz);
		assert_int_equal(config.ram, cases[i].ram);
	}
}

static void a_glass_beyond_the_controller_is_refused(void **state)
{
	struct panel_config config = config_of("hd61830", 1000, 63);

	assert_refuses("t6963c", width, 0, "panel.size", "240x64");
	assert_refuses("t6963c", width, 648, "panel.size", "640 pixels");
	assert_refuses("t6963c", height, 129, "panel.size", "dual_scan = yes");
	assert_refuses("hd61830", height, 257, "panel.size", "dual_scan = yes");
	assert_refuses("sed1330", height, 257, "panel.size", "256 rows");
	assert_refuses("sed1330", dual_scan, true, "panel.dual_scan", "single-scan");
	assert_refuses("sed1330", dots_per_byte, 6, "panel.dots_per_byte", "8 dots");
	config.dots_per_byte = 6;
	assert_refused(config, "panel.size", "768 pixels");
	config.dual_scan = true;
	assert_refused(config, "panel.dual_scan", "even");
}

static void bad_values_are_refused(void **state)
{
	assert_refuses("t6963c", controller, NULL, "panel.controller", "add controller");
	assert_refuses("t6963c", dots_per_byte, 7, "panel.dots_per_byte", "FS pin");
	assert_refuses("t6963c", ram, 1024, "panel.ram", "1920");
	assert_refuses("t6963c", ram, 65537, "panel.ram", "65536");
	assert_refuses("t6963c", clock_hz, 5, "panel.clock", "Hz");
	assert_refuses("t6963c", slowdown, 99, "panel.slowdown", "100%");
	assert_refuses("t6963c", duty, 64, "panel.duty", "HD61830");
	assert_refuses("sed1330", repeat_instruction, true, "panel.repeat_instruction", "HD61830");
	assert_refuses("hd61830", spare_byte, true, "panel.spare_byte", "T6963C");
	assert_refuses("hd61830", dots_per_byte, 5, "panel.dots_per_byte", "also takes 7");
	assert_refuses("hd61830", duty, 32, "panel.duty", "dual_scan = yes");
	assert_refuses("t6963c", sim.width, 100, "sim.size", "1024x512");
	assert_refuses("t6963c", sim.ram, 1, "sim.ram", "65536");
	assert_refuses("t6963c", sim.data[3], 4, "sim.data", "once");
	assert_refuses("t6963c", sim.dots_per_byte, 9, "sim.dots_per_byte", "8");
}

static void real_lines_need_whole_wiring(void **state)
{
	struct panel_config config = config_of("hd61830", 240, 64);

	config.bus = BUS_GPIO;
	assert_refused(config, "gpio.data", "D0 to D7");
	wire(&config, PIN_SELECT);
	assert_refused(config, "gpio.e", "add e =");
	wire(&config, BARE);
	complete(&config);
}

static void a_read_pin_needs_a_shifter_or_a_3v3_panel(void **state)
{
	struct panel_config config = config_of("t6963c", 240, 64);

	assert_refuses("t6963c", wiring.pins[PIN_READ], 4, "gpio.rd", "the panel's supply");
	assert_refuses("hd61830", wiring.pins[PIN_READ], 4, "gpio.rw", "ground");
	assert_refuses("sed1330", wiring.pins[PIN_READ], 4, "gpio.rd", "never read");
	assert_refuses("t6963c", poll, POLL_EVERY_BYTE, "panel.poll", "rd");
	config.wiring.pins[PIN_READ] = 4;
	config.poll = POLL_NEVER;
	assert_refused(config, "gpio.rd", "5 V");
	config.wiring.panel_3v3 = true;
	complete(&config);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(clones_are_found_by_name),
		cmocka_unit_test(the_clock_and_the_ram_follow_from_the_glass),
		cmocka_unit_test(a_glass_beyond_the_controller_is_refused),
		cmocka_unit_test(bad_values_are_refused),
		cmocka_unit_test(real_lines_need_whole_wiring),
		cmocka_unit_test(a_read_pin_needs_a_shifter_or_a_3v3_panel),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
