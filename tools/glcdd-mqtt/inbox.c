#include "tools/glcdd-mqtt/inbox.h"

#include "common/control.h"
#include "tools/glcdd-mqtt/member.h"
#include "tools/glcdd-mqtt/topics.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WORD 100 /* far more than any name has */

struct letter {
	struct inbox *inbox;
	const struct message *message;
};

static void refuse(struct letter letter, const char *why)
{
	letter.inbox->refuse(letter.inbox, letter.message, why);
}

static size_t length_less_line_end(const struct message *message)
{
	size_t length = message->length;

	if (!length || message->payload[length - 1] != '\n')
		return length;
	return length - (length > 1 && message->payload[length - 2] == '\r' ? 2 : 1);
}

/* A blank or a line end in it would add words or lines to the request. */
static bool is_word(const char *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if ((unsigned char)text[i] <= ' ')
			return false;
	return length > 0 && length <= MAX_WORD;
}

/* Whether the word names anything is for the daemon to say. */
static void request(struct letter letter, const char *verb, const char *word, size_t word_length,
		    const char *body, size_t length)
{
	char line[sizeof("open-strict ") + MAX_WORD];

	snprintf(line, sizeof(line), "%s %.*s", verb, (int)word_length, word);
	letter.inbox->request(letter.inbox, letter.message, line, body, length);
}

static void request_by_name(struct letter letter, const char *verb, const char *name, size_t length)
{
	if (is_word(name, strlen(name)))
		request(letter, verb, name, strlen(name), letter.message->payload, length);
	else
		refuse(letter, "the topic must end in a name, which is one short word");
}

static void request_by_payload(struct letter letter, const struct topic_use *use)
{
	size_t length = length_less_line_end(letter.message);
	struct failure why;

	failure_set(&why, "expected %s", use->expected);
	if (is_word(letter.message->payload, length))
		request(letter, use->verb, letter.message->payload, length, "", 0);
	else
		refuse(letter, why.text);
}

/* What follows "BASE/" in the topic, "" if it is BASE itself, or NULL. */
static const char *below(const char *topic, const char *base)
{
	size_t length = strlen(base);

	if (strncmp(topic, base, length) != 0 || (topic[length] && topic[length] != '/'))
		return NULL;
	return topic + length + (topic[length] == '/');
}

static void take_message(struct letter letter, const struct topic_use *use, const char *name)
{
	const struct message *message = letter.message;
	char seconds[8];

	snprintf(seconds, sizeof(seconds), "%d", ALERT_USUAL_SECONDS);
	if (use->payload == PAYLOAD_VALUE)
		request_by_name(letter, use->verb, name, length_less_line_end(message));
	else if (!message->length)
		return; /* that is how a retained message is withdrawn */
	else if (use->payload == PAYLOAD_COMMANDS)
		request_by_name(letter, use->verb, name, message->length);
	else if (use->payload == PAYLOAD_WORD)
		request_by_payload(letter, use);
	else if (use->payload == PAYLOAD_ALERT && !message->retained)
		request_by_name(letter, use->verb, seconds, length_less_line_end(message));
}

static void take_sub_topic(struct letter letter, const char *sub)
{
	for (const struct topic_use *use = topics; use < topics + TOPIC_COUNT; use++) {
		const char *name = below(sub, use->name);

		if (name && (use->has_names || strcmp(sub, use->name) == 0))
			take_message(letter, use, name);
	}
}

static void take_member(struct letter letter, const struct mqtt_value *value, const cJSON *json)
{
	struct failure why;
	char *text = member_text(json, value->member, &why);

	if (text)
		request(letter, "set", value->name, strlen(value->name), text, strlen(text));
	else
		refuse(letter, why.text);
	free(text);
}

/* The message is parsed once, and only if a value needs that. */
static void take_values(struct letter letter, const struct mqtt_config *config)
{
	const struct message *message = letter.message;
	bool parsed = false;
	cJSON *json = NULL;
	struct failure why;

	for (size_t i = 0; i < config->value_count; i++) {
		const struct mqtt_value *value = &config->values[i];

		if (strcmp(value->topic, message->topic) != 0)
			continue;
		if (!*value->member) {
			request_by_name(letter, "set", value->name, length_less_line_end(message));
			continue;
		}
		if (!parsed && message->length) {
			json = member_parse(message->payload, message->length, &why);
			if (!json)
				refuse(letter, why.text);
		}
		parsed = true;
		if (json)
			take_member(letter, value, json);
	}
	cJSON_Delete(json);
}

void inbox_take(struct inbox *inbox, const struct mqtt_config *config,
		const struct message *message)
{
	struct letter letter = { inbox, message };
	struct failure why;

	if (message->length > (size_t)MESSAGE_MAX_KIB * 1024) {
		failure_set(&why, "it has %zu bytes; the limit is %d KiB", message->length,
			    MESSAGE_MAX_KIB);
		refuse(letter, why.text);
		return;
	}
	for (int i = 0; i <= config->group_count; i++) {
		const char *sub = below(message->topic, i ? config->groups[i - 1] : config->topic);

		if (sub)
			take_sub_topic(letter, sub);
	}
	take_values(letter, config);
}
