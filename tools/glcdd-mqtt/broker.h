/* One connection to the broker. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_BROKER_H
#define GLCDD_TOOLS_GLCDD_MQTT_BROKER_H

#include "daemon/config/mqtt_config.h"
#include "tools/glcdd-mqtt/message.h"

#include <poll.h>

/* broker_serve() is due this often, even while nothing comes. */
#define BROKER_SERVE_EVERY_MS 5000

/* Starts zeroed. */
struct broker {
	/* The owner sets this. */
	void (*received)(struct broker *broker, const struct message *message);

	uint64_t salt;		  /* goes into the client's id */
	struct mosquitto *client; /* NULL while there is no connection */
	int verdict;		  /* the broker's answer to the login */
	bool misunderstood;	  /* there was no such answer, but the end or something else */
	int unconfirmed;	  /* messages that it has yet to acknowledge */
	struct failure tls_error;
};

/* Due once, before any connection. */
bool broker_start_library(void);

/*
 * Waits until the broker has let us in, or for some seconds. `identity` tells this bridge from
 * others with the same topic. Whenever the connection ends, the status topic says "offline".
 */
bool broker_connect(struct broker *broker, const struct mqtt_config *config,
		    const struct secret *password, const char *identity, struct failure *failure);
/* From the next connection on, even a bridge with the same `identity` has another id. */
void broker_take_random_id(struct broker *broker);
/* Waits a moment for what was published to arrive. Harmless without a connection. */
void broker_close(struct broker *broker);

struct pollfd broker_watch(const struct broker *broker);
/* Does not wait. After false the connection is closed. */
bool broker_serve(struct broker *broker, struct failure *failure);

/* These log what goes wrong. */
void broker_subscribe(struct broker *broker, const char *filter);
void broker_publish(struct broker *broker, const char *topic, const char *text, bool retain);

#endif
