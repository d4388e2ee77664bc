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

static char *pick(const struct example *example, struct failure *failure)
{
	cJSON *json = member_parse(example->json, strlen(example->json), failure);
	char *text = json ? member_text(json, example->path, failure) : NULL;

	cJSON_Delete(json);
	return text;
}

static void members_become_text(void **state)
{
	static const struct example examples[] = {
		{ "{\"a\": 21.46}\r\n", "a", "21.46" },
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
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		struct failure failure = { "" };
		char *text = pick(&examples[i], &failure);

		assert_string_equal(text ? text : failure.text, examples[i].result);
		free(text);
	}
}

static void all_else_is_refused_with_its_cause(void **state)
{
	static const struct example examples[] = {
		{ "{\"a\": 1", "a", "broken" },
		{ "{\"a\": 1} x", "a", "at byte 10" },
		{ "ON", "a", "expected JSON" },
		{ "{\"a\": \"x\\u0000y\"}", "a", "zero" },
		{ "{\"A\": 1}", "a", "no member a" },
		{ "{\"a\": 1}", "a.b", "no member a.b" },
		{ "{\"a\": 1}", "ab", "no member ab" },
		{ "[1]", "1", "no member 1" },
		{ "21.5", "a", "no member a" },
		{ "{\"a\": null}", "a", "is no string" },
		{ "{\"a\": {}}", "a", "is no string" },
		{ "{\"a\": [1, [2]]}", "a", "is no string" },
		{ "{\"a\": 1e999}", "a", "is no string" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		struct failure failure = { "" };

		assert_null(pick(&examples[i], &failure));
		if (!strstr(failure.text, examples[i].result))
			fail_msg("%s: %s", examples[i].json, failure.text);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(members_become_text),
		cmocka_unit_test(all_else_is_refused_with_its_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
