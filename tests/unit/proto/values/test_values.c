#include "proto/values/history.h"
#include "proto/values/number.h"
#include "tests/support/rng.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static struct values values;
static struct failure failure;

static int empty_store(void **state)
{
	values_finish(&values);
	return 0;
}

static bool set(const char *name, const char *text, int64_t now_ms)
{
	return values_set(&values, &(struct value_change){ name, text, strlen(text) }, 1, now_ms,
			  &failure);
}

static const char *get(const char *name, int64_t now_ms)
{
	const struct value *value = values_get(&values, name, now_ms);

	return value ? value->text : "unknown";
}

static const char *spell(const double *numbers, int count)
{
	static char text[256];
	int length = 0;

	text[0] = '\0';
	for (int i = 0; i < count; i++)
		length += isnan(numbers[i]) ? snprintf(text + length, sizeof(text) - length, " -")
					    : snprintf(text + length, sizeof(text) - length,
						       " %.9g", numbers[i]);
	return text + (count > 0);
}

static void numbers_are_read_as_people_write_them(void **state)
{
	static const char *const cases[][2] = {
		{ "21.5", "21.5" },
		{ "21,5", "21.5" },
		{ "21.5 °C", "21.5" },
		{ " -3\n", "-3" },
		{ "−3", "-3" },
		{ "+.5", "0.5" },
		{ "50%", "50" },
		{ "1e3", "1000" },
		{ "2E-1V", "0.2" },
		{ "0e999", "0" },
		{ "1e-999", "0" },
		{ "1.25e+2", "125" },
		{ "5eggs", "5" },
		{ "7.", "7" },
		{ "-0", "0" },
		{ "1,234", "1.234" },
		{ "1,234.5", "1234.5" },
		{ "1.234,5 €", "1234.5" },
		{ "1,234,567", "1234567" },
		{ "12 µg/m3", "12" },
		{ "1e999", "1e+15" },
		{ "", "-" },
		{ "-", "-" },
		{ ".", "-" },
		{ "nan", "-" },
		{ "inf", "-" },
		{ "0x10", "-" },
		{ "12:30", "-" },
		{ "10.0.0.1", "-" },
		{ "192.168.1.5", "-" },
		{ "192.168.100.200", "-" },
		{ "2024-01-01", "-" },
		{ "1 2", "-" },
		{ "on", "-" },
		{ "1\u00a0234,5", "1234.5" },
		{ "-12\u202f345\u202f678 €", "-12345678" },
		{ "1'234.5", "1234.5" },
		{ "21,5\u00a0°C", "21.5" },
		{ "1\u00a023", "-" },
		{ "1\u00a02345", "-" },
		{ "1234\u00a0567", "-" },
		{ "1 234", "-" },
		{ "1 234 567,5 W", "1234567.5" },
		{ "\u200e–5", "-5" },
		{ "12 m²", "12" },
		{ "412 CO₂", "412" },
		{ "7\xb0", "7" },
		{ "2⁵", "-" },
		{ "1 ⅓", "-" },
		{ "1２", "-" },
		{ "5-", "-" },
		{ "1,234,56", "-" },
		{ "12 m2", "12" },
		{ "3 m3/h", "3" },
		{ "9.81 m/s^2", "9.81" },
		{ "412 ppm CO2", "412" },
		{ "6,5 l/100km", "6.5" },
		{ "1h 20min", "-" },
		{ "1.5k", "-" },
		{ "1h2", "-" },
		{ "1m2s", "-" },
		{ "1m20", "-" },
		{ "3 of 4", "-" },
		{ "21.5\n22.5", "-" },
		{ "1½ h", "-" },
		{ "5 Jan 2027", "-" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		double number = number_read(cases[i][0], strlen(cases[i][0]));

		assert_string_equal(spell(&number, 1), cases[i][1]);
	}
}

static void short_numbers_are_as_exact_as_strtod_makes_them(void **state)
{
	struct rng rng = { 23 };
	char text[32];

	for (int i = 0; i < 20000; i++) {
		int length = snprintf(text, sizeof(text), "%d.%0*d", (int)rng_below(&rng, 1000000),
				      (int)rng_below(&rng, 13), (int)rng_below(&rng, 1000000000));

		assert_true(number_read(text, length) == strtod(text, NULL));
	}
}

static void lists_take_the_usual_separators(void **state)
{
	static const char *const cases[][2] = {
		{ "1 2  3\n", "1 2 3" },  { "1,2,3", "1 2 3" },
		{ "1, 2, 3", "1 2 3" },	  { "[1,2]", "1 2" },
		{ "1,5 2,5", "1.5 2.5" }, { "1,5; 2", "1.5 2" },
		{ "1.5,2", "1.5 2" },	  { "[1, null, \"3\"]", "1 - 3" },
		{ "1,,3", "1 - 3" },	  { "", "" },
	};
	double numbers[8];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int count = number_read_list(cases[i][0], strlen(cases[i][0]), numbers, 8);

		assert_string_equal(spell(numbers, count), cases[i][1]);
	}
}

