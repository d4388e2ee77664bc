/* Turns messages from the broker into requests for the daemon's control socket. No I/O. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_INBOX_H
#define GLCDD_TOOLS_GLCDD_MQTT_INBOX_H

#include "daemon/config/mqtt_config.h"

#include <string.h>

#define MESSAGE_MAX_KIB 256

struct message {
	const char *topic;
	const char *payload; /* any bytes, and not NULL */
	size_t length;
	bool retained; /* the broker kept it from before the subscription */
};

static inline bool message_is(const struct message *message, const char *text)
{
	return message->length == strlen(text) && memcmp(message->payload, text, strlen(text)) == 0;
}

/* A message leads to any number of these calls. `why` may quote it, so escape that. */
struct inbox {
	void (*request)(struct inbox *inbox, const struct message *message, const char *line,
			const char *body, size_t length);
	void (*refuse)(struct inbox *inbox, const struct message *message, const char *why);
};

void inbox_take(struct inbox *inbox, const struct mqtt_config *config,
		const struct message *message);

#endif
