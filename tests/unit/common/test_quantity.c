#include "common/quantity.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define REFUSED (-1)

static int level(const char *text)
{
	int percent;

	return level_read(text, strlen(text), 70, &percent) ? percent : REFUSED;
}

static int64_t duration(const char *text)
{
	double milliseconds;

	return duration_read(text, strlen(text), &milliseconds) ? (int64_t)milliseconds : REFUSED;
}

static void a_level_is_a_word_or_a_percentage(void **state)
{
	int percent;

	assert_int_equal(level(" ON\r\n"), 70);
	assert_int_equal(level("off"), 0);
	assert_int_equal(level("50.5"), 51);
	assert_int_equal(level("50 %\n"), 50);
	assert_int_equal(level("100%"), 100);
	assert_int_equal(level("100.1"), REFUSED);
	assert_int_equal(level("-1"), REFUSED);
	assert_int_equal(level("nan"), REFUSED);
	assert_int_equal(level("5 0"), REFUSED);
	assert_int_equal(level(""), REFUSED);
	assert_false(level_read("5\0", 2, 100, &percent));
}

static void a_time_is_seconds_unless_it_has_a_unit(void **state)
{
	assert_int_equal(duration("0"), 0);
	assert_int_equal(duration(".5"), 500);
	assert_int_equal(duration("500ms"), 500);
	assert_int_equal(duration("2 MIN"), 120000);
	assert_int_equal(duration("1.5h"), 5400000);
	assert_int_equal(duration("7d"), 604800000);
	assert_int_equal(duration("2 minutes"), 120000);
	assert_int_equal(duration("1,5 min"), 90000);
	assert_int_equal(duration("0,125"), 125);
	assert_int_equal(duration("1,500 s"), REFUSED);
	assert_int_equal(duration("5m"), REFUSED);
	assert_int_equal(duration("-1"), REFUSED);
	assert_int_equal(duration("inf"), REFUSED);
	assert_int_equal(duration("1h 20min"), REFUSED);
}

static void a_frequency_may_have_a_decimal_comma(void **state)
{
	static const struct unit units[] = { { "mhz", 1000000 }, { NULL, 0 } };
	double hertz;

	assert_ptr_equal(quantity_read("2,4 MHz", 7, units, &hertz), units);
	assert_true(hertz == 2400000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_frequency_may_have_a_decimal_comma),
		cmocka_unit_test(a_level_is_a_word_or_a_percentage),
		cmocka_unit_test(a_time_is_seconds_unless_it_has_a_unit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