static void a_value_expires_unless_it_is_set_again(void **state)
{
	assert_true(values_set_lifetime(&values, "Temp", 100, 0, &failure));
	assert_string_equal(get("temp", 0), "unknown");
	set("temp", "5", 10);

	uint64_t generation = values.generation;

	set("TEMP", "5", 60);
	assert_int_equal(values_changed_since(&values, generation), 0);
	assert_int_equal(values_next_expiry_ms(&values, 60), 160);
	assert_string_equal(get("temp", 159), "5");
	assert_string_equal(get("temp", 160), "unknown");
	set("temp", "5", 170);
	assert_int_equal(values_changed_since(&values, generation), value_name_bit("temp"));
}

static void a_batch_past_a_limit_changes_nothing(void **state)
{
	static char name[16], too_long[VALUE_MAX_LENGTH + 1];
	struct value_change batch[] = { { "v0", "new", 3 }, { "a", "1", 1 }, { "b", "2", 1 } };

	for (int i = 0; i < VALUES_MAX - 1; i++) {
		snprintf(name, sizeof(name), "v%d", i);
		assert_true(set(name, "old", 0));
	}
	assert_false(values_set(&values, batch, 3, 0, &failure));
	batch[2] = (struct value_change){ "A", too_long, sizeof(too_long) };
	assert_false(values_set(&values, batch, 3, 0, &failure));
	batch[2] = (struct value_change){ "1a", "", 0 };
	assert_false(values_set(&values, batch, 3, 0, &failure));
	assert_string_equal(get("v0", 0), "old");
	assert_string_equal(get("a", 0), "unknown");

	batch[2] = (struct value_change){ "A", too_long, VALUE_MAX_LENGTH };
	assert_true(values_set(&values, batch, 3, 0, &failure));
	assert_false(set("b", "2", 0));
	values_set_range(&values, "p.min", "1", 0);
	assert_string_equal(get("p.min", 0), "1");
	assert_true(set("v7", "", 0) && set("b", "2", 0));
	assert_string_equal(get("v7", 0), "unknown");
	assert_string_equal(values_next(&values, "a", 0)->name, "b");
}

static const char *means_at(const struct history *history, int64_t now_ms)
{
	double means[HISTORY_MAX_COLUMNS];

	history_read(history, now_ms, means);
	return spell(means, history->count);
}

static void a_history_holds_means_over_time_and_gaps(void **state)
{
	struct history *history = history_open(&values, "t", 400, 4, 1000);
	double means[4];

	assert_int_equal(history_read(history, 1000, means), INT64_MAX);
	set("t", "10", 1000);
	assert_string_equal(means_at(history, 1000), "- - - 10");
	set("t", "30", 1075);
	assert_string_equal(means_at(history, 1210), "- 15 30 30");
	assert_int_equal(history_read(history, 1210, means), 1300);
	values_set_lifetime(&values, "t", 150, 1210, &failure);
	assert_string_equal(means_at(history, 1400), "30 30 - -");
	set("t", "off", 1400);
	set("t", "0.1", 1550);
	values_set_lifetime(&values, "t", 0, 1550, &failure);
	assert_string_equal(means_at(history, 1550), "30 - - 0.1");
	assert_int_equal(history_read(history, INT64_C(1) << 40, means), INT64_MAX);
	history_close(history, 0);
}

