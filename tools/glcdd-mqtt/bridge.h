#ifndef GLCDD_TOOLS_GLCDD_MQTT_BRIDGE_H
#define GLCDD_TOOLS_GLCDD_MQTT_BRIDGE_H

#include "tools/glcdd-mqtt/settings.h"

/* Runs until it is stopped, and returns the exit status. */
int bridge_run(struct sources sources);

#endif
