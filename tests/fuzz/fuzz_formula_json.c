/* The input is a value. What a formula reads as a table, it can write out and read again. */
#include "common/json_reader.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/sheet.h"

#include <string.h>

static bool is_json_table(const struct value *value)
{
	struct json_part whole;
	struct failure failure;

	return json_read(value->text, value->length, &whole, &failure) && whole.kind >= JSON_LIST;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct value_change change = { "x", size ? (const char *)data : "", size };
	const struct value *x, *first, *second;
	struct sheet sheet;

	sheet_init(&sheet);
	if (values_set(&sheet.values, &change, 1, 0, &sheet.failure)) {
		x = values_get(&sheet.values, "x", 0);
		sheet_let(&sheet, "kind", "type(x)");
		sheet_let(&sheet, "first", "{all = x}");
		sheet_let(&sheet, "second", "{all = first.all}");
		require(strncmp(sheet_get(&sheet, "kind"), "unknown", 7) != 0,
			"a value could not be read");
		/* The other reader takes more depth, and +nan. */
		if (x->length < 100 && !strchr(x->text, '+') && x->text[0] != '\xef' &&
		    is_json_table(x))
			require(!strcmp(sheet_get(&sheet, "kind"), "table"), "JSON is no table");
		first = values_get(&sheet.values, "first", 0);
		second = values_get(&sheet.values, "second", 0);
		require(!first || first->text[0] == '{' || !first->length, "a table is no JSON");
		/* Whole numbers of over 15 digits are the one thing that is written in two ways. */
		require(!first || !second || strstr(first->text, "e+") ||
				!strcmp(first->text, second->text),
			"a table changed on its way through text");
	}
	sheet_finish(&sheet);
	return 0;
}
