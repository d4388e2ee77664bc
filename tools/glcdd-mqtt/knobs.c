#include "tools/glcdd-mqtt/knobs.h"

#include "common/json.h"
#include "tools/glcdd-mqtt/discovery.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Home Assistant reads this as unknown. An empty message would withdraw the retained one. */
#define UNKNOWN "None"

void knobs_start_afresh(struct knobs *knobs)
{
	cJSON_Delete(knobs->published);
	knobs->published = NULL;
}

void knobs_finish(struct knobs *knobs)
{
	cJSON_Delete(knobs->published);
	cJSON_Delete(knobs->known);
}

static const cJSON *find(const cJSON *list, const char *name)
{
	const cJSON *knob;

	cJSON_ArrayForEach (knob, list)
		if (strcmp(json_text(knob, "name"), name) == 0)
			break;
	return knob;
}

static void add(cJSON **list, const char *name)
{
	if (!*list)
		*list = cJSON_CreateArray();
	if (!*list || find(*list, name))
		return;
	if (cJSON_GetArraySize(*list) > 2 * VALUES_MAX)
		cJSON_DeleteItemFromArray(*list, 0);

	cJSON *knob = cJSON_CreateObject();

	cJSON_AddStringToObject(knob, "name", name);
	cJSON_AddItemToArray(*list, knob);
}

static bool differs(const cJSON *before, const cJSON *knob, const char *member)
{
	return !before ||
	       cJSON_HasObjectItem(before, member) != cJSON_HasObjectItem(knob, member) ||
	       json_number(before, member) != json_number(knob, member);
}

static void publish_state(struct broker *broker, const char *base, const cJSON *knob,
			  const char *text)
{
	char path[TOPIC_SIZE];

	broker_publish(broker, topic_of_value(path, base, json_text(knob, "name"), TOPIC_STATE_END),
		       text, true);
}

/* With a NULL `status`, it removes the entity. */
static void announce(struct broker *broker, const struct mqtt_config *config, const cJSON *knob,
		     const cJSON *status)
{
	if (config->discovery)
		discovery_announce_knob(broker, config->topic, knob, status);
}

static void publish_changes(struct broker *broker, const struct mqtt_config *config,
			    const cJSON *before, const cJSON *knob, const cJSON *status)
{
	char text[32] = UNKNOWN;

	if (differs(before, knob, "min") || differs(before, knob, "max") ||
	    differs(before, knob, "step"))
		announce(broker, config, knob, status);
	if (cJSON_HasObjectItem(knob, "value"))
		snprintf(text, sizeof(text), "%.15g", json_number(knob, "value"));
	if (differs(before, knob, "value"))
		publish_state(broker, config->topic, knob, text);
}

void knobs_publish(struct knobs *knobs, struct broker *broker, const struct mqtt_config *config,
		   const cJSON *status)
{
	const cJSON *list = cJSON_GetObjectItem(status, "knobs"), *knob;

	cJSON_ArrayForEach (knob, knobs->published) {
		if (find(list, json_text(knob, "name")))
			continue;
		announce(broker, config, knob, NULL);
		publish_state(broker, config->topic, knob, "");
	}
	cJSON_ArrayForEach (knob, list) {
		const char *name = json_text(knob, "name");

		add(&knobs->known, name);
		if (find(list, name) == knob) /* two screens may have a knob for one value */
			publish_changes(broker, config, find(knobs->published, name), knob, status);
	}
	knobs_start_afresh(knobs);
	knobs->published = cJSON_Duplicate(list, true);
}

bool knobs_own_topic(const struct knobs *knobs, const char *base, const char *topic)
{
	char path[TOPIC_SIZE];
	const cJSON *knob;

	cJSON_ArrayForEach (knob, knobs->known)
		if (strcmp(topic, topic_of_value(path, base, json_text(knob, "name"),
						 TOPIC_STATE_END)) == 0)
			return true;
	return false;
}

bool knobs_find_stale(struct knobs *knobs, const char *base, const struct message *message)
{
	char name[VALUE_NAME_SIZE];

	if (!message->retained || !discovery_read_knob(base, message, name) ||
	    find(knobs->published, name))
		return false;
	add(&knobs->published, name);
	add(&knobs->known, name);
	return true;
}
