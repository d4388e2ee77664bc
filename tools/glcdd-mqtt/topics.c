#include "tools/glcdd-mqtt/topics.h"

#include <stdio.h>
#include <string.h>

/*
 * The bridge subscribes in this order, and so gets the retained messages in it. A screen takes no
 * formula through `open-data`.
 */
const struct topic_use topics[TOPIC_COUNT] = {
	[TOPIC_SCREENS] = { "screens", "open-data", .payload = PAYLOAD_COMMANDS,
			    .has_names = true },
	[TOPIC_VALUES] = { "values", "set", .payload = PAYLOAD_VALUE, .has_names = true },
	[TOPIC_PAGE] = { "page", "page", "a page's name, next or previous",
			 .payload = PAYLOAD_WORD },
	[TOPIC_BACKLIGHT] = { "backlight", "backlight", "on, off or a percentage",
			      .payload = PAYLOAD_WORD },
	[TOPIC_ALERT] = { "alert", "alert", .payload = PAYLOAD_ALERT, .has_names = true },

	[TOPIC_STATUS] = { "status", .is_retained = true },
	[TOPIC_KEY] = { "key", .verb = "key" },
	[TOPIC_PAGE_STATE] = { "page/state", .verb = "page", .is_retained = true },
	[TOPIC_BACKLIGHT_STATE] = { "backlight/state", .verb = "backlight", .is_retained = true },
	[TOPIC_BACKLIGHT_LEVEL] = { "backlight/level", .verb = "backlight-set",
				    .is_retained = true },
};

static const char *join(char path[TOPIC_SIZE], const char *base, enum topic topic, const char *end)
{
	snprintf(path, TOPIC_SIZE, "%.*s/%s%s", MQTT_TEXT_SIZE, base, topics[topic].name, end);
	return path;
}

const char *topic_path(char path[TOPIC_SIZE], const char *base, enum topic topic)
{
	return join(path, base, topic, "");
}

const char *topic_filter(char path[TOPIC_SIZE], const char *base, enum topic topic)
{
	return join(path, base, topic, topics[topic].has_names ? "/#" : "");
}

const char *topic_of_value(char path[TOPIC_SIZE], const char *base, const char *name,
			   const char *end)
{
	size_t length = strlen(topic_path(path, base, TOPIC_VALUES));

	snprintf(path + length, TOPIC_SIZE - length, "/%s%s", name, end);
	return path;
}
