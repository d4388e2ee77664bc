#include "common/os/secret.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct secret secret;
static struct failure failure;

static bool read_bytes(const char *bytes, size_t length)
{
	char path[] = "/tmp/glcdd-secret-XXXXXX";
	int fd = mkstemp(path);

	assert_int_equal(write(fd, bytes, length), length);
	close(fd);

	bool taken = secret_read(&secret, path, &failure);

	unlink(path);
	return taken;
}

static void blanks_round_it_and_its_encoding_do_not_count(void **state)
{
	static const char *const files[] = { "p w", "p w \t\n \n", "\n p w\r\n\r\n",
					     "\xef\xbb\xbfp w \r\n" };

	for (size_t i = 0; i < sizeof(files) / sizeof(*files); i++) {
		assert_true(read_bytes(files[i], strlen(files[i])));
		assert_string_equal(secret.text, "p w");
	}
	assert_true(read_bytes("\xff\xfep\0\xfc\0 \0\r\0\n\0", 12));
	assert_string_equal(secret.text, "pü");
}

static void assert_refused(bool taken, const char *words)
{
	assert_false(taken);
	assert_non_null(strstr(failure.text, words));
	assert_null(strstr(failure.text, "hunter"));
	assert_false(secret_matches(&secret, ""));
}

static void anything_but_one_line_is_refused_and_not_quoted(void **state)
{
	assert_refused(read_bytes("\n", 1), "is empty");
	assert_refused(read_bytes("hunter\n2\n", 9), "several lines");
	assert_refused(read_bytes("hunter\0", 7), "zero bytes");
	assert_refused(secret_read(&secret, "/", &failure), "a folder");
	assert_refused(secret_read(&secret, "/dev/zero", &failure), "a device");
	assert_refused(secret_read(&secret, "/no/such/file", &failure), "No such file");
}

static void only_the_whole_secret_matches_at_any_length(void **state)
{
	char longest[SECRET_MAX_BYTES + 2] = "";

	assert_true(read_bytes("abc", 3));
	assert_true(secret_matches(&secret, "abc"));
	assert_false(secret_matches(&secret, "ab") || secret_matches(&secret, "abcd") ||
		     secret_matches(&secret, "abC") || secret_matches(&secret, ""));

	memset(longest, 'x', SECRET_MAX_BYTES);
	assert_true(read_bytes(longest, SECRET_MAX_BYTES));
	assert_true(secret_matches(&secret, longest));
	longest[SECRET_MAX_BYTES] = 'x';
	assert_false(secret_matches(&secret, longest));
	assert_refused(read_bytes(longest, SECRET_MAX_BYTES + 1), "more than 1024 bytes");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(blanks_round_it_and_its_encoding_do_not_count),
		cmocka_unit_test(anything_but_one_line_is_refused_and_not_quoted),
		cmocka_unit_test(only_the_whole_secret_matches_at_any_length),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
