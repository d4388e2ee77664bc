/* The bytes and times on the bus, against the datasheets. */
#include "tests/unit/panels/fixture.h"

static struct rng rng = { 1 };

/* Bytes written with the select pin high are in brackets, and a status read is a ?. */
static char cycles[32768];
static const struct model_type *tapped;

static int tap_write(struct model *model, bool select, uint8_t byte)
{
	size_t used = strlen(cycles);

	snprintf(cycles + used, sizeof(cycles) - used, select ? "[%02X] " : "%02X ", byte);
	return tapped->write(model, select, byte);
}

static uint8_t tap_read(struct model *model, bool select, bool busy)
{
	size_t used = strlen(cycles);

	snprintf(cycles + used, sizeof(cycles) - used, "? ");
	return tapped->read(model, select, busy);
}

static struct panel *open_tapped(struct panel_config config)
{
	static struct model_type tap;
	struct panel *panel = open_panel(config);

	tapped = module(panel)->type;
	tap = *tapped;
	tap.write = tap_write;
	tap.read = tap_read;
	module(panel)->type = &tap;
	cycles[0] = '\0';
	show(panel);
	return panel;
}

static void assert_start_has(struct panel_config config, const char *expected)
{
	struct panel *panel = open_tapped(config);

	assert_says(cycles, expected);
	close_sound_panel(panel);
}

/* Darkens the leftmost pixel of `count` bytes from the start of row `y`. */
static void assert_update_is(struct panel_config config, int y, int count, const char *expected)
{
	struct panel *panel = open_tapped(config);

	cycles[0] = '\0';
	for (int i = 0; i < count; i++)
		flip_pixel(panel_frame(panel), i * config.dots_per_byte, y);
	show(panel);
	assert_string_equal(cycles, expected);
	close_sound_panel(panel);
}

static void t6963c_writes(void **state)
{
	struct panel_config config = config_of("t6963c", 240, 64);

	assert_update_is(config, 10, 1, "2C 01 [24] 80 [C0] ");
	assert_update_is(config, 10, 3, "2C 01 [24] [B0] 80 80 80 [B2] ");
	config.dual_scan = true;
	assert_update_is(config, 33, 1, "1E 80 [24] 80 [C0] ");
	config = config_of("t6963c", 128, 64);
	config.dots_per_byte = 6;
	assert_start_has(config, "16 00 [43] ");
	assert_update_is(config, 1, 1, "16 00 [24] 20 [C0] ");
}

/* u8g2's start, but for the text cursor and font; then an address, auto write, and display on. */
static void a_t6963c_starts_with_the_sequence_of_u8g2(void **state)
{
	static const char registers[] = "00 00 [40] 01 00 [41] 00 00 [42] 01 00 [43] [80] ";
	struct panel_config config = config_of("t6963c", 8, 4);
	char expected[256];

	for (int i = 0; i < 4; i++) {
		bool has_reset = i >= 2;

		wire(&config, has_reset ? WRITE_ONLY : BARE);
		config.slowdown = i % 2 ? 400 : 100;
		snprintf(expected, sizeof(expected),
			 "%s%s[90] 00 00 [24] [B0] 00 00 00 00 [B2] %s[98] ",
			 has_reset ? "" : "[B2] ", registers, registers);

		struct panel *panel = open_tapped(config);

		assert_string_equal(cycles, expected);
		close_sound_panel(panel);
	}
}

/* The worst case: every command that can stall the controller swallows the next byte. */
static void with_the_spare_byte_a_write_only_t6963c_loses_nothing_to_stalls(void **state)
{
	struct panel_config config = config_of("t6963c", 240, 64);

	config.spare_byte = true;
	config.ram = 8192;
	assert_update_is(config, 10, 1, "2C 01 [24] 00 80 [C0] ");

	struct panel *panel = open_panel(config);

	module(panel)->model.stalls = true;
	for (int size = 1; size < 50; size += 4) {
		draw_noise(panel_frame(panel), (struct rect){ size, 3, size, size }, &rng);
		show(panel);
		scroll_rows(panel_frame(panel), 0, 2, &rng);
		show(panel);
		assert_true(glass_is_right(panel));
	}
	panel_close(panel);
}

static const struct port_type *tapped_port;
static int data_changes_with_strobe;

static bool tap_set(struct bus_port *port, uint32_t levels)
{
	uint32_t changed = sim_of(port)->levels ^ levels;

	data_changes_with_strobe += changed & PORT_DATA && changed & PORT_PIN(PIN_WRITE);
	return tapped_port->set(port, levels);
}

