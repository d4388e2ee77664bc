/* A message from the broker, and what it can lead to. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_MESSAGE_H
#define GLCDD_TOOLS_GLCDD_MQTT_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>

struct message {
	const char *topic;
	const char *payload; /* any bytes, and not NULL */
	size_t length;
	bool retained; /* the broker kept it from before the subscription */
};

/* A message leads to any number of these calls. `why` may quote it, so escape that. */
struct outcomes {
	void (*request)(struct outcomes *outcomes, const struct message *message, const char *line,
			const char *body, size_t length);
	void (*refuse)(struct outcomes *outcomes, const struct message *message, const char *why);
};

/* Shell commands such as echo add a line end. */
static inline size_t message_length_less_line_end(const struct message *message)
{
	size_t length = message->length;

	if (!length || message->payload[length - 1] != '\n')
		return length;
	return length - (length > 1 && message->payload[length - 2] == '\r' ? 2 : 1);
}

#endif
