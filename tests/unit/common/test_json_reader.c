#include "common/helpers.h"
#include "common/json_reader.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static struct json_part read_good(const char *text)
{
	struct json_part whole;
	struct failure failure;

	if (!json_read(text, strlen(text), &whole, &failure))
		fail_msg("%s: %s", text, failure.text);
	return whole;
}

static void assert_text(const struct json_part *part, const char *wanted)
{
	char *text = json_part_text(part);

	assert_string_equal(text, wanted);
	free(text);
}

static void members_come_in_order_as_they_were_written(void **state)
{
	static const struct {
		const char *name, *text;
		unsigned kind;
	} members[] = {
		{ "a", "21.50", JSON_PLAIN },
		{ "\"é", "}😀\n", JSON_STRING },
		{ "on", "true", JSON_PLAIN },
		{ "b", "null", JSON_NULL },
		{ "c", "null", JSON_NULL },
		{ "list", "[null,null,null,null,\"nan\\\"\",-1e+3,false,[]]", JSON_LIST },
		{ "inner", "{\"inf\":null}", JSON_OBJECT },
	};
	struct json_part name, child = { 0 };
	struct json_part whole = read_good(
		"\xef\xbb\xbf {\"a\" : "
		"21.50,\r\n\"\\\"\\u00E9\":\"}\\ud83d\\ude00\\n\",\"on\":true,"
		"\"b\":null, \"c\":-NaN,\"list\":[nan,inf,None,ovf, \"nan\\\"\",-1e+3,false,[]],"
		"\"inner\":{\"inf\":-Infinity} }\n");

	for (size_t i = 0; i < ARRAY_SIZE(members); i++) {
		assert_true(json_next(&whole, &name, &child));
		assert_text(&name, members[i].name);
		assert_text(&child, members[i].text);
		assert_int_equal(child.kind, members[i].kind);
	}
	assert_false(json_next(&whole, &name, &child));
}

static void only_lists_and_objects_have_children(void **state)
{
	static const char *const texts[] = { "[ ]", "{}", "\"[1]\"", "12", "[[1,2]]", "[1, {}]" };
	static const int counts[] = { 0, 0, 0, 0, 1, 2 };

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		struct json_part whole = read_good(texts[i]), child = { 0 };
		int count = 0;

		while (json_next(&whole, NULL, &child))
			count++;
		assert_int_equal(count, counts[i]);
	}
}

static void a_mistake_is_placed(void **state)
{
	static const char *const cases[][2] = {
		{ "", "ends too early" },
		{ "[1,]", "byte 4" },
		{ "[1 2]", "comma or ]" },
		{ "{\"a\":1]", "comma or }" },
		{ "{\"a\" 1}", "colon" },
		{ "[nano]", "byte 5" },
		{ "[+1]", "byte 2" },
		{ "[TRUE]", "byte 2" },
		{ "[\"\\x\"]", "escapes" },
		{ "[\"\\ude00\"]", "escapes" },
		{ "\"\\ud83d\\u0041\"", "escapes" },
		{ "\"\\u0000\"", "u0000" },
		{ "\"open\\", "closing quote" },
		{ "1 1", "nothing after" },
	};
	struct json_part whole;
	struct failure failure;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(json_read(cases[i][0], strlen(cases[i][0]), &whole, &failure));
		if (!strstr(failure.text, cases[i][1]))
			fail_msg("%s: %s", cases[i][0], failure.text);
	}
}

static void depth_has_a_limit(void **state)
{
	char text[2 * (JSON_MAX_DEPTH + 1)];
	struct json_part whole;
	struct failure failure;

	memset(text, '[', sizeof(text) / 2);
	memset(text + sizeof(text) / 2, ']', sizeof(text) / 2);
	assert_true(json_read(text + 1, sizeof(text) - 2, &whole, &failure));
	assert_false(json_read(text, sizeof(text), &whole, &failure));
	assert_non_null(strstr(failure.text, "nested"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(members_come_in_order_as_they_were_written),
		cmocka_unit_test(only_lists_and_objects_have_children),
		cmocka_unit_test(a_mistake_is_placed),
		cmocka_unit_test(depth_has_a_limit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
