#include "tools/glcdd-mqtt/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool settings_load(struct settings *settings, struct sources sources, struct failure *failure)
{
	struct config config;

	if (!config_load(&config, sources.config_path, failure))
		return false;
	memset(settings, 0, sizeof(*settings));
	snprintf(settings->control, sizeof(settings->control), "%s",
		 sources.control_path ? sources.control_path : config.control.path);
	settings->mqtt = config.mqtt;
	config.mqtt = NULL;
	config_finish(&config);
	if (!settings->mqtt || mqtt_config_read_files(settings->mqtt, &settings->password, failure))
		return true;
	settings_finish(settings);
	return false;
}

void settings_finish(struct settings *settings)
{
	free(settings->mqtt);
	settings->mqtt = NULL;
}

bool settings_equal(const struct settings *a, const struct settings *b)
{
	return a->mqtt->value_count == b->mqtt->value_count &&
	       same_bytes(a->mqtt, b->mqtt, mqtt_config_size(a->mqtt->value_count)) &&
	       SAME(a->password, b->password) && SAME(a->control, b->control);
}
