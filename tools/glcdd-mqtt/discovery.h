/* The retained messages by which Home Assistant learns of the panel, whose topic is `base`. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_DISCOVERY_H
#define GLCDD_TOOLS_GLCDD_MQTT_DISCOVERY_H

#include "tools/glcdd-mqtt/broker.h"
#include "tools/glcdd-mqtt/topics.h"

#include <cJSON.h>

/* `status` is the daemon's. Entities that it does not have are removed, and with NULL all are. */
void discovery_announce_panel(struct broker *broker, const char *base, const cJSON *status);
/* `knob` is one of the status's "knobs". */
void discovery_announce_knob(struct broker *broker, const char *base, const cJSON *knob,
			     const cJSON *status);

/* Brings the announcements of this panel's knobs. The second says whether a message is one. */
void discovery_subscribe_to_knobs(struct broker *broker, const char *base);
bool discovery_read_knob(const char *base, const struct message *message,
			 char name[VALUE_NAME_SIZE]);

#endif
