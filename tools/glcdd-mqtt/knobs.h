/* Publishes each `knob` of the layouts: its value, and a number entity for Home Assistant. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_KNOBS_H
#define GLCDD_TOOLS_GLCDD_MQTT_KNOBS_H

#include "tools/glcdd-mqtt/broker.h"

#include <cJSON.h>

/* Starts zeroed. Both are lists of knobs, as in the daemon's status. */
struct knobs {
	cJSON *published;
	cJSON *known; /* also those that have gone, whose last messages may be on their way back */
};

void knobs_finish(struct knobs *knobs);
/* The next knobs_publish() then publishes all, and withdraws none. */
void knobs_start_afresh(struct knobs *knobs);

/* Publishes what has changed, and withdraws the knobs that have gone. A NULL `status` has none. */
void knobs_publish(struct knobs *knobs, struct broker *broker, const struct mqtt_config *config,
		   const cJSON *status);

/* Whether the topic is that of a knob's value, which lies among the topics that set values. */
bool knobs_own_topic(const struct knobs *knobs, const char *base, const char *topic);

/*
 * A knob may have gone while the bridge was away, and its retained announcement is how that shows.
 * Returns whether the message is such a one, which the next knobs_publish() then withdraws.
 */
bool knobs_find_stale(struct knobs *knobs, const char *base, const struct message *message);

#endif
