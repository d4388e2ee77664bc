/* The sub-topics, each of which follows the panel's topic. See glcdd-mqtt(8). */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_TOPICS_H
#define GLCDD_TOOLS_GLCDD_MQTT_TOPICS_H

#include "daemon/config/mqtt_config.h"

enum topic {
	TOPIC_SCREENS,
	TOPIC_VALUES,
	TOPIC_PAGE,
	TOPIC_BACKLIGHT,
	TOPIC_ALERT,
	TOPIC_STATUS,
	TOPIC_KEY,
	TOPIC_PAGE_STATE,
	TOPIC_BACKLIGHT_STATE,
	TOPIC_BACKLIGHT_LEVEL,
	TOPIC_COUNT
};

/* A knob's value is published at values/NAME and then this. */
#define TOPIC_STATE_END "/state"

/* What TOPIC_STATUS says. */
#define ONLINE "online"
#define OFFLINE "offline"

/* What a message holds. */
enum payload {
	PAYLOAD_OURS,	  /* the bridge publishes it, and does not subscribe */
	PAYLOAD_COMMANDS, /* for the screen that the topic names */
	PAYLOAD_VALUE,	  /* for the value that the topic names */
	PAYLOAD_WORD,	  /* the request's argument */
	PAYLOAD_ALERT,
};

struct topic_use {
	const char *name;
	const char *verb; /* the request that a message leads to, or the event that leads to one */
	const char *expected; /* of a PAYLOAD_WORD, for errors */
	enum payload payload;
	bool has_names;	  /* a name may follow, after a slash */
	bool is_retained; /* of PAYLOAD_OURS */
};

extern const struct topic_use topics[TOPIC_COUNT];

/* Holds any topic that the bridge puts together. */
#define TOPIC_SIZE (MQTT_TEXT_SIZE + VALUE_NAME_SIZE + 32)

/* These return `path`. The filter also matches the names below the topic. */
const char *topic_path(char path[TOPIC_SIZE], const char *base, enum topic topic);
const char *topic_filter(char path[TOPIC_SIZE], const char *base, enum topic topic);
const char *topic_of_value(char path[TOPIC_SIZE], const char *base, const char *name,
			   const char *end);

/* FNV-1a, for names that must differ where their texts do. */
#define HASH_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t hash_text(uint64_t hash, const char *text)
{
	for (; *text; text++)
		hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
	return hash;
}

#endif
