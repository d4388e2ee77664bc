#include "tools/glcdd-mqtt/inbox.h"

#include "common/control.h"
#include "tools/glcdd-mqtt/topics.h"

#include <stdio.h>
#include <string.h>

#define MAX_WORD 100 /* far more than any name has */
#define MAX_VERB 24

struct letter {
	struct outcomes *outcomes;
	const struct message *message;
};

static void refuse(struct letter letter, const char *why)
{
	letter.outcomes->refuse(letter.outcomes, letter.message, why);
}

/* A blank or a line end in it would add words or lines to the request. */
static bool is_word(const char *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if ((unsigned char)text[i] <= ' ')
			return false;
	return length > 0 && length <= MAX_WORD;
}

/*
 * The body is the first `length` bytes of the message. Whether the word names anything is for the
 * daemon to say.
 */
static void request(struct letter letter, const char *verb, const char *word, size_t word_length,
		    size_t length)
{
	char line[MAX_VERB + sizeof(" ") + MAX_WORD];

	snprintf(line, sizeof(line), "%s%s%.*s", verb, word_length ? " " : "", (int)word_length,
		 word);
	letter.outcomes->request(letter.outcomes, letter.message, line, letter.message->payload,
				 length);
}

static void request_by_name(struct letter letter, const char *verb, const char *name, size_t length)
{
	if (is_word(name, strlen(name)))
		request(letter, verb, name, strlen(name), length);
	else
		refuse(letter, "the topic must end in a name, which is one short word");
}

static void request_by_payload(struct letter letter, const struct topic_use *use)
{
	size_t length = message_length_less_line_end(letter.message);
	struct failure why;

	failure_set(&why, "expected %s", use->expected);
	if (length > strlen(" %") &&
	    memcmp((const char *)letter.message->payload + length - strlen(" %"), " %",
		   strlen(" %")) == 0)
		length -= strlen(" %"); /* a level may be written "50 %" */
	if (is_word(letter.message->payload, length))
		request(letter, use->verb, letter.message->payload, length, 0);
	else
		refuse(letter, why.text);
}

/* A retained alert is old news. Only a named one can be ended, as another may show by now. */
static void request_alert(struct letter letter, const struct topic_use *use, const char *name)
{
	size_t length = message_length_less_line_end(letter.message);
	char verb[MAX_VERB];

	if (letter.message->retained)
		return;
	if (length)
		snprintf(verb, sizeof(verb), "%s %d", use->verb, ALERT_USUAL_SECONDS);
	else
		snprintf(verb, sizeof(verb), "%s off", use->verb);
	if (*name)
		request_by_name(letter, verb, name, length);
	else if (length)
		request(letter, verb, "", 0, length);
}

/* What follows "BASE/" in the path, "" if it is BASE itself, or NULL. */
static const char *below(const char *path, const char *base)
{
	size_t length = strlen(base);

	if (strncmp(path, base, length) != 0 || (path[length] && path[length] != '/'))
		return NULL;
	return path + length + (path[length] == '/');
}

static void take_message(struct letter letter, const struct topic_use *use, const char *name)
{
	size_t length = letter.message->length;
	bool is_withdrawal = !length; /* of a retained message */

	if (use->payload == PAYLOAD_VALUE || (use->payload == PAYLOAD_COMMANDS && !is_withdrawal))
		request_by_name(letter, use->verb, name, length);
	else if (use->payload == PAYLOAD_WORD && !is_withdrawal)
		request_by_payload(letter, use);
	else if (use->payload == PAYLOAD_ALERT)
		request_alert(letter, use, name);
}

static void take_sub_topic(struct letter letter, const char *sub)
{
	for (const struct topic_use *use = topics; use < topics + TOPIC_COUNT; use++) {
		const char *name = below(sub, use->name);

		if (name && (use->has_names || strcmp(sub, use->name) == 0))
			take_message(letter, use, name);
	}
}

void inbox_take(struct outcomes *outcomes, struct feeds *feeds, const struct mqtt_config *config,
		const struct message *message)
{
	struct letter letter = { outcomes, message };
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
	feeds_take(outcomes, feeds, config, message);
}
