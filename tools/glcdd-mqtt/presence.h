/*
 * The status topic. Two panels with one host name share it, and the last will of either would mark
 * both offline. So the bridge reads the topic too, and puts right what another has written there.
 */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_PRESENCE_H
#define GLCDD_TOOLS_GLCDD_MQTT_PRESENCE_H

#include "tools/glcdd-mqtt/broker.h"
#include "tools/glcdd-mqtt/topics.h"

/* Ends a log line about a sign that two panels have one topic. */
#define TWIN_ADVICE                                                                                \
	"as happens if a second panel has the same host name, or a copy of this card; give each "  \
	"its own topic in [mqtt]"

struct presence {
	struct broker *broker;
	char topic[TOPIC_SIZE];
	bool is_online;
	int echoes;	     /* messages of ours that the broker has yet to send back */
	int64_t quiet_until; /* another's "online" gets no answer before this */
};

/* For each new connection. `base` is the panel's topic. */
void presence_begin(struct presence *presence, struct broker *broker, const char *base);
void presence_say(struct presence *presence, bool is_online);
/* Any message from the broker. */
void presence_hear(struct presence *presence, const struct message *message);

#endif
