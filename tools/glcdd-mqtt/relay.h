/* What passes between the broker and the daemon, while the bridge is connected to both. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_RELAY_H
#define GLCDD_TOOLS_GLCDD_MQTT_RELAY_H

#include "tools/glcdd-mqtt/feeds.h"
#include "tools/glcdd-mqtt/knobs.h"
#include "tools/glcdd-mqtt/settings.h"

/* The broker must be answered, so no request may take longer. */
#define DAEMON_PATIENCE_S 10

/* Starts zeroed, but for the first two. */
struct relay {
	const struct settings *settings;
	struct broker *broker;

	struct outcomes outcomes;
	struct feeds feeds;
	int64_t doubt_time; /* when to warn of the feeds that have brought nothing; only once */
	struct knobs knobs;
	uint64_t screens; /* a hash of their names and sizes */
};

/* For other settings, and at the end. */
void relay_reset(struct relay *relay);

/* Subscribes, which brings the retained messages, and announces the panel. */
void relay_start(struct relay *relay);
/* After the daemon's reload, which may have changed its screens, pages and keys. */
void relay_refresh(struct relay *relay);
/* Has Home Assistant forget the panel. */
void relay_withdraw(struct relay *relay);

void relay_message(struct relay *relay, const struct message *message);
/* Due every few seconds. */
void relay_check_feeds(struct relay *relay);
/* A line of the daemon's `events`. */
void relay_event(struct relay *relay, const char *line);

#endif
