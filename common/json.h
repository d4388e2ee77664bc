/* Members of a JSON object. One that is absent, or of another type, reads as "" or 0. */
#ifndef GLCDD_COMMON_JSON_H
#define GLCDD_COMMON_JSON_H

#include <cJSON.h>

static inline const char *json_text(const cJSON *object, const char *name)
{
	const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, name));

	return text ? text : "";
}

static inline double json_number(const cJSON *object, const char *name)
{
	const cJSON *item = cJSON_GetObjectItem(object, name);

	return cJSON_IsNumber(item) ? item->valuedouble : 0;
}

#endif
