/* A member of a JSON message, as the text of a value. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_MEMBER_H
#define GLCDD_TOOLS_GLCDD_MQTT_MEMBER_H

#include "common/json_reader.h"

/*
 * In `path`, a.b goes down, and a number picks from a list. All that lies below a null is null.
 * Returns whether there is such a member.
 */
bool member_find(struct json_part whole, const char *path, struct json_part *member);

/* Whether it is null, or a reading that failed. */
bool member_is_unknown(const struct json_part *member);

/* For free(); NULL when memory runs out. */
char *member_text(const struct json_part *member);

#endif
