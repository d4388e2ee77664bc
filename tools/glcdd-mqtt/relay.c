#include "tools/glcdd-mqtt/relay.h"

#include "common/json.h"
#include "common/os/control_call.h"
#include "common/os/log.h"
#include "tools/glcdd-mqtt/discovery.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

static void publish(struct relay *relay, enum topic topic, const char *text)
{
	char path[TOPIC_SIZE];

	broker_publish(relay->broker, topic_path(path, relay->settings->mqtt->topic, topic), text,
		       topics[topic].is_retained);
}

/* The panel's own topic comes last, so that its retained message wins over a group's. */
static void subscribe(struct relay *relay, enum topic topic)
{
	const struct mqtt_config *config = relay->settings->mqtt;
	char path[TOPIC_SIZE];

	for (int i = 0; i < config->group_count; i++)
		broker_subscribe(relay->broker, topic_filter(path, config->groups[i], topic));
	broker_subscribe(relay->broker, topic_filter(path, config->topic, topic));
}

static void subscribe_to_values(struct relay *relay)
{
	const struct mqtt_config *config = relay->settings->mqtt;

	for (size_t i = 0; i < config->value_count; i++) {
		size_t first = 0;

		while (strcmp(config->values[first].topic, config->values[i].topic) != 0)
			first++;
		if (first == i)
			broker_subscribe(relay->broker, config->values[i].topic);
	}
}

static bool call_daemon(const struct relay *relay, struct control_call *call, const char *line,
			struct failure *failure)
{
	return control_call_open(call, relay->settings->control, line, DAEMON_PATIENCE_S, failure);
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
	struct control_call call;
	size_t length;
	char *answer = call_daemon(relay, &call, "status", &failure)
			       ? control_call_read_all(&call, &length, &failure)
			       : NULL;
	cJSON *status = cJSON_Parse(answer);
	uint64_t screens_before = relay->screens;
	char percent[8];

	free(answer);
	if (!status) {
		log_limited("cannot get the daemon's status: %s", failure.text);
		return false;
	}
	announce(relay, status);
	relay->screens = hash_screens(status);
	snprintf(percent, sizeof(percent), "%.0f", json_number(status, "backlight"));
	publish(relay, TOPIC_BACKLIGHT_STATE, percent);
	publish(relay, TOPIC_PAGE_STATE, json_text(status, "page"));
	cJSON_Delete(status);
	return relay->screens != screens_before;
}

void relay_start(struct relay *relay)
{
	for (enum topic topic = 0; topic < TOPIC_COUNT; topic++)
		if (topics[topic].payload != PAYLOAD_OURS)
			subscribe(relay, topic);
	subscribe_to_values(relay);
	describe_panel(relay);
}

void relay_refresh(struct relay *relay)
{
	if (describe_panel(relay))
		subscribe(relay, TOPIC_SCREENS);
}

void relay_withdraw(struct relay *relay)
{
	announce(relay, NULL);
}

static void on_refusal(struct inbox *inbox, const struct message *message, const char *why)
{
	log_limited("%.200s: refused: %s", message->topic, why);
}

static void log_skipped(void *topic, const char *reason)
{
	log_limited("%.200s: skipped: %s", (const char *)topic, reason);
}

/*
 * A screen's replies have nowhere to go, and are dropped. The daemon closes a connection whose
 * replies pile up, so a small send buffer keeps it from getting far ahead of this process.
 */
static void on_request(struct inbox *inbox, const struct message *message, const char *line,
		       const char *body, size_t length)
{
	static const int send_buffer = 4096;
	const struct relay *relay = container_of(inbox, struct relay, inbox);
	struct control_exchange exchange = { .body = body,
					     .length = length,
					     .skipped = log_skipped,
					     .context = (char *)message->topic };
	struct control_call call;
	struct failure failure;

	if (call_daemon(relay, &call, line, &failure)) {
		setsockopt(call.fd, SOL_SOCKET, SO_SNDBUF, &send_buffer, sizeof(send_buffer));
		if (control_call_exchange(&call, exchange, &failure))
			return;
	}
	on_refusal(inbox, message, failure.text);
}

void relay_message(struct relay *relay, const struct message *message)
{
	relay->inbox = (struct inbox){ .request = on_request, .refuse = on_refusal };
	inbox_take(&relay->inbox, relay->settings->mqtt, message);
}

void relay_event(struct relay *relay, const char *line)
{
	for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
		const char *event = topics[topic].verb;
		size_t length = event ? strlen(event) : 0;

		if (topics[topic].payload == PAYLOAD_OURS && event &&
		    strncmp(line, event, length) == 0 && line[length] == ' ')
			publish(relay, topic, line + length + 1);
	}
}
