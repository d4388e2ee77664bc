/* A test cannot set the wall clock, so it makes the keeper's watch believe that somebody has. */
#include "common/clock.h"
#include "daemon/screens/keeper.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#define HOUR_MS INT64_C(3600000)

static struct screen_list screens = TAILQ_HEAD_INITIALIZER(screens);
static struct screen_services services;
static struct keeper keeper;
static struct config config = { .state_dir = "/tmp/glcdd-keeper-XXXXXX", .keep = true };

static void start(void)
{
	keeper = (struct keeper){ .services = &services, .screens = &screens };
	assert_true(keeper_init(&keeper));
	keeper_read(&keeper, &config);
	keeper_commit(&keeper, &config);
}

static void stop(void)
{
	keeper_finish(&keeper);
	values_finish(&services.values);
}

static void set_for_two_hours(const char *name, int64_t now_ms)
{
	struct failure failure;

	assert_true(values_set_lifetime(&services.values, name, 2 * HOUR_MS, now_ms, &failure));
	assert_true(values_set(&services.values, &(struct value_change){ name, "1", 1 }, 1, now_ms,
			       &failure));
}

static void step_the_clock(int64_t step_ms)
{
	keeper.clock_watch.lead_ms -= step_ms;
	event_active(keeper.clock_watch.event, EV_READ, 0);
	event_base_loop(services.base, EVLOOP_NONBLOCK);
}

static bool is_known(const char *name)
{
	return values_get(&services.values, name, clock_now_ms()) != NULL;
}

static void only_a_step_forward_ages_and_only_the_kept_values(void **state)
{
	char path[sizeof(keeper.path)];

	assert_non_null(mkdtemp(config.state_dir));
	services.base = event_base_new();
	start();
	set_for_two_hours("kept", clock_now_ms());
	stop();

	start();
	set_for_two_hours("fresh", keeper.restored_ms + 1);
	step_the_clock(-5 * HOUR_MS);
	assert_true(is_known("kept"));
	step_the_clock(HOUR_MS);
	assert_true(is_known("kept"));
	step_the_clock(HOUR_MS + 1000);
	assert_false(is_known("kept"));
	assert_true(is_known("fresh"));

	memcpy(path, keeper.path, sizeof(path));
	assert_true(keep_lock_is_taken(&(struct keep_lock){ 0 }, path));
	stop();
	assert_false(keep_lock_is_taken(&(struct keep_lock){ 0 }, path));
	event_base_free(services.base);
	assert_true(unlink(path) == 0 && rmdir(config.state_dir) == 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(only_a_step_forward_ages_and_only_the_kept_values),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
