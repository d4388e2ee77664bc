/* [mqtt] and [mqtt values]. The daemon only checks them: they are for glcdd-mqtt. */
#ifndef GLCDD_DAEMON_CONFIG_MQTT_CONFIG_H
#define GLCDD_DAEMON_CONFIG_MQTT_CONFIG_H

#include "common/os/secret.h"
#include "daemon/config/config.h"
#include "proto/values/values.h"

#define MQTT_TEXT_SIZE 256
#define MQTT_MAX_GROUPS 16

/* A value that comes from someone else's topic. */
struct mqtt_value {
	char name[VALUE_NAME_SIZE];
	char topic[MQTT_TEXT_SIZE];
	char member[MQTT_TEXT_SIZE]; /* "" for the whole message */
	bool has_quotes;	     /* so the writer has thought of blanks */
};

/* One block, zeroed before it is filled. A text that the file leaves out is "". */
struct mqtt_config {
	char host[MQTT_TEXT_SIZE];
	int port;
	char username[MQTT_TEXT_SIZE];
	char password_file[PATH_SIZE], ca_file[PATH_SIZE];
	char topic[MQTT_TEXT_SIZE];
	char groups[MQTT_MAX_GROUPS][MQTT_TEXT_SIZE];
	int group_count;
	bool discovery;
	size_t value_count;
	struct mqtt_value values[];
};

static inline size_t mqtt_config_size(size_t value_count)
{
	return sizeof(struct mqtt_config) + value_count * sizeof(struct mqtt_value);
}

/* Checks that `ca_file` can be read, and reads the password, where there is one. */
bool mqtt_config_read_files(const struct mqtt_config *mqtt, struct secret *password,
			    struct failure *failure);

#endif
