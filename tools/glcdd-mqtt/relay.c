#include "tools/glcdd-mqtt/relay.h"

#include "common/os/log.h"
#include "daemon/api/control/strict.h"
#include "tools/glcdctl/request.h"
#include "tools/glcdd-mqtt/control.h"
#include "tools/glcdd-mqtt/discovery.h"

#include <stdlib.h>
#include <string.h>

static void publish(struct relay *relay, const char *sub, const char *text, bool retain)
{
	char topic[TOPIC_SIZE];

	broker_publish(relay->broker, topic_join(topic, relay->settings->mqtt->topic, sub), text,
		       retain);
}

/* The panel's own topic comes last, so that its retained message wins over a group's. */
static void subscribe(struct relay *relay, const char *sub)
{
	const struct mqtt_config *config = relay->settings->mqtt;
	char topic[TOPIC_SIZE];

	for (int i = 0; i < config->group_count; i++)
		broker_subscribe(relay->broker, topic_join(topic, config->groups[i], sub));
	broker_subscribe(relay->broker, topic_join(topic, config->topic, sub));
}

static void subscribe_to_values(struct relay *relay)
{
	const struct mqtt_config *config = relay->settings->mqtt;

	subscribe(relay, TOPIC_VALUES "/#");
	for (size_t i = 0; i < config->value_count; i++) {
		size_t first = 0;

		while (strcmp(config->values[first].topic, config->values[i].topic) != 0)
			first++;
		if (first == i)
			broker_subscribe(relay->broker, config->values[i].topic);
	}
}

/* An empty message removes the entity. With a NULL `status`, all are removed. */
static void announce(struct relay *relay, const cJSON *status)
{
	const struct mqtt_config *config = relay->settings->mqtt;
	char topic[TOPIC_SIZE];

	for (int entity = 0; config->discovery && entity < ENTITY_COUNT; entity++) {
		char *text = status ? discovery_message(config->topic, entity, status) : NULL;

		broker_publish(relay->broker, discovery_topic(topic, config->topic, entity),
			       text ? text : "", true);
		free(text);
	}
}

static uint64_t hash_screens(const cJSON *status)
{
	uint64_t hash = HASH_START;
	const cJSON *screen;
	char text[128];

	cJSON_ArrayForEach (screen, cJSON_GetObjectItem(status, "screens")) {
		snprintf(text, sizeof(text), "%s %s %.0fx%.0f\n", json_text(screen, "name"),
			 json_text(screen, "commands"), json_number(screen, "width"),
			 json_number(screen, "height"));
		hash = hash_text(hash, text);
	}
	return hash;
}

/* Returns whether the screens differ from last time. */
static bool describe_panel(struct relay *relay)
{
	struct failure failure = { "it is not JSON" };
	struct reply reply;
	bool answered = control_ask(relay->settings->control, "status", "", 0, &reply, &failure);
	cJSON *status = answered ? cJSON_Parse(reply.bytes) : NULL;
	uint64_t screens_before = relay->screens;
	char percent[8];

	if (!status) {
		log_limited("cannot get the daemon's status: %s", failure.text);
		return false;
	}
	announce(relay, status);
	relay->screens = hash_screens(status);
	snprintf(percent, sizeof(percent), "%.0f", json_number(status, "backlight"));
	publish(relay, TOPIC_BACKLIGHT_STATE, percent, true);
	publish(relay, TOPIC_PAGE_STATE, json_text(status, "page"), true);
	cJSON_Delete(status);
	return relay->screens != screens_before;
}

void relay_start(struct relay *relay)
{
	subscribe(relay, TOPIC_SCREENS "/#");
	subscribe_to_values(relay);
	subscribe(relay, TOPIC_PAGE);
	subscribe(relay, TOPIC_BACKLIGHT);
	subscribe(relay, TOPIC_ALERT);
	describe_panel(relay);
	publish(relay, TOPIC_STATUS, "online", true);
}

void relay_stop(struct relay *relay)
{
	publish(relay, TOPIC_STATUS, "offline", true);
}

void relay_refresh(struct relay *relay)
{
	if (describe_panel(relay))
		subscribe(relay, TOPIC_SCREENS "/#");
}

void relay_withdraw(struct relay *relay)
{
	announce(relay, NULL);
}

static void on_refusal(struct inbox *inbox, const struct message *message, const char *why)
{
	log_limited("%.200s: refused: %s", message->topic, why);
}

/* A screen's own replies have nowhere to go. Among them stand the reasons of `open-strict`. */
static void log_skipped_commands(const struct message *message, struct reply reply)
{
	const char *at = reply.bytes;

	while ((at = memchr(at, STRICT_MARK, reply.end - at))) {
		bool doubled = (uint8_t)at[1] == STRICT_MARK;
		int length = doubled ? 1 : (int)strcspn(at + 1, "\n");

		if (!doubled)
			log_limited("%.200s: skipped: %.*s", message->topic, length, at + 1);
		at += 1 + length;
	}
}

static void on_request(struct inbox *inbox, const struct message *message, const char *line,
		       const char *body, size_t length)
{
	const struct relay *relay = container_of(inbox, struct relay, inbox);
	struct failure failure;
	struct reply reply;

	if (control_ask(relay->settings->control, line, body, length, &reply, &failure))
		log_skipped_commands(message, reply);
	else
		on_refusal(inbox, message, failure.text);
}

void relay_message(struct relay *relay, const struct message *message)
{
	relay->inbox = (struct inbox){ .request = on_request, .refuse = on_refusal };
	inbox_take(&relay->inbox, relay->settings->mqtt, message);
}

void relay_event(struct relay *relay, const char *line)
{
	static const struct {
		const char *start, *sub;
		bool retain;
	} events[] = { { "key ", TOPIC_KEY, false },
		       { "page ", TOPIC_PAGE_STATE, true },
		       { "backlight ", TOPIC_BACKLIGHT_STATE, true } };

	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		if (strncmp(line, events[i].start, strlen(events[i].start)) == 0)
			publish(relay, events[i].sub, line + strlen(events[i].start),
				events[i].retain);
}