static void a_slowed_bus_sets_the_data_before_the_strobe_begins(void **state)
{
	for (int i = 0; i < 2 * CONTROLLERS; i++) {
		struct panel_config config = config_of(all_controllers[i / 2], 64, 16);

		config.slowdown = 100 + i % 2;

		struct panel *panel = open_panel(config);
		struct port_type tap = *(tapped_port = parallel_of(panel)->port->type);

		tap.set = tap_set;
		parallel_of(panel)->port->type = &tap;
		data_changes_with_strobe = 0;
		fill_with_noise(panel, &rng);
		show(panel);
		assert_int_equal(data_changes_with_strobe == 0, i % 2);
		close_sound_panel(panel);
	}
}

static bool slow_set(struct bus_port *port, uint32_t levels)
{
	/* Now and then another process runs. */
	sim_of(port)->time += port->calls % 101 ? 2000 : 3000 * NS_PER_US * (port->calls < 8000);
	return tapped_port->set(port, levels);
}

static void a_byte_takes_the_controllers_time_and_both_calls_which_are_measured(void **state)
{
	struct panel *panel = open_panel(config_of("t6963c", 240, 64));
	struct port_type tap = *(tapped_port = parallel_of(panel)->port->type);

	tap.set = slow_set;
	parallel_of(panel)->port->type = &tap;
	assert_true(panel_times(panel).gpio_call_ns == 0 && panel_times(panel).frame_ns == 0);
	for (int i = 0; i < 4; i++) {
		fill_with_noise(panel, &rng);
		show(panel);
		assert_int_equal(panel_times(panel).gpio_call_ns, 2000);
	}
	flip_pixel(panel_frame(panel), 0, 0);
	show(panel);
	assert_in_range(panel_times(panel).frame_ns / 1920, 8138 + 100 + 3900, 8138 + 100 + 4100);
	close_sound_panel(panel);
}

static void t6963c_status_reads(void **state)
{
	struct panel_config config = config_of("t6963c", 240, 64);

	wire(&config, READABLE);
	assert_update_is(config, 0, 3, "00 00 [24] ? [B0] 80 80 80 [B2] ? ");
	config.poll = POLL_EVERY_BYTE;
	assert_update_is(config, 0, 3, "? 00 ? 00 ? [24] ? [B0] ? 80 ? 80 ? 80 ? [B2] ? ");
	config.poll = POLL_NEVER;
	assert_update_is(config, 0, 3, "00 00 [24] [B0] 80 80 80 [B2] ");
}

static void hd61830_writes(void **state)
{
	struct panel_config config = config_of("hd61830", 240, 64);

	assert_start_has(config, "[00] 12 [01] 07 [02] 1D [03] 3F [08] 00 [09] 00 [0A] ");
	assert_start_has(config, "[00] 32 ");
	assert_update_is(config, 10, 2, "[0A] 2C [0B] 01 [0C] 01 01 ");
	config.repeat_instruction = true;
	assert_update_is(config, 10, 2, "[0A] 2C [0B] 01 [0C] 01 [0C] 01 ");
	config.duty = 128;
	assert_start_has(config, "[03] 7F ");
	config = config_of("hd61830", 240, 128);
	config.dual_scan = true;
	assert_start_has(config, "[02] 1D [03] 3F ");
}

