#include "daemon/api/flat_json.h"

#include "common/json_reader.h"

#include <stdlib.h>
#include <string.h>

bool flat_json_parse(struct flat_json *object, const char *text, size_t length,
		     struct failure *failure)
{
	struct json_part whole, name, child = { 0 };

	object->count = 0;
	if (!json_read(text, length, &whole, failure))
		return false;
	if (whole.kind != JSON_OBJECT)
		return failed(failure, "expected an object, such as {\"temp\": 21.5}; other JSON "
				       "can go whole into one value, at /values/NAME");
	while (json_next(&whole, &name, &child)) {
		if (object->count == VALUES_MAX)
			return failed(failure, "the object has more than %d members", VALUES_MAX);

		struct value_change *member = &object->members[object->count++];

		member->name = json_part_text(&name);
		member->text = child.kind == JSON_NULL ? NULL : json_part_text(&child);
		member->length = member->text ? strlen(member->text) : 0;
		if (!member->name || (!member->text && child.kind != JSON_NULL))
			return failed(failure, "out of memory");
	}
	return true;
}

void flat_json_finish(struct flat_json *object)
{
	for (size_t i = 0; i < object->count; i++) {
		free((char *)object->members[i].name);
		free((char *)object->members[i].text);
	}
	object->count = 0;
}
