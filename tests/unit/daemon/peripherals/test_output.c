#include "daemon/peripherals/output.h"
#include "tests/unit/daemon/peripherals/mock_board.h"
#include "tests/unit/daemon/peripherals/mock_sysfs.h"

#define PIN 18

static struct failure failure;

static struct output *open_line(bool active_low, int percent)
{
	struct output_config config = { PIN, OUTPUT_NO_PWM, "auto", 0, active_low, 50 };

	return output_open(board.base, "lamp", &config, "auto", percent, &failure);
}

static struct output *open_pwm(const char *chip, bool active_low, int percent)
{
	struct output_config config = { GPIO_NO_LINE, 1, "./pwmchip0", 1000, active_low, 50 };

	return output_open(board.base, "lamp", &config, chip, percent, &failure);
}

static bool is_high(void)
{
	assert_int_equal(board.driven_high | board.driven_low, LINE(PIN));
	return board.driven_high != 0;
}

static void a_line_is_on_above_zero(void **state)
{
	for (int active_low = 0; active_low <= 1; active_low++) {
		struct output *output = open_line(active_low, 0);

		assert_int_equal(is_high(), active_low);
		output_set(output, 1);
		board_turn(1);
		assert_int_equal(is_high(), !active_low);
		output_set(output, 250);
		assert_int_equal(output->level, 100);
		assert_false(board_has_timers());
		output_close(output, false);
		assert_int_equal(is_high(), active_low);
	}
}

static void a_flood_of_levels_costs_one_write(void **state)
{
	struct output *output = open_pwm("auto", false, 100);

	sysfs.writes = 0;
	for (int i = 0; i <= 10030; i++)
		output_set(output, i % 100);
	assert_int_equal(sysfs.writes, 0);
	board_turn(3);
	assert_int_equal(sysfs.writes, 1);
	assert_int_equal(sysfs.duty, 300000);
	assert_false(board_has_timers());
	output_close(output, false);
	assert_int_equal(sysfs.duty, 0);
}

static void an_active_low_channel_is_off_when_always_high(void **state)
{
	struct output *output = open_pwm("auto", true, 30);

	assert_int_equal(sysfs.duty, 700000);
	output_close(output, false);
	assert_true(sysfs.enabled && sysfs.duty == sysfs.period);
}

static void the_last_level_can_be_kept(void **state)
{
	struct output *output = open_line(false, 0);

	output_set(output, 100);
	output_close(output, true);
	assert_true(is_high());
}

static void a_pulse_is_not_extended(void **state)
{
	struct output *output = open_pwm("auto", false, 0);

	output_pulse(output, 0);
	output_pulse(output, 250);
	output_pulse(output, 900);
	assert_int_equal(sysfs.duty, 500000);
	assert_int_equal(output->level, 50);
	assert_int_equal(output->pulses, 1);
	assert_int_equal(board.last_delay, 250 * NS_PER_MS);
	board_turn(1);
	assert_int_equal(sysfs.duty, 0);
	assert_false(board_has_timers());
	output_pulse(output, 1);
	assert_int_equal(board.last_delay, 10 * NS_PER_MS);
	output_close(output, true);
	assert_int_equal(sysfs.duty, 0);
}

static void a_buzzer_that_failed_to_stop_is_tried_again(void **state)
{
	struct output *output = open_line(false, 0);

	output_pulse(output, 250);
	board.calls_fail = true;
	board_turn(5);
	assert_true(is_high());
	board.calls_fail = false;
	board_turn(1);
	assert_false(is_high() || board_has_timers());
	assert_int_equal(board.errors, 1);
	assert_int_equal(board.infos, 1);
	output_close(output, false);
}

static void without_a_chip_the_level_is_remembered(void **state)
{
	struct output *output = open_pwm(NULL, false, 70);

	assert_int_equal(output->level, 70);
	output_set(output, 20);
	assert_int_equal(output->level, 20);
	assert_false(board_has_timers());
	output_close(output, false);
	assert_int_equal(sysfs.writes, 0);
}

static void a_failed_start_says_why(void **state)
{
	board.busy = LINE(PIN);
	assert_null(open_line(false, 0));
	assert_string_equal(failure.text, "line 18 is busy");
	sysfs.error = EACCES;
	assert_null(open_pwm("auto", false, 0));
	assert_non_null(strstr(failure.text, "pwmchip0/export: Permission denied"));
}

static int setup(void **state)
{
	return board_setup(state) || sysfs_setup(state);
}

static int teardown(void **state)
{
	return board_teardown(state) || sysfs_teardown(state);
}

#define output_test(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

int main(void)
{
	const struct CMUnitTest tests[] = {
		output_test(a_line_is_on_above_zero),
		output_test(a_flood_of_levels_costs_one_write),
		output_test(an_active_low_channel_is_off_when_always_high),
		output_test(the_last_level_can_be_kept),
		output_test(a_pulse_is_not_extended),
		output_test(a_buzzer_that_failed_to_stop_is_tried_again),
		output_test(without_a_chip_the_level_is_remembered),
		output_test(a_failed_start_says_why),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
