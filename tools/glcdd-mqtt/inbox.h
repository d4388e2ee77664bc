/* Turns messages from the broker into requests for the daemon's control socket. No I/O. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_INBOX_H
#define GLCDD_TOOLS_GLCDD_MQTT_INBOX_H

#include "tools/glcdd-mqtt/feeds.h"

#define MESSAGE_MAX_KIB 256

void inbox_take(struct outcomes *outcomes, struct feeds *feeds, const struct mqtt_config *config,
		const struct message *message);

#endif
