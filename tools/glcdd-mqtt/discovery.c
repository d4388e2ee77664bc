/*
 * The members are those of Home Assistant's MQTT notify, light (default schema), select and event.
 * Its templates are constants here: no name or topic is ever put into one.
 */
#include "tools/glcdd-mqtt/discovery.h"

#include "common/json.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define ID_SIZE (MQTT_TEXT_SIZE + 16)

static void add_topic(cJSON *json, const char *member, const char *base, enum topic topic)
{
	char path[TOPIC_SIZE];

	cJSON_AddStringToObject(json, member, topic_path(path, base, topic));
}

static bool add_list(cJSON *json, const char *member, const cJSON *list)
{
	return cJSON_GetArraySize(list) > 0 &&
	       cJSON_AddItemToObject(json, member, cJSON_Duplicate(list, true));
}

static bool describe_alert(cJSON *json, const char *base, const cJSON *status)
{
	add_topic(json, "command_topic", base, TOPIC_ALERT);
	return true;
}

/* By default a percentage would be followed by "on", and both go to the one topic. */
static bool describe_backlight(cJSON *json, const char *base, const cJSON *status)
{
	add_topic(json, "command_topic", base, TOPIC_BACKLIGHT);
	add_topic(json, "brightness_command_topic", base, TOPIC_BACKLIGHT);
	cJSON_AddStringToObject(json, "on_command_type", "brightness");
	cJSON_AddNumberToObject(json, "brightness_scale", 100);
	cJSON_AddStringToObject(json, "payload_on", "on");
	cJSON_AddStringToObject(json, "payload_off", "off");
	add_topic(json, "state_topic", base, TOPIC_BACKLIGHT_STATE);
	cJSON_AddStringToObject(json, "state_value_template",
				"{{ 'off' if value == '0' else 'on' }}");
	add_topic(json, "brightness_state_topic", base, TOPIC_BACKLIGHT_STATE);
	return true;
}

static bool describe_page(cJSON *json, const char *base, const cJSON *status)
{
	add_topic(json, "command_topic", base, TOPIC_PAGE);
	add_topic(json, "state_topic", base, TOPIC_PAGE_STATE);
	return add_list(json, "options", cJSON_GetObjectItem(status, "pages"));
}

static bool describe_keys(cJSON *json, const char *base, const cJSON *status)
{
	add_topic(json, "state_topic", base, TOPIC_KEY);
	cJSON_AddStringToObject(json, "value_template", "{{ {'event_type': value} | tojson }}");
	cJSON_AddStringToObject(json, "device_class", "button");
	return add_list(json, "event_types", cJSON_GetObjectItem(status, "keys"));
}

static const struct {
	const char *component, *id, *name;
	bool (*describe)(cJSON *json, const char *base, const cJSON *status);
} entities[ENTITY_COUNT] = {
	[ENTITY_ALERT] = { "notify", "alert", "Alert", describe_alert },
	[ENTITY_BACKLIGHT] = { "light", "backlight", "Backlight", describe_backlight },
	[ENTITY_PAGE] = { "select", "page", "Page", describe_page },
	[ENTITY_KEYS] = { "event", "keys", "Keys", describe_keys },
};

/* An id has only letters, digits, _ and -. The hash keeps a/b apart from a_b. */
static const char *device_id(char id[ID_SIZE], const char *base)
{
	size_t length = strlen(base);

	for (size_t i = 0; i < length; i++)
		id[i] = isalnum((unsigned char)base[i]) ? base[i] : '_';
	snprintf(id + length, ID_SIZE - length, "_%08" PRIx32,
		 (uint32_t)hash_text(HASH_START, base));
	return id;
}

static void add_device(cJSON *json, const char *base, const char *id, const cJSON *status)
{
	const cJSON *panel = cJSON_GetObjectItem(status, "panel");
	cJSON *device = cJSON_AddObjectToObject(json, "device");
	cJSON *origin = cJSON_AddObjectToObject(json, "origin");
	char model[64];

	snprintf(model, sizeof(model), "%s %.0fx%.0f", json_text(panel, "controller"),
		 json_number(panel, "width"), json_number(panel, "height"));
	cJSON_AddItemToArray(cJSON_AddArrayToObject(device, "identifiers"), cJSON_CreateString(id));
	cJSON_AddStringToObject(device, "name", base);
	cJSON_AddStringToObject(device, "model", model);
	cJSON_AddStringToObject(device, "sw_version", json_text(status, "version"));
	cJSON_AddStringToObject(origin, "name", "glcdd");
	cJSON_AddStringToObject(origin, "sw_version", GLCDD_VERSION);
}

const char *discovery_topic(char topic[TOPIC_SIZE], const char *base, enum entity entity)
{
	char id[ID_SIZE];

	snprintf(topic, TOPIC_SIZE, "homeassistant/%s/%s/%s/config", entities[entity].component,
		 device_id(id, base), entities[entity].id);
	return topic;
}

char *discovery_message(const char *base, enum entity entity, const cJSON *status)
{
	char id[ID_SIZE], unique_id[ID_SIZE + 16];
	cJSON *json = cJSON_CreateObject();

	snprintf(unique_id, sizeof(unique_id), "%s_%s", device_id(id, base), entities[entity].id);
	cJSON_AddStringToObject(json, "name", entities[entity].name);
	cJSON_AddStringToObject(json, "unique_id", unique_id);
	add_topic(json, "availability_topic", base, TOPIC_STATUS);
	add_device(json, base, id, status);

	char *text =
		entities[entity].describe(json, base, status) ? cJSON_PrintUnformatted(json) : NULL;

	cJSON_Delete(json);
	return text;
}
