/* The sub-topics, each of which follows the panel's topic. See glcdd-mqtt(8). */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_TOPICS_H
#define GLCDD_TOOLS_GLCDD_MQTT_TOPICS_H

#include "daemon/config/mqtt_config.h"

#include <stdio.h>

/* In, also below each group. */
#define TOPIC_VALUES "values"
#define TOPIC_SCREENS "screens"
#define TOPIC_ALERT "alert"
#define TOPIC_PAGE "page"
#define TOPIC_BACKLIGHT "backlight"

/* Out. */
#define TOPIC_STATUS "status"
#define TOPIC_KEY "key"
#define TOPIC_PAGE_STATE "page/state"
#define TOPIC_BACKLIGHT_STATE "backlight/state"

/* Holds any topic that the bridge puts together. */
#define TOPIC_SIZE (MQTT_TEXT_SIZE + 64)

/* Returns `topic`. */
static inline const char *topic_join(char topic[TOPIC_SIZE], const char *base, const char *sub)
{
	snprintf(topic, TOPIC_SIZE, "%.*s/%s", MQTT_TEXT_SIZE, base, sub);
	return topic;
}

/* FNV-1a, for names that must differ where their texts do. */
#define HASH_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t hash_text(uint64_t hash, const char *text)
{
	for (; *text; text++)
		hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
	return hash;
}

#endif
