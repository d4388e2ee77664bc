/* The messages by which Home Assistant learns of the panel. No I/O. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_DISCOVERY_H
#define GLCDD_TOOLS_GLCDD_MQTT_DISCOVERY_H

#include "tools/glcdd-mqtt/topics.h"

#include <cJSON.h>

enum entity { ENTITY_ALERT, ENTITY_BACKLIGHT, ENTITY_PAGE, ENTITY_KEYS, ENTITY_COUNT };

/* Where an entity of the panel at `base` is announced. Returns `topic`. */
const char *discovery_topic(char topic[TOPIC_SIZE], const char *base, enum entity entity);

/* For free(). NULL where the daemon's `status` says that the panel has no such thing. */
char *discovery_message(const char *base, enum entity entity, const cJSON *status);

#endif
