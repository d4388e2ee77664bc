/* The wall clock, its watch and the hardware are stand-ins here. */
#include "daemon/screens/light.h"

#include "common/clock.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define HOUR_MS INT64_C(3600000)

static int64_t wall_ms;
static struct clock_watch *watching;
static int display_level;
static struct config config;
static struct notifier changes;
static struct peripherals peripherals = { .config = &config, .changes = &changes };
static struct light light;

int64_t clock_wall_ms(void)
{
	return wall_ms;
}

void clock_watch_start(struct clock_watch *watch, struct event_base *base)
{
	watching = watch;
}

void clock_watch_stop(struct clock_watch *watch)
{
	watching = NULL;
}

void panel_runner_set_light(struct panel_runner *runner, int percent)
{
	display_level = percent;
}

static void commit(const char *backlight)
{
	char text[256] = "[panel]\ncontroller = framebuffer\nsize = 128x64\n[backlight]\n";
	struct failure failure;

	strncat(text, backlight, sizeof(text) - strlen(text) - 1);
	config_finish(&config);
	if (!config_parse(&config, "a", (uint8_t *)text, strlen(text), &failure))
		fail_msg("%s", failure.text);
	light_commit(&light);
}

static long hours_to_sleep(void)
{
	struct timeval due;

	assert_true(evtimer_pending(light.night_timer, &due));
	return (long)(due.tv_sec - time(NULL) + 1800) / 3600;
}

static void the_night_follows_a_step_of_the_clock(void **state)
{
	wall_ms = 12 * HOUR_MS;
	commit("night = 22:00-07:00\nnight_level = 4\n");
	assert_int_equal(light_level(&light), 100);
	assert_int_equal(hours_to_sleep(), 10);

	wall_ms += 11 * HOUR_MS;
	watching->stepped(watching, 11 * HOUR_MS);
	assert_int_equal(light_level(&light), 4);
	assert_int_equal(hours_to_sleep(), 8);
	assert_false(evtimer_pending(light.rest_timer, NULL));

	commit("");
	assert_int_equal(light_level(&light), 100);
	assert_false(watching || evtimer_pending(light.night_timer, NULL));
}

static void without_a_pin_it_works_the_displays_own_light(void **state)
{
	commit("level = 30\n");
	assert_int_equal(display_level, 30);
	light_set(&light, 0);
	assert_int_equal(display_level, 0);
	commit("level = 20\nline = 18\n");
	assert_int_equal(display_level, 100);
	assert_int_equal(light_level(&light), 20);
}

static void a_reload_keeps_the_set_level_unless_it_changes_the_output(void **state)
{
	commit("level = 30\n");
	light_set(&light, 55);
	commit("level = 30\ntimeout = 5\n");
	assert_int_equal(light_level(&light), 55);
	commit("level = 40\ntimeout = 5\n");
	assert_int_equal(light_level(&light), 40);
}

static int setup(void **state)
{
	setenv("TZ", "UTC0", 1);
	peripherals.base = event_base_new();
	light = (struct light){ .peripherals = &peripherals };
	return !light_init(&light);
}

static int teardown(void **state)
{
	light_finish(&light);
	config_finish(&config);
	event_base_free(peripherals.base);
	return 0;
}

#define light_test(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

int main(void)
{
	const struct CMUnitTest tests[] = {
		light_test(the_night_follows_a_step_of_the_clock),
		light_test(without_a_pin_it_works_the_displays_own_light),
		light_test(a_reload_keeps_the_set_level_unless_it_changes_the_output),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
