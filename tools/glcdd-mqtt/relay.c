#include "tools/glcdd-mqtt/relay.h"

#include "common/clock.h"
#include "common/json.h"
#include "common/os/control_call.h"
#include "common/os/log.h"
#include "tools/glcdd-mqtt/discovery.h"
#include "tools/glcdd-mqtt/inbox.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#define DOUBT_AFTER_NS (30 * NS_PER_S)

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

/* For cJSON_Delete(), or NULL. */
static cJSON *ask_status(const struct relay *relay)
{
	struct failure failure = { "it is not JSON" };
	struct control_call call;
	size_t length;
	char *answer = call_daemon(relay, &call, "status", &failure)
			       ? control_call_read_all(&call, &length, &failure)
			       : NULL;
	cJSON *status = cJSON_Parse(answer);

	free(answer);
	if (!status)
		log_limited("cannot get the daemon's status: %s", failure.text);
	return status;
}

static void publish_knobs(struct relay *relay)
{
	cJSON *status = ask_status(relay);

	if (status)
		knobs_publish(&relay->knobs, relay->broker, relay->settings->mqtt, status);
	cJSON_Delete(status);
}

static void announce(struct relay *relay, const cJSON *status)
{
	const struct mqtt_config *config = relay->settings->mqtt;

	if (config->discovery)
		discovery_announce_panel(relay->broker, config->topic, status);
	knobs_publish(&relay->knobs, relay->broker, config, status);
}

static void publish_percent(struct relay *relay, enum topic topic, double percent)
{
	char text[8];

	snprintf(text, sizeof(text), "%.0f", percent);
	publish(relay, topic, text);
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
	cJSON *status = ask_status(relay);
	uint64_t screens_before = relay->screens;

	if (!status)
		return false;
	announce(relay, status);
	relay->screens = hash_screens(status);
	publish_percent(relay, TOPIC_BACKLIGHT_STATE, json_number(status, "backlight"));
	publish_percent(relay, TOPIC_BACKLIGHT_LEVEL, json_number(status, "backlight_set"));
	publish(relay, TOPIC_PAGE_STATE, json_text(status, "page"));
	cJSON_Delete(status);
	return relay->screens != screens_before;
}

void relay_start(struct relay *relay)
{
	const struct mqtt_config *config = relay->settings->mqtt;

	for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
		/* After the screens, which may bring knobs, and before the knobs' old values. */
		if (topic == TOPIC_VALUES && config->discovery)
			discovery_subscribe_to_knobs(relay->broker, config->topic);
		if (topics[topic].payload != PAYLOAD_OURS)
			subscribe(relay, topic);
	}
	subscribe_to_values(relay);
	if (relay->doubt_time != TIME_NEVER)
		relay->doubt_time = clock_now() + DOUBT_AFTER_NS;
	knobs_start_afresh(&relay->knobs);
	describe_panel(relay);
}

void relay_refresh(struct relay *relay)
{
	if (describe_panel(relay))
		subscribe(relay, TOPIC_SCREENS);
}

void relay_reset(struct relay *relay)
{
	knobs_finish(&relay->knobs);
	*relay = (struct relay){ .settings = relay->settings, .broker = relay->broker };
}

void relay_withdraw(struct relay *relay)
{
	announce(relay, NULL);
}

static void on_refusal(struct outcomes *outcomes, const struct message *message, const char *why)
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
static void on_request(struct outcomes *outcomes, const struct message *message, const char *line,
		       const char *body, size_t length)
{
	static const int send_buffer = 4096;
	const struct relay *relay = container_of(outcomes, struct relay, outcomes);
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
	on_refusal(outcomes, message, failure.text);
}

void relay_message(struct relay *relay, const struct message *message)
{
	const struct mqtt_config *config = relay->settings->mqtt;

	relay->outcomes = (struct outcomes){ .request = on_request, .refuse = on_refusal };
	if (knobs_find_stale(&relay->knobs, config->topic, message))
		publish_knobs(relay);
	else if (!knobs_own_topic(&relay->knobs, config->topic, message->topic))
		inbox_take(&relay->outcomes, &relay->feeds, config, message);
}

void relay_check_feeds(struct relay *relay)
{
	const struct mqtt_config *config = relay->settings->mqtt;

	if (clock_now() < relay->doubt_time)
		return;
	relay->doubt_time = TIME_NEVER;
	for (size_t i = 0; i < config->value_count; i++) {
		const struct mqtt_value *value = &config->values[i];

		if (feeds_is_doubtful(&relay->feeds, config, i))
			log_error("nothing has come yet on %s; if the topic has a blank in it, put "
				  "quotes around it: %s = \"%s %s\"",
				  value->topic, value->name, value->topic, value->member);
	}
}

void relay_event(struct relay *relay, const char *line)
{
	if (strcmp(line, "knobs") == 0)
		publish_knobs(relay);
	for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
		const char *event = topics[topic].verb;
		size_t length = event ? strlen(event) : 0;

		if (topics[topic].payload == PAYLOAD_OURS && event &&
		    strncmp(line, event, length) == 0 && line[length] == ' ')
			publish(relay, topic, line + length + 1);
	}
}
