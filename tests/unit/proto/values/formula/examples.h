/* Tables of formulas with what they must give. */
#ifndef GLCDD_TESTS_UNIT_PROTO_VALUES_FORMULA_EXAMPLES_H
#define GLCDD_TESTS_UNIT_PROTO_VALUES_FORMULA_EXAMPLES_H

#include "common/helpers.h"
#include "tests/support/sheet.h"

#include <fnmatch.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

struct example {
	const char *x; /* the text of the value x, or NULL */
	const char *source;
	const char *wanted; /* as sheet_result() gives it. After "unknown" or "refused", * is a
			       wildcard. */
};

static inline bool is_as_wanted(const char *found, const char *wanted)
{
	if (!strncmp(wanted, "unknown", 7) || !strncmp(wanted, "refused", 7))
		return !fnmatch(wanted, found, 0);
	return !strcmp(found, wanted);
}

static inline void assert_value(struct sheet *sheet, const char *name, const char *wanted)
{
	const char *found = sheet_get(sheet, name);

	if (!is_as_wanted(found, wanted))
		fail_msg("%s is <%s>, not <%s>", name, found, wanted);
}

static inline void check_examples(const struct example *examples, size_t count)
{
	struct sheet sheet;
	int wrong = 0;

	sheet_init(&sheet);
	for (const struct example *example = examples; example < examples + count; example++) {
		const char *found;

		assert_true(sheet_set(&sheet, "x", example->x));
		found = sheet_result(&sheet, example->source);
		if (!is_as_wanted(found, example->wanted) && ++wrong)
			print_error("%s of <%.80s> gives <%.300s>, not <%s>\n", example->source,
				    example->x ? example->x : "", found, example->wanted);
	}
	sheet_finish(&sheet);
	assert_int_equal(wrong, 0);
}

#define CHECK_EXAMPLES(...)                                                                        \
	check_examples((const struct example[]){ __VA_ARGS__ },                                    \
		       ARRAY_SIZE(((const struct example[]){ __VA_ARGS__ })))

#endif
