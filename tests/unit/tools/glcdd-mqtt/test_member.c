#include "common/helpers.h"
#include "tools/glcdd-mqtt/member.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

struct example {
	const char *json, *path, *result;
};

#define UNKNOWN "(unknown)"
#define MISSING "(missing)"

static void check(const struct example *examples, size_t count)
{
	for (const struct example *example = examples; example < examples + count; example++) {
		struct json_part whole, member;
		struct failure failure;

		assert_true(
			json_read_sloppy(example->json, strlen(example->json), &whole, &failure));

		char *text = !member_find(whole, example->path, &member) ? strdup(MISSING)
			     : member_is_unknown(&member)		 ? strdup(UNKNOWN)
									 : member_text(&member);

		assert_string_equal(text, example->result);
		free(text);
	}
}

static void members_become_text(void **state)
{
	static const struct example examples[] = {
		{ "{\"a\": 21.46}\r\n", "a", "21.46" },
		{ "{\"b\": 1., \"a\": 05}", "a", "5" },
		{ "{\"a\": -.5}", "a", "-0.5" },
		{ "{\"a\": -3.0}", "a", "-3" },
		{ "{\"a\": 1700000000123}", "a", "1700000000123" },
		{ "{\"a\": 0.30000000000000004}", "a", "0.3" },
		{ "{\"a\": false}", "a", "false" },
		{ "{\"a\": \"\\u00b0C\\n{b}\"}", "a", "°C\n{b}" },
		{ "{\"a\": \"\\\\u0000\"}", "a", "\\u0000" },
		{ "{\"a\": \"\"}", "a", "" },
		{ "{\"a\": 1, \"A\": 2}", "A", "2" },
		{ "{\"ab\": 1, \"a\": {\"b\": {\"c\": 2}}}", "a.b.c", "2" },
		{ "{\"pm2\": 1, \"pm2.5\": {\"now\": 2}}", "pm2.5.now", "2" },
		{ "{\"days\": [{\"max\": 1}, {\"max\": 2}]}", "days.1.max", "2" },
		{ "[7, 8]", "0", "7" },
		{ "{\"a\": [1, 2.5, \"x\"]}", "a", "1 2.5 x" },
		{ "{\"k\\u00fcche\": 1}", "küche", "1" },
		{ "{\"a\":21.6,\"b\":nan}", "a", "21.6" },
		{ "{\"a\": {}}", "a", "{}" },
		{ "{\"a\": {\"b\": 1.50, \"c\": nan}}", "a", "{\"b\":1.50,\"c\":null}" },
		{ "{\"a\": [1, [2]]}", "a", "[1,[2]]" },
		{ "{\"a\": [{\"b\": 2}]}", "a", "[{\"b\":2}]" },
		{ "{\"a\": [1, null, 3]}", "a", "[1,null,3]" },
	};

	check(examples, ARRAY_SIZE(examples));
}

static void others_are_unknown_or_missing(void **state)
{
	static const struct example examples[] = {
		{ "{\"A\": 1}", "a", MISSING },
		{ "{\"a\": 1}", "a.b", MISSING },
		{ "{\"a\": 1}", "ab", MISSING },
		{ "{\"\": 1}", ".a", MISSING },
		{ "[1]", "1", MISSING },
		{ "21.5", "a", MISSING },
		{ "{\"a\": null}", "a", UNKNOWN },
		{ "{\"a\": null}", "a.b", UNKNOWN },
		{ "{\"a\":21.6,\"b\":nan}", "b", UNKNOWN },
		{ "{\"a\": 1e999}", "a", UNKNOWN },
	};

	check(examples, ARRAY_SIZE(examples));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(members_become_text),
		cmocka_unit_test(others_are_unknown_or_missing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