static void an_hd61830_scans_exactly_its_glass_or_is_doubted(void **state)
{
	static const struct {
		int width, dots, ram;
		const char *registers, *doubt;
	} cases[] = {
		{ 240, 0, 0, "[01] 07 [02] 1D ", NULL },
		{ 120, 0, 0, "[01] 05 [02] 13 ", NULL },
		{ 140, 0, 0, "[01] 06 [02] 13 ", NULL },
		{ 168, 0, 0, "[01] 06 [02] 17 ", NULL },
		{ 180, 0, 0, "[01] 05 [02] 1D ", NULL },
		{ 122, 0, 0, "[01] 07 [02] 0F ", "scans 128 pixels a row and the glass has 122" },
		{ 120, 8, 0, "[01] 07 [02] 0F ", "dots_per_byte = 6 is exact" },
		{ 120, 0, 512, "[01] 07 [02] 0F ", "if the RAM holds that" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel_config config = config_of("hd61830", cases[i].width, 32);
		struct failure doubt = { "" };

		config.dots_per_byte = cases[i].dots;
		config.ram = cases[i].ram;

		struct panel *panel = open_tapped(config);

		assert_says(cycles, cases[i].registers);
		fill_with_noise(panel, &rng);
		show(panel);
		assert_int_equal(glass_is_right(panel), !cases[i].doubt);
		assert_int_equal(panel_config_suits_glass(&panel->config, &doubt), !cases[i].doubt);
		assert_says(doubt.text, cases[i].doubt ? cases[i].doubt : "");
		panel_close(panel);
	}
}

static void hd61830_status_reads(void **state)
{
	struct panel_config config = config_of("hd61830", 240, 64);

	wire(&config, READABLE);
	assert_update_is(config, 0, 2, "[0A] 00 [0B] 00 [0C] 01 01 ? ");
	config.poll = POLL_EVERY_BYTE;
	assert_update_is(config, 0, 2, "[0A] 00 ? [0B] 00 ? [0C] 01 ? 01 ? ");
}

static void sed1330_writes(void **state)
{
	struct panel_config config = config_of("sed1330", 256, 128);

	assert_start_has(config, "[40] 30 87 00 1F 7B 7F 20 00 [58] 04 [5B] 0C [5A] 00 "
				 "[5D] 07 87 [4C] [44] 00 00 80 00 00 80 ");
	assert_start_has(config_of("sed1330", 320, 240), "[40] 30 87 00 27 42 EF 28 00 ");
	assert_start_has(config, "20 00 [59] 04 ");
	assert_update_is(config, 10, 2, "[46] 40 01 [42] 80 80 ");
}

static void a_streamed_byte_takes_two_calls_and_its_datasheet_time(void **state)
{
	static const struct {
		const char *controller;
		int clock_hz, slowdown, byte_ns;
	} cases[] = {
		{ "t6963c", 0, 100, 6510 + 100 },	 { "t6963c", 1000000, 100, 16000 + 100 },
		{ "t6963c", 0, 300, 3 * (6510 + 100) },	 { "hd61830", 500000, 100, 20200 + 450 },
		{ "hd61830", 2400000, 100, 6000 + 450 }, { "sed1330", 0, 100, 1000 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel_config config = config_of(cases[i].controller, 320, 64);
		struct panel *panel;
		struct frame *frame;
		uint64_t calls;
		int64_t start;

		config.clock_hz = cases[i].clock_hz;
		config.slowdown = cases[i].slowdown;
		panel = open_panel(config);
		frame = panel_frame(panel);
		show(panel);
		calls = panel_counters(panel)->gpio_calls;
		start = module(panel)->time;
		memset(frame->bits, 0xff, frame_size(frame));
		frame_mark(frame, frame_bounds(frame));
		show(panel);
		assert_in_range(module(panel)->time - start, 2559 * cases[i].byte_ns,
				2572 * cases[i].byte_ns);
		assert_in_range(panel_counters(panel)->gpio_calls - calls, 2 * 2560, 2 * 2570);
		close_sound_panel(panel);
	}
}

static void a_slow_module_loses_bytes_unless_slowed_for_or_polled(void **state)
{
	for (int i = 0; i < 3 * READABLE_CONTROLLERS; i++) {
		struct panel_config config = config_of(all_controllers[i / 3], 240, 64);
		struct panel *panel;

		config.sim.clock_hz = 700000;
		if (i % 3 == 1)
			config.slowdown = 400;
		if (i % 3 == 2) {
			wire(&config, READABLE);
			config.poll = POLL_EVERY_BYTE;
		}
		panel = open_with_noise(config, &rng);
		assert_int_equal(glass_is_right(panel), i % 3 != 0);
		panel_close(panel);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(t6963c_writes),
		cmocka_unit_test(a_t6963c_starts_with_the_sequence_of_u8g2),
		cmocka_unit_test(with_the_spare_byte_a_write_only_t6963c_loses_nothing_to_stalls),
		cmocka_unit_test(a_slowed_bus_sets_the_data_before_the_strobe_begins),
		cmocka_unit_test(
			a_byte_takes_the_controllers_time_and_both_calls_which_are_measured),
		cmocka_unit_test(an_hd61830_scans_exactly_its_glass_or_is_doubted),
		cmocka_unit_test(t6963c_status_reads),
		cmocka_unit_test(hd61830_writes),
		cmocka_unit_test(hd61830_status_reads),
		cmocka_unit_test(sed1330_writes),
		cmocka_unit_test(a_streamed_byte_takes_two_calls_and_its_datasheet_time),
		cmocka_unit_test(a_slow_module_loses_bytes_unless_slowed_for_or_polled),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
