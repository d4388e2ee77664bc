/* The expected characters are from the code charts of each set. */
#include "common/charset.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

static void check(const char *name, const char *bytes, size_t room, const char *expected)
{
	struct failure failure;
	struct charset *charset = charset_open(name, &failure);
	char result[32] = "";

	assert_non_null(charset);
	assert_int_equal(charset_to_utf8(charset, bytes, strlen(bytes), result, room),
			 strlen(expected));
	assert_string_equal(result, expected);
	charset_close(charset);
}

static void sets_of_one_byte_and_of_two(void **state)
{
	check("cp1251", "\xca\xe8\xed\xee", 31, "Кино");
	check("KOI8-R", "\xeb\xc9\xce\xcf", 31, "Кино");
	check("shift_jis", "\x93\xfa\x96\x7b", 31, "日本");
	check("cp1255", "\xf9\xec\xe5", 31, "\u05e9\u05dc\u05d5");
}

static void a_bad_byte_costs_only_itself(void **state)
{
	check("cp1251", "a\x98\xca", 31, "a\ufffdК");
	check("shift_jis", "\x93\xfa\x96", 31, "日\ufffd");
}

static void a_result_is_cut_between_characters(void **state)
{
	check("cp1251", "\xca\xe8\xed", 5, "Ки");
	check("cp1251", "\xca\x98", 4, "К");
}

static void a_set_that_cannot_work_is_refused(void **state)
{
	struct failure failure;

	assert_null(charset_open("klingon", &failure));
	assert_non_null(strstr(failure.text, "no character set \"klingon\""));
	assert_null(charset_open("utf-16", &failure));
	assert_non_null(strstr(failure.text, "includes ASCII"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(sets_of_one_byte_and_of_two),
		cmocka_unit_test(a_bad_byte_costs_only_itself),
		cmocka_unit_test(a_result_is_cut_between_characters),
		cmocka_unit_test(a_set_that_cannot_work_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
