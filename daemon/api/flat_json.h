/* Reads the body of POST /values: a JSON object, each of whose members is a value. */
#ifndef GLCDD_DAEMON_API_FLAT_JSON_H
#define GLCDD_DAEMON_API_FLAT_JSON_H

#include "proto/values/values.h"

/* Null and nan have no text. Anything else but a string has the text that it was written with. */
struct flat_json {
	struct value_change members[VALUES_MAX];
	size_t count;
};

/* flat_json_finish() is due whatever the result. A failure may quote the text, so escape it. */
bool flat_json_parse(struct flat_json *object, const char *text, size_t length,
		     struct failure *failure);
void flat_json_finish(struct flat_json *object);

#endif
