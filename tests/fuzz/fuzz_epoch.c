/* The input is a text for epoch(). A time in UTC must be the one that the C library finds. */
#include "proto/values/formula/iso_time.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/sheet.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static void compare_with_the_c_library(const char *text, size_t length)
{
	struct tm fields = { 0 };
	struct iso_time found;
	const char *end = strptime(text, "%Y-%m-%dT%H:%M:%SZ", &fields);

	if (iso_time_read(text, length, SHEET_START_S, &found) && end == text + length)
		require(found.seconds == timegm(&fields), "a time is wrong");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = calloc(1, size + 1);
	struct sheet sheet;

	require(text, "out of memory");
	if (size)
		memcpy(text, data, size);
	compare_with_the_c_library(text, size);
	sheet_init(&sheet);
	sheet_set(&sheet, "x", text);
	require(strcmp(sheet_result(&sheet, "math.type(epoch(x) or 0) == 'integer'"), "false") != 0,
		"epoch() gave no whole number");
	sheet_finish(&sheet);
	free(text);
	return 0;
}