static void a_plot_of_another_width_inherits_the_history(void **state)
{
	history_close(history_open(&values, "t", 500, 5, 0), 0);
	for (int i = 0; i < 4; i++)
		set("t", (const char *[]){ "1", "3", "5", "9" }[i], i * 100);
	assert_string_equal(means_at(history_open(&values, "t", 600, 3, 400), 400), "2 7 9");
}

static void histories_without_a_plot_are_limited(void **state)
{
	for (int i = 0; i < 2 * HISTORIES_MAX; i++)
		history_close(history_open(&values, "t", 1000 + 100 * i, 2, i), i);
	assert_int_equal(values.history_count, HISTORIES_MAX);
}

static bool restart(struct keep_writer saved, int64_t away_ms)
{
	struct keep_reader reader = {
		.bytes = saved.bytes, .length = saved.length, .away_ms = away_ms, .written_ms = 1150
	};

	values_finish(&values);
	return values_restore(&values, &reader, 7);
}

static void the_time_away_ages_a_value_and_is_a_gap(void **state)
{
	struct keep_writer saved = { 0 };
	struct rng rng = { 5 };

	history_close(history_open(&values, "t", 400, 4, 1000), 1000);
	set("t", "1", 1000);
	set("fresh", "2", 1100);
	values_set_lifetime(&values, "fresh", 500, 1100, &failure);
	values_save(&values, &saved);

	assert_true(restart(saved, 200));
	assert_string_equal(get("fresh", 7 + 249), "2");
	assert_string_equal(get("fresh", 7 + 250), "unknown");
	assert_string_equal(means_at(history_open(&values, "t", 400, 4, 7), 7), "1 1 - 1");

	assert_true(restart(saved, KEEP_AWAY_UNKNOWN));
	assert_string_equal(get("fresh", 7), "unknown");
	assert_string_equal(get("t", 7), "1");

	for (int round = 0; round < 5000; round++) {
		uint8_t *byte = &saved.bytes[rng_below(&rng, saved.length)], good = *byte;

		*byte = rng_below(&rng, 256);
		if (!restart(saved, 0))
			assert_null(values_next(&values, "", 7));
		*byte = good;
	}
	free(saved.bytes);
}

static void a_step_of_the_clock_ages_only_what_was_set_before(void **state)
{
	assert_true(values_set_lifetime(&values, "old", 5000, 0, &failure));
	assert_true(values_set_lifetime(&values, "new", 5000, 0, &failure));
	assert_true(set("old", "1", 100) && set("lasting", "2", 100) && set("new", "3", 900));
	values_grow_older(&values, 500, 4000, 1000);
	assert_string_equal(get("old", 1099), "1");
	assert_string_equal(get("old", 1100), "unknown");
	assert_string_equal(get("lasting", 1100), "2");
	assert_string_equal(get("new", 5899), "3");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(a_step_of_the_clock_ages_only_what_was_set_before,
					  empty_store),
		cmocka_unit_test(numbers_are_read_as_people_write_them),
		cmocka_unit_test(short_numbers_are_as_exact_as_strtod_makes_them),
		cmocka_unit_test(lists_take_the_usual_separators),
		cmocka_unit_test_teardown(a_value_expires_unless_it_is_set_again, empty_store),
		cmocka_unit_test_teardown(a_batch_past_a_limit_changes_nothing, empty_store),
		cmocka_unit_test_teardown(a_history_holds_means_over_time_and_gaps, empty_store),
		cmocka_unit_test_teardown(a_plot_of_another_width_inherits_the_history,
					  empty_store),
		cmocka_unit_test_teardown(histories_without_a_plot_are_limited, empty_store),
		cmocka_unit_test_teardown(the_time_away_ages_a_value_and_is_a_gap, empty_store),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
