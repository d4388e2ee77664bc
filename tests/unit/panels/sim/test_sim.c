/* The other tests trust the simulated bus to object, so it is shown each mistake here. */
#include "tests/unit/panels/fixture.h"

#define CD PORT_PIN(PIN_SELECT)
#define WR PORT_PIN(PIN_WRITE)
#define RD PORT_PIN(PIN_READ)
#define DIR PORT_PIN(PIN_DIRECTION)

/* After `delay` nanoseconds these lines change. */
struct edge {
	int delay;
	uint32_t lines;
};

static void assert_objects(const char *controller, const struct edge *edges, const char *words)
{
	struct panel_config config = config_of(controller, 240, 64);
	struct panel *panel;
	struct sim *sim;

	wire(&config, READABLE);
	panel = open_panel(config);
	show(panel);
	sim = module(panel);
	sim->time += NS_PER_MS;
	for (; edges->lines; edges++) {
		assert_no_violation(sim);
		sim->time += edges->delay;
		assert_true(sim->port.type->set(&sim->port, sim->levels ^ edges->lines));
	}
	assert_non_null(sim->violation);
	assert_says(sim->violation, words);
	panel_close(panel);
}

#define EDGES(...) ((const struct edge[]){ __VA_ARGS__, { 0, 0 } })

static void broken_timing_is_noticed(void **state)
{
	assert_objects("t6963c", EDGES({ 0, WR }, { 50, WR }), "short");
	assert_objects("t6963c", EDGES({ 0, WR }, { 100, WR | 1 }), "latching edge");
	assert_objects("t6963c", EDGES({ 0, WR }, { 100, WR }, { 20, 1 }), "hold");
	assert_objects("t6963c", EDGES({ 0, WR }, { 100, WR }, { 6000, WR }, { 100, WR }), "busy");
	assert_objects("hd61830", EDGES({ 0, WR }, { 450, WR }, { 450, WR }), "cycle");
	assert_objects("hd61830", EDGES({ 0, CD | WR }), "settled");
	assert_objects("hd61830", EDGES({ 0, CD }, { 100, WR }), "settled");
}

static void a_fight_on_the_bus_is_noticed(void **state)
{
	assert_objects("t6963c", EDGES({ 0, DIR }), "host's outputs");
	assert_objects("t6963c", EDGES({ 0, RD }), "shifter");
	assert_objects("hd61830", EDGES({ 0, RD }, { 200, WR }), "shifter");
}

static void a_t6963c_stalls_until_its_status_is_read(void **state)
{
	struct panel_config config = config_of("t6963c", 240, 64);
	struct panel *panel;

	wire(&config, READABLE);
	panel = open_panel(config);
	parallel_of(panel)->driver.poll = POLL_NEVER;
	show(panel);
	assert_non_null(module(panel)->violation);
	panel_close(panel);
}

static struct panel *show_pixel(struct panel_config config, int x, int y)
{
	struct panel *panel = open_panel(config);

	flip_pixel(panel_frame(panel), x, y);
	show(panel);
	return panel;
}

static void eight_dots_on_a_six_dot_module_echo_from_180(void **state)
{
	struct panel_config config = config_of("t6963c", 240, 64);
	struct panel *panel;

	config.sim.dots_per_byte = 6;
	panel = show_pixel(config, 2, 10);
	assert_true(frame_get(panel_glass(panel), 0, 10));
	assert_true(frame_get(panel_glass(panel), 180, 9));
	panel_close(panel);
}

static void a_module_has_its_own_size_and_ram(void **state)
{
	struct panel_config config = config_of("sed1330", 256, 128);
	struct panel *panel;

	config.sim.width = 128;
	config.sim.height = 64;
	config.sim.ram = 2048;
	panel = show_pixel(config, 3, 70);
	assert_int_equal(panel_glass(panel)->width, 128);
	assert_true(frame_get(panel_glass(panel), 3, 6));
	panel_close(panel);
}

static void half_the_duty_shows_the_upper_half_twice(void **state)
{
	struct panel_config config = config_of("hd61830", 240, 128);
	struct panel *panel;

	config.dual_scan = true;
	config.sim.dual_scan = 0;
	panel = show_pixel(config, 3, 5);
	assert_true(frame_get(panel_glass(panel), 3, 5) && frame_get(panel_glass(panel), 3, 69));
	panel_close(panel);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(broken_timing_is_noticed),
		cmocka_unit_test(a_fight_on_the_bus_is_noticed),
		cmocka_unit_test(a_t6963c_stalls_until_its_status_is_read),
		cmocka_unit_test(eight_dots_on_a_six_dot_module_echo_from_180),
		cmocka_unit_test(a_module_has_its_own_size_and_ram),
		cmocka_unit_test(half_the_duty_shows_the_upper_half_twice),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
