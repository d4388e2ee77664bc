/*
 * The members are those of Home Assistant's MQTT notify, light (default schema), select, event and
 * number. Its templates are constants here: no name or topic is ever put into one.
 */
#include "tools/glcdd-mqtt/discovery.h"

#include "common/json.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ID_SIZE (MQTT_TEXT_SIZE + 16)
#define CONFIG_TOPIC_SIZE (2 * ID_SIZE + 64)
#define PREFIX "homeassistant/"
#define KNOB_COMPONENT "number"
#define SMALLEST_STEP 0.001 /* that Home Assistant accepts */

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

/*
 * By default a percentage would be followed by "on", and both go to the one topic. As it is, a
 * plain "turn on" sends the last brightness that was seen, so that must not be the level of a
 * dimmed light.
 */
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
	add_topic(json, "brightness_state_topic", base, TOPIC_BACKLIGHT_LEVEL);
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

static bool describe_knob(cJSON *json, const char *base, const cJSON *knob)
{
	const char *name = json_text(knob, "name");
	char path[TOPIC_SIZE];

	cJSON_AddStringToObject(json, "command_topic", topic_of_value(path, base, name, ""));
	cJSON_AddStringToObject(json, "state_topic",
				topic_of_value(path, base, name, TOPIC_STATE_END));
	cJSON_AddNumberToObject(json, "min", json_number(knob, "min"));
	cJSON_AddNumberToObject(json, "max", json_number(knob, "max"));
	cJSON_AddNumberToObject(json, "step", fmax(json_number(knob, "step"), SMALLEST_STEP));
	return true;
}

struct entity {
	const char *component, *id, *name;
	/* Returns whether the panel has such a thing. `subject` is the status, or a part of it. */
	bool (*describe)(cJSON *json, const char *base, const cJSON *subject);
};

/* An id has only letters, digits, _ and -. The hash keeps a/b apart from a_b. */
static const char *make_id(char id[ID_SIZE], const char *name)
{
	size_t length = strnlen(name, MQTT_TEXT_SIZE);

	for (size_t i = 0; i < length; i++)
		id[i] = isalnum((unsigned char)name[i]) ? name[i] : '_';
	snprintf(id + length, ID_SIZE - length, "_%08" PRIx32,
		 (uint32_t)hash_text(HASH_START, name));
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

static const char *config_topic(char topic[CONFIG_TOPIC_SIZE], const char *base,
				const char *component, const char *entity_id)
{
	char id[ID_SIZE];

	snprintf(topic, CONFIG_TOPIC_SIZE, PREFIX "%s/%s/%s/config", component, make_id(id, base),
		 entity_id);
	return topic;
}

/* An empty message removes the entity. */
static void announce(struct broker *broker, const char *base, const struct entity *entity,
		     const cJSON *subject, const cJSON *status)
{
	char id[ID_SIZE], unique_id[2 * ID_SIZE], topic[CONFIG_TOPIC_SIZE];
	cJSON *json = cJSON_CreateObject();

	snprintf(unique_id, sizeof(unique_id), "%s_%s", make_id(id, base), entity->id);
	config_topic(topic, base, entity->component, entity->id);
	cJSON_AddStringToObject(json, "name", entity->name);
	cJSON_AddStringToObject(json, "unique_id", unique_id);
	add_topic(json, "availability_topic", base, TOPIC_STATUS);
	add_device(json, base, id, status);

	char *text = status && entity->describe(json, base, subject) ? cJSON_PrintUnformatted(json)
								     : NULL;

	broker_publish(broker, topic, text ? text : "", true);
	free(text);
	cJSON_Delete(json);
}

void discovery_announce_panel(struct broker *broker, const char *base, const cJSON *status)
{
	static const struct entity entities[] = {
		{ "notify", "alert", "Alert", describe_alert },
		{ "light", "backlight", "Backlight", describe_backlight },
		{ "select", "page", "Page", describe_page },
		{ "event", "keys", "Keys", describe_keys },
	};

	for (size_t i = 0; i < ARRAY_SIZE(entities); i++)
		announce(broker, base, &entities[i], status, status);
}

void discovery_announce_knob(struct broker *broker, const char *base, const cJSON *knob,
			     const cJSON *status)
{
	const char *name = json_text(knob, "name");
	char id[ID_SIZE];

	announce(broker, base,
		 &(struct entity){ KNOB_COMPONENT, make_id(id, name), name, describe_knob }, knob,
		 status);
}

void discovery_subscribe_to_knobs(struct broker *broker, const char *base)
{
	char filter[CONFIG_TOPIC_SIZE];

	broker_subscribe(broker, config_topic(filter, base, KNOB_COMPONENT, "+"));
}

bool discovery_read_knob(const char *base, const struct message *message,
			 char name[VALUE_NAME_SIZE])
{
	char topic[CONFIG_TOPIC_SIZE], id[ID_SIZE];

	if (strncmp(message->topic, PREFIX, strlen(PREFIX)) != 0)
		return false;

	cJSON *json = cJSON_ParseWithLength(message->payload, message->length);

	snprintf(name, VALUE_NAME_SIZE, "%s", json_text(json, "name"));
	cJSON_Delete(json);
	return strcmp(message->topic,
		      config_topic(topic, base, KNOB_COMPONENT, make_id(id, name))) == 0;
}
