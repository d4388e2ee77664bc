/* All that the bridge reads from files. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_SETTINGS_H
#define GLCDD_TOOLS_GLCDD_MQTT_SETTINGS_H

#include "daemon/config/mqtt_config.h"

/* From the command line. */
struct sources {
	const char *config_path;
	const char *control_path; /* NULL for that of the configuration */
};

struct settings {
	struct mqtt_config *mqtt; /* NULL where the file has no [mqtt] */
	struct secret password;
	char control[PATH_SIZE];
};

/* settings_finish() is due only after success. */
bool settings_load(struct settings *settings, struct sources sources, struct failure *failure);
void settings_finish(struct settings *settings);
/* Both have an [mqtt]. */
bool settings_equal(const struct settings *a, const struct settings *b);

#endif
