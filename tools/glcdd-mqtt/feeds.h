/* A feed is a line of [mqtt values]: a value that comes from someone else's topic. No I/O. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_FEEDS_H
#define GLCDD_TOOLS_GLCDD_MQTT_FEEDS_H

#include "daemon/config/mqtt_config.h"
#include "tools/glcdd-mqtt/message.h"

/* What each line has brought so far. It starts zeroed, and again for another configuration. */
struct feeds {
	struct feed {
		bool topic_has_come;
		bool may_lack_member; /* the member has come before, or its lack has been reported
				       */
	} lines[VALUES_MAX];
};

void feeds_take(struct outcomes *outcomes, struct feeds *feeds, const struct mqtt_config *config,
		const struct message *message);

/* Whether nothing has come for that line, and its member may be the rest of a topic with a blank.
 */
bool feeds_is_doubtful(const struct feeds *feeds, const struct mqtt_config *config, size_t line);

#endif
