#include "daemon/screens/rules/night.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

#define AT(hour, minute) ((hour)*60 + (minute))
#define YEAR_2025 1735689600
#define DAY (24 * 3600)

static void use_zone(const char *zone)
{
	setenv("TZ", zone, 1);
	tzset();
}

static bool by_the_wall_clock(const struct backlight_sleep *night, time_t time)
{
	struct tm local;

	localtime_r(&time, &local);

	int minute = AT(local.tm_hour, local.tm_min);

	return night->night_start < night->night_end
		       ? minute >= night->night_start && minute < night->night_end
		       : minute >= night->night_start || minute < night->night_end;
}

static void it_starts_and_ends_on_the_second(void **state)
{
	struct backlight_sleep night = { .night_start = AT(22, 0), .night_end = AT(7, 0) };
	time_t until;

	use_zone("UTC0");
	assert_false(night_is_at(&night, YEAR_2025 + 22 * 3600 - 1, &until));
	assert_int_equal(until, YEAR_2025 + 22 * 3600);
	assert_true(night_is_at(&night, until, &until));
	assert_int_equal(until, YEAR_2025 + DAY + 7 * 3600);
	assert_false(night_is_at(&night, until, &until));
}

/* It is asked only when it says so, as by the daemon. Some nights end in an hour that is skipped.
 */
static void a_year_with_summer_time_needs_two_wake_ups_a_day(void **state)
{
	static const char *const zones[] = { "CET-1CEST,M3.5.0,M10.5.0/3", "EST5EDT,M3.2.0,M11.1.0",
					     "AAA-10:30BBB-11,M10.1.0,M4.1.0" };
	static const int nights[][2] = { { AT(22, 0), AT(7, 0) },
					 { AT(2, 30), AT(6, 0) },
					 { AT(23, 30), AT(2, 30) },
					 { AT(0, 0), AT(1, 30) } };

	for (size_t i = 0; i < ARRAY_SIZE(zones) * ARRAY_SIZE(nights); i++) {
		const int *hours = nights[i / ARRAY_SIZE(zones)];
		struct backlight_sleep night = { .night_start = hours[0], .night_end = hours[1] };
		int wake_ups = 0;

		use_zone(zones[i % ARRAY_SIZE(zones)]);
		for (time_t now = YEAR_2025, until; now < YEAR_2025 + 365 * DAY; wake_ups++) {
			bool is_night = night_is_at(&night, now, &until);

			assert_true(until > now);
			for (; now < until; now += 1800)
				assert_int_equal(is_night, by_the_wall_clock(&night, now));
			assert_int_equal(now, until);
		}
		assert_in_range(wake_ups, 2 * 365 - 2, 2 * 365 + 5);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(it_starts_and_ends_on_the_second),
		cmocka_unit_test(a_year_with_summer_time_needs_two_wake_ups_a_day),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
