#include "daemon/screens/rules/light_rule.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define START 1000000
#define MINUTE 60000

static const struct light_facts calm = { 0 }, alert = { .is_alerting = true };

static struct light_rule start(int level, struct backlight_sleep config)
{
	struct light_rule rule = { 0 };

	light_rule_start_at(&rule, level);
	light_rule_configure(&rule, config, START);
	return rule;
}

static void an_alert_is_lit_and_the_level_comes_back(void **state)
{
	struct light_rule rule = start(80, (struct backlight_sleep){ 0 });

	light_rule_set(&rule, 0);
	light_rule_follow(&rule, alert, START);
	assert_int_equal(light_rule_level(&rule, START), 80);
	light_rule_follow(&rule, calm, START);
	assert_int_equal(light_rule_level(&rule, START), 0);
	assert_int_equal(light_rule_due_ms(&rule, START), TICK_NEVER);

	rule = start(0, (struct backlight_sleep){ 0 });
	light_rule_follow(&rule, alert, START);
	assert_int_equal(light_rule_level(&rule, START), 100);
}

static void a_wish_changes_no_level_and_wakes_nothing(void **state)
{
	struct light_rule rule =
		start(40, (struct backlight_sleep){ .timeout_ms = MINUTE, .idle_level = 5 });

	light_rule_follow(&rule, (struct light_facts){ .wish = LIGHT_OFF }, START);
	assert_int_equal(light_rule_level(&rule, START), 0);
	light_rule_follow(&rule, calm, START);
	assert_int_equal(light_rule_level(&rule, START), 40);
	light_rule_set(&rule, 0);
	light_rule_follow(&rule, (struct light_facts){ .wish = LIGHT_ON }, START + MINUTE - 1);
	assert_int_equal(light_rule_level(&rule, START + MINUTE - 1), 40);
	assert_int_equal(light_rule_level(&rule, START + MINUTE), 5);
}

static void the_timeout_runs_from_an_alerts_end(void **state)
{
	struct light_rule rule = start(80, (struct backlight_sleep){ .timeout_ms = MINUTE });

	light_rule_follow(&rule, alert, START);
	assert_int_equal(light_rule_level(&rule, START + 9 * MINUTE), 80);
	assert_int_equal(light_rule_due_ms(&rule, START), TICK_NEVER);
	light_rule_follow(&rule, calm, START + 9 * MINUTE);
	assert_int_equal(light_rule_due_ms(&rule, START + 9 * MINUTE), START + 10 * MINUTE);
	assert_int_equal(light_rule_level(&rule, START + 10 * MINUTE), 0);
	assert_int_equal(light_rule_due_ms(&rule, START + 10 * MINUTE), TICK_NEVER);
}

static void at_night_it_rests_until_it_is_woken(void **state)
{
	for (int timeout_ms = 0; timeout_ms <= MINUTE; timeout_ms += MINUTE) {
		struct light_rule rule = start(
			80, (struct backlight_sleep){
				    .timeout_ms = timeout_ms, .idle_level = 30, .night_level = 3 });
		int64_t end_ms = START + (timeout_ms ? timeout_ms : 30000);

		rule.is_night = true;
		assert_int_equal(light_rule_level(&rule, START), 3);
		light_rule_wake(&rule, START);
		assert_int_equal(light_rule_due_ms(&rule, START), end_ms);
		assert_int_equal(light_rule_level(&rule, end_ms - 1), 80);
		assert_int_equal(light_rule_level(&rule, end_ms), 3);
		rule.is_night = false;
		assert_int_equal(light_rule_level(&rule, end_ms), timeout_ms ? 30 : 80);
	}
}

static void resting_never_makes_it_brighter(void **state)
{
	struct light_rule rule = start(0, (struct backlight_sleep){ .night_level = 20 });

	rule.is_night = true;
	assert_int_equal(light_rule_level(&rule, START), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_alert_is_lit_and_the_level_comes_back),
		cmocka_unit_test(a_wish_changes_no_level_and_wakes_nothing),
		cmocka_unit_test(the_timeout_runs_from_an_alerts_end),
		cmocka_unit_test(at_night_it_rests_until_it_is_woken),
		cmocka_unit_test(resting_never_makes_it_brighter),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
