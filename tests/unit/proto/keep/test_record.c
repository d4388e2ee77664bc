#include "proto/keep/record.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

#define READER(literal)                                                                            \
	((struct keep_reader){ .bytes = (const uint8_t *)(literal), .length = sizeof(literal) - 1 })

/* The bytes are worked out by hand from glcdd-keep(5). */
static void numbers_and_texts_have_the_documented_bytes(void **state)
{
	struct keep_writer writer = { 0 };

	keep_put_int(&writer, 0);
	keep_put_int(&writer, -1);
	keep_put_int(&writer, 63);
	keep_put_int(&writer, 150);
	keep_put_text(&writer, "ab");
	assert_int_equal(writer.length, 8);
	assert_memory_equal(writer.bytes, "\x00\x01\x7e\xac\x02\004ab", 8);
	free(writer.bytes);
}

static void the_extremes_come_back(void **state)
{
	struct keep_writer writer = { 0 };

	keep_put_int(&writer, INT64_MIN);
	keep_put_int(&writer, INT64_MAX);
	keep_put_double(&writer, -21.5);

	struct keep_reader reader = { .bytes = writer.bytes, .length = writer.length };

	assert_true(keep_get_int64(&reader, INT64_MIN, 0) == INT64_MIN);
	assert_true(keep_get_int64(&reader, 0, INT64_MAX) == INT64_MAX);
	assert_true(keep_get_double(&reader) == -21.5);
	assert_true(keep_is_read_whole(&reader));
	free(writer.bytes);
}

static void bad_bytes_fail_and_the_failure_sticks(void **state)
{
	struct keep_reader texts[] = { READER(""),	  READER("\x80"),     READER("\004a"),
				       READER("\004a\0"), READER("\010abcd"), READER("\x01") };
	struct keep_reader numbers = READER("\x14\x04");
	char text[4];

	for (size_t i = 0; i < sizeof(texts) / sizeof(*texts); i++) {
		keep_get_text(&texts[i], text, sizeof(text));
		assert_true(texts[i].failed);
	}
	assert_int_equal(keep_get_int(&numbers, 1, 9), 1);
	assert_int_equal(keep_get_int(&numbers, 1, 9), 1);
	assert_true(numbers.failed);
}

static void a_writer_that_has_failed_stays_so(void **state)
{
	struct keep_writer writer = { .failed = true };

	keep_put_text(&writer, "more");
	assert_true(writer.failed);
	assert_int_equal(writer.length, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(numbers_and_texts_have_the_documented_bytes),
		cmocka_unit_test(a_writer_that_has_failed_stays_so),
		cmocka_unit_test(the_extremes_come_back),
		cmocka_unit_test(bad_bytes_fail_and_the_failure_sticks),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
