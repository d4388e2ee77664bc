/* The input is the body of POST /values. What is taken must be what cJSON reads in the whole. */
#include "common/json_reader.h"
#include "daemon/api/flat_json.h"
#include "tests/fuzz/fuzz.h"

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_CJSON_NUMBER 63

static void compare_member(const struct value_change *member, const cJSON *item)
{
	require(item && strcmp(item->string, member->name) == 0, "a name differs");
	require(member->length == (member->text ? strlen(member->text) : 0), "a length is wrong");
	require((member->text == NULL) == cJSON_IsNull(item), "a null differs");
	if (!member->text)
		return;
	if (cJSON_IsArray(item) || cJSON_IsObject(item))
		require(*member->text == (cJSON_IsArray(item) ? '[' : '{'),
			"a nested part differs");
	else if (cJSON_IsString(item))
		require(strcmp(item->valuestring, member->text) == 0, "a string differs");
	else if (cJSON_IsBool(item))
		require(strcmp(cJSON_IsTrue(item) ? "true" : "false", member->text) == 0,
			"a boolean differs");
	else
		require(cJSON_IsNumber(item) && item->valuedouble == strtod(member->text, NULL),
			"a number differs");
}

static void compare(const struct flat_json *object, const char *text, size_t length)
{
	struct json_part part;
	struct failure failure;

	for (size_t i = 0; i < object->count; i++)
		if (object->members[i].length > LONGEST_CJSON_NUMBER)
			return;
	require(json_read(text, length, &part, &failure), "the reader changed its mind");

	char *without_nan = json_part_text(&part);
	cJSON *whole = cJSON_Parse(without_nan);

	free(without_nan);

	require(cJSON_IsObject(whole) && (size_t)cJSON_GetArraySize(whole) == object->count,
		"something that is not that object was taken");
	for (size_t i = 0; i < object->count; i++)
		compare_member(&object->members[i], cJSON_GetArrayItem(whole, (int)i));
	cJSON_Delete(whole);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *text = size ? (const char *)data : "";
	struct failure failure = { "" };
	struct flat_json object;

	if (flat_json_parse(&object, text, size, &failure))
		compare(&object, text, size);
	else
		require(*failure.text, "a refusal has no reason");
	flat_json_finish(&object);
	return 0;
}
