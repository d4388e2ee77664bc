#include "common/helpers.h"
#include "proto/values/advice.h"
#include "proto/values/template.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static struct values values;
static struct failure failure;
static struct template_result result;

static int empty_store(void **state)
{
	values_finish(&values);
	values_use_locale(&values, false);
	return 0;
}

static struct text text_is(const char *string)
{
	return (struct text){ string, strlen(string) };
}

static void set(const char *name, const char *text)
{
	assert_true(values_set(&values, &(struct value_change){ name, text, strlen(text) }, 1, 0,
			       &failure));
}

static void assert_fills(const char *template, bool is_for_plot, const char *expected)
{
	template_fill(text_is(template), &values, 0, is_for_plot, &result);
	assert_int_equal(result.length, strlen(expected));
	assert_memory_equal(result.bytes, expected, result.length);
}

static const char *mistake_in(const char *template)
{
	return template_check(text_is(template), &failure) ? "none" : failure.text;
}

static void a_format_rounds_a_number_of_up_to_15_digits(void **state)
{
	static const char *const mistakes[] = { "{x:f}", "{x:.f}", "{x:.2ff}", "{x:.12}",
						"{x:}",	 "{x:22}", "{x:.a}",   "{:.1}" };

	set("x", "3.14159");
	assert_fills("{x:.2f} {x:.0f} {x:.1}", false, "3.14 3 3.1");
	set("x", "3.4e38");
	assert_fills("{x:.0}", false, "--");
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		assert_non_null(strstr(mistake_in(mistakes[i]), mistakes[i]));
}

static void a_mistake_names_the_limit_and_is_quoted_as_written(void **state)
{
	char template[80] = "{";

	memset(template + 1, 'n', 64);
	memcpy(template + 65, ":.1}", 5);
	assert_string_equal(mistake_in(template), "none");
	memcpy(template + 65, "n:.1}", 6);
	assert_non_null(strstr(mistake_in(template), "up to 64"));
	assert_non_null(strstr(mistake_in("{küche}\033"), "\"{küche}\""));
	assert_non_null(strstr(mistake_in("{a\033\xc2\x9b\xff"), "\"{a????\""));
}

static void a_decimal_comma_is_shown_but_not_given_to_a_plot(void **state)
{
	uint64_t generation;

	set("x", "-1234.56");
	generation = values.generation;
	values_use_locale(&values, true);
	assert_true(values_changed_since(&values, generation) & value_name_bit("x"));
	assert_fills("{x:.1} {x:.0} {x}", false, "-1234,6 -1235 -1234.56");
	assert_fills("{x:.1},{x:.1}", true, "-1234.6,-1234.6");
}

static void a_long_value_is_cut_between_characters(void **state)
{
	static char text[VALUE_MAX_LENGTH];

	for (size_t i = 0; i + 3 < sizeof(text); i += 3)
		memcpy(text + i, "€", 4);
	set("x", text);
	template_fill(text_is("{x}{x}"), &values, 0, false, &result);
	assert_true(result.is_cut);
	assert_int_equal(result.length, TEMPLATE_MAX_LENGTH / 3 * 3);
	assert_fills("{x:.1}", false, "--");
	assert_false(result.is_cut);
}

static const char *advice_on(const char *template)
{
	return template_is_doubtful(text_is(template), &failure) ? failure.text : "none";
}

static const char *advice_on_set(const char *name, const char *text)
{
	struct value_change change = { name, text, strlen(text) };

	return value_change_is_doubtful(&change, &failure) ? failure.text : "none";
}

static void names_that_were_meant_as_something_else_get_advice(void **state)
{
	assert_non_null(strstr(advice_on("{a} {pv/1000:.1} kW"), "let result = pv/1000"));
	assert_non_null(strstr(advice_on("{a*b}"), "let result = a*b"));
	assert_non_null(strstr(advice_on("{t-273.15}"), "let result = t-273.15"));
	assert_non_null(strstr(advice_on("{lamp|none}"), "value(\"lamp\", \"none\")"));
	assert_non_null(strstr(advice_on("{t|round(1)}"), "no filters"));
	assert_string_equal(advice_on("1/2 {{a|b}} {kitchen/temp} {sensor-1} {cpu.0}"), "none");
	assert_non_null(strstr(advice_on_set("temp=21", ""), "`set temp 21`"));
	assert_non_null(strstr(advice_on_set("temp", "= 21"), "`set temp WORDS`"));
	assert_string_equal(advice_on_set("title", "=== a=b ==="), "none");
}

#define TEST(name) cmocka_unit_test_teardown(name, empty_store)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(a_format_rounds_a_number_of_up_to_15_digits),
		TEST(a_mistake_names_the_limit_and_is_quoted_as_written),
		TEST(a_decimal_comma_is_shown_but_not_given_to_a_plot),
		TEST(a_long_value_is_cut_between_characters),
		TEST(names_that_were_meant_as_something_else_get_advice),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
