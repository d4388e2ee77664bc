/* A member of a JSON message, as the text of a value. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_MEMBER_H
#define GLCDD_TOOLS_GLCDD_MQTT_MEMBER_H

#include "common/failure.h"

#include <cJSON.h>

/* For cJSON_Delete(), or NULL. */
cJSON *member_parse(const char *bytes, size_t length, struct failure *failure);

/* For free(), or NULL. In `path`, a.b goes down, and a number picks from a list. */
char *member_text(const cJSON *json, const char *path, struct failure *failure);

#endif
