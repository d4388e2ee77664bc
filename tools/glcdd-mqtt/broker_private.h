/* What broker.c offers to broker_login.c. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_BROKER_PRIVATE_H
#define GLCDD_TOOLS_GLCDD_MQTT_BROKER_PRIVATE_H

#include "tools/glcdd-mqtt/broker.h"

#define STEP_MS 100
#define AT_MOST_ONCE 0
#define AT_LEAST_ONCE 1

/* A client that has yet to connect. The first returns false without memory. */
bool broker_make_client(struct broker *broker, const char *id);
void broker_drop(struct broker *broker);

/* One of libmosquitto's errors, in words. It may depend on errno. */
const char *broker_explain(int error);

#endif
